/// \file
/// A formula in a store, and its search.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "learning/linear_bound.hh"
#include "learning/solver.hh"
#include "learning/translator.hh"

namespace postpone::learning {

class Learner {
 public:
  /// The first `decisions` of the formula's declared variables are fixed first.
  Learner(const Formula& formula, int decisions)
      : formula_(formula), translator_(formula, encoder_), decision_count_(decisions) {}

  /// Posts the formula for about that many steps, and returns whether all is posted. It may throw
  /// TooLarge.
  bool translate(std::uint64_t steps);
  bool translated() const { return solver_.has_value(); }

  const Formula& formula() const { return formula_; }
  Store& store() { return store_; }
  const Trail& trail() const { return store_.trail(); }
  const Encoder& encoder() const { return encoder_; }

  // Once all is posted.

  Solver& solver() { return *solver_; }
  const Terms& decisions() const { return decisions_; }
  /// The constant 0 if there is none.
  Term objective() const { return objective_; }
  /// In the solution in hand.
  int value(int position);
  Literal is_at_least(int position, Wide value) {
    return translator_.variables().is_at_least(formula_.declared[position], value);
  }

  /// In the solution that the solver follows.
  Wide target(Operand x);
  Wide target(const relaxation::Meaning& meaning);

  /// Posts the constraints and the domains of a formula with the same declared variables. Returns
  /// whether it had any that are new. It may throw TooLarge.
  bool add(const Formula& more);

  // These make variables on demand. They go back to the root, and may throw TooLarge.

  /// Posts the relaxation of its formula, which rests until it is consulted. `lp` outlives the
  /// search.
  LinearBound& add_bound(relaxation::Lp& lp, Term cost);
  /// Calls `post` with the variables of the formula, through which it may add constraints.
  template <class Post>
  void extend(Post post) {
    solver_->reopen();
    try {
      post(translator_.variables());
    } catch (const TooLarge&) {
      solver_->close();
      throw;
    }
    solver_->close();
  }

  /// Tells the checker of a solution of the model, by the values of its decisions and its
  /// objective. A second store finds the values of the other variables. Throws Unsound if there are
  /// none.
  void know(const std::vector<int>& values, int objective);

 private:
  const Formula& formula_;
  Store store_;
  Encoder encoder_{store_};
  Translator translator_;
  int decision_count_;
  std::optional<Solver> solver_;
  Terms decisions_;
  Term objective_;
};

}  // namespace postpone::learning
