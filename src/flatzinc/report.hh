/// \file
/// MiniZinc's output protocol: solutions, the verdict and statistics.
#pragma once

#include <postpone/automatic.hh>
#include <postpone/profile.hh>

#include <gecode/search.hh>

#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "flatzinc/deadline.hh"
#include "flatzinc/flags.hh"
#include "flatzinc/problem.hh"

namespace postpone::flatzinc {

/// Rules that clash, by their places in Description::rules.
struct Core {
  std::vector<int> rules;
  bool is_minimal = false;
};

/// What a search has found so far.
struct Outcome {
  std::unique_ptr<Model> last;
  std::uint64_t solutions = 0;
  /// Of the path to the last solution.
  std::uint64_t discrepancy = 0;
  /// No solution has a better objective.
  std::optional<double> bound;
  /// There is no further solution, or no better one.
  bool complete = false;
  /// What that search has not covered, as of its end.
  Reach::Beyond beyond = Reach::Beyond::nothing;
  /// Of a model that has rules, and no solution.
  std::optional<Core> core;
  Gecode::Search::Statistics statistics;
  TieProfile profile;
  /// Of the automatic search.
  std::vector<PartReport> parts;
};

/// Keeps the deadline's last words up to date, so that a run can be ended at any moment.
class Report {
 public:
  Report(const Flags& flags, std::ostream& out);

  void loaded(const Problem& problem, const Outcome& outcome);
  /// `outcome.last` is new. Returns false if the output can no longer be written.
  bool solution(const Outcome& outcome);
  /// The search has ended, and the run may be cut short before finish().
  void concluded(const Outcome& outcome) const { prepare(deadline::Hold(), outcome); }
  void finish(const Outcome& outcome);

 private:
  std::string verdict(const Outcome& outcome) const;
  std::string core_lines(const Core& core) const;
  std::string statistics(const Outcome& outcome) const;
  void prepare(const deadline::Hold& hold, const Outcome& outcome) const;

  const Flags& flags_;
  std::ostream& out_;
  const Problem* problem_ = nullptr;
  double load_seconds_ = 0;
  /// The best solution, where only the last is printed.
  std::string unprinted_;
};

}  // namespace postpone::flatzinc
