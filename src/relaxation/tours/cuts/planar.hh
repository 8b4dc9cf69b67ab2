/// \file
/// Drawings of a graph in the plane with no crossing.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "relaxation/tours/network.hh"
#include "relaxation/tours/work/budget.hh"

namespace postpone::relaxation::tours {

struct Faces {
  int count = 0;
  /// For each edge, the faces on its two sides.
  std::vector<std::array<int, 2>> beside;
};

// No two of `edges` join the same nodes.

/// The faces of a drawing, if there is one.
std::optional<Faces> planar_faces(int nodes, const std::vector<Edge>& edges);

/// The positions of the edges that cannot be drawn along with the earlier ones that can. Empty if
/// they are more than `most`, or if time runs out.
std::optional<std::vector<int>> crossing_edges(int nodes, const std::vector<Edge>& edges, int most,
                                               const Budget& budget);

}  // namespace postpone::relaxation::tours
