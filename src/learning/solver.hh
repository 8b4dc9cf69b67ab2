/// \file
/// Conflict-driven search over a store, with restarts. It can pause anywhere.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "learning/activity.hh"
#include "learning/analysis.hh"
#include "learning/store.hh"
#include "search/luby.hh"

namespace postpone::learning {

/// A propagator that is too dear to wake by itself, and has a say in the decisions.
class Adviser : public Propagator {
 public:
  /// At a fixpoint of the others, whether it is to run.
  virtual bool is_due(Store& store) = 0;
  /// An open literal to decide, if it has one.
  virtual std::optional<Literal> advise(Store& store) = 0;
  /// The trail is about to go back to `level`.
  virtual void backtrack(int level) = 0;

 protected:
  using Propagator::Propagator;
};

/// A sub-problem. Its selector is a Boolean of its own, which learnt clauses may have in place of
/// many assumptions. So it must never be used with other literals.
struct Assumptions {
  Literal selector;
  Literals literals;
};

class Solver {
 public:
  enum class End {
    paused,
    solution,   ///< Every variable of the store is fixed.
    exhausted,  ///< There is none.
    refuted,    ///< There is none under the assumptions. See core().
    overgrown   ///< Bounds have crept over large domains, and their history is too long to keep.
  };

  struct Counts {
    std::uint64_t decisions = 0;
    std::uint64_t conflicts = 0;
    std::uint64_t restarts = 0;
  };

  /// It closes `store`. Where no conflict says otherwise, the views of `order` are fixed first, in
  /// turn, and to their least values.
  Solver(Store& store, const std::vector<View>& order);

  /// Searches for about that many steps.
  End search(std::uint64_t steps);

  /// Makes later runs prefer these values, and what they imply. Returns false if they conflict.
  bool follow(const std::vector<std::pair<Term, int>>& values);
  /// The same for the solution in hand.
  void follow_solution();
  /// Restarts, with one more clause.
  void require(const Literals& clause);

  /// Restarts, and searches only that sub-problem until the next call. An assumption that is false
  /// at the root is left out.
  void assume(std::optional<Assumptions> assumptions);
  const Core& core() const { return core_; }
  /// It may be null.
  void consult(Adviser* adviser) { adviser_ = adviser; }
  /// In the solution that it follows, or else a recent value.
  Wide target(Term x) const;

  /// Goes back to the root, where the store can take more variables and constraints.
  void reopen() { backtrack(0); }
  /// Closes the store again.
  void close();

  const Counts& counts() const { return counts_; }

 private:
  /// Absent if the search goes on.
  std::optional<End> learn();
  /// False if they have been refuted before.
  bool enter_assumptions();
  void decide(Literal literal);
  std::optional<Literal> choose();
  void restart();
  void backtrack(int level);

  Store& store_;
  const Trail& trail_;
  Activity activity_;
  Analysis analysis_;
  /// All variables, and by level how many of the first are known to be fixed.
  std::vector<int> order_;
  std::vector<std::size_t> fixed_{0};
  /// By variable, a value within the bounds that it last had, and that of the solution to follow.
  std::vector<int> saved_;
  std::vector<int> target_;
  bool on_target_ = false;
  std::optional<Assumptions> assumptions_;
  Core core_;
  Adviser* adviser_ = nullptr;
  detail::Luby luby_;
  std::uint64_t restart_at_ = 0;
  Counts counts_;
};

}  // namespace postpone::learning
