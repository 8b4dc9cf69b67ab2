// Booleans that are assumed. They are posted once the model has its branchers.

#include "flatzinc/constraints/call.hh"

namespace postpone::flatzinc {
namespace {

/// The second argument is the number of the first.
template <bool is_named>
void note_rules(Call& c) {
  int number = c.integer(1);
  for (const Gecode::BoolVar& x : c.home.arg2boolvarargs(c[0])) {
    c.home.description().rules.push_back({x, is_named, number++});
  }
}

}  // namespace

Predicates rule_predicates() {
  return {{"fzn_assume", 2, note_rules<true>}, {"postpone_rules", 2, note_rules<false>}};
}

}  // namespace postpone::flatzinc
