/// \file
/// Global constraints on integers and Booleans. Arrays that go together have the same size.
#pragma once

#include <optional>
#include <vector>

#include "formula/operand.hh"

namespace postpone::formula {

// Lists of what is allowed.

/// The entries are numbered from `first`.
struct Element {
  Operand index;
  int first;
  SharedOperands entries;
  Operand result;
};

/// The entries are listed row by row.
struct MatrixElement {
  Operand row;
  Range rows;
  Operand column;
  Range columns;
  SharedOperands entries;
  Operand result;
};

/// `cells` holds the rows in turn.
struct Table {
  Operands x;
  std::vector<int> cells;
  Control control;
};

/// States and symbols count from 1. `next` has a row for each state, in which 0 rejects.
struct Regular {
  Operands x;
  int states;
  int symbols;
  std::vector<int> next;
  int start;
  Ranges accepting;
};

// Permutations.

struct Distinct {
  Operands x;
  /// Any number of them may have this value.
  std::optional<int> except;
};

/// The nodes are numbered from `first`.
struct Circuit {
  Operands next;
  int first;
};

/// The values of `f`, which are places in `g`, count from `f_first`, and those of `g` likewise.
struct Inverse {
  Operands f;
  int f_first;
  Operands g;
  int g_first;
};

/// They differ, or make a circuit. `costs` has a row for each, with a column for each value from
/// `first` on.
struct PricedPermutation {
  Operands x;
  bool is_circuit;
  std::vector<int> costs;
  int first;
  Operand total;
};

/// The nodes are numbered from 0, and `legs` has the cost of the arc that leaves each.
struct CircuitWithLegs {
  Operands next;
  std::vector<int> costs;
  Operands legs;
  Operand total;
};

// Counting.

/// How many have `value`.
struct Count {
  enum class Kind { exactly, at_least, at_most };

  Operands x;
  Operand value;
  Kind kind;
  Operand number;
};

struct Among {
  Operands x;
  Ranges values;
  Operand number;
};

/// Of each `window` in a row, from `least` to `most` have one of the values.
struct Sequence {
  Operands x;
  Ranges values;
  int window;
  int least;
  int most;
};

/// No value is covered twice. The variables may have other values too.
struct Cardinalities {
  Operands x;
  std::vector<int> cover;
  Operands counts;
};

struct CardinalityBounds {
  Operands x;
  std::vector<int> cover;
  std::vector<int> least;
  std::vector<int> most;
};

struct NumberOfValues {
  Operands x;
  Operand number;
};

/// One of `x` has the value.
struct Member {
  Operands x;
  Operand value;
  Control control;
};

// Order.

/// A prefix comes before the whole.
struct Lexicographic {
  Operands x;
  Operands y;
  bool strict;
};

/// Not strictly.
struct Increasing {
  Operands x;
};

struct AllEqual {
  Operands x;
};

/// `second` occurs only after `first` has.
struct Precedence {
  Operands x;
  int first;
  int second;
};

/// It counts from 0. Of equals, the first counts.
struct PositionOfExtreme {
  Extreme extreme;
  Operands x;
  Operand position;
};

// Packing and scheduling.

/// The bins are numbered from 0.
struct BinPacking {
  Operands loads;
  Operands bins;
  std::vector<int> weights;
};

/// No duration or usage is negative, and a task that takes no time uses nothing.
struct Cumulative {
  Operands start;
  Operands duration;
  Operands usage;
  Operands present;
  Operand capacity;
};

/// Of any two rectangles, one ends before the other starts, in x or in y. No size is negative.
struct NoOverlap {
  Operands x;
  Operands width;
  Operands y;
  Operands height;
};

}  // namespace postpone::formula
