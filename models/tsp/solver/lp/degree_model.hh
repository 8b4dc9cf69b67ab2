/// \file
/// The degree constraints of a graph, in the form that COIN-OR's solvers load.
#pragma once

#include <CoinTypes.hpp>
#include <vector>

#include "relaxation/tours/network.hh"
#include "tsp/instance.hh"

namespace postpone::tsp {

/// Gives `solver` a column in [0, 1] for each edge, and a row for each node that sums to 2.
template <class Solver>
void load_degree_model(Solver& solver, const Graph& graph) {
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> rows;
  std::vector<double> costs;
  for (const Edge edge : graph.edges) {
    rows.insert(rows.end(), {edge.u, edge.v});
    starts.push_back(static_cast<CoinBigIndex>(rows.size()));
    costs.push_back(graph.network.cost(edge));
  }
  const std::vector<double> ones(rows.size(), 1);
  const std::vector<double> lower(graph.required.begin(), graph.required.end());
  const std::vector<double> degrees(graph.nodes(), 2);
  solver.messageHandler()->setLogLevel(0);
  solver.loadProblem(graph.size(), graph.nodes(), starts.data(), rows.data(), ones.data(),
                     lower.data(), ones.data(), costs.data(), degrees.data(), degrees.data());
}

}  // namespace postpone::tsp
