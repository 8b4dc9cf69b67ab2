#include <CbcModel.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>

#include "driver/coin.hh"
#include "relaxation/tours/cuts/separation.hh"
#include "tsp/solver/lp/degree_model.hh"
#include "tsp/solver/subproblems/restriction.hh"

namespace postpone::tsp {

namespace {

void load(OsiClpSolverInterface& model, const Graph& graph, const std::vector<Edge>& forced) {
  load_degree_model(model, graph);
  for (const Edge edge : forced) {
    model.setColLower(graph.find(edge), 1);
  }
  for (int e = 0; e < graph.size(); ++e) {
    model.setInteger(e);
  }
}

bool add_subtour_cuts(OsiClpSolverInterface& model, const Graph& graph, const double* values) {
  std::vector<Cut> cuts = violated_subtours(support_of(graph, values));
  for (Cut& cut : cuts) {
    const Row row(std::move(cut), graph);
    model.addRow(static_cast<int>(row.edges.size()), row.edges.data(), row.weights.data(),
                 row.least, model.getInfinity());
  }
  return !cuts.empty();
}

Tour tour_in(const Graph& graph, const double* values) {
  std::vector<Edge> used;
  for (int e = 0; e < graph.size(); ++e) {
    if (values[e] > 0.5) {
      used.push_back(graph.edges[e]);
    }
  }
  return graph.network.tour_of(used);
}

}  // namespace

Finding solve_by_mip(const Restriction& restriction, const StopTest& stop) {
  const Graph graph(restriction.network, restriction.allowed);
  const double cutoff = static_cast<double>(restriction.longest) + 0.5;
  OsiClpSolverInterface model;
  load(model, graph, restriction.forced);
  const driver::StopSimplex stop_pivoting(stop);
  const driver::StopTree stop_branching(stop);
  model.getModelPtr()->passInEventHandler(&stop_pivoting);

  // An interrupted LP can pass for an infeasible one, so nothing is believed after a stop.
  while (true) {
    model.resolve();
    if (stop() || !model.isProvenOptimal() || model.getObjValue() > cutoff) {
      return {{}, !stop() && (model.isProvenOptimal() || model.isProvenPrimalInfeasible())};
    }
    if (add_subtour_cuts(model, graph, model.getColSolution())) {
      continue;
    }
    const auto turn = driver::lock_cbc(stop);
    if (!turn) {
      return {{}, false};
    }
    CbcModel search(model);
    search.setLogLevel(0);
    search.passInEventHandler(&stop_branching);
    search.setCutoff(cutoff);
    search.setCutoffIncrement(0.5);
    search.setIntegerTolerance(1e-9);
    search.branchAndBound();
    if (stop() || !search.isProvenOptimal() || search.bestSolution() == nullptr) {
      return {{}, !stop() && search.isProvenInfeasible()};
    }
    if (!add_subtour_cuts(model, graph, search.bestSolution())) {
      Tour tour = tour_in(graph, search.bestSolution());
      const bool found = !tour.empty();
      return {std::move(tour), found};
    }
  }
}

}  // namespace postpone::tsp
