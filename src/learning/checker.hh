/// \file
/// The checking mode. A wrong explanation seldom changes an answer, so each step is checked.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <vector>

#include "learning/clauses.hh"

namespace postpone::learning {

class Propagator;

/// A step of clause learning does not follow from the model.
struct Unsound : std::logic_error {
  using logic_error::logic_error;
};

/// A value for each variable of a store.
using Assignment = std::vector<int>;

/// Each check throws Unsound.
class Checker {
 public:
  struct Counts {
    std::uint64_t explanations = 0;
    /// Learnt clauses that were held against a known solution, and deletions after which all were.
    std::uint64_t clauses = 0;
    std::uint64_t reductions = 0;
  };

  Checker(const Trail& trail, const Clauses& clauses) : trail_(trail), clauses_(clauses) {}

  /// `reasons` held before the event at `position`, and imply `literal`: by the constraint of
  /// `propagator`, or by a clause if that is null.
  void check_explanation(const Propagator* propagator, const Literals& reasons, Literal literal,
                         int position);
  void check_learnt(const Literals& clause);
  void check_reduction();

  /// It satisfies the model and what has been required since. No clause may ever cut it off.
  void know(Assignment solution);
  /// Forgets the solutions that break a new requirement.
  void require(const Literals& clause);
  /// The search has found that there is no solution.
  void check_exhausted() const;

  const Counts& counts() const { return counts_; }

 private:
  void check_all_clauses(const Assignment& solution) const;

  const Trail& trail_;
  const Clauses& clauses_;
  std::vector<Assignment> known_;
  Counts counts_;
};

}  // namespace postpone::learning
