/// \file
/// The constraints that would be too large as clauses.
#pragma once

#include <memory>
#include <vector>

#include "learning/store.hh"
#include "learning/sum.hh"

namespace postpone::learning {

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

/// No two are equal, and no variable occurs twice.
std::unique_ptr<Propagator> distinct_bounds(const Terms& x);

/// No cycle leaves a node out. The values of `next` are the nodes from 0, and `arcs` has a row for
/// each node, with the literals of its values.
std::unique_ptr<Propagator> no_subtour(Terms next, Literals arcs);

struct TableValue {
  Wide value;
  Literal taken;
};

struct TableColumn {
  Term x;
  /// Ascending. The clauses leave `x` no others.
  std::vector<TableValue> values;
};

/// The columns take one of the rows, which `cells` holds in turn.
std::unique_ptr<Propagator> table(const std::vector<TableColumn>& columns,
                                  const std::vector<int>& cells);

struct Task {
  Term start;
  Term duration;
  Term usage;
  Literal present = always;
};

/// The cumulative constraint, by time-tabling (Schutt et al., 2011).
std::unique_ptr<Propagator> timetable(std::vector<Task> tasks, Term capacity);
/// No two tasks overlap, and none takes no time. It finds edges (Carlier and Pinson, 1989).
std::unique_ptr<Propagator> edge_finding(std::vector<Task> tasks);

}  // namespace postpone::learning
