/// \file
/// How ranks become groups, as plain data.
#pragma once

#include <postpone/tie_rule.hh>

#include <cstddef>
#include <vector>

namespace postpone::detail {

/// Numbers closer than this share of their terms differ by rounding alone.
constexpr double rounding = 1e-14;

/// A tree whose leaves name heuristics. Throughout, the lowest rank is best.
struct Rule {
  enum class Kind { heuristic, weighted, lexicographic, multi_criteria, pareto };
  Kind kind = Kind::heuristic;
  /// Empty where only equal ranks tie.
  TieRule ties;
  bool ranks_are_costs = false;
  /// For a leaf: the row of Ranks that it reads.
  std::size_t heuristic = 0;
  /// For a part of a weighted sum.
  double weight = 1;
  std::vector<Rule> parts;

  /// Whether the rule gives each value a number, and not only an order.
  bool numeric() const { return kind == Kind::heuristic || kind == Kind::weighted; }
  /// Whether it only sorts by the ranks of one heuristic.
  bool sorts_only() const { return kind == Kind::heuristic && !ties && !ranks_are_costs; }
};

/// For each heuristic, the rank of each value of a domain. No rank is NaN.
using Ranks = std::vector<std::vector<double>>;

}  // namespace postpone::detail
