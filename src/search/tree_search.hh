/// \file
/// The search of one tree by one process, with any number of threads.
#pragma once

#include <postpone/options.hh>
#include <postpone/order.hh>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <exception>
#include <memory>
#include <optional>
#include <vector>

#include "search/depth_first.hh"
#include "search/scheduler.hh"
#include "search/thread_pool.hh"
#include "search/tracing.hh"
#include "search/worker.hh"

namespace postpone::detail {

/// Its whole state is open nodes, solutions and counters. Between rounds each can be taken out or
/// put in, which is all that checkpoints and other processes need.
class TreeSearch {
 public:
  /// A solution that is known by its path, and has yet to be recomputed.
  struct Pending {
    Edge path;
    Solutions::Delivery delivery;
  };

  /// It owns `root` unless `options.clone` is set.
  TreeSearch(Gecode::Space* root, SearchOrder order, Goal goal, const Options& options);

  /// Forgets everything, and searches `root`, which may be null.
  void restart(SpacePtr root);

  /// Searches until `wanted` solutions wait (never, if 0), the search is stopped or paused, or the
  /// work runs out.
  void run_round(std::size_t wanted);
  /// Searches unless a solution waits, and returns the oldest that does, or null.
  SpacePtr next();
  /// Of the solution that next() last returned.
  std::uint64_t discrepancy() const { return discrepancy_; }
  /// Counts the solutions that wait as returned.
  void discard_waiting();

  bool has_work() const;
  bool resumable() const { return has_work() || scheduler_->solutions.waiting() > 0; }
  bool complete() const { return !resumable() && !broken_ && !counters().left_out; }
  /// An exception has cost a node, and perhaps left a space half-copied.
  bool broken() const { return broken_; }
  double bound() const;

  Goal goal() const { return goal_; }
  const Options& options() const { return options_; }
  const Policy& policy() const { return scheduler_->policy; }
  /// Null if it has failed.
  Gecode::Space* root() const { return root_.get(); }

  // Open nodes.

  void add_work(std::vector<OpenNodes> nodes);
  /// Copies, in the order of their turns.
  std::vector<OpenNodes> list_work() const;
  std::vector<OpenNodes> take_all_work();
  /// One in `parts` of the most promising open nodes, evenly spread. It never takes the last work.
  std::vector<OpenNodes> take_share(std::size_t parts);

  // Solutions.

  Solutions& solutions() { return scheduler_->solutions; }
  const std::deque<Pending>& pending() const { return pending_; }
  /// Recomputes a solution that another search found, and takes it unless the best is as good.
  /// Under Goal::best the stop object can put that off until the next round.
  void add_solution(const Edge& path, Solutions::Delivery delivery);
  /// The solution at `path`. It holds no space if there is none, and is absent if stopped.
  std::optional<Clone> recompute_solution(const Edge& path) const;

  // Counters.

  Gecode::Search::Statistics statistics() const { return scheduler_->statistics(); }
  Counters counters() const;
  /// Those since the last call.
  Counters take_counters();
  void add_counters(const Counters& counters) { scheduler_->inherited += counters; }

 private:
  void start(SpacePtr root);
  SpacePtr next_depth_first();
  SpacePtr next_from_workers();
  void leave_to_workers();
  void run_workers();
  bool recompute_pending();
  bool any_worker_has_work() const;

  SearchOrder order_;
  Goal goal_;
  Options options_;
  unsigned int threads_;
  std::vector<std::unique_ptr<Tracing>> tracing_;
  SpacePtr root_;
  std::unique_ptr<Scheduler> scheduler_;
  std::vector<std::unique_ptr<Worker>> workers_;
  /// While there is one it has all the open nodes, and no solution waits.
  std::unique_ptr<DepthFirst> depth_first_;
  /// In the order that they were found.
  std::deque<Pending> pending_;
  std::uint64_t returned_ = 0;
  std::uint64_t discrepancy_ = 0;
  bool broken_ = false;
  ThreadPool pool_;
};

}  // namespace postpone::detail
