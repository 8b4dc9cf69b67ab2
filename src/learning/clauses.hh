/// \file
/// The clauses, of the model and learnt, under two watched literals (Moskewicz et al., 2001).
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "learning/trail.hh"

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
  /// The first two literals are the last to have become false. Returns the reason for the first.
  Reason learn(const Literals& clause, int glue);

  /// Visits the clauses that `event` concerns, and adds its work to `steps`.
  std::optional<Conflict> propagate(Event event, std::uint64_t& steps);

  /// Appends the negations of the clause's literals, but for that on `view`.
  void explain(int place, View view, Literals& out) const;
  /// The clause has taken part in a conflict.
  void bump(int place);

  /// Whether it is time for reduce().
  bool crowded() const;
  /// At the root's fixpoint. Drops half of the learnt clauses, and all that the root has decided.
  void reduce(std::uint64_t& steps);

  /// For the checking mode. A clause of two literals may come twice.
  void for_each(const std::function<void(const Literals&)>& visit) const;

  /// Of all clauses.
  std::size_t literals() const { return pool_.size() + 2 * pairs_; }

 private:
  struct Watch {
    /// The watched literal is false once the view reaches this.
    int trigger;
    /// Another literal of the clause. In a pair, the other one.
    Literal blocker;
    /// Or `pair`.
    int place;
  };
  static constexpr int pair = -1;

  struct Learnt {
    int place;
    int glue;
    double activity;
  };

  int store(const Literals& clause, int learnt);
  void watch(Literal literal, Literal blocker, int place);
  std::optional<Conflict> visit(std::vector<Watch>& watches, const Event& event,
                                std::uint64_t& steps);
  /// Moves the watch on the clause's second literal to one that is not false, if there is one.
  bool rewatch(int place, std::uint64_t& steps);

  // A clause is a header and then its literals.
  int size_of(int place) const { return pool_[place].view; }
  int learnt_of(int place) const { return pool_[place].bound; }

  Trail& trail_;
  Literals pool_;
  /// The model's clauses of two literals are kept in their watches alone.
  std::size_t pairs_ = 0;
  /// By view and bucket.
  std::vector<std::vector<std::vector<Watch>>> watches_;
  std::vector<Learnt> learnt_;
  std::size_t learnt_literals_ = 0;
  std::size_t room_ = 4000;
  double increment_ = 1;
};

}  // namespace postpone::learning
