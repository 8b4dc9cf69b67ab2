/// \file
/// The shortest tour, or a bound on it, within a fixed effort.
#pragma once

#include <cstdint>

#include "relaxation/tours/distances.hh"

namespace postpone::relaxation::tours {

struct ShortestTour {
  /// The shortest that was found, or none. It has missing arcs only if those are short enough.
  Tour tour;
  /// No tour without missing arcs is shorter.
  std::int64_t bound = 0;
};

/// Looks for tours of at most `longest` among three cities or more, whose fixed edges admit a tour.
/// A node of the search spends of `effort` its edges and the nonzeros of its cuts, times its degree
/// rows. The result depends on nothing but the arguments.
ShortestTour branch_and_cut(const Distances& distances, std::int64_t longest, std::int64_t effort);

}  // namespace postpone::relaxation::tours
