#include <algorithm>

#include "relaxation/tours/local_search/construct.hh"
#include "relaxation/tours/local_search/local_search.hh"
#include "tsp/solver/subproblems/restriction.hh"

namespace postpone::tsp {

Finding search_locally(const Restriction& restriction, unsigned int seed, const StopTest& stop) {
  constexpr std::size_t most_neighbours = 8;
  const Network& network = restriction.network;
  const auto cheaper = [&](Edge a, Edge b) { return network.cost(a) < network.cost(b); };
  std::vector<Edge> by_cost = restriction.allowed;
  std::stable_sort(by_cost.begin(), by_cost.end(), cheaper);

  Neighbours neighbours(network.cities());
  const auto link = [&](int from, int to) {
    if (from != to && neighbours[from].size() < most_neighbours) {
      neighbours[from].push_back(to);
    }
  };
  for (const Edge edge : by_cost) {
    link(edge.u, network.head(edge));
    if (!network.directed()) {
      link(edge.v, edge.u);
    }
  }
  TourCosts costs(network);
  costs.allow_only(restriction.allowed);
  for (const Edge edge : restriction.forced) {
    costs.require(edge);
  }

  by_cost.insert(by_cost.begin(), restriction.forced.begin(), restriction.forced.end());
  std::mt19937 random(seed);
  const Effort effort{network.cities(), [&](std::int64_t) { return stop(); }};
  Tour tour = improve(greedy_tour(network, by_cost), costs, neighbours, effort, random);

  const Graph used(network, network.edges_of(tour));
  const auto in_tour = [&](Edge edge) { return used.find(edge) >= 0; };
  const auto& [allowed, forced] = std::tie(restriction.allowed, restriction.forced);
  const auto between_cities = [&](Edge edge) {
    return edge.u != network.head(edge) && in_tour(edge);
  };
  if (length(network.instance(), tour) > restriction.longest ||
      std::count_if(allowed.begin(), allowed.end(), between_cities) < network.cities() ||
      !std::all_of(forced.begin(), forced.end(), in_tour)) {
    return {};
  }
  return {std::move(tour), false};
}

}  // namespace postpone::tsp
