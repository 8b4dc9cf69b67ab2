/// \file
/// The rows of each constraint of a formula. A visit of one that is missing here does not compile.
#pragma once

#include "relaxation/builder.hh"

namespace postpone::relaxation {

// In numbers.cpp.
void add_rows(Builder& b, const formula::Comparison& c);
void add_rows(Builder& b, const formula::Linear& c);
void add_rows(Builder& b, const formula::Extremum& c);
void add_rows(Builder& b, const formula::Absolute& c);
void add_rows(Builder& b, const formula::Product& c);
void add_rows(Builder& b, const formula::Quotient& c);
void add_rows(Builder& b, const formula::Remainder& c);
void add_rows(Builder& b, const formula::Power& c);

// In logic.cpp.
void add_rows(Builder& b, const formula::Connective& c);
void add_rows(Builder& b, const formula::Clause& c);
void add_rows(Builder& b, const formula::Negation& c);
void add_rows(Builder& b, const formula::Channel& c);

// In extension.cpp.
void add_rows(Builder& b, const formula::Element& c);
void add_rows(Builder& b, const formula::MatrixElement& c);
void add_rows(Builder& b, const formula::Table& c);
void add_rows(Builder& b, const formula::Regular& c);

// In permutations.cpp.
void add_rows(Builder& b, const formula::Distinct& c);
void add_rows(Builder& b, const formula::Circuit& c);
void add_rows(Builder& b, const formula::Inverse& c);
void add_rows(Builder& b, const formula::PricedPermutation& c);
void add_rows(Builder& b, const formula::CircuitWithLegs& c);

// In counting.cpp.
void add_rows(Builder& b, const formula::Count& c);
void add_rows(Builder& b, const formula::Among& c);
void add_rows(Builder& b, const formula::Sequence& c);
void add_rows(Builder& b, const formula::Cardinalities& c);
void add_rows(Builder& b, const formula::CardinalityBounds& c);
void add_rows(Builder& b, const formula::NumberOfValues& c);
void add_rows(Builder& b, const formula::Member& c);
void add_rows(Builder& b, const formula::BinPacking& c);

// In scheduling.cpp.
void add_rows(Builder& b, const formula::Cumulative& c);

// In sets.cpp.
void add_rows(Builder& b, const formula::SetComparison& c);
void add_rows(Builder& b, const formula::SetOperation& c);
void add_rows(Builder& b, const formula::SetMember& c);
void add_rows(Builder& b, const formula::SetCardinality& c);
void add_rows(Builder& b, const formula::SetWeights& c);
void add_rows(Builder& b, const formula::Disjoint& c);
void add_rows(Builder& b, const formula::Partition& c);

// Those that mostly break symmetries or place things, and so hardly bound a cost.
inline void add_rows(Builder& /*b*/, const formula::Lexicographic& /*c*/) {}
inline void add_rows(Builder& /*b*/, const formula::Increasing& /*c*/) {}
inline void add_rows(Builder& /*b*/, const formula::AllEqual& /*c*/) {}
inline void add_rows(Builder& /*b*/, const formula::Precedence& /*c*/) {}
inline void add_rows(Builder& /*b*/, const formula::PositionOfExtreme& /*c*/) {}
inline void add_rows(Builder& /*b*/, const formula::NoOverlap& /*c*/) {}
inline void add_rows(Builder& /*b*/, const formula::SetElement& /*c*/) {}
inline void add_rows(Builder& /*b*/, const formula::SetChannel& /*c*/) {}
inline void add_rows(Builder& /*b*/, const formula::InverseSets& /*c*/) {}
inline void add_rows(Builder& /*b*/, const formula::Image& /*c*/) {}
inline void add_rows(Builder& /*b*/, const formula::SetPrecedence& /*c*/) {}

// Rows that take several constraints together.

/// Elements whose indices are a permutation have the sum of their array.
void add_permuted_sums(Builder& b);
/// An objective that comes after all tasks of a resource leaves room for their energy.
void add_makespan_energy(Builder& b);

/// A constraint holds just when `holds` is 1.
void control(Builder& b, formula::Control control, const Sum& holds);

}  // namespace postpone::relaxation
