#include "local/tours.hh"

#include <algorithm>
#include <cstddef>
#include <random>

#include "local/translations.hh"
#include "relaxation/tours/local_search/construct.hh"
#include "relaxation/tours/local_search/local_search.hh"

namespace postpone::local {
namespace {

namespace tours = relaxation::tours;

bool is_tour(const Tour& tour, const Values& values) {
  const auto size = static_cast<Wide>(tour.next.size());
  Wide node = 0;
  for (Wide arcs = 1; arcs <= size; ++arcs) {
    node = values[tour.next[node]] - tour.first;
    if (node < 0 || node >= size || (node == 0) != (arcs == size)) {
      return false;
    }
  }
  return true;
}

bool has(const Domain& domain, Wide value) {
  return domain.ranges != nullptr ? distance(*domain.ranges, value) == 0
                                  : domain.least <= value && value <= domain.greatest;
}

/// Takes from each node's arcs what they have in common, if that makes the rest symmetric.
void restore_symmetry(tours::Distances& costs) {
  const auto size = static_cast<std::size_t>(costs.size);
  std::vector<std::int32_t> even = costs.distances;
  for (std::size_t from = 1; from < size; ++from) {
    const Wide shift = Wide{costs.distances[from]} - costs.distances[from * size];
    for (std::size_t to = 0; to < size; ++to) {
      even[from * size + to] =
          static_cast<std::int32_t>(to == from ? 0
                                               : std::clamp<Wide>(even[from * size + to] + shift,
                                                                  -costs.missing, costs.missing));
    }
  }
  costs.symmetric = true;
  for (std::size_t from = 0; from < size; ++from) {
    for (std::size_t to = 0; to < from; ++to) {
      costs.symmetric = costs.symmetric && even[from * size + to] == even[to * size + from];
    }
  }
  if (costs.symmetric) {
    costs.distances = std::move(even);
  }
}

tours::Distances measure(const Network& network, const Tour& tour, State& state,
                         const std::function<Wide()>& cost) {
  tours::Distances costs;
  costs.size = static_cast<int>(tour.next.size());
  for (int from = 0; from < costs.size; ++from) {
    const int variable = tour.next[from];
    const Wide present = state.values()[variable];
    const Wide before = cost();
    for (int to = 0; to < costs.size; ++to) {
      Wide rise = to == from ? 0 : costs.missing;
      if (to != from && has(network.domains[variable], tour.first + to)) {
        state.set(variable, tour.first + to);
        state.settle();
        rise = std::clamp<Wide>(cost() - before, -costs.missing / 2, costs.missing / 2);
      }
      costs.distances.push_back(static_cast<std::int32_t>(rise));
    }
    state.set(variable, present);
    state.settle();
  }
  restore_symmetry(costs);
  return costs;
}

}  // namespace

Tours::Tours(const Network& network) : network_(network), places_(network.domains.size()) {
  for (const Tour& tour : network.tours) {
    for (int node = 0; node < static_cast<int>(tour.next.size()); ++node) {
      places_[tour.next[node]] = {static_cast<int>(previous_.size()), node};
    }
    previous_.emplace_back(tour.next.size());
  }
}

bool Tours::complete(Values& values) {
  bool all = true;
  for (const Tour& tour : network_.tours) {
    const bool given = is_tour(tour, values);
    all = all && given;
    const auto size = static_cast<int>(tour.next.size());
    for (int node = 0; node < size; ++node) {
      Wide& value = values[tour.next[node]];
      value = given ? value : tour.first + (node + 1) % size;
      note({{tour.next[node], value}});
    }
  }
  return all;
}

void Tours::shorten(State& state, const std::function<Wide()>& cost, detail::Random& random) {
  constexpr std::size_t fewest_nodes = 8;
  constexpr std::size_t most_nodes = 3000;
  constexpr int near = 8;
  constexpr int kicks_a_node = 4;
  constexpr std::uint64_t steps_a_kick = 4000;
  for (const Tour& tour : network_.tours) {
    if (tour.next.size() < fewest_nodes || tour.next.size() > most_nodes) {
      continue;
    }
    const tours::Distances costs = measure(network_, tour, state, cost);
    const tours::Network graph(costs);
    const tours::Neighbours nearest = tours::nearest_neighbours(costs, near, tours::Budget());
    std::mt19937 bits(random.below(1U << 30U));
    const tours::Effort effort{kicks_a_node * costs.size, [](std::int64_t) { return false; }};
    const tours::Tour order = tours::improve(tours::greedy_tour(graph, edges_to(graph, nearest)),
                                             tours::TourCosts(graph), nearest, effort, bits);
    state.steps += steps_a_kick * effort.kicks;
    for (int k = 0; k < costs.size; ++k) {
      const Move arc{{tour.next[order[k]], tour.first + order[(k + 1) % costs.size]}};
      state.set(arc.front().first, arc.front().second);
      note(arc);
    }
    state.settle();
  }
}

Move Tours::relocate(const Values& values, int variable, Wide value, int length) const {
  const auto [number, from] = places_[variable];
  const auto& [next, first] = network_.tours[number];
  const Wide head = value - first;
  if (head < 0 || head >= static_cast<Wide>(next.size()) || head == from ||
      values[variable] == value) {
    return {};
  }
  Wide tail = head;
  for (; length > 1 && values[next[tail]] - first != from; --length) {
    tail = values[next[tail]] - first;
  }
  return {{next[previous_[number][head]], values[next[tail]]},
          {next[tail], values[variable]},
          {variable, value}};
}

void Tours::note(const Move& move) {
  for (const auto& [variable, value] : move) {
    if (const auto [number, node] = places_[variable]; number >= 0) {
      previous_[number][value - network_.tours[number].first] = node;
    }
  }
}

}  // namespace postpone::local
