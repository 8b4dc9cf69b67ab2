/// \file
/// The edges that a bound and a tour leave to the search.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "relaxation/tours/best_tour.hh"
#include "relaxation/tours/lp/root_lp.hh"

namespace postpone::relaxation::tours {

/// Where a tour shorter than the incumbent's may still be.
struct ReducedProblem {
  std::shared_ptr<const Graph> graph;
  /// The root's cuts and basis, over `graph`.
  Relaxation::Snapshot start;
  /// No tour with an edge outside `graph` is shorter.
  std::int64_t outside = 0;
};

/// Edges that can be in a shorter tour. No tour with another edge is shorter than `outside`.
struct PromisingEdges {
  std::vector<Edge> edges;
  std::int64_t outside;
};

/// Of the whole network. Empty if time runs out.
std::optional<PromisingEdges> promising_edges(const RootLp& root, const BestTour& incumbent);

/// Of one graph, whose LP gave `certificate`.
std::vector<Edge> promising_edges(const Graph& graph, const Certificate& certificate,
                                  const BestTour& incumbent);

}  // namespace postpone::relaxation::tours
