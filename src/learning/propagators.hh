/// \file
/// The constraints that would be too large as clauses.
#pragma once

#include <memory>
#include <vector>

#include "learning/store.hh"

namespace postpone::learning {

struct Weighted {
  Wide factor;
  View view;
};

/// If `guard` holds, the sum is at most `limit`. The factors are positive, no variable occurs
/// twice, and the sum cannot overflow.
std::unique_ptr<Propagator> linear(Literal guard, const std::vector<Weighted>& sum, Wide limit);

struct Option {
  Literal chosen;
  Term x;
};

/// Some option that is chosen is at most `y`. It is half of an element or of a minimum.
std::unique_ptr<Propagator> some_at_most(std::vector<Option> options, Term y);

/// `x * y = z`, where none is negative.
std::unique_ptr<Propagator> product(Term x, Term y, Term z);

struct Task {
  Term start;
  Term duration;
  Term usage;
  Literal present = always;
};

/// The cumulative constraint, by time-tabling (Schutt et al., 2011).
std::unique_ptr<Propagator> timetable(std::vector<Task> tasks, Term capacity);

}  // namespace postpone::learning
