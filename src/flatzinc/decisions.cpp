#include "flatzinc/decisions.hh"

#include <postpone/automatic.hh>

#include <cstddef>
#include <unordered_set>
#include <utility>
#include <vector>

#include "automatic/declared.hh"

namespace postpone::flatzinc {
namespace {

using detail::Declared;
using detail::Variable;
using detail::Variables;

template <class Array>
void append(Variables& all, const Array& x) {
  for (const auto& variable : x) {
    all.emplace_back(variable);
  }
}

/// Visits the variables for which `wanted(hidden, defined)` holds. Gecode has those two `marks` for
/// each.
template <class Array, class Wanted, class Visit>
void each_marked(const Array& all, const std::vector<bool>& marks, Wanted wanted, Visit visit) {
  for (int i = 0; i < all.size(); ++i) {
    if (wanted(marks[2 * i], marks[2 * i + 1])) {
      visit(all[i]);
    }
  }
}

class Declaration {
 public:
  Declaration(Model& model, bool with_sets)
      : model_(model), declared_(Declared::in(model)), with_sets_(with_sets) {
    if (model.has_int_objective()) {
      const Gecode::IntVar objective = model.iv[model.optVar()];
      seen_.emplace(objective);
      declared_.set_objective(objective,
                              model.method() == Model::MIN ? Sense::minimize : Sense::maximize);
      declared_.vouch_for_objective();
    }
  }

  bool any() const { return any_; }

  /// An array stays whole, as its indices may mean something.
  void add_array(const Variables& x) {
    bool is_new = false;
    for (const Variable& variable : x) {
      is_new = take(variable) || is_new;
    }
    if (is_new) {
      declared_.add_decisions(model_, {x}, detail::Source::branchers);
      any_ = true;
    }
  }

  /// The variables for which `wanted(hidden, defined)` holds.
  template <class Wanted>
  void add_decisions(Wanted wanted) {
    const std::vector<Variables> arrays = others(wanted);
    declared_.add_decisions(model_, arrays, detail::Source::branchers);
    any_ = any_ || !arrays.front().empty() || !arrays.back().empty();
  }

  Variables members_of(const Gecode::SetVar& set) const {
    return with_sets_ ? detail::open_members(set.varimp()) : Variables();
  }

  void add_auxiliaries() {
    for (const Variables& array : others([](bool, bool) { return true; })) {
      declared_.add_auxiliaries(model_, array);
    }
  }

 private:
  bool take(const Variable& x) { return !x.assigned() && seen_.insert(x).second; }

  /// The integers, and the Booleans with the members of sets.
  template <class Wanted>
  std::vector<Variables> others(Wanted wanted) {
    std::vector<Variables> found(2);
    const auto add = [&](Variables& array, const Variable& x) {
      if (take(x)) {
        array.push_back(x);
      }
    };
    each_marked(model_.iv, model_.iv_introduced, wanted,
                [&](const auto& x) { add(found[0], Variable(x)); });
    each_marked(model_.bv, model_.bv_introduced, wanted,
                [&](const auto& x) { add(found[1], Variable(x)); });
    each_marked(model_.sv, model_.sv_introduced, wanted, [&](const auto& set) {
      for (const Variable& member : members_of(set)) {
        add(found[1], member);
      }
    });
    return found;
  }

  Model& model_;
  Declared& declared_;
  bool with_sets_;
  std::unordered_set<Variable, Variable::Hash> seen_;
  bool any_ = false;
};

/// A search that goes item by item names many small arrays, which mean little apart.
void add_named(Declaration& declaration, const std::vector<DefaultSearch::Named>& named) {
  constexpr std::size_t most_arrays = 8;
  Variables ints;
  Variables bools;
  for (const auto& [x, b] : named) {
    append(ints, x);
    append(bools, b);
    if (named.size() <= most_arrays || &x == &named.back().ints) {
      declaration.add_array(std::exchange(ints, {}));
      declaration.add_array(std::exchange(bools, {}));
    }
  }
}

}  // namespace

DefaultSearch::Named undefined_variables(const Model& model, bool enumerating) {
  std::unordered_set<const void*> seen;
  if (model.has_int_objective()) {
    seen.insert(model.iv[model.optVar()].varimp());
  }
  const auto collect = [&](const auto& all, const std::vector<bool>& marks, auto& found) {
    const auto wanted = [&](bool hidden, bool defined) {
      return !defined && !(enumerating && hidden);
    };
    each_marked(all, marks, wanted, [&](const auto& x) {
      if (!x.assigned() && seen.insert(x.varimp()).second) {
        found.push_back(x);
      }
    });
  };
  DefaultSearch::Named found;
  collect(model.iv, model.iv_introduced, found.ints);
  collect(model.bv, model.bv_introduced, found.bools);
  return found;
}

void declare_decisions(Model& model, const DefaultSearch& rest, const WarmStarts& starts,
                       bool with_sets, bool enumerating) {
  if (model.failed()) {
    return;
  }
  Declaration declaration(model, with_sets);
  if (enumerating) {
    declaration.add_decisions([](bool hidden, bool) { return !hidden; });
    return;
  }
  decisions(model, Gecode::IntVarArgs(model.iv_lns));
  add_named(declaration, rest.named());
  Variables of_named_sets;
  for (const Gecode::SetVar& set : model.sv) {
    append(of_named_sets, rest.names(set) ? declaration.members_of(set) : Variables());
  }
  declaration.add_array(of_named_sets);
  if (!declaration.any()) {
    const Recorder& recorder = model.description().recorder;
    for (const auto* circuit : recorder.formula().all<formula::Circuit>()) {
      Variables next;
      append(next, recorder.numbering().int_vars(model, circuit->next));
      declaration.add_array(next);
    }
    declaration.add_decisions([](bool hidden, bool defined) { return !hidden && !defined; });
    declaration.add_decisions([](bool, bool defined) { return !defined; });
  }
  for (const WarmStart& start : starts) {
    Variables x;
    append(x, start.ints);
    append(x, start.bools);
    declaration.add_array(x);
  }
  declaration.add_auxiliaries();
  for (const detail::Criterion& goal : Model::goals_of(model)) {
    auxiliaries(model, Gecode::IntVarArgs{goal.x});
  }
}

}  // namespace postpone::flatzinc
