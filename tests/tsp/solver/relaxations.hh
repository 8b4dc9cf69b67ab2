/// \file
/// What the tests of cuts start from.
#pragma once

#include "relaxation/tours/local_search/construct.hh"
#include "relaxation/tours/lp/relaxation.hh"
#include "tsp/solver/instances.hh"

namespace postpone::tsp::test {

inline std::vector<double> values_of(const Graph& graph, const Tour& tour) {
  std::vector<double> values(graph.required.begin(), graph.required.end());
  for (const Edge edge : graph.network.edges_of(tour)) {
    values[graph.find(edge)] = 1;
  }
  return values;
}

inline Relaxation sparse_relaxation(const Instance& instance) {
  const Network network(instance);
  std::vector<Edge> core = edges_to(network, nearest_neighbours(instance, 6, driver::Budget()));
  for (const Edge edge : network.edges_of(identity(instance.size))) {
    core.push_back(edge);
  }
  return {std::make_shared<const Graph>(network, core), driver::Budget()};
}

}  // namespace postpone::tsp::test
