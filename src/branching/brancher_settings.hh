/// \file
/// What all clones of a brancher share.
#pragma once

#include <memory>
#include <optional>

#include "branching/best_solution.hh"
#include "branching/patience.hh"
#include "branching/ranker.hh"
#include "branching/selector.hh"

namespace postpone::detail {

template <class Var>
struct BrancherSettings {
  bool labels = false;
  /// The ranking is set aside: each value is a group, and the smallest is best.
  bool unranked = false;
  Rule rule;
  /// If there is one, the brancher goes on to label its sub-problem by it.
  std::optional<Rule> subproblem_rule;
  std::shared_ptr<const Selector<Var>> selector;
  std::shared_ptr<const Ranker<Var>> ranker;
  /// Breaks the ties of labelling. A `Gecode::Rnd` is a handle with its own lock.
  std::optional<Gecode::Rnd> random;
  Gecode::VarValPrint<Var, int> print;

  /// The ranking's. Labelling ignores it.
  std::optional<Safety> safety;
  /// Null unless partitioning may give up.
  std::shared_ptr<Patience> patience;
  /// Null unless a heuristic or safe partitioning follows the best solution.
  std::shared_ptr<const BestSolution> best;

  /// A choice needs only to call one function of the user's, and sort by it.
  bool plain = false;

  bool safe() const { return safety && !labels; }

  /// Sets up what follows from the other settings.
  void complete(Gecode::Home home, const typename Kind<Var>::Args& x) {
    plain = ranker->plain() && rule.sorts_only() && subproblem_rule.value_or(rule).sorts_only() &&
            !unranked && !random && !safe();
    patience = nullptr;
    if (safe() && !best) {
      best = follow_best_solution(home, x);
    }
    if (safe() && safety->patience > 0) {
      patience = std::make_shared<Patience>(safety->patience, x.size());
    }
  }
};

}  // namespace postpone::detail
