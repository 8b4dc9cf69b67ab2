/// \file
/// Each constraint of a formula as clauses and propagators. A visit of one that is missing here
/// does not compile.
#pragma once

#include "learning/propagators.hh"
#include "learning/variables.hh"

namespace postpone::learning {

// In numbers.cpp.
void post(Variables& v, const formula::Comparison& c);
void post(Variables& v, const formula::Linear& c);
void post(Variables& v, const formula::Extremum& c);
void post(Variables& v, const formula::Absolute& c);
void post(Variables& v, const formula::Product& c);
void post(Variables& v, const formula::Quotient& c);
void post(Variables& v, const formula::Remainder& c);
void post(Variables& v, const formula::Power& c);

// In logic.cpp.
void post(Variables& v, const formula::Connective& c);
void post(Variables& v, const formula::Clause& c);
void post(Variables& v, const formula::Negation& c);
void post(Variables& v, const formula::Channel& c);

// In extension.cpp.
void post(Variables& v, const formula::Element& c);
void post(Variables& v, const formula::MatrixElement& c);
void post(Variables& v, const formula::Table& c);
void post(Variables& v, const formula::Regular& c);

// In permutations.cpp.
void post(Variables& v, const formula::Distinct& c);
void post(Variables& v, const formula::Circuit& c);
void post(Variables& v, const formula::Inverse& c);
void post(Variables& v, const formula::PricedPermutation& c);
void post(Variables& v, const formula::CircuitWithLegs& c);

// In counting.cpp.
void post(Variables& v, const formula::Count& c);
void post(Variables& v, const formula::Among& c);
void post(Variables& v, const formula::Sequence& c);
void post(Variables& v, const formula::Cardinalities& c);
void post(Variables& v, const formula::CardinalityBounds& c);
void post(Variables& v, const formula::NumberOfValues& c);
void post(Variables& v, const formula::Member& c);
void post(Variables& v, const formula::BinPacking& c);

// In orderings.cpp.
void post(Variables& v, const formula::Lexicographic& c);
void post(Variables& v, const formula::Increasing& c);
void post(Variables& v, const formula::AllEqual& c);
void post(Variables& v, const formula::Precedence& c);
void post(Variables& v, const formula::PositionOfExtreme& c);

// In scheduling.cpp.
void post(Variables& v, const formula::Cumulative& c);
void post(Variables& v, const formula::NoOverlap& c);

// In sets.cpp.
void post(Variables& v, const formula::SetComparison& c);
void post(Variables& v, const formula::SetOperation& c);
void post(Variables& v, const formula::SetMember& c);
void post(Variables& v, const formula::SetCardinality& c);
void post(Variables& v, const formula::SetWeights& c);
void post(Variables& v, const formula::SetElement& c);
void post(Variables& v, const formula::Disjoint& c);
void post(Variables& v, const formula::Partition& c);
void post(Variables& v, const formula::SetChannel& c);
void post(Variables& v, const formula::InverseSets& c);
void post(Variables& v, const formula::Image& c);
void post(Variables& v, const formula::SetPrecedence& c);

std::vector<Task> tasks_of(Variables& v, const Operands& start, const Operands& duration,
                           const Operands& usage, const Operands& present);
/// A new term for `entries[index]`, which counts from 0.
Term element_of(Encoder& encoder, Term index, const Terms& entries);
/// For each value, the literals that give it to a term of `x`.
std::map<Wide, Literals> takers(Encoder& encoder, const Terms& x);

}  // namespace postpone::learning
