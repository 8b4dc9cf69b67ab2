/// \file
/// FlatZinc's constraints on floats as plain data, and whether they hold at a point.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace postpone::flatzinc {

/// A value for each float variable.
using Point = std::vector<double>;

/// Each is worse than the one before.
enum class Fit { exact, rounded, broken };

/// How a difference from 0 fits, among terms of at most `largest` and at least `smallest`
/// magnitude. An error that would drown the smallest term is no rounding, however large the others
/// are.
Fit fit_of_error(double error, double largest, double smallest);

struct FloatRelation {
  enum class Test { equal, unequal, at_most, less };
  using Function = double (*)(double, double);

  /// The sum of the variables times their factors against `constant`, unless there is a function.
  /// Then the last variable equals that function of the first and of the last but one.
  Test test = Test::equal;
  std::vector<std::size_t> variables;
  std::vector<double> factors;
  double constant = 0;
  Function function = nullptr;
  /// The number of the Boolean that says whether it holds.
  std::optional<std::size_t> control;

  /// With `holds` false it is negated. An equation that holds within rounding counts as exact.
  Fit fit(const Point& point, bool holds) const;
  /// Whether value_for() can work out that variable.
  bool can_define(std::size_t variable) const;
  double value_for(std::size_t variable, const Point& point) const;
};

/// Null for a predicate that is no function of floats.
FloatRelation::Function float_function(std::string_view predicate);
/// The names of those functions, and of the comparisons.
std::vector<std::string> float_predicate_names();

}  // namespace postpone::flatzinc
