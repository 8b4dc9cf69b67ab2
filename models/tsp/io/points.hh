/// \file
/// Points of a file that does not say how far apart they are: on a plane, or on the globe.
#pragma once

#include <vector>

#include "io/source.hh"
#include "tsp/io/problem.hh"

namespace postpone::tsp {

/// What the file calls the first two coordinates.
enum class Axes { unnamed, x_y, lat_lon };

struct PointLayout {
  Axes axes = Axes::unnamed;
  bool in_space = false;
  bool own_numbers = false;
};

/// Obeys ReadOptions::surface, and warns where points that are read as planar may be degrees.
Problem problem_of_points(io::Source& source, std::vector<City> cities, PointLayout layout,
                          const ReadOptions& options);

}  // namespace postpone::tsp
