#include "relaxation/tours/local_search/construct.hh"

#include <algorithm>
#include <limits>
#include <numeric>

namespace postpone::relaxation::tours {

namespace {

/// Disjoint paths that grow into a Hamiltonian cycle.
class Paths {
 public:
  explicit Paths(int nodes) : degree_(nodes), other_end_(nodes) {
    std::iota(other_end_.begin(), other_end_.end(), 0);
  }

  const std::vector<Edge>& edges() const { return edges_; }
  bool closed() const { return edges_.size() == degree_.size(); }
  bool is_end(int node) const { return degree_[node] < 2; }
  int other_end(int node) const { return other_end_[node]; }

  bool fits(Edge edge) const {
    return edge.u != edge.v && is_end(edge.u) && is_end(edge.v) &&
           (other_end_[edge.u] != edge.v || edges_.size() + 1 == degree_.size());
  }

  bool add(Edge edge) {
    if (!fits(edge)) {
      return false;
    }
    const int a = other_end_[edge.u];
    const int b = other_end_[edge.v];
    other_end_[a] = b;
    other_end_[b] = a;
    ++degree_[edge.u];
    ++degree_[edge.v];
    edges_.push_back(edge);
    return true;
  }

 private:
  std::vector<int> degree_;
  std::vector<int> other_end_;
  std::vector<Edge> edges_;
};

std::vector<std::vector<int>> cycles_of(const std::vector<int>& successor) {
  std::vector<std::vector<int>> cycles;
  std::vector<bool> seen(successor.size());
  for (int first = 0; first < static_cast<int>(successor.size()); ++first) {
    if (!seen[first]) {
      cycles.emplace_back();
    }
    for (int city = first; !seen[city]; city = successor[city]) {
      seen[city] = true;
      cycles.back().push_back(city);
    }
  }
  return cycles;
}

}  // namespace

bool fixed_edges_admit_tour(const Distances& instance) {
  const auto& fixed = instance.fixed_edges;
  if (std::any_of(fixed.begin(), fixed.end(), [](auto arc) { return arc.first == arc.second; })) {
    return false;
  }
  const Network network(instance);
  const std::vector<Edge> required = network.required();
  Paths paths(network.nodes());
  return std::all_of(required.begin(), required.end(), [&](Edge edge) { return paths.add(edge); });
}

std::vector<Edge> edges_to(const Network& network, const Neighbours& neighbours) {
  std::vector<std::pair<std::int32_t, Edge>> by_cost;
  for (int from = 0; from < network.cities(); ++from) {
    for (const int to : neighbours[from]) {
      by_cost.emplace_back(network.instance().distance(from, to), network.edge(from, to));
    }
  }
  return in_order(std::move(by_cost));
}

Tour greedy_tour(const Network& network, const std::vector<Edge>& preferred) {
  Paths paths(network.nodes());
  for (const Edge edge : network.required()) {
    paths.add(edge);
  }
  for (const Edge edge : preferred) {
    paths.add(edge);
  }
  int from = 0;
  while (!paths.closed() && !paths.is_end(from)) {
    ++from;
  }
  const int anchor = paths.other_end(from);
  while (!paths.closed()) {
    from = paths.other_end(anchor);
    int nearest = -1;
    const auto distance = [&](int to) { return network.instance().distance(from, to); };
    for (int to = 0; to < network.cities(); ++to) {
      if (paths.fits(network.edge(from, to)) && (nearest < 0 || distance(to) < distance(nearest))) {
        nearest = to;
      }
    }
    paths.add(network.edge(from, nearest));
  }
  return network.tour_of(paths.edges());
}

Tour patched_tour(const Distances& instance, std::vector<int> successor) {
  std::vector<std::vector<int>> cycles = cycles_of(successor);
  std::stable_sort(cycles.begin(), cycles.end(),
                   [](const auto& a, const auto& b) { return a.size() > b.size(); });
  std::vector<int>& merged = cycles.front();
  for (std::size_t c = 1; c < cycles.size(); ++c) {
    std::int64_t least = std::numeric_limits<std::int64_t>::max();
    std::pair<int, int> exchange;
    for (const int a : cycles[c]) {
      for (const int b : merged) {
        const std::int64_t change =
            std::int64_t{instance.distance(a, successor[b])} + instance.distance(b, successor[a]) -
            instance.distance(a, successor[a]) - instance.distance(b, successor[b]);
        if (change < least) {
          least = change;
          exchange = {a, b};
        }
      }
    }
    std::swap(successor[exchange.first], successor[exchange.second]);
    merged.insert(merged.end(), cycles[c].begin(), cycles[c].end());
  }
  return follow(successor);
}

}  // namespace postpone::relaxation::tours
