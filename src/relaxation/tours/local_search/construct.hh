/// \file
/// First tours.
#pragma once

#include <vector>

#include "relaxation/tours/local_search/neighbours.hh"
#include "relaxation/tours/network.hh"

namespace postpone::relaxation::tours {

/// Whether some tour uses all the fixed edges. The instance has at least three cities.
bool fixed_edges_admit_tour(const Distances& instance);

/// The edges from each city to its neighbours, shortest first.
std::vector<Edge> edges_to(const Network& network, const Neighbours& neighbours);

/// Takes the required edges, then each of `preferred` that still fits, and joins the resulting
/// paths nearest end first.
Tour greedy_tour(const Network& network, const std::vector<Edge>& preferred);

/// Merges the cycles of `successor` by the cheapest exchanges of two arcs (Karp, 1979).
/// It does not heed fixed edges.
Tour patched_tour(const Distances& instance, std::vector<int> successor);

}  // namespace postpone::relaxation::tours
