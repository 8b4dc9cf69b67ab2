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
#include "random.hh"
#include "search/luby.hh"

namespace postpone::learning {

/// What has a say in the decisions, ahead of the activities.
class Adviser {
 public:
  /// At a fixpoint, whether it has scheduled a propagator that is too dear to wake by itself.
  virtual bool schedule(Store& /*store*/) { return false; }
  /// An open literal to decide, if it has one.
  virtual std::optional<Literal> advise(Store& store) = 0;
  /// The trail is about to go back to `level`.
  virtual void backtrack(int level) = 0;

 protected:
  ~Adviser() = default;
};

/// A sub-problem. Learnt clauses may have its selector in place of many assumptions, so that must
/// never be used with other literals.
struct Assumptions {
  Literal selector;
  Literals literals;
  /// No clause does that, so that a core names just the assumptions that are to blame.
  bool exact = false;
};

class Solver {
 public:
  enum class End {
    paused,
    solution,   ///< Every variable of the store is fixed.
    exhausted,  ///< There is none.
    refuted,    ///< There is none under the assumptions. See core().
    missed,     ///< There is none under the assumptions and the aim.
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
  /// The same for values that may conflict, without what they imply.
  void prefer(const std::vector<std::pair<Term, int>>& values);
  /// In the solution that it follows, or else a recent value.
  Wide target(Term x) const;
  /// From now on it tries the lesser values of the view first, whatever its target.
  void prefer_least(View view) { low_sides_[variable_of(view)] = view; }

  /// Restarts, with one more clause.
  void require(const Literals& clause);
  /// The same for one that follows from what it has. It may be forgotten if it is long.
  void deduce(const Literals& clause);

  /// A variable whose values select one sub-problem after another. This is the first selector.
  Literal new_selector();
  /// The next selector of that variable. What has been learnt under `selector` is given up.
  Literal renew(Literal selector);
  /// Restarts, and searches only that sub-problem until the next call, with no aim. An assumption
  /// that is false at the root is left out.
  void assume(std::optional<Assumptions> assumptions);
  const Core& core() const { return core_; }
  /// One more assumption, which can change while the others stay propagated.
  void aim(std::optional<Literal> literal);
  /// The next decisions, from the last, as far as they are open then.
  void try_first(Literals literals) { tries_ = std::move(literals); }
  /// It may be null.
  void consult(Adviser* adviser) { adviser_ = adviser; }
  /// Makes its search differ from that of the solvers of another number or seed.
  void vary(unsigned int number, std::uint64_t seed);

  /// From now on it notes the short clauses that it learns on the variables that there are.
  void start_sharing() { shared_variables_ = trail_.variables(); }
  std::vector<Literals> take_shared() { return std::exchange(shared_, {}); }

  /// Goes back to the root, where the store can take more variables and constraints.
  void reopen() { backtrack(0); }
  /// Closes the store again.
  void close();

  const Counts& counts() const { return counts_; }

 private:
  // Each is absent if the search goes on.
  std::optional<End> learn();
  std::optional<End> go_deeper();

  /// False if they have been refuted before.
  bool enter_assumptions();
  int assumed_level() const { return assumptions_ ? 1 : 0; }
  void decide(Literal literal);
  std::optional<Literal> choose();
  Wide preferred(int variable) const;
  void note_shared(const Nogood& nogood);
  void note_depth();
  void restart();
  void rephase();
  void backtrack(int level);
  /// Brings each variable within the bounds of those events.
  void save(int first, int end, std::vector<int>& values) const;
  void adopt_target();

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
  /// By variable, its view whose lesser values come first, or -1.
  std::vector<View> low_sides_;
  /// Until there is one, the target has the values of the longest trail without a conflict, since
  /// the last rephase() (Biere and Fleury, 2020).
  bool has_solution_ = false;
  int longest_trail_ = 0;
  std::uint64_t rephases_ = 0;
  std::uint64_t rephase_at_ = 1000;
  detail::Random random_{0};
  std::optional<Assumptions> assumptions_;
  std::optional<Literal> aim_;
  Literals tries_;
  Core core_;
  Adviser* adviser_ = nullptr;
  int shared_variables_ = 0;
  std::vector<Literals> shared_;
  /// In conflicts.
  std::uint64_t shortest_run_ = 30;
  double decay_ = 0.95;
  detail::Luby luby_;
  std::uint64_t restart_at_ = 0;
  Counts counts_;
};

}  // namespace postpone::learning
