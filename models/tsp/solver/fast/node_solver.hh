/// \file
/// The LPs of the nodes of a search on several threads and ranks.
#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "driver/budget.hh"
#include "relaxation/tours/lp/node_lp.hh"
#include "tsp/solver/fast/lessons.hh"

namespace postpone::tsp {

/// Solves node LPs for any number of threads. Each call borrows a Relaxation of its own, and all
/// share their cuts and probes, with other ranks too: workers that learn apart make a larger tree.
class NodeSolver {
 public:
  /// Without `probing` the merits are cheap and poor.
  NodeSolver(std::shared_ptr<const Graph> graph, const driver::Budget& budget, bool probing,
             Lessons lessons = {});

  const Graph& graph() const { return *graph_; }

  /// Goes on from `parent` with the edges in `ranges`, for tours no longer than `longest`.
  LpResult solve(const std::shared_ptr<const NodeLp>& parent, const std::vector<Range>& ranges,
                 std::int64_t longest);

 private:
  std::shared_ptr<const Graph> graph_;
  driver::Budget budget_;
  bool probing_;
  Lessons lessons_;
  std::shared_ptr<CutPool> pool_ = std::make_shared<CutPool>();
  ProbeHistory history_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<NodeWorker>> idle_;
};

}  // namespace postpone::tsp
