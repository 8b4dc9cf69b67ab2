/// \file
/// One constraint item of a FlatZinc model, and the table row that posts it.
#pragma once

#include <string_view>
#include <unordered_set>
#include <vector>

#include "flatzinc/model.hh"

namespace postpone::flatzinc {

/// Reads the arguments by position. Many of Gecode's propagators are wrong on a variable that
/// occurs twice, so each repeat within a call is replaced by an equal copy.
class Call {
 public:
  Call(Model& model, const Gecode::FlatZinc::ConExpr& item) : home(model), item_(item) {}

  AST::Node* operator[](int k) const { return item_[k]; }
  int integer(int k) const { return item_[k]->getInt(); }
  Gecode::IntArgs integers(int k) const { return home.arg2intargs(item_[k]); }
  Gecode::IntSet set(int k) const { return home.arg2intset(item_[k]); }

  Gecode::IntVar int_var(int k) { return unshared(home.arg2IntVar(item_[k])); }
  Gecode::BoolVar bool_var(int k) { return unshared(home.arg2BoolVar(item_[k])); }
  Gecode::SetVar set_var(int k) { return unshared(home.arg2SetVar(item_[k])); }
  Gecode::IntVarArgs int_vars(int k) { return all_unshared(home.arg2intvarargs(item_[k])); }
  Gecode::BoolVarArgs bool_vars(int k) { return all_unshared(home.arg2boolvarargs(item_[k])); }
  Gecode::SetVarArgs set_vars(int k) { return all_unshared(home.arg2setvarargs(item_[k])); }

  /// The level that the item's annotations ask for, or `IPL_DEF`.
  Gecode::IntPropLevel level() const {
    const bool by_value = item_.ann != nullptr && item_.ann->hasAtom("value_propagation");
    return by_value ? Gecode::IPL_VAL : home.ann2ipl(item_.ann);
  }

  Model& home;

 private:
  template <class Var>
  Var unshared(const Var& x) {
    return seen_.insert(x.varimp()).second ? x : copy_of(x);
  }

  template <class Args>
  Args all_unshared(Args x) {
    for (auto& variable : x) {
      variable = unshared(variable);
    }
    return x;
  }

  Gecode::IntVar copy_of(const Gecode::IntVar& x) {
    Gecode::IntVar copy(home, x.min(), x.max());
    Gecode::rel(home, x, Gecode::IRT_EQ, copy, Gecode::IPL_DOM);
    return copy;
  }

  Gecode::BoolVar copy_of(const Gecode::BoolVar& x) {
    Gecode::BoolVar copy(home, 0, 1);
    Gecode::rel(home, x, Gecode::IRT_EQ, copy);
    return copy;
  }

  Gecode::SetVar copy_of(const Gecode::SetVar& x) {
    Gecode::SetVarLubRanges possible(x);
    Gecode::SetVar copy(home, Gecode::IntSet::empty, Gecode::IntSet(possible));
    Gecode::rel(home, x, Gecode::SRT_EQ, copy);
    return copy;
  }

  const Gecode::FlatZinc::ConExpr& item_;
  std::unordered_set<const void*> seen_;
};

struct Predicate {
  std::string_view name;
  int arity;
  void (*post)(Call&);
};

using Predicates = std::vector<Predicate>;

Predicates builtin_predicates();
Predicates counting_predicates();
Predicates extension_predicates();
Predicates float_predicates();
Predicates permutation_predicates();
Predicates rule_predicates();
Predicates scheduling_predicates();
Predicates set_predicates();

}  // namespace postpone::flatzinc
