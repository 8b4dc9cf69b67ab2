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

  const Variable& operator[](int number) const { return variables_[number]; }
  /// They are constants or integer variables of `home`.
  Gecode::IntVarArgs int_vars(Gecode::Space& home, const formula::Operands& x) const;
  /// As they are now, by number.
  std::vector<formula::Ranges> domains() const;

 private:
  std::vector<Variable> variables_;
  std::unordered_map<const void*, int> numbers_;
};

}  // namespace postpone::detail
