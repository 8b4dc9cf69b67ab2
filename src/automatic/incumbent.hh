/// \file
/// What the threads of an automatic search share: solutions, the bound and the proof.
#pragma once

#include <postpone/automatic.hh>

#include <atomic>
#include <cstdint>
#include <deque>
#include <mutex>
#include <optional>

#include "automatic/declared.hh"
#include "search/branch_node.hh"

namespace postpone::detail {

/// A solution without its space.
struct Valuation {
  Values values;
  /// 0 if the model has named no objective.
  ObjectiveCost cost = 0;
};

class Incumbent {
 public:
  struct Found {
    SpacePtr space;
    std::uint64_t discrepancy = 0;
    Valuation valuation{};
    /// The one that it has begun.
    unsigned int generation = 0;
    Part part = Part::model;
  };

  /// For a root that has failed.
  explicit Incumbent(Goal goal) : goal_(goal), proved_(true) {}
  Incumbent(Goal goal, const Declared& root)
      : goal_(goal),
        has_objective_(root.has_objective()),
        asks_constrain_(!has_objective_ || !root.vouched_for()),
        bound_(root.least_cost()) {}

  /// Queues a solution for the caller, and returns its gain, unless it is refused. Under Goal::best
  /// it must beat the best. Under Goal::all the tree that finds the first owns the search, and only
  /// its solutions are taken, so none comes twice.
  std::optional<ObjectiveCost> offer(Found found, const void* tree);
  /// Takes the solution of another engine as the best, if it is, and returns whether it is.
  bool impose(const Gecode::Space& solution, const Valuation& valuation);
  std::optional<Found> dequeue();
  bool waiting() const { return waiting_.load(std::memory_order_relaxed); }

  /// How many times the best solution has changed. Under Goal::all, whether there is an owner.
  unsigned int generation() const { return generation_.load(std::memory_order_acquire); }
  /// Copies the best solution, and returns its generation.
  unsigned int read(SpacePtr& space, Valuation& valuation) const;
  Valuation best() const;

  /// No solution that is better than the best costs less than `bound`. Returns whether that is the
  /// proof.
  bool raise_bound(ObjectiveCost bound, Part part);
  ObjectiveCost bound() const;
  /// Whether it has risen since the last take_rise(), which returns the last part to raise it.
  bool has_risen() const { return risen_.load(std::memory_order_relaxed); }
  Part take_rise();

  /// The formula has refused a solution, so neither the bound nor a proof can be trusted.
  void report_mismatch() { mismatch_ = true; }
  bool mismatch() const { return mismatch_; }

  /// `tree` has searched the whole problem. Returns whether that is the proof.
  bool prove(Part part, const void* tree = nullptr);
  bool proved() const { return proved_.load(std::memory_order_relaxed); }

 private:
  bool beats_best(const Gecode::Space& solution, ObjectiveCost cost) const;
  void make_best(const Gecode::Space& solution, const Valuation& valuation);

  Goal goal_;
  bool has_objective_ = false;
  bool asks_constrain_ = true;
  mutable std::mutex mutex_;
  SpacePtr best_;
  Valuation valuation_;
  const void* owner_ = nullptr;
  std::deque<Found> queue_;
  ObjectiveCost bound_ = 0;
  Part raised_by_ = Part::model;
  std::atomic<bool> risen_{false};
  std::atomic<unsigned int> generation_{0};
  std::atomic<bool> waiting_{false};
  std::atomic<bool> proved_{false};
  std::atomic<bool> mismatch_{false};
};

}  // namespace postpone::detail
