#include "search/team.hh"

#include <algorithm>
#include <utility>

namespace postpone::detail {
namespace {

constexpr std::chrono::milliseconds report_interval{100};

/// How long a round may go on gathering more solutions for the caller.
constexpr std::chrono::milliseconds gathering_time{5};

}  // namespace

Team::Team(Strategy strategy, Goal goal, const Options& search_options, unsigned int size)
    : options(search_options),
      policy(strategy, options),
      frontier(options.memory_limit, options.kept_clones),
      solutions(goal, options.bounds),
      published(size),
      next_report_(Clock::now() + report_interval) {}

void Team::start_round(std::size_t wanted) {
  wanted_ = wanted;
  stop_fired_ = false;
  round_over_.store(false, std::memory_order_relaxed);
  if (wanted > 1) {
    round_start_ = Clock::now();
  }
}

void Team::end_round() {
  round_over_.store(true, std::memory_order_relaxed);
  if (published.size() > 1) {
    const std::lock_guard lock(work_mutex_);
    work_changed_.notify_all();
  }
}

void Team::solution_queued() {
  if (solutions.waiting() >= wanted_) {
    end_round();
  }
}

void Team::poll_stop() {
  const std::unique_lock lock(poll_mutex_, std::try_to_lock);
  if (lock && !stop_fired_ && options.stop->stop(statistics(), options)) {
    stop_fired_ = true;
    end_round();
  }
}

void Team::poll_clock(Clock::time_point now) {
  if (wanted_ > 1 && solutions.waiting() > 0 && now - round_start_ > gathering_time) {
    end_round();
  }
  if (!options.progress) {
    return;
  }
  const std::unique_lock lock(poll_mutex_, std::try_to_lock);
  if (lock && now >= next_report_) {
    Progress progress;
    progress.statistics = statistics();
    {
      const std::lock_guard work(work_mutex_);
      progress.wave = wave_;
      progress.bound = lagging_bound();
    }
    options.progress(progress);
    next_report_ = Clock::now() + report_interval;
  }
}

double Team::lagging_bound() {
  if (!options.bounds.objective) {
    return -infinity;
  }
  double least = std::min(frontier.bound(), solutions.objective());
  for (const PublishedStatistics& worker : published) {
    least = std::min(least, worker.bound.load(std::memory_order_relaxed));
  }
  return least;
}

void Team::push_all(std::vector<OpenNodes>& nodes) {
  if (nodes.empty()) {
    return;
  }
  for (OpenNodes& open : nodes) {
    frontier.push(std::move(open));
  }
  nodes.clear();
  if (idle_ > 0) {
    hungry_.store(false, std::memory_order_relaxed);
    work_changed_.notify_all();
  }
}

void Team::give(std::vector<OpenNodes>& nodes) {
  const std::lock_guard lock(work_mutex_);
  push_all(nodes);
}

void Team::trade(unsigned int worker, std::vector<OpenNodes>& nodes, std::size_t most,
                 std::vector<OpenNodes>& taken) {
  std::unique_lock lock(work_mutex_);
  push_all(nodes);
  published[worker].bound.store(infinity, std::memory_order_relaxed);
  ++idle_;
  while (frontier.empty() && !round_over()) {
    if (idle_ == published.size()) {
      round_over_.store(true, std::memory_order_relaxed);
      work_changed_.notify_all();
    } else {
      hungry_.store(true, std::memory_order_relaxed);
      work_changed_.wait(lock);
    }
  }
  --idle_;
  if (round_over()) {
    hungry_.store(false, std::memory_order_relaxed);
    return;
  }
  frontier.pop(std::min(most, frontier.size() / published.size()), taken);
  published[worker].bound.store(least_bound(taken), std::memory_order_relaxed);
  if (taken.front().wave < infinity) {
    wave_ = taken.front().wave;
  }
}

Gecode::Search::Statistics Team::statistics() const {
  Gecode::Search::Statistics sum = inherited.statistics;
  for (const PublishedStatistics& worker : published) {
    sum += worker.read();
  }
  return sum;
}

}  // namespace postpone::detail
