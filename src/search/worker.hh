/// \file
/// The traversal of any order: take open nodes from the frontier, search below them
/// depth-first within their wave, and postpone the alternatives that belong to a later one.
#pragma once

#include <gecode/search.hh>

#include <optional>
#include <vector>

#include "branching/solver_host.hh"
#include "search/batch.hh"
#include "search/counters.hh"
#include "search/path.hh"
#include "search/scheduler.hh"
#include "search/tracing.hh"

namespace postpone::detail {

class alignas(64) Worker final : public WorkHolder, private SolverHost {
 public:
  Worker(Scheduler& scheduler, unsigned int index, SpacePtr root, Tracing* tracing);

  /// Works until the scheduler's round is over.
  void run();

  /// Appends this worker's open nodes, deepest first.
  void list(std::vector<OpenNodes>& all) const;
  /// Moves the shallowest open nodes to the frontier, unless they are the only ones.
  void share();
  void release_work(std::vector<OpenNodes>& nodes) override;

  bool has_work() const;
  /// The least lower bound of this worker's open nodes.
  double bound() const;
  const Counters& counters() const { return counters_; }
  void clear_counters();

 private:
  void solver_starts() override;
  void solver_ends() override;
  bool stop_requested() override;

  void work();
  void adopt(OpenNodes nodes);
  void expand(Edge edge, Clone clone);
  void solved(Edge&& edge, Clone& clone);
  void branch(Edge&& edge, Clone&& clone);
  void set_bounds(BranchNode& node, const Gecode::Space& space) const;
  void apply_limit(BranchNode& node);
  void failed(const Edge& edge);
  bool put_back(Path::Frame& frame);
  void leave_out(const BranchNode& node, unsigned int first);
  unsigned int postpone_later_waves(const BranchPtr& node, unsigned int first, unsigned int last,
                                    const Clone& state);
  OpenNodes close(Path::Frame& frame);
  bool pruned(const BranchNode& node, unsigned int first, unsigned int last) const;
  void poll();
  void poll_stop();

  Scheduler& scheduler_;
  const Options& options_;
  unsigned int index_;
  Tracing* tracing_;
  /// False if there is nothing to ask or report between nodes.
  bool polls_ = true;
  Counters counters_;
  SpaceCache spaces_;
  Path path_;
  /// Empty between rounds.
  Batch batch_;
  double wave_ = 0;
  /// The worker holds the root, which has yet to be expanded.
  bool at_root_ = false;
  /// Postponed, but not yet on the frontier: one lock serves a whole dive.
  std::vector<OpenNodes> postponed_;

  /// It has expanded a node in this round, so a pause cannot keep the search from moving.
  bool moved_ = false;
  unsigned int poll_stride_ = 1;
  unsigned int until_poll_ = 0;
  Scheduler::Clock::time_point last_poll_;
  Scheduler::Clock::time_point last_bound_;
};

}  // namespace postpone::detail
