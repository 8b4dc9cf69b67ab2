/// \file
/// A learner on the shared formula, whose work goes into the accounts of its thread.
#pragma once

#include <cstdint>

#include "automatic/learner/course.hh"

namespace postpone::detail {

class ThreadLearner : public learning::Learner {
 public:
  /// Between two looks at the stop object.
  static constexpr std::uint64_t steps_at_once = 20'000;

  explicit ThreadLearner(ThreadContext& thread);

  /// Translates some more. False if it never will have translated all.
  bool translate_more();
  /// Charges the thread for what has been done since the last call.
  void account();

  // Once all is translated.

  LearnerContext context();
  /// The solution in hand, with all the declared variables.
  Valuation solution();
  /// Makes it try the least values of the cost and its terms first. To follow a solution in those
  /// would only find its cost again.
  void prefer_low_costs();

 private:
  ThreadContext& thread_;
  /// What the accounts have been told of.
  std::uint64_t steps_ = 0;
  learning::Solver::Counts counts_;
};

}  // namespace postpone::detail
