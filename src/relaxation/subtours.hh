/// \file
/// Finds the subtour cuts that a fractional circuit violates.
#pragma once

#include <vector>

#include "relaxation/tours/support.hh"

namespace postpone::relaxation {

/// Sets of nodes that less than `below` of the weight crosses, each as its smaller side. Empty only
/// if there are none. Parallel edges add up. Each set is ascending and comes once. Loops, and edges
/// whose weight is not positive, are ignored.
std::vector<std::vector<int>> light_cuts(int nodes, const std::vector<SupportEdge>& edges,
                                         double below);

/// The same for a graph without parallel edges and a positive `below`. The sets are not sorted, and
/// may repeat.
std::vector<NodeSet> light_cuts(const Support& support, double below);

}  // namespace postpone::relaxation
