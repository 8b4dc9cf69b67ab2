/// \file
/// Divides one learner's effort among its courses, a run at a time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "automatic/learner/course.hh"
#include "automatic/shares.hh"
#include "learning/exchange.hh"
#include "learning/probing.hh"

namespace postpone::detail {

class Runs {
 public:
  /// It may throw TooLarge, and so may search().
  explicit Runs(const LearnerContext& context);

  /// The claim of all its courses on the thread's effort.
  double weight() const;
  bool is_urgent() const;
  bool is_between_runs() const { return !run_ || is_over(); }
  /// That of the present run.
  Part part() const { return run_ ? courses_[run_->course]->part() : Part::learning; }
  /// Goes on with that run or starts another, for about that many steps. All that the learner has
  /// been told holds in the solutions of at most `ceiling`.
  Course::End search(std::uint64_t steps, learning::Wide ceiling);

 private:
  struct Run {
    std::size_t course;
    // As it began.
    std::uint64_t steps;
    std::uint64_t conflicts;
    double gain;
    learning::Wide bound;

    bool has_solution = false;
  };

  bool is_over() const;
  void end_run();
  void start_run(learning::Wide ceiling);

  LearnerContext context_;
  /// Absent if no other learner can use what this one learns.
  std::optional<learning::Correspondent> correspondent_;
  learning::Probing probing_;
  Courses courses_;
  Shares shares_;
  std::optional<Run> run_;
};

}  // namespace postpone::detail
