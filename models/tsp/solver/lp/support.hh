/// \file
/// The edges that a fractional solution uses, in which cuts are sought.
#pragma once

#include <vector>

#include "relaxation/tours/support.hh"
#include "tsp/solver/lp/cut.hh"

namespace postpone::tsp {

using relaxation::DisjointSets;
using relaxation::integrality;
using relaxation::Support;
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

}  // namespace postpone::tsp
