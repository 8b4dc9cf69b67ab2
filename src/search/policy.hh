/// \file
/// What a path costs, and in which wave it is visited.
#pragma once

#include <postpone/exception.hh>
#include <postpone/options.hh>
#include <postpone/order.hh>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "search/branch_node.hh"

namespace postpone::detail {

class Policy {
 public:
  Policy(SearchOrder order, const Options& options)
      : order_(std::move(order)),
        step_(options.step),
        count_values_(options.measure == CostMeasure::values),
        single_wave_(order_.wave.target_type() == SearchOrder(Strategy::dfs).wave.target_type()) {}

  const SearchOrder& order() const { return order_; }

  /// Whether the order is DFS, which postpones nothing and need not be asked.
  bool single_wave() const { return single_wave_; }

  /// Of the path through an alternative of `parent`.
  Cost cost(const BranchNode& parent, unsigned int alternative) const {
    const Cost step = parent.choice_cost.cost(alternative, count_values_);
    return {parent.cost.discrepancy + step.discrepancy, parent.cost.real + step.real};
  }

  /// What an alternative adds to the discrepancy of its path.
  unsigned int discrepancy(const ChoiceCost& choice, unsigned int alternative) const {
    return choice.discrepancy(alternative, count_values_);
  }

  Cost cost(const Edge& edge) const {
    return edge.parent ? cost(*edge.parent, edge.alternative) : Cost{};
  }

  /// The first wave that may take the alternative. It is below infinity.
  double wave(const BranchNode& parent, unsigned int alternative, double delay = 0) const {
    const Cost path = cost(parent, alternative);
    const bool free = alternative == 0 || parent.choice_cost.free();
    const double wave = order_.wave({parent.depth, free, path.discrepancy, path.real, step_});
    if (std::isnan(wave)) {
      refuse_nan();
    }
    return std::min(wave + delay, std::numeric_limits<double>::max());
  }

 private:
  [[noreturn, gnu::noinline]] void refuse_nan() const {
    throw InvalidOption("postpone: the order '" + order_.name + "' gave NaN for a wave");
  }

  SearchOrder order_;
  unsigned int step_;
  bool count_values_;
  bool single_wave_;
};

}  // namespace postpone::detail
