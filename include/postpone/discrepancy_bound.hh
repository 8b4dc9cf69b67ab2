/// \file
/// A lower bound on all paths of a given discrepancy or more, from reduced costs.
#pragma once

#include <cstdint>
#include <vector>

namespace postpone {

/// The bound of Milano and van Hoeve, "Reduced Cost-Based Ranking for Generating Promising
/// Subproblems" (2002), for Bounds::wave. docs/bounds.md says when it holds.
///
/// It holds when each solution's objective is at least `base` plus the reduced costs of its values,
/// the only brancher that costs anything ranks by lowest() of those same numbers, and that
/// brancher's alternatives are in rank order: partitioning under any tie rule, or labelling under
/// the exact one. Either cost measure will do.
class DiscrepancyBound {
 public:
  /// How the brancher treats equal ranks.
  enum class Ties {
    grouped,  ///< Partitioning: a value is never charged for its equals.
    split     ///< Labelling: it may be.
  };

  /// `reduced_costs[i]` has one number for each value of variable `i` at the root, in any order.
  DiscrepancyBound(double base, const std::vector<std::vector<double>>& reduced_costs, Ties ties);

  /// `base` plus the cheapest reduced costs that reach `discrepancy`, or infinity if none do.
  /// Round it with the tolerance that the reduced costs need.
  double operator()(std::uint64_t discrepancy) const;

 private:
  std::vector<double> by_discrepancy_;
};

}  // namespace postpone
