/// \file
/// Each constraint of a formula as nodes of a network.
#pragma once

#include "local/builder.hh"

namespace postpone::local {

// In numbers.cpp.
void add(Builder& b, const formula::Comparison& c);
void add(Builder& b, const formula::Linear& c);
void add(Builder& b, const formula::Connective& c);
void add(Builder& b, const formula::Clause& c);
void add(Builder& b, const formula::Negation& c);
void add(Builder& b, const formula::Channel& c);
void add(Builder& b, const formula::Extremum& c);
void add(Builder& b, const formula::Absolute& c);
void add(Builder& b, const formula::Product& c);
void add(Builder& b, const formula::Quotient& c);
void add(Builder& b, const formula::Remainder& c);
void add(Builder& b, const formula::Power& c);
void add(Builder& b, const formula::Element& c);
void add(Builder& b, const formula::MatrixElement& c);
void add(Builder& b, const formula::SetMember& c);

// In counting.cpp.
void add(Builder& b, const formula::Distinct& c);
void add(Builder& b, const formula::Circuit& c);
void add(Builder& b, const formula::Inverse& c);
void add(Builder& b, const formula::PricedPermutation& c);
void add(Builder& b, const formula::CircuitWithLegs& c);
void add(Builder& b, const formula::Count& c);
void add(Builder& b, const formula::Among& c);
void add(Builder& b, const formula::Sequence& c);
void add(Builder& b, const formula::Cardinalities& c);
void add(Builder& b, const formula::CardinalityBounds& c);
void add(Builder& b, const formula::NumberOfValues& c);
void add(Builder& b, const formula::Member& c);
void add(Builder& b, const formula::BinPacking& c);

// In globals.cpp.
void add(Builder& b, const formula::Table& c);
void add(Builder& b, const formula::Regular& c);
void add(Builder& b, const formula::Lexicographic& c);
void add(Builder& b, const formula::Increasing& c);
void add(Builder& b, const formula::AllEqual& c);
void add(Builder& b, const formula::Precedence& c);
void add(Builder& b, const formula::PositionOfExtreme& c);
void add(Builder& b, const formula::Cumulative& c);
void add(Builder& b, const formula::NoOverlap& c);

/// Those on set variables have none.
template <class Other>
void add(Builder& /*b*/, const Other& /*c*/) {
  throw Unsupported();
}

/// How far `value` is from the nearest of `ranges`, or 1 if there are none.
Wide distance(const formula::Ranges& ranges, Wide value);

}  // namespace postpone::local
