/// \file
/// The solutions that wait for the caller, and the best one so far.
#pragma once

#include <postpone/options.hh>

#include <atomic>
#include <cstddef>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "search/branch_node.hh"

namespace postpone::detail {

/// Whether the model's `constrain` admits `solution` after `rival`.
bool beats(const Gecode::Space& solution, const Gecode::Space& rival);

struct Solution {
  Solution(SpacePtr solved, Edge to_it) : space(std::move(solved)), path(std::move(to_it)) {}

  SpacePtr space;
  Edge path;
};

/// Safe to use from several threads if it is told of them, except where noted.
class Solutions {
 public:
  Solutions(Goal goal, const Bounds& bounds, bool several_threads)
      : goal_(goal), bounds_(bounds), several_threads_(several_threads) {}

  /// How many times the best solution has changed.
  unsigned int generation() const { return generation_.load(std::memory_order_acquire); }

  /// Of the best solution, if the search has bounds; else infinity.
  double objective() const { return objective_.load(std::memory_order_relaxed); }

  /// Constrains `clone` by the best solution, without propagating. False if it already was.
  bool tighten(Clone& clone) const { return clone.generation != generation() && constrain(clone); }

  /// Whether history() wants the path of the next solution.
  bool records_next() const { return goal_ == Goal::best || !any_.load(std::memory_order_relaxed); }

  /// What becomes of a solution that is accepted.
  enum class Delivery { queued, discarded };

  /// Takes a solved space. Under Goal::best it becomes the best, or is refused if another thread
  /// has found one as good meanwhile. Only a space that is queued leaves `solved`.
  bool accept(Clone& solved, Edge path, Delivery delivery);

  /// Takes a solution from another engine as the best, if it is. Only while no worker runs.
  void impose(const Gecode::Space& solution);

  std::optional<Solution> dequeue();
  std::size_t waiting() const { return waiting_.load(std::memory_order_relaxed); }

  /// Only while no worker runs.
  const std::deque<Solution>& queue() const { return queue_; }

  /// The path of each best solution in turn, or under Goal::all that of the first. Replaying one
  /// needs the bound of the one before, which may have assigned variables. Only while no worker
  /// runs.
  const std::vector<Edge>& history() const { return history_; }

 private:
  std::unique_lock<std::mutex> guard() const {
    return several_threads_ ? std::unique_lock(mutex_) : std::unique_lock<std::mutex>();
  }
  bool constrain(Clone& clone) const;
  void make_best(const Gecode::Space& solution);

  Goal goal_;
  const Bounds& bounds_;
  bool several_threads_;
  mutable std::mutex mutex_;
  SpacePtr best_;
  std::vector<Edge> history_;
  std::deque<Solution> queue_;
  std::atomic<bool> any_{false};
  std::atomic<unsigned int> generation_{0};
  std::atomic<double> objective_{infinity};
  std::atomic<std::size_t> waiting_{0};
};

}  // namespace postpone::detail
