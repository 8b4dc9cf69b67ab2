/// \file
/// What the workers of one search share, and how they start, stop and trade work.
#pragma once

#include <postpone/options.hh>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <vector>

#include "search/frontier.hh"
#include "search/policy.hh"
#include "search/solutions.hh"
#include "search/tally.hh"

namespace postpone::detail {

/// Workers run in rounds. A round ends when enough solutions wait, the stop object fires, a worker
/// throws, or no work is left. Between rounds nothing runs, and everything may be read.
class Team {
 public:
  using Clock = std::chrono::steady_clock;

  Team(Strategy strategy, Goal goal, const Options& search_options, unsigned int size);

  /// `wanted` solutions end the round. With 0, they are counted and discarded.
  void start_round(std::size_t wanted);
  void end_round();
  bool round_over() const { return round_over_.load(std::memory_order_relaxed); }

  /// Whether solutions are counted in place of being queued.
  bool counting() const { return wanted_ == 0; }
  /// Ends the round if enough solutions wait.
  void solution_queued();

  /// Asks the stop object, unless another worker is doing so.
  void poll_stop();
  /// Reports progress when it is due, and does not let waiting solutions grow stale.
  void poll_clock(Clock::time_point now);

  /// Whether a worker is waiting for work.
  bool hungry() const { return hungry_.load(std::memory_order_relaxed); }
  /// Moves `nodes`, already charged, to the frontier.
  void give(std::vector<OpenNodes>& nodes);
  /// give(), and then waits for work: up to `most` open nodes in `taken`, which must be empty, or
  /// none when the round is over.
  void trade(unsigned int worker, std::vector<OpenNodes>& nodes, std::size_t most,
             std::vector<OpenNodes>& taken);

  Gecode::Search::Statistics statistics() const;

  const Options& options;
  const Policy policy;
  // The frontier outlives the paths in `solutions`, which are counted in it.
  Frontier frontier;
  Solutions solutions;
  std::vector<PublishedStatistics> published;
  /// Counted by earlier processes, from a checkpoint.
  Tally inherited;

 private:
  void push_all(std::vector<OpenNodes>& nodes);
  double lagging_bound();

  alignas(64) std::atomic<bool> round_over_{false};
  std::atomic<bool> hungry_{false};
  std::size_t wanted_ = 1;
  Clock::time_point round_start_;

  alignas(64) std::mutex work_mutex_;
  std::condition_variable work_changed_;
  std::size_t idle_ = 0;
  double wave_ = 0;

  /// Held while the user's stop object or progress function runs.
  alignas(64) std::mutex poll_mutex_;
  bool stop_fired_ = false;
  Clock::time_point next_report_;
};

}  // namespace postpone::detail
