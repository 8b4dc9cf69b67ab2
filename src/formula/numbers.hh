/// \file
/// Constraints of logic and of arithmetic.
#pragma once

#include <optional>
#include <vector>

#include "formula/operand.hh"

namespace postpone::formula {

struct Comparison {
  Operand x;
  Relation relation;
  Operand y;
  Control control;
};

/// The sum of `factors[k] * x[k]` against `total`.
struct Linear {
  std::vector<int> factors;
  Operands x;
  Relation relation;
  Operand total;
  Control control;
  /// Whether the model wants the holes of the domains propagated.
  bool on_domains = false;
  /// The variable that the model has introduced for this sum.
  std::optional<Operand> defines;
};

struct Connective {
  enum class Kind { all, any, odd };

  Kind kind;
  Operands x;
  Control control;
};

struct Clause {
  Operands positive;
  Operands negative;
  Control control;
};

/// Two Booleans differ.
struct Negation {
  Operand x;
  Operand y;
};

/// A Boolean and an integer are equal.
struct Channel {
  Operand boolean;
  Operand integer;
};

struct Extremum {
  Extreme extreme;
  Operands x;
  Operand result;
};

struct Absolute {
  Operand x;
  Operand result;
};

struct Product {
  Operand x;
  Operand y;
  Operand result;
};

/// It is rounded towards 0.
struct Quotient {
  Operand x;
  Operand divisor;
  Operand result;
};

/// It has the sign of `x`.
struct Remainder {
  Operand x;
  Operand divisor;
  Operand result;
};

/// The exponent is not negative.
struct Power {
  Operand x;
  int exponent;
  Operand result;
};

}  // namespace postpone::formula
