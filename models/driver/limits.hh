/// \file
/// The stop object and the pause object of a run.
#pragma once

#include <gecode/search.hh>

#include <limits>

#include "driver/budget.hh"
#include "driver/memory_watch.hh"
#include "driver/run.hh"

namespace postpone::driver {

class Limits final : public Gecode::Search::Stop {
 public:
  enum class Reason { none, budget, memory };

  /// `model_stop` may be null.
  Limits(const Budget& budget, CountLimits counts, Gecode::Search::Stop* model_stop)
      : budget_(budget),
        counts_(counts),
        model_stop_(model_stop),
        next_memory_check_(budget.elapsed() + memory_interval) {}

  bool stop(const Gecode::Search::Statistics& statistics,
            const Gecode::Search::Options& options) override {
    const double now = budget_.elapsed();
    if (budget_.expired() || counts_.reached_by(statistics.node, statistics.fail) ||
        (model_stop_ != nullptr && model_stop_->stop(statistics, options))) {
      reason_ = Reason::budget;
    } else if (now >= next_memory_check_ && memory_running_out(now)) {
      reason_ = Reason::memory;
    }
    return reason_ != Reason::none;
  }

  Reason reason() const { return reason_; }

 private:
  static constexpr double memory_interval = 0.005;

  bool memory_running_out(double now) {
    next_memory_check_ = now + memory_interval;
    return memory_.running_out();
  }

  const Budget& budget_;
  CountLimits counts_;
  Gecode::Search::Stop* model_stop_;
  MemoryWatch memory_;
  double next_memory_check_;
  Reason reason_ = Reason::none;
};

/// Pauses the search when a checkpoint is due. A stop would restart every sub-problem solver.
class CheckpointTimer final : public Gecode::Search::Stop {
 public:
  explicit CheckpointTimer(const Budget& budget) : budget_(budget) {}

  bool stop(const Gecode::Search::Statistics& /*statistics*/,
            const Gecode::Search::Options& /*options*/) override {
    return budget_.elapsed() >= due_;
  }

  void due_in(double seconds) { due_ = budget_.elapsed() + seconds; }

 private:
  const Budget& budget_;
  double due_ = std::numeric_limits<double>::infinity();
};

}  // namespace postpone::driver
