/// \file
/// Seeded random instances, and answers to them that owe nothing to the solver.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>
#include <random>
#include <vector>

#include "driver/budget.hh"
#include "relaxation/tours/network.hh"
#include "tsp/instance.hh"

namespace postpone::tsp::test {

enum class Kind { uniform, ties, negative, huge, clustered, fixed };

inline constexpr std::array kinds{Kind::uniform, Kind::ties,      Kind::negative,
                                  Kind::huge,    Kind::clustered, Kind::fixed};

inline Tour identity(int size) {
  Tour tour(size);
  std::iota(tour.begin(), tour.end(), 0);
  return tour;
}

inline Instance random_instance(int size, bool symmetric, Kind kind, unsigned int seed) {
  std::mt19937 random(seed);
  const auto below = [&](std::int64_t limit) { return static_cast<int>(random() % limit); };
  const auto draw = [&](int from, int to) {
    const int largest = static_cast<int>(max_tour_length / size);
    switch (kind) {
      case Kind::ties:
        return below(4);
      case Kind::negative:
        return below(200) - 150;
      case Kind::huge:
        return below(3) == 0 ? below(1000) - largest : largest - below(1000);
      case Kind::clustered:
        // Cheap triangles make the LP fractional.
        return below(30) + (from / 3 == to / 3 ? 0 : 50 + below(100));
      default:
        return below(1000);
    }
  };
  Instance instance;
  instance.size = size;
  instance.symmetric = symmetric;
  instance.distances.resize(static_cast<std::size_t>(size) * size);
  for (int from = 0; from < size; ++from) {
    for (int to = 0; to < from; ++to) {
      const int there = instance.distances[from * size + to] = draw(from, to);
      instance.distances[to * size + from] = symmetric ? there : draw(to, from);
    }
  }
  for (int i = 0; kind == Kind::fixed && size > 1 && i < 3; ++i) {
    const int from = below(size);
    instance.fixed_edges.emplace_back(from, (from + 1 + below(size - 1)) % size);
  }
  return instance;
}

inline Instance plane_instance(const std::vector<std::array<double, 2>>& points) {
  Instance instance;
  instance.size = static_cast<int>(points.size());
  instance.symmetric = true;
  for (const auto& a : points) {
    for (const auto& b : points) {
      instance.distances.push_back(static_cast<int>(std::hypot(a[0] - b[0], a[1] - b[1])));
    }
  }
  return instance;
}

/// Random points in a square.
inline Instance plane_instance(int size, unsigned int seed) {
  std::mt19937 random(seed);
  std::vector<std::array<double, 2>> points(size);
  for (auto& [x, y] : points) {
    x = static_cast<double>(random() % 10'000);
    y = static_cast<double>(random() % 10'000);
  }
  return plane_instance(points);
}

inline std::vector<Edge> all_edges(const Network& network) {
  std::vector<Edge> edges;
  for (int from = 0; from < network.cities(); ++from) {
    for (int to = network.directed() ? 0 : from; to < network.cities(); ++to) {
      if (to != from) {
        edges.push_back(network.edge(from, to));
      }
    }
  }
  return edges;
}

inline bool is_fixed(const Instance& instance, int from, int to, std::pair<int, int> edge) {
  return edge == std::pair(from, to) || (instance.symmetric && edge == std::pair(to, from));
}

/// Empty unless `tour` visits each city once and uses the fixed edges.
inline std::optional<std::int64_t> checked_length(const Instance& instance, const Tour& tour) {
  Tour sorted = tour;
  std::sort(sorted.begin(), sorted.end());
  if (sorted != identity(instance.size)) {
    return std::nullopt;
  }
  std::int64_t sum = 0;
  auto missing = instance.fixed_edges;
  for (int i = 0; i < instance.size; ++i) {
    const int from = tour[i];
    const int to = tour[(i + 1) % instance.size];
    sum += instance.distance(from, to);
    missing.erase(std::remove_if(missing.begin(), missing.end(),
                                 [&](auto edge) { return is_fixed(instance, from, to, edge); }),
                  missing.end());
  }
  return missing.empty() ? std::optional(sum) : std::nullopt;
}

/// Calls `visit(tour, length)` for each tour from city 0, in both directions.
template <class Visit>
void each_tour(const Instance& instance, Visit visit) {
  Tour tour = identity(instance.size);
  do {
    if (const auto length = checked_length(instance, tour)) {
      visit(tour, *length);
    }
  } while (std::next_permutation(tour.begin() + 1, tour.end()));
}

/// Bellman's recursion over sets of cities. A fixed edge earns a prize that outweighs any length.
inline std::optional<std::int64_t> optimum(const Instance& instance) {
  constexpr std::int64_t prize = std::int64_t{1} << 40U;
  constexpr std::int64_t unreached = std::int64_t{1} << 60U;
  const int n = instance.size;
  std::vector<std::int64_t> cost(instance.distances.begin(), instance.distances.end());
  for (const auto& [from, to] : instance.fixed_edges) {
    cost[from * n + to] -= prize;
    cost[to * n + from] -= instance.symmetric ? prize : 0;
  }
  // best[set * n + last] runs from city n - 1 through `set`, and then to `last`.
  const std::size_t sets = std::size_t{1} << (n - 1);
  std::vector<std::int64_t> best(sets * n, unreached);
  std::copy_n(cost.end() - n, n, best.begin());
  for (std::size_t set = 1; set < sets; ++set) {
    for (int via = 0; via < n - 1; ++via) {
      const std::size_t before = set & ~(std::size_t{1} << via);
      for (int last = 0; before != set && last < n; ++last) {
        best[set * n + last] =
            std::min(best[set * n + last], best[before * n + via] + cost[via * n + last]);
      }
    }
  }
  const std::int64_t length =
      best.back() + prize * static_cast<std::int64_t>(instance.fixed_edges.size());
  return length <= max_tour_length ? std::optional(length) : std::nullopt;
}

}  // namespace postpone::tsp::test
