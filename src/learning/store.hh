/// \file
/// The constraint store: clauses and propagators over one trail, each able to explain itself
/// (Ohrimenko, Stuckey and Codish, 2009).
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "learning/checker.hh"
#include "learning/clauses.hh"

namespace postpone::learning {

class Box;
class Store;

class Propagator {
 public:
  /// The cheaper run first.
  enum class Cost { low, middle, high };

  Propagator(const Propagator&) = delete;
  Propagator& operator=(const Propagator&) = delete;
  virtual ~Propagator() = default;

  /// Called once, when all constraints have been posted.
  virtual void subscribe(Store& store) = 0;
  /// False on a conflict. It runs again if it changes what it subscribes to.
  virtual bool propagate(Store& store) = 0;
  /// For a bound that was set with lazily(`detail`) at `position`: appends literals that held
  /// before then and imply `literal`, which is that bound or a weaker one.
  virtual void explain(const Trail& /*trail*/, Literal /*literal*/, int /*detail*/,
                       int /*position*/, Literals& /*out*/) const {}
  /// For the checking mode: whether the constraint, by its definition, fails throughout the box.
  /// It must share no reasoning with the two functions above.
  virtual bool is_violated(const Box& box) const = 0;

  Cost cost() const { return cost_; }

 protected:
  explicit Propagator(Cost cost) : cost_(cost) {}
  Reason lazily(int detail) const { return {Reason::Kind::propagator, number_, detail}; }

 private:
  friend class Store;
  Cost cost_;
  int number_ = 0;
};

class Store {
 public:
  enum class Status { fixpoint, conflict, paused };

  const Trail& trail() const { return trail_; }
  Clauses& clauses() { return clauses_; }

  /// Turns the checking mode on.
  void check() { checker_.emplace(trail_, clauses_); }
  /// Null outside that mode.
  Checker* checker() { return checker_ ? &*checker_ : nullptr; }

  // Posting, at the root.

  View add_variable(int least, int greatest) { return trail_.add_variable(least, greatest); }
  /// One that is `learnt` may be deleted.
  void add_clause(Literals clause, bool learnt = false);
  void add(std::unique_ptr<Propagator> propagator);
  /// Lets the propagators that have been added run. More may follow, and another call.
  void close();
  /// Whether the root has failed.
  bool failed() const { return failed_; }

  // For propagators.

  /// A rise of the view's lower bound wakes the propagator, and takes `weight` times that rise from
  /// its slack.
  void subscribe(const Propagator& propagator, View view, Wide weight = 0);
  /// From now on it wakes only while `guard` is true and its slack is less than `enough`, or while
  /// `guard` is open and its slack is negative.
  void set_slack(const Propagator& propagator, Wide slack, Wide enough, Literal guard);
  Wide slack(const Propagator& propagator) const { return alarms_[propagator.number_].slack; }

  /// Each returns false on a conflict.
  bool set(Literal literal, Reason reason) {
    if (checker_ && running_ != nullptr && !trail_.holds(literal)) {
      check_inference(literal, reason);
    }
    if (trail_.fails(literal)) {
      conflict_ = {literal, reason};
      return false;
    }
    if (!trail_.holds(literal)) {
      trail_.push(literal, reason);
    }
    return true;
  }
  bool set(Literal literal, const Literals& reasons);

  // For the search.

  void decide(Literal literal);
  /// Lets a propagator run that has no subscriptions.
  void schedule(const Propagator& propagator) { enqueue(propagator.number_); }
  /// It pauses once `steps` reaches `limit`.
  Status propagate(std::uint64_t limit);
  void backtrack(int level);

  /// Appends true literals that cannot all hold, after Status::conflict.
  void explain_conflict(Literals& out);
  /// Appends literals that imply `literal`, and held before the event at `position`.
  void explain(Literal literal, Reason reason, int position, Literals& out);
  /// Whether explain() would give few literals, or take little time over them.
  bool is_brief(Reason reason) const;

  /// The events and the reasons that are kept for them.
  std::size_t history() const { return trail_.size() + listed_.size(); }

  /// The work so far. A step is about the time of looking at one watch.
  std::uint64_t steps = 0;

 private:
  struct Subscription {
    int propagator;
    Wide weight;
  };
  struct Alarm {
    Wide slack = -1;
    Wide enough = 0;
    Literal guard = always;
    Propagator::Cost cost = Propagator::Cost::low;
    bool queued = false;
  };

  void append_reasons(Literal literal, Reason reason, int position, Literals& out) const;
  void check_inference(Literal literal, Reason reason);
  void wake(const Event& event);
  void enqueue(int propagator);
  Propagator* dequeue();

  Trail trail_;
  Clauses clauses_{trail_};
  std::vector<std::unique_ptr<Propagator>> propagators_;
  std::vector<Alarm> alarms_;
  /// The propagators before this one have subscribed.
  std::size_t subscribed_ = 0;
  /// By view.
  std::vector<std::vector<Subscription>> subscriptions_;
  std::array<std::deque<int>, 3> queues_;
  /// The events before these have been seen by the clauses, and by the alarms.
  int watched_ = 0;
  int woken_ = 0;
  /// The reasons that were given at once, and how many there were as each level began.
  Literals listed_;
  std::vector<std::size_t> listed_at_;
  Conflict conflict_;
  /// The propagator that is at work, or null.
  Propagator* running_ = nullptr;
  std::optional<Checker> checker_;
  bool failed_ = false;
};

}  // namespace postpone::learning
