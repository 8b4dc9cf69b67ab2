/// \file
/// Adds up the threads' statistics, and asks the caller's stop object.
#pragma once

#include <postpone/options.hh>

#include <atomic>
#include <mutex>
#include <vector>

#include "search/counters.hh"

namespace postpone::detail {

class Supervisor {
 public:
  /// The threads' counts are added to `earlier`.
  Supervisor(const Options& options, unsigned int threads,
             const Gecode::Search::Statistics& earlier)
      : options_(options), earlier_(earlier), published_(threads) {}

  void publish(unsigned int thread, const Gecode::Search::Statistics& statistics) {
    published_[thread].write(statistics);
  }

  /// Whether the search is to stop. One thread at a time asks, and the others do not wait for it.
  bool poll() {
    if (options_.stop != nullptr && !interrupted()) {
      const std::unique_lock lock(mutex_, std::try_to_lock);
      if (lock && options_.stop->stop(statistics(), options_)) {
        interrupt();
      }
    }
    return interrupted();
  }

  void interrupt() { interrupted_.store(true, std::memory_order_relaxed); }
  /// The threads are to return for a moment.
  void pause() { paused_.store(true, std::memory_order_relaxed); }
  bool paused() const { return paused_.load(std::memory_order_relaxed); }
  /// Returns whether they were.
  bool end_pause() { return paused_.exchange(false, std::memory_order_relaxed); }
  void resume() { interrupted_.store(false, std::memory_order_relaxed); }
  bool interrupted() const { return interrupted_.load(std::memory_order_relaxed); }

  Gecode::Search::Statistics statistics() const {
    Gecode::Search::Statistics sum = earlier_;
    for (const PublishedStatistics& thread : published_) {
      sum += thread.read();
    }
    return sum;
  }

 private:
  const Options& options_;
  Gecode::Search::Statistics earlier_;
  std::vector<PublishedStatistics> published_;
  std::mutex mutex_;
  std::atomic<bool> interrupted_{false};
  std::atomic<bool> paused_{false};
};

}  // namespace postpone::detail
