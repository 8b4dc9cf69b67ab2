/// \file
/// Bounds on integer variables, as the literals of clauses. A Boolean is a variable over 0 and 1.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

namespace postpone::learning {

using Wide = std::int64_t;

/// Variable `v` is the view `2 * v`, and its negation is the view `2 * v + 1`. So every bound is a
/// lower one. Variable 0 is the constant 0.
using View = int;

constexpr View negated(View view) { return view ^ 1; }
constexpr int variable_of(View view) { return view / 2; }
constexpr bool is_negated(View view) { return (view & 1) != 0; }

/// No variable has a value of greater magnitude.
constexpr int greatest_value = std::numeric_limits<int>::max() - 1;

/// `view >= bound`
struct Literal {
  View view = 0;
  int bound = 0;

  constexpr Literal operator~() const { return {negated(view), 1 - bound}; }
  constexpr bool operator==(Literal other) const {
    return view == other.view && bound == other.bound;
  }
  /// This or its negation, whichever bounds the variable from below.
  constexpr Literal positive() const { return is_negated(view) ? ~*this : *this; }
};

constexpr Literal always{0, 0};
constexpr Literal never = ~always;

using Literals = std::vector<Literal>;

/// `view + offset`
struct Term {
  View view = 0;
  Wide offset = 0;

  constexpr Term operator-() const { return {negated(view), -offset}; }
  constexpr Term operator+(Wide more) const { return {view, offset + more}; }
  constexpr Term operator-(Wide less) const { return {view, offset - less}; }
};

using Terms = std::vector<Term>;

constexpr Term constant(Wide value) { return {0, value}; }

constexpr Literal at_least(Term x, Wide value) {
  return {x.view, static_cast<int>(
                      std::clamp<Wide>(value - x.offset, -greatest_value, greatest_value + 1))};
}

constexpr Literal at_most(Term x, Wide value) { return at_least(-x, -value); }

}  // namespace postpone::learning
