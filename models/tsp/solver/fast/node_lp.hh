/// \file
/// The LP of one search node: its bound, and what it says of each edge.
#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "tsp/solver/fast/lessons.hh"
#include "tsp/solver/fast/probe_history.hh"
#include "tsp/solver/lp/relaxation.hh"

namespace postpone::tsp {

/// What the LP says of an edge that its solution uses.
struct EdgeValue {
  int edge = 0;
  double value = 0;
  /// The higher, the better to branch on. It is 0 unless the value is fractional.
  double merit = 0;
  /// How much each branch is expected to raise the bound.
  Simplex::Probe rise{0, 0};
};

/// A node's LP as it was last solved. It is never changed, so clones in any thread share it.
struct NodeLp {
  Relaxation::Snapshot snapshot;
  /// By edge. Empty until the LP is solved.
  std::vector<EdgeValue> values;
  /// The solution is a tour, and the node has none shorter.
  bool is_best_tour = false;

  /// Null for an edge that the solution does not use.
  const EdgeValue* value_of(int edge) const;
};

struct Range {
  int lower;
  int upper;
};

struct LpResult {
  /// Absent if the LP could not be solved. Its bound is infinite if the LP has no solution.
  std::optional<Certificate> certificate;
  /// Present if the node is still open.
  std::shared_ptr<const NodeLp> lp;
};

/// Solves node LPs for any number of threads. Each call borrows a Relaxation of its own, and all
/// share their cuts and probes, with other ranks too: workers that learn apart make a larger tree.
class NodeSolver {
 public:
  /// Without `probing` the merits are cheap and poor.
  NodeSolver(std::shared_ptr<const Graph> graph, const driver::Budget& budget, bool probing,
             Lessons lessons = {});
  ~NodeSolver();

  const Graph& graph() const { return *graph_; }

  /// Goes on from `parent` with the edges in `ranges`, for tours no longer than `longest`.
  LpResult solve(const std::shared_ptr<const NodeLp>& parent, const std::vector<Range>& ranges,
                 std::int64_t longest);

 private:
  class Worker;

  std::shared_ptr<const Graph> graph_;
  driver::Budget budget_;
  bool probing_;
  Lessons lessons_;
  std::shared_ptr<CutPool> pool_ = std::make_shared<CutPool>();
  ProbeHistory history_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Worker>> idle_;
};

}  // namespace postpone::tsp
