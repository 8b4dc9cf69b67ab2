/// \file
/// The LP of one search node: its bound, and what it says of each edge.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "relaxation/tours/lp/probe_history.hh"
#include "relaxation/tours/lp/relaxation.hh"

namespace postpone::relaxation::tours {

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

/// Solves the LPs of one graph's nodes, one at a time.
class NodeWorker {
 public:
  /// Without `probing` the merits are cheap and poor. `history` must outlive it.
  NodeWorker(std::shared_ptr<const Graph> graph, const Budget& budget,
             std::shared_ptr<CutPool> pool, bool probing, ProbeHistory& history)
      : lp_(std::move(graph), budget, std::move(pool)), probing_(probing), history_(history) {}

  /// The node whose rows and basis lp() has now, or null.
  const NodeLp* holds() const { return holds_.get(); }
  const Relaxation& lp() const { return lp_; }

  /// Goes on from `parent` with the edges in `ranges`, for tours no longer than `longest`.
  LpResult solve(const std::shared_ptr<const NodeLp>& parent, const std::vector<Range>& ranges,
                 std::int64_t longest);

 private:
  std::optional<Certificate> cut(double goal);
  bool fractional() const;
  std::vector<EdgeValue> edge_values(double goal);

  Relaxation lp_;
  bool probing_;
  ProbeHistory& history_;
  std::shared_ptr<const NodeLp> holds_;
};

}  // namespace postpone::relaxation::tours
