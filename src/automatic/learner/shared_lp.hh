/// \file
/// The linear relaxation of a learner, which three parts use.
#pragma once

#include <cstdint>
#include <optional>

#include "automatic/learner/course.hh"
#include "automatic/learner/root_solution.hh"
#include "learning/linear_bound.hh"
#include "relaxation/root.hh"

namespace postpone::detail {

class SharedLp {
 public:
  enum class Stage { unmade, at_root, solved, useless };

  explicit SharedLp(const LearnerContext& context);

  Stage stage() const { return stage_; }
  /// Null unless it is solved, and there is a cost.
  const RootSolution* solution() const { return solution_ ? &*solution_ : nullptr; }
  /// A factor for the weights of its parts.
  double promise() const;

  /// Makes it, or works on its root for about that many steps.
  void advance(std::uint64_t steps);
  /// Makes the solved LP the solver's adviser, for a new run.
  void consult();
  /// Takes the result of a run of one of its parts, and returns what that has earned.
  double note(const Course::Result& result);

 private:
  void make();
  std::vector<relaxation::Implied> probe(int literal);
  void take_root(relaxation::Lp::End end);
  void add_light_lp();

  LearnerContext context_;
  /// It waits until the plain search has had as much as it may take to make.
  std::uint64_t first_step_;
  Stage stage_ = Stage::unmade;
  std::optional<relaxation::Lp> lp_;
  std::optional<relaxation::Root> root_;
  std::uint64_t probing_steps_ = 0;
  /// The dual simplex method has a bound all the time. This was its first.
  std::optional<double> first_objective_;
  /// It belongs to the store.
  learning::LinearBound* linear_bound_ = nullptr;
  /// The rows that have a price at the root, where most of those that are tight have none. Its
  /// nodes take a small part of the time, since ties make the simplex wander.
  std::optional<relaxation::Lp> light_lp_;
  learning::LinearBound* light_bound_ = nullptr;
  /// The steps of the runs with the whole LP and with the light one, and which the last has had.
  std::uint64_t whole_steps_ = 0;
  std::uint64_t light_steps_ = 0;
  bool is_light_ = false;
  /// The bound by propagation alone, and that of the root's LP.
  learning::Wide plain_bound_;
  learning::Wide root_bound_ = 0;
  std::optional<RootSolution> solution_;
  /// What it has cost since it last gave a solution or a bound.
  std::uint64_t idle_steps_ = 0;
  /// Whether it has advised a run.
  bool consulted_ = false;
};

}  // namespace postpone::detail
