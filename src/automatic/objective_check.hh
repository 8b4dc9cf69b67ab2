/// \file
/// Compares the objective that a model has named with what its `constrain` does.
///
/// The search prunes and proves by the named objective. That is right only while `constrain` admits
/// no solution that costs as much as the best one, so each best solution is put to that test.
#pragma once

#include <gecode/int.hh>

#include <optional>

#include "automatic/declared.hh"
#include "search/branch_node.hh"

namespace postpone::detail {

class ObjectiveCheck {
 public:
  enum class Finding {
    agrees,    ///< It asks for a lower cost, by any step, or leaves that to the search.
    reversed,  ///< It asks for a higher cost.
    differs    ///< It admits solutions of the same cost or more, as a lexicographic one does.
  };

  /// `root` is propagated, names an objective, and outlives the check.
  explicit ObjectiveCheck(Gecode::Space& root);

  /// Each solution beats the one before. Throws InvalidObjective if `constrain` orders nothing.
  Finding observe(const Gecode::Space& best);

  /// Of the last solution observed, and of the root.
  ObjectiveCost best_cost() const { return best_cost_; }
  ObjectiveCost least_cost() const { return at_root_.least; }
  /// No solution that `constrain` admits costs less than `bound`. Returns a bound on all solutions,
  /// on those within a step of the best too. It propagates a clone of the root.
  ObjectiveCost bound_on_all(ObjectiveCost bound) const;

 private:
  struct Range {
    ObjectiveCost least;
    ObjectiveCost greatest;
  };

  Range range_in(Gecode::Space& space) const;
  /// The root within those costs, not yet propagated.
  SpacePtr within(Range costs) const;
  /// Whether `constrain` admits the best solution after one of that cost. Absent if it cannot say.
  std::optional<bool> best_beats(ObjectiveCost cost) const;
  /// Whether `constrain` surely admits each solution within those costs.
  bool admits_all(Range costs) const;

  Gecode::Space& root_;
  int sign_;
  Range at_root_;
  /// The root, constrained by each solution in turn.
  SpacePtr admitted_;
  SpacePtr best_;
  ObjectiveCost best_cost_ = 0;
  /// The greatest cost that `admitted_` has.
  ObjectiveCost ceiling_;
  /// The best answer of bound_on_all() so far.
  mutable ObjectiveCost surest_;
};

}  // namespace postpone::detail
