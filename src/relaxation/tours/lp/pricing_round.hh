/// \file
/// One pass over the reduced costs of all edges: the bound, and the edges that the LP should get.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "relaxation/tours/lp/prices.hh"

namespace postpone::relaxation::tours {

class PricingRound {
 public:
  /// `core` has the edges of the LP from which `prices` come.
  PricingRound(const Graph& core, const Prices& prices)
      : core_(core),
        constant_(prices.constant()),
        terms_(core.nodes() + prices.borders().size()),
        wanted_(core.network.cities()) {}

  /// For an edge that a tour may use. Of those that would lower the bound, the lowest `key`s enter.
  void may_use(Edge edge, double reduced, double key) {
    constexpr double negligible = 1e-6;
    constexpr std::size_t most_at_a_city = 3;
    if (reduced >= 0) {
      return;
    }
    must_use(reduced);
    auto& best = wanted_[edge.u];
    const std::pair entry(key, edge);
    if (reduced < -negligible && (best.size() < most_at_a_city || entry < best.back()) &&
        core_.find(edge) < 0) {
      best.insert(std::upper_bound(best.begin(), best.end(), entry), entry);
      best.resize(std::min(best.size(), most_at_a_city));
    }
  }

  /// For an edge of every tour.
  void must_use(double reduced) {
    sum_ += reduced;
    magnitude_ += std::abs(reduced);
    ++terms_;
  }

  /// For the rounding errors of the sum.
  double margin() const { return rounding_margin(magnitude_, terms_); }
  /// No tour of those edges costs less.
  double bound() const { return constant_ + sum_ - margin(); }

  std::vector<Edge> entering() const {
    std::vector<Edge> edges;
    for (const auto& best : wanted_) {
      for (const auto& entry : best) {
        edges.push_back(entry.second);
      }
    }
    return edges;
  }

 private:
  const Graph& core_;
  double constant_;
  double sum_ = 0;
  double magnitude_ = 0;
  std::size_t terms_;
  std::vector<std::vector<std::pair<double, Edge>>> wanted_;
};

}  // namespace postpone::relaxation::tours
