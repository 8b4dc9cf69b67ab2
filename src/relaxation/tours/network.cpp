#include "relaxation/tours/network.hh"

#include <algorithm>
#include <array>

namespace postpone::relaxation::tours {

namespace {

void sort_without_repeats(std::vector<Edge>& edges) {
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
}

}  // namespace

std::vector<Edge> Network::required() const {
  std::vector<Edge> edges;
  for (int city = 0; directed_ && city < cities(); ++city) {
    edges.push_back(edge(city, city));
  }
  if (directed_ != instance_->symmetric) {
    for (const auto& [from, to] : instance_->fixed_edges) {
      edges.push_back(edge(from, to));
    }
  }
  sort_without_repeats(edges);
  return edges;
}

std::vector<Edge> Network::edges_of(const Tour& tour) const {
  std::vector<Edge> edges;
  edges.reserve(tour.size());
  for (std::size_t i = 0; i < tour.size(); ++i) {
    edges.push_back(edge(tour[i], tour[(i + 1) % tour.size()]));
  }
  return edges;
}

Tour Network::tour_of(const std::vector<Edge>& edges) const {
  if (static_cast<int>(edges.size()) != nodes()) {
    return {};
  }
  std::vector<std::array<int, 2>> ends(nodes());
  std::vector<int> degree(nodes());
  for (const Edge edge : edges) {
    if (degree[edge.u] == 2 || degree[edge.v] == 2) {
      return {};
    }
    ends[edge.u][degree[edge.u]++] = edge.v;
    ends[edge.v][degree[edge.v]++] = edge.u;
  }
  Tour tour;
  int previous = directed_ ? entry(0) : ends[0][1];
  int node = 0;
  do {
    if (node < cities()) {
      tour.push_back(node);
    }
    previous = std::exchange(node, ends[node][ends[node][0] == previous ? 1 : 0]);
  } while (node != 0);
  return static_cast<int>(tour.size()) == cities() ? tour : Tour{};
}

Graph::Graph(const Network& whole, std::vector<Edge> chosen)
    : network(whole), edges(std::move(chosen)), around(whole.nodes()) {
  const std::vector<Edge> always = network.required();
  edges.insert(edges.end(), always.begin(), always.end());
  sort_without_repeats(edges);
  required.resize(edges.size());
  for (const Edge edge : always) {
    required[find(edge)] = true;
  }
  for (int e = 0; e < size(); ++e) {
    around[edges[e].u].push_back({edges[e].v, e});
    around[edges[e].v].push_back({edges[e].u, e});
  }
}

int Graph::find(Edge edge) const {
  const auto place = std::lower_bound(edges.begin(), edges.end(), edge);
  return place != edges.end() && *place == edge ? static_cast<int>(place - edges.begin()) : -1;
}

std::int64_t length(const Distances& instance, const Tour& tour) {
  std::int64_t sum = 0;
  for (std::size_t i = 0; i < tour.size(); ++i) {
    sum += instance.distance(tour[i], tour[(i + 1) % tour.size()]);
  }
  return sum;
}

Tour follow(const std::vector<int>& successor) {
  Tour tour{0};
  while (successor[tour.back()] != 0) {
    tour.push_back(successor[tour.back()]);
  }
  return tour;
}

}  // namespace postpone::relaxation::tours
