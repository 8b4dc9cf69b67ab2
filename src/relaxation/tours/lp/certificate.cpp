#include <algorithm>
#include <functional>
#include <stdexcept>

#include "relaxation/tours/lp/relaxation.hh"

namespace postpone::relaxation::tours {

Certificate Relaxation::evaluate(const double* duals, double cost_weight) const {
  const Graph& graph = *graph_;
  Certificate result{0, std::vector<double>(graph.size())};
  double magnitude = 0;
  for (int node = 0; node < graph.nodes(); ++node) {
    result.bound += 2 * duals[node];
    magnitude += 4 * std::abs(duals[node]);
  }
  for (int e = 0; e < graph.size(); ++e) {
    const Edge edge = graph.edges[e];
    result.reduced[e] = cost_weight * graph.network.cost(edge) - duals[edge.u] - duals[edge.v];
  }
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const Row& row = *rows_[i];
    const double dual = duals[graph.nodes() + i];
    if (dual > 0) {
      result.bound += dual * row.least;
      double size = std::abs(row.least);
      for (std::size_t k = 0; k < row.edges.size(); ++k) {
        result.reduced[row.edges[k]] -= dual * row.weights[k];
        size += std::max(2.0, std::abs(row.weights[k]));
      }
      magnitude += dual * size;
    }
  }
  for (int e = 0; e < graph.size(); ++e) {
    const double term = result.reduced[e] * (result.reduced[e] < 0 ? upper_[e] : lower_[e]);
    result.bound += term;
    magnitude += std::abs(term);
  }
  result.bound -= rounding_margin(magnitude, graph.nodes() + rows_.size());
  return result;
}

Certificate Relaxation::certify() const { return evaluate(simplex_->duals(), 1); }

std::vector<double> Relaxation::certified_ray() const {
  // With all costs 0, a positive bound is a contradiction.
  std::vector<double> ray = simplex_->ray();
  if (ray.empty() || evaluate(ray.data(), 0).bound > 0) {
    return ray;
  }
  std::transform(ray.begin(), ray.end(), ray.begin(), std::negate<>());
  return evaluate(ray.data(), 0).bound > 0 ? ray : std::vector<double>();
}

Multipliers Relaxation::multipliers_of(const double* duals) const {
  const int nodes = graph_->nodes();
  Multipliers result{{duals, duals + nodes}, {}, 0};
  double magnitude = 0;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const Row& row = *rows_[i];
    const double dual = duals[nodes + i];
    if (row.local) {
      throw std::logic_error("a local cut has no Multipliers");
    }
    if (!(dual > 0)) {
      continue;
    }
    result.constant += dual * row.cut.crossings();
    for (const NodeSet& set : row.cut.sets) {
      result.borders.push_back({set, dual});
      magnitude += 8 * dual * static_cast<double>(set.size());
    }
    for (const auto& [node, times] : row.equations) {
      result.nodes[node] -= dual * times;
      magnitude += row.cut.teeth() > 0 ? 4 * dual * std::abs(times) : 0;
    }
    if (!row.cut.splits.empty()) {
      result.surcharges.push_back({row.cut, dual});
    }
  }
  for (const double dual : result.nodes) {
    result.constant += 2 * dual;
    magnitude += 4 * std::abs(dual);
  }
  result.constant -= rounding_margin(magnitude, nodes + result.borders.size());
  return result;
}

}  // namespace postpone::relaxation::tours
