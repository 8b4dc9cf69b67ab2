/// \file
/// Divides one learner's effort among its plain search and the parts that use the linear
/// relaxation. Whatever one of them learns, the others keep.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "automatic/induced.hh"
#include "automatic/thread_context.hh"
#include "automatic/waves.hh"
#include "learning/linear_bound.hh"
#include "relaxation/root.hh"

namespace postpone::detail {

class RelaxedRuns {
 public:
  /// `learner` has translated the shared formula. `cost` is the constant 0 if there is none.
  RelaxedRuns(ThreadContext& context, learning::Learner& learner, learning::Term cost);

  /// The claim of all its parts on the thread's effort.
  double weight() const;
  /// That of the present run.
  Part part() const { return parts[run_.option]; }
  /// Goes on with that run or starts another, for about that many steps. It is never refuted.
  learning::Solver::End search(std::uint64_t steps);

 private:
  static constexpr std::array parts{Part::learning, Part::relaxation, Part::waves, Part::induced};

  struct Run {
    std::size_t option = 0;
    // As it began.
    std::uint64_t steps = 0;
    double gain = 0;
    learning::Wide bound = 0;
    unsigned int generation = 0;
    // It ends at the first of these.
    std::uint64_t last_step = 0;
    std::uint64_t last_conflict = 0;
    bool refuted = false;
  };

  double weight_of(Part part) const;
  double promise() const;
  learning::Wide bound() const;
  void end_run();
  void start_run();
  void solve_root(std::uint64_t steps);
  void take_root(relaxation::Lp::End end);
  /// Keeps the selector of `held` if the literals are the same.
  void assume(std::optional<learning::Assumptions>& held, learning::Literals literals);

  ThreadContext& context_;
  learning::Learner& learner_;
  learning::Term cost_;
  /// The relaxation waits until the plain search has had as much as it may take to make.
  std::uint64_t first_step_;
  Shares shares_{parts.size()};
  Run run_;

  std::optional<relaxation::Lp> lp_;
  /// Until it is solved.
  std::optional<relaxation::Root> root_;
  /// The dual simplex method has a bound all the time. This was its first.
  std::optional<double> first_objective_;
  /// It belongs to the store.
  learning::LinearBound* linear_bound_ = nullptr;
  /// The bound by propagation alone, and that of the root's LP.
  learning::Wide plain_bound_ = 0;
  learning::Wide root_bound_ = 0;
  std::optional<RootSolution> solution_;
  std::optional<Waves> waves_;
  std::optional<Induced> induced_;
  std::optional<learning::Assumptions> wave_;
  std::optional<learning::Assumptions> neighbourhood_;
  /// What the relaxation has cost since it last gave a solution or a bound.
  std::uint64_t idle_steps_ = 0;
  bool dives_ = true;
  bool useless_ = false;
};

}  // namespace postpone::detail
