/// \file
/// An instance as its file gives it, and what the readers of all formats do alike.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/source.hh"
#include "tsp/instance.hh"
#include "tsp/io/geometry.hh"
#include "tsp/io/read_options.hh"

namespace postpone::tsp {

/// The distance where there is no arc.
constexpr double no_arc = std::numeric_limits<double>::infinity();

struct Route {
  /// A path, which does not return to its first city.
  bool open = false;
  /// On a closed tour, `from` only says where it is printed from, and there is no `to`.
  std::optional<int> from{};
  std::optional<int> to{};
};

/// The distances are in the first of these that is not empty: `instance.distances`, where all are
/// integers of 32 bits; `matrix`; `roads`; `geometry`.
struct Problem {
  /// The cities and the fixed edges.
  Instance instance;
  std::vector<double> matrix{};
  Roads<double> roads{};
  std::optional<Geometry> geometry{};
  /// TSPLIB's NAME, or nothing.
  std::string name{};
  /// What the file itself asks for.
  Route route{};

  double distance(int from, int to) const {
    if (!instance.distances.empty()) {
      return instance.distance(from, to);
    }
    if (!matrix.empty()) {
      return matrix[static_cast<std::size_t>(from) * instance.size + to];
    }
    return geometry ? (from == to ? 0 : geometry->distance(from, to))
                    : roads.distance(from, to, no_arc);
  }

  /// Calls `visit(to, distance)` for each arc that leaves `from`, by rising destination.
  template <class Visit>
  void each_arc(int from, Visit visit) const {
    if (!roads.leaving.empty()) {
      for (const auto& [to, length] : roads.leaving[from]) {
        visit(to, length);
      }
      return;
    }
    for (int to = 0; to < instance.size; ++to) {
      if (const double length = distance(from, to); to != from && length != no_arc) {
        visit(to, length);
      }
    }
  }
};

/// `count` as the size of an instance. Fails at `where` if it is out of range.
int checked_size(const io::Source& source, std::string_view where, std::int64_t count,
                 const ReadOptions& options);

/// A city as one line of a file gives it.
struct City {
  std::string_view line;
  std::int64_t id = 0;
  Coordinates place;
  std::string name;
};

/// Orders `cities` by id, so that the order of lines never matters. Fails on a repeated id.
void sort_cities(const io::Source& source, std::vector<City>& cities);

/// The problem whose distances are those between `cities`, in their order. Unless the format says
/// how to round them, they are left exact where rounding would change them much.
Problem problem_of_cities(io::Source& source, std::vector<City> cities, Metric metric,
                          bool format_rounds, const ReadOptions& options);

struct Arc {
  int from;
  int to;
  double distance;
};

/// The problem on `cities` that has no arcs but `edges`. Of parallel ones the shortest counts.
Problem problem_of_edges(io::Source& source, Instance cities, const std::vector<Arc>& edges,
                         bool two_way);

/// `size` cities numbered from 1, with no distances; and the same with every distance 0.
Instance numbered_cities(int size);
Instance blank_instance(int size);

/// A pair of cities whose distance depends on the direction, if there is one.
std::optional<std::pair<int, int>> find_asymmetry(const Problem& problem);

}  // namespace postpone::tsp
