/// \file
/// Constraints on sets of integers. Their arrays are numbered from 0, but for SetElement's.
#pragma once

#include <vector>

#include "formula/operand.hh"

namespace postpone::formula {

/// Sets are ordered as their sorted lists.
struct SetComparison {
  enum class Kind { equal, unequal, less, at_most, subset, superset };

  Set a;
  Kind kind;
  Set b;
  Control control;
};

struct SetOperation {
  enum class Kind { either, both, first_only, just_one };

  Set a;
  Kind kind;
  Set b;
  Set result;
};

struct SetMember {
  Operand x;
  Set set;
  Control control;
};

struct SetCardinality {
  Set set;
  Operand size;
};

/// The set has none but those values.
struct SetWeights {
  Set set;
  std::vector<int> values;
  std::vector<int> weights;
  Operand total;
};

/// The index counts from 1.
struct SetElement {
  Operand index;
  Sets sets;
  Set result;
};

struct Disjoint {
  Set a;
  Set b;
};

struct Partition {
  Sets parts;
  Set whole;
};

/// `x[i]` is `j` just when `i` is in `sets[j]`.
struct SetChannel {
  Operands x;
  Sets sets;
};

/// `j` is in `f[i]` just when `i` is in `g[j]`.
struct InverseSets {
  Sets f;
  Sets g;
};

/// `image` has the values of `x` at the indices.
struct Image {
  Operands x;
  Set indices;
  Set image;
};

/// A set with `second` and not `first` comes only after one with `first` and not `second`.
struct SetPrecedence {
  Sets sets;
  int first;
  int second;
};

}  // namespace postpone::formula
