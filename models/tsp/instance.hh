/// \file
/// A travelling salesman instance.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "relaxation/tours/distances.hh"

namespace postpone::tsp {

// The solver is built of the library's parts for tours.
using namespace relaxation::tours;

constexpr int max_cities = 5000;

struct Point {
  double x = 0;
  double y = 0;
};

/// It has from 1 to max_cities cities, and one more that closes an open path.
struct Instance : Distances {
  /// A tour that is longer does not count.
  std::int64_t longest = max_tour_length;
  /// The file's own number for each city.
  std::vector<std::int64_t> ids;
  /// A name for each city, or none.
  std::vector<std::string> names;
  /// Where to draw each city, or none.
  std::vector<Point> points;
};

}  // namespace postpone::tsp
