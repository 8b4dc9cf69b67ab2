/// \file
/// Ties the variables of a formula to those of one space.
#pragma once

#include <gecode/int.hh>

#include <unordered_map>
#include <vector>

#include "formula/operand.hh"
#include "reading/variable.hh"

namespace postpone::detail {

template <class Iterator>
formula::Ranges ranges_of(Iterator range) {
  formula::Ranges all;
  for (; range(); ++range) {
    all.push_back({range.min(), range.max()});
  }
  return all;
}

class Numbering {
 public:
  /// A variable that is new gets the next number.
  formula::Operand operand(const Variable& x);

  /// A variable of the formula alone.
  formula::Operand introduce(formula::Range domain);

  int size() const { return static_cast<int>(variables_.size()); }
  bool in_space(int number) const { return variables_[number].implementation() != nullptr; }
  /// It is empty unless the variable is in the space.
  const Variable& operator[](int number) const { return variables_[number]; }
  /// Whether each is a constant or an integer variable of the space.
  bool are_integers(const formula::Operands& x) const;
  /// They are that.
  Gecode::IntVarArgs int_vars(Gecode::Space& home, const formula::Operands& x) const;

  // As they are now.
  formula::Range bounds(int number) const;
  std::vector<formula::Ranges> domains() const;

 private:
  Variables variables_;
  std::unordered_map<Variable, int, Variable::Hash> numbers_;
  std::unordered_map<int, formula::Range> introduced_;
};

}  // namespace postpone::detail
