/// \file
/// An instance as an undirected graph, whose Hamiltonian cycles are its tours.
#pragma once

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

#include "relaxation/tours/distances.hh"

namespace postpone::relaxation::tours {

/// Joins two nodes, with `u < v`.
struct Edge {
  int u = 0;
  int v = 0;

  bool operator==(Edge other) const { return u == other.u && v == other.v; }
  bool operator<(Edge other) const { return std::tie(u, v) < std::tie(other.u, other.v); }
};

/// The edges by rising key.
template <class Key>
std::vector<Edge> in_order(std::vector<std::pair<Key, Edge>> keyed) {
  std::sort(keyed.begin(), keyed.end());
  std::vector<Edge> edges(keyed.size());
  std::transform(keyed.begin(), keyed.end(), edges.begin(), [](auto pair) { return pair.second; });
  return edges;
}

/// In an undirected network the nodes are the cities. A directed one splits city `i` into an exit
/// `i` and an entry `n + i`, tied by a required edge of cost 0 (Jonker and Volgenant, 1983), so
/// that one set of cuts and propagators serves both kinds of instance.
class Network {
 public:
  Network(const Distances& instance, bool directed) : instance_(&instance), directed_(directed) {}
  explicit Network(const Distances& instance) : Network(instance, !instance.symmetric) {}

  const Distances& instance() const { return *instance_; }
  bool directed() const { return directed_; }
  int cities() const { return instance_->size; }
  int nodes() const { return entry(cities()); }
  int entry(int city) const { return directed_ ? cities() + city : city; }

  Edge edge(int from, int to) const {
    return from < entry(to) ? Edge{from, entry(to)} : Edge{to, from};
  }
  /// The city that `edge` enters. It leaves city `edge.u`.
  int head(Edge edge) const { return edge.v - entry(0); }
  std::int32_t cost(Edge edge) const { return instance_->distance(edge.u, head(edge)); }

  /// The edges of every tour, sorted. A directed network of a symmetric instance leaves out the
  /// fixed edges, which a tour may use in either direction.
  std::vector<Edge> required() const;

  /// The edges that `tour` uses to go from city to city.
  std::vector<Edge> edges_of(const Tour& tour) const;

  /// The tour that `edges` form, or an empty one if they are not a Hamiltonian cycle.
  Tour tour_of(const std::vector<Edge>& edges) const;

 private:
  const Distances* instance_;
  bool directed_;
};

/// Some of a network's edges, numbered.
struct Graph {
  struct Incidence {
    int node;
    int edge;
  };

  /// Has the required edges of `whole` as well as `chosen`, which may repeat edges.
  Graph(const Network& whole, std::vector<Edge> chosen);

  int size() const { return static_cast<int>(edges.size()); }
  int nodes() const { return network.nodes(); }
  /// The number of `edge`, or -1.
  int find(Edge edge) const;

  Network network;
  /// Sorted.
  std::vector<Edge> edges;
  std::vector<bool> required;
  std::vector<std::vector<Incidence>> around;
};

std::int64_t length(const Distances& instance, const Tour& tour);

/// The cities in the order that `successor` visits them from city 0, until it returns there.
Tour follow(const std::vector<int>& successor);

}  // namespace postpone::relaxation::tours
