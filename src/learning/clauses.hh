/// \file
/// The clauses, of the model and learnt, under two watched literals (Moskewicz et al., 2001).
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "learning/buckets.hh"
#include "learning/pairs.hh"

namespace postpone::learning {

/// A literal that is false, and the reason why it must be true.
struct Conflict {
  Literal literal;
  Reason reason;
};

/// No clause has two literals on one view.
class Clauses {
 public:
  explicit Clauses(Trail& trail) : trail_(trail) {}

  /// At the root. It has at least two literals, all open.
  void add(const Literals& clause);
  /// At the root, between any new variable and the next propagate().
  void close();
  /// The first two literals are the last to have become false. Returns the reason for the first.
  Reason learn(const Literals& clause, int glue);

  /// Visits the clauses that the event at that position concerns, and adds its work to `steps`.
  /// False on a conflict.
  bool propagate(int event, std::uint64_t& steps, Conflict& conflict);

  /// Appends the negations of the clause's literals, but for that on `view`.
  void explain(int place, View view, Literals& out) const;
  /// The clause has taken part in a conflict.
  void bump(int place);

  /// Whether it is time for reduce().
  bool crowded() const;
  /// At the root's fixpoint. Drops half of the learnt clauses, and all that the root has decided.
  void reduce(std::uint64_t& steps);

  /// For the checking mode.
  void for_each(const std::function<void(const Literals&)>& visit) const;

  /// Of all clauses.
  std::size_t literals() const { return pool_.size() + 2 * pairs_.size(); }

 private:
  struct Watch {
    /// The watched literal is false once the view reaches this.
    int trigger;
    /// Another literal of the clause.
    Literal blocker;
    int place;
  };

  struct Learnt {
    int place;
    int glue;
    double activity;
  };

  int store(const Literals& clause, int learnt);
  void watch(Literal literal, Literal blocker, int place);
  void prefetch_after(int event) const;
  bool visit(int list, Event event, std::uint64_t& steps, Conflict& conflict);
  /// One of the clause's unwatched literals that is not false, or null.
  Literal* find_unwatched(int place, std::uint64_t& steps);

  // A clause is a header and then its literals.
  static constexpr int header = 2;
  int size_of(int place) const { return pool_[place].view; }
  int learnt_of(int place) const { return pool_[place].bound; }
  /// Where the last search for a literal to watch ended (Gent, 2013).
  int& cursor_of(int place) { return pool_[place + 1].view; }

  Trail& trail_;
  Literals pool_;
  Pairs pairs_;
  /// From then on, a new pair is watched like any clause until the next reduce().
  bool closed_ = false;
  /// By view, the places of the lists of its watches.
  std::vector<Buckets> buckets_;
  std::vector<std::vector<Watch>> lists_;
  std::vector<Learnt> learnt_;
  std::size_t learnt_literals_ = 0;
  std::size_t room_ = 4000;
  double increment_ = 1;
};

}  // namespace postpone::learning
