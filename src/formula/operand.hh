/// \file
/// What the constraints of a formula are about.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

namespace postpone::formula {

struct Range {
  int first;
  int last;

  bool operator==(Range other) const { return first == other.first && last == other.last; }
};

/// Ascending, with gaps between them.
using Ranges = std::vector<Range>;

/// A constant, or the number of a variable. Booleans are 0 and 1.
struct Operand {
  int value = 0;
  bool is_variable = false;

  bool operator==(Operand other) const {
    return value == other.value && is_variable == other.is_variable;
  }
};

using Operands = std::vector<Operand>;

inline bool are_constants(const Operands& x) {
  return std::none_of(x.begin(), x.end(), [](Operand any) { return any.is_variable; });
}

/// Many constraints of a model may look into one large array.
using SharedOperands = std::shared_ptr<const Operands>;

/// A set, constant or variable, by its number.
struct Set {
  int number = 0;
};

using Sets = std::vector<Set>;

/// Whether a constraint must hold.
struct Control {
  enum class Mode {
    always,
    implied,    ///< If `literal` is true.
    equivalent  ///< Just if it is.
  };

  Mode mode = Mode::always;
  Operand literal{1};
};

enum class Relation { equal, unequal, at_most, less };
enum class Extreme { minimum, maximum };

}  // namespace postpone::formula
