/// \file
/// The edges that a fractional solution uses, in which cuts are sought.
#pragma once

#include <vector>

#include "relaxation/tours/cuts/cut.hh"
#include "relaxation/tours/support.hh"

namespace postpone::relaxation::tours {

using simplex::Slice;

inline Support support_of(const Graph& graph, const double* values) {
  std::vector<relaxation::SupportEdge> edges;
  for (int e = 0; e < graph.size(); ++e) {
    if (values[e] > integrality) {
      edges.push_back({graph.edges[e].u, graph.edges[e].v, values[e]});
    }
  }
  return {graph.nodes(), edges};
}

}  // namespace postpone::relaxation::tours
