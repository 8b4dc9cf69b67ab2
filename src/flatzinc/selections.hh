/// \file
/// MiniZinc's and Gecode's names for the ways to select a variable and a value.
#pragma once

#include <gecode/float.hh>
#include <gecode/int.hh>
#include <gecode/set.hh>

#include <map>
#include <string>

namespace postpone::flatzinc {

/// As in Gecode's own interpreter.
constexpr double afc_decay = 0.99;

template <class Selection>
using Named = std::map<std::string, Selection>;

/// The selections for one type of variable.
template <class Variable, class Value>
struct Selections {
  Named<Variable> variables;
  Named<Value> values;
};

Selections<Gecode::TieBreak<Gecode::IntVarBranch>, Gecode::IntValBranch> int_selections(
    const Gecode::Rnd& random);
Selections<Gecode::BoolVarBranch, Gecode::BoolValBranch> bool_selections(const Gecode::Rnd& random);
Selections<Gecode::SetVarBranch, Gecode::SetValBranch> set_selections(const Gecode::Rnd& random);
Selections<Gecode::TieBreak<Gecode::FloatVarBranch>, Gecode::FloatValBranch> float_selections(
    const Gecode::Rnd& random);
Named<Gecode::IntAssign> int_assignments(const Gecode::Rnd& random);

/// Whether to try its values one by one could take too long.
bool is_wide(const Gecode::IntVar& x);
/// The least value first. A wide domain is halved until it is not.
Gecode::IntValBranch least_or_lower_half();

/// A filter, and a selection for what passes it. They give an unbounded float a bound, and try the
/// side of zero first. Propagation is then free of overflow, and can narrow the others.
bool straddles_moderate(const Gecode::Space& home, const Gecode::FloatVar& x, int position);
Gecode::FloatValBranch towards_moderate();

/// Halves an interval, and takes the lower or the upper half first. Gecode 6.2.0 overflows on the
/// middle of an unbounded one.
Gecode::FloatValBranch halve(bool lower_first);

}  // namespace postpone::flatzinc
