/// \file
/// A Boolean variable for each edge of a graph, and the propagators over them.
#pragma once

#include <memory>

#include "tsp/solver/fast/node_solver.hh"
#include "tsp/solver/tour_space.hh"

namespace postpone::tsp {

class EdgeSpace : public TourSpace {
 public:
  Tour tour() const override;

 protected:
  /// `start` is a snapshot over the graph of `solver`.
  EdgeSpace(std::shared_ptr<NodeSolver> solver, Relaxation::Snapshot start, std::int64_t longest);
  EdgeSpace(EdgeSpace& other);

  const Graph& graph() const { return solver_->graph(); }
  /// 0 for an edge of the tour. Labelling takes the smaller of two tied values first, and using an
  /// edge gets nearer to a tour than dropping one does.
  const Gecode::BoolVarArray& dropped() const { return dropped_; }
  const NodeLp& lp() const { return *lp_; }

  /// The edges used form a Hamiltonian cycle of length(), with the graph's required edges in it.
  void post_cycle();

  /// Bounds length() by the LP with cuts, and fixes edges by their reduced costs.
  void post_lp_bound();

 private:
  class Cycle;
  class LpBound;

  std::shared_ptr<NodeSolver> solver_;
  std::shared_ptr<const NodeLp> lp_;
  Gecode::BoolVarArray dropped_;
};

}  // namespace postpone::tsp
