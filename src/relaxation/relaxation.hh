/// \file
/// The linear relaxation of a formula, as plain data.
///
/// Each solution of the formula gives every column a whole number, such that all rows hold and
/// `cost` is its cost. So cuts that round are valid too.
#pragma once

#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "formula/formula.hh"
#include "formula/sum.hh"

namespace postpone::relaxation {

using formula::Sum;
using formula::Wide;

/// What a column stands for: a variable of the formula, or whether that has a value.
struct Meaning {
  bool operator<(const Meaning& other) const {
    return std::tie(variable, value) < std::tie(other.variable, other.value);
  }

  int variable;
  std::optional<int> value;
};

struct Column {
  int lower;
  int upper;
  /// Absent for a column of the relaxation's own, such as an arc of an automaton.
  std::optional<Meaning> meaning;
};

/// Each column with its factor, in ascending order.
using Entries = std::vector<std::pair<int, Wide>>;

/// `lower <= entries <= upper`. A side that says nothing is what the columns' bounds give.
struct Row {
  Entries entries;
  Wide lower;
  Wide upper;
};

/// A circuit, for its subtour cuts.
struct Network {
  struct Arc {
    int from;
    int to;
    Sum used;
  };

  int nodes;
  std::vector<Arc> arcs;
};

/// The tasks that are surely on a resource, each at its smallest, for cuts on their energy.
struct Resource {
  struct Task {
    Sum start;
    Wide earliest;
    Wide duration;
    Wide usage;
  };

  Wide capacity;
  std::vector<Task> tasks;
};

/// A variable as `factor * meaning + offset`.
struct Alias {
  Meaning meaning;
  Wide factor;
  Wide offset;
};

struct Relaxation {
  std::vector<Column> columns;
  std::vector<Row> rows;
  /// The objective, negated if it is maximised. No column comes twice. It is 0 if there is none.
  Sum cost;
  /// The greatest magnitude that the objective can have.
  Wide largest_cost = 0;
  std::vector<Network> networks;
  std::vector<Resource> resources;
  /// By variable of the formula.
  std::vector<std::optional<Alias>> aliases;
};

/// `sign` is 1 if the formula's objective is minimised, -1 if it is maximised, and 0 to ignore it.
/// Constraints are left out where they would make it too large.
Relaxation relax(const formula::Formula& formula, int sign);

}  // namespace postpone::relaxation
