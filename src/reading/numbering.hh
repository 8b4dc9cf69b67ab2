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
  struct Slot {
    Variable variable;
    int number = -1;
  };

  /// The variable's own, or else the empty one that it would take.
  Slot& slot_of(const Variable& x);

  Variables variables_;
  /// A hash table with open addressing, at most half full. To read a large model is mostly to look
  /// variables up, and a map of nodes would miss the cache several times for each.
  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::unordered_map<int, formula::Range> introduced_;
};

}  // namespace postpone::detail
