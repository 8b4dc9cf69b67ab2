// Why the bound holds. Write p(i, v) for the number of values in the root domain of variable i
// whose reduced cost r is below r(i, v).
//
// Variable i adds at most p(i, x_i) to the discrepancy of a path to x. Partitioning branches on i
// at most once, and its sub-problem is free. What it adds is the number of values in the groups
// before the one that holds x_i. Those rank strictly lower, since no tie rule cuts through equal
// ranks, and they are all in the root's domain. A smaller domain, other groups under a tolerance,
// or counting groups in place of values can only add less. Labelling may also put values of equal
// rank first, so Ties::split lets p count them. Under a tolerance it may put worse values first,
// and then the bound does not hold.
//
// So a path of discrepancy k or more has a sum of p(i, x_i) of at least k, and costs at least
//
//     L + min { sum of r(i, v_i) : one v_i for each i, with sum of p(i, v_i) >= k }.
//
// That is a multiple-choice knapsack, solved for all k at once by dynamic programming. To take the
// k cheapest reduced costs would be wrong: one variable can add many discrepancies for a single
// reduced cost. A poor solution may still lie on a cheap path, but the bound needs no converse.

#include <postpone/discrepancy_bound.hh>
#include <postpone/exception.hh>

#include <algorithm>
#include <cmath>
#include <limits>

namespace postpone {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// Discrepancies beyond this share its bound, which is weaker than theirs and so still true.
constexpr std::size_t horizon = 256;

/// For each d, the least reduced cost of a value that can be charged d or more.
std::vector<double> cheapest_by_charge(std::vector<double> costs, DiscrepancyBound::Ties ties) {
  std::sort(costs.begin(), costs.end());
  std::vector<double> cheapest;
  for (std::size_t k = 0; k < costs.size() && cheapest.size() <= horizon; ++k) {
    if (ties == DiscrepancyBound::Ties::split || k == 0 || costs[k] > costs[k - 1]) {
      cheapest.resize(k + 1, costs[k]);
    }
  }
  cheapest.resize(std::min(cheapest.size(), horizon + 1));
  return cheapest;
}

}  // namespace

// A multiple-choice knapsack: one value for each variable, with charges that add up to k or more.
DiscrepancyBound::DiscrepancyBound(double base,
                                   const std::vector<std::vector<double>>& reduced_costs, Ties ties)
    : by_discrepancy_(horizon + 1, infinity) {
  by_discrepancy_[0] = base;
  std::vector<double> next(horizon + 1);
  for (const std::vector<double>& costs : reduced_costs) {
    if (!std::all_of(costs.begin(), costs.end(), [](double cost) { return cost > -infinity; })) {
      throw InvalidRank("postpone::DiscrepancyBound: a reduced cost is NaN or minus infinity");
    }
    const std::vector<double> cheapest = cheapest_by_charge(costs, ties);
    for (std::size_t k = 0; k <= horizon; ++k) {
      next[k] = infinity;
      for (std::size_t charge = 0; charge <= k && charge < cheapest.size(); ++charge) {
        next[k] = std::min(next[k], by_discrepancy_[k - charge] + cheapest[charge]);
      }
    }
    by_discrepancy_.swap(next);
  }
}

double DiscrepancyBound::operator()(std::uint64_t discrepancy) const {
  return by_discrepancy_[std::min<std::uint64_t>(discrepancy, horizon)];
}

}  // namespace postpone
