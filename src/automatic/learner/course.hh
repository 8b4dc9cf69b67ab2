/// \file
/// A way of running the learner of a thread. Whatever one learns, the others keep.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "automatic/thread_context.hh"
#include "learning/learner.hh"

namespace postpone::detail {

/// A thread, and a learner that has translated the shared formula.
struct LearnerContext {
  /// The bounds of the cost at the root.
  learning::Wide bound() const { return learner.trail().lower_at_root(cost); }
  learning::Wide ceiling() const { return learner.trail().upper_at_root(cost); }
  bool has_cost() const { return learning::variable_of(cost.view) != 0; }
  std::uint64_t steps() const { return learner.store().steps; }
  std::uint64_t conflicts() const { return learner.solver().counts().conflicts; }
  /// The decisions that have values, with those.
  std::vector<std::pair<learning::Term, int>> valued(const Values& values) const {
    std::vector<std::pair<learning::Term, int>> all;
    for (std::size_t k = 0; k < std::min(learner.decisions().size(), values.size()); ++k) {
      if (values[k] != no_value) {
        all.emplace_back(learner.decisions()[k], values[k]);
      }
    }
    return all;
  }

  ThreadContext& thread;
  learning::Learner& learner;
  /// The constant 0 if there is none.
  learning::Term cost;
};

class Course {
 public:
  using End = learning::Solver::End;

  /// How far a run has come.
  struct Progress {
    std::uint64_t steps;
    std::uint64_t conflicts;
    /// Whether it has had its usual steps.
    bool due;
    /// Whether it has left enough behind, or has had too long for that. The next run starts at the
    /// root, and on a large model one dive takes many usual runs.
    bool ripe;
  };

  /// What a run has cost and brought.
  struct Result {
    std::uint64_t steps;
    double gain;
    /// Of the bound.
    learning::Wide rise;
  };

  Course(const Course&) = delete;
  Course& operator=(const Course&) = delete;
  virtual ~Course() = default;

  virtual Part part() const = 0;
  /// Its claim on the thread's effort. With 0 it rests.
  virtual double weight() const = 0;
  /// Whether it must have all of the learner's effort for now.
  virtual bool is_urgent() const { return false; }

  /// The solver has no assumptions, no aim and no adviser.
  virtual void start() = 0;
  /// It never ends with End::refuted or End::missed.
  virtual End search(std::uint64_t steps) = 0;
  virtual bool is_over(const Progress& run) const { return run.due && run.ripe; }
  /// Returns the gain that earns it more effort.
  virtual double finish(const Result& result) { return result.gain; }

 protected:
  explicit Course(const LearnerContext& context)
      : context_(context), solver_(context.learner.solver()) {}

  LearnerContext context_;
  learning::Solver& solver_;
};

using Courses = std::vector<std::unique_ptr<Course>>;

/// Part::learning, by the activities and in the model's own order.
void add_plain_runs(const LearnerContext& context, Courses& courses);
/// Part::cores.
void add_core_runs(const LearnerContext& context, Courses& courses);
/// The repair of ThreadContext::draft().
void add_repair_runs(const LearnerContext& context, Courses& courses);
/// Part::relaxation, Part::waves and Part::induced.
void add_relaxed_runs(const LearnerContext& context, Courses& courses);

}  // namespace postpone::detail
