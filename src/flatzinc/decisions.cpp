#include "flatzinc/decisions.hh"

#include <postpone/automatic.hh>

#include <cstddef>
#include <unordered_set>
#include <variant>
#include <vector>

#include "automatic/declared.hh"

namespace postpone::flatzinc {
namespace {

using Gecode::BoolVarArgs;
using Gecode::IntVarArgs;

class Declaration {
 public:
  Declaration(Model& model, const SetMembers& members) : model_(model), members_(members) {
    if (model.has_int_objective() && !model.failed()) {
      const Gecode::IntVar objective = model.iv[model.optVar()];
      seen_.insert(objective.varimp());
      decisions(model, IntVarArgs(), objective,
                model.method() == Model::MIN ? Sense::minimize : Sense::maximize);
      detail::Declared::in(model).vouch_for_objective();
    }
  }

  bool any() const { return any_; }

  /// An array stays whole, as its indices may mean something.
  template <class Args>
  void add_array(const Args& x) {
    bool is_new = false;
    for (const auto& variable : x) {
      is_new = take(variable) || is_new;
    }
    if (is_new) {
      decisions(model_, x);
      any_ = true;
    }
  }

  /// The variables for which `wanted(hidden, defined)` holds.
  template <class Wanted>
  void add_decisions(Wanted wanted) {
    const auto x = others<IntVarArgs>(model_.iv, model_.iv_introduced, wanted);
    const BoolVarArgs b = bools(wanted);
    decisions(model_, x);
    decisions(model_, b);
    any_ = any_ || x.size() + b.size() > 0;
  }

  BoolVarArgs members_of(const Gecode::SetVar& set) const {
    BoolVarArgs all;
    if (const auto found = members_.find(set.varimp()); found != members_.end()) {
      for (const Member& member : found->second) {
        all << member.is_in;
      }
    }
    return all;
  }

  void add_auxiliaries() {
    const auto all = [](bool, bool) { return true; };
    auxiliaries(model_, others<IntVarArgs>(model_.iv, model_.iv_introduced, all));
    auxiliaries(model_, bools(all));
  }

 private:
  template <class Var>
  bool take(const Var& x) {
    return !x.assigned() && seen_.insert(x.varimp()).second;
  }

  template <class Args, class Array, class Wanted>
  Args others(const Array& all, const std::vector<bool>& marks, Wanted wanted) {
    Args found;
    for (int i = 0; i < all.size(); ++i) {
      if (wanted(marks[2 * i], marks[2 * i + 1]) && take(all[i])) {
        found << all[i];
      }
    }
    return found;
  }

  template <class Wanted>
  BoolVarArgs bools(Wanted wanted) {
    auto found = others<BoolVarArgs>(model_.bv, model_.bv_introduced, wanted);
    for (const Gecode::SetVar& set :
         others<Gecode::SetVarArgs>(model_.sv, model_.sv_introduced, wanted)) {
      for (const Gecode::BoolVar& member : members_of(set)) {
        if (take(member)) {
          found << member;
        }
      }
    }
    return found;
  }

  Model& model_;
  const SetMembers& members_;
  std::unordered_set<const void*> seen_;
  bool any_ = false;
};

/// A search that goes item by item names many small arrays, which mean little apart.
void add_named(Declaration& declaration, const std::vector<DefaultSearch::Named>& named) {
  constexpr std::size_t most_arrays = 8;
  IntVarArgs ints;
  BoolVarArgs bools;
  for (const auto& [x, b] : named) {
    ints << IntVarArgs(x.begin(), x.end());
    bools << BoolVarArgs(b.begin(), b.end());
    if (named.size() <= most_arrays || &x == &named.back().ints) {
      declaration.add_array(ints);
      declaration.add_array(bools);
      ints = IntVarArgs();
      bools = BoolVarArgs();
    }
  }
}

}  // namespace

void declare_decisions(Model& model, const DefaultSearch& rest, const SetMembers& members,
                       bool enumerating) {
  Declaration declaration(model, members);
  if (enumerating) {
    declaration.add_decisions([](bool hidden, bool) { return !hidden; });
    return;
  }
  decisions(model, IntVarArgs(model.iv_lns));
  add_named(declaration, rest.named());
  BoolVarArgs of_named_sets;
  for (const Gecode::SetVar& set : model.sv) {
    of_named_sets << (rest.names(set) ? declaration.members_of(set) : BoolVarArgs());
  }
  declaration.add_array(of_named_sets);
  if (!declaration.any()) {
    const Recorder& recorder = model.description().recorder;
    for (const auto* circuit : recorder.formula().all<formula::Circuit>()) {
      declaration.add_array(recorder.numbering().int_vars(model, circuit->next));
    }
    declaration.add_decisions([](bool hidden, bool defined) { return !hidden && !defined; });
    declaration.add_decisions([](bool, bool defined) { return !defined; });
  }
  declaration.add_auxiliaries();
}

}  // namespace postpone::flatzinc
