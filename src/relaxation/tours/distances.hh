/// \file
/// What a tour may use, and at what cost.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

namespace postpone::relaxation::tours {

/// Gecode's integers stop short of 2^31. No tour that is sought is longer than this, and
/// none is shorter than its negative.
constexpr std::int64_t max_tour_length = 2'147'483'646;

/// The cities in the order visited, each once, counted from 0.
using Tour = std::vector<int>;

/// For each city, the arcs that leave it, by rising destination.
template <class Distance>
struct Roads {
  struct Road {
    int to;
    Distance distance;
  };

  Distance distance(int from, int to, Distance if_missing) const {
    const std::vector<Road>& row = leaving[from];
    const auto road = std::lower_bound(row.begin(), row.end(), to,
                                       [](const Road& each, int city) { return each.to < city; });
    return road != row.end() && road->to == to ? road->distance : from == to ? 0 : if_missing;
  }

  std::vector<std::vector<Road>> leaving;
};

struct Distances {
  /// The number of cities.
  int size = 0;
  bool symmetric = true;
  /// Row by row, with 0 on the diagonal. Distances may be zero or negative.
  std::vector<std::int32_t> distances;
  /// A sparse instance has these in place of `distances`.
  Roads<std::int32_t> roads;
  /// The distance of a missing arc. It makes any tour too long to count, so bounds and local
  /// search need know nothing else of missing arcs.
  std::int32_t missing = std::numeric_limits<std::int32_t>::max();
  /// Edges that every tour must use: arcs, if the instance is asymmetric. They may admit no tour.
  std::vector<std::pair<int, int>> fixed_edges;

  std::int32_t distance(int from, int to) const {
    return distances.empty() ? roads.distance(from, to, missing)
                             : distances[static_cast<std::size_t>(from) * size + to];
  }

  bool has_arc(int from, int to) const { return distance(from, to) != missing; }
};

}  // namespace postpone::relaxation::tours
