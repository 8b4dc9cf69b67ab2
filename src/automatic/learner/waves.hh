/// \file
/// Postponing with a proof. A sub-problem has the values of least reduced cost of all variables.
/// When it is exhausted, its core says which groups must widen, and bounds all that lies outside.
#pragma once

#include <optional>
#include <vector>

#include "automatic/learner/root_solution.hh"
#include "learning/learner.hh"

namespace postpone::detail {

class Waves {
 public:
  /// The first sub-problem admits that many columns beyond those of no reduced cost.
  explicit Waves(const RootSolution& root, std::size_t first_freed = 25);

  /// The present sub-problem. If `best` is not null, it includes the solution that that follows.
  learning::Literals subproblem(learning::Learner* best);
  /// Takes the core of the last sub-problem. Returns the least cost of any solution that is left.
  learning::Wide widen(const learning::Core& core);

 private:
  /// A column with a reduced cost, as its distance from the bound at which it costs least.
  struct Group {
    learning::Literal within(learning::Wide most) const { return at_most(distance, most); }
    /// What the certificate gains at the first value outside.
    learning::Wide rise() const { return price * (assumed + 1); }

    relaxation::Meaning meaning;
    learning::Term distance;
    learning::Wide origin;
    learning::Wide width;
    learning::Wide price;
    learning::Wide allowed = 0;
    /// In the last sub-problem.
    learning::Wide assumed = 0;
  };

  static void widen_cheapest(std::vector<Group*>& groups, std::size_t count);

  const relaxation::Certificate& certificate_;
  learning::Wide excess_;
  std::vector<Group> groups_;
};

}  // namespace postpone::detail
