/// \file
/// A model as plain data, with nothing of Gecode or of FlatZinc in it.
///
/// A formula is a relaxation. To leave a constraint out costs time, but a wrong one gives a false
/// proof, which Gecode never sees.
#pragma once

#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "formula/globals.hh"
#include "formula/numbers.hh"
#include "formula/sets.hh"

namespace postpone::formula {

using Constraint =
    std::variant<Comparison, Linear, Connective, Clause, Negation, Channel, Extremum, Absolute,
                 Product, Quotient, Remainder, Power, Element, MatrixElement, Table, Regular,
                 Distinct, Circuit, Inverse, PricedPermutation, CircuitWithLegs, Count, Among,
                 Sequence, Cardinalities, CardinalityBounds, NumberOfValues, Member, BinPacking,
                 Lexicographic, Increasing, AllEqual, Precedence, PositionOfExtreme, Cumulative,
                 NoOverlap, SetComparison, SetOperation, SetMember, SetCardinality, SetWeights,
                 SetElement, Disjoint, Partition, SetChannel, InverseSets, Image, SetPrecedence>;

struct SetDomain {
  Ranges sure;
  /// The other values that it may have, each with the Boolean variable that says so.
  std::vector<std::pair<int, int>> open;
};

struct Formula {
  /// By variable, and by set.
  std::vector<Ranges> domains;
  std::vector<SetDomain> sets;
  std::vector<Constraint> constraints;
  /// For each position of the automatic search, its variable.
  std::vector<int> declared;
  std::optional<int> objective;

  /// Those of one type.
  template <class Type>
  std::vector<const Type*> all() const {
    std::vector<const Type*> found;
    for (const Constraint& constraint : constraints) {
      if (const Type* const typed = std::get_if<Type>(&constraint)) {
        found.push_back(typed);
      }
    }
    return found;
  }
};

}  // namespace postpone::formula
