/// \file
/// The bounds that FlatZinc's constraints on integers imply, with no limit on magnitudes.
#pragma once

#include <cstddef>
#include <string_view>

#include "flatzinc/reach.hh"

namespace postpone::flatzinc {

/// Null for a constraint that bounds nothing, or is not known.
Reach::Rule reach_rule(std::string_view predicate, std::size_t arity);

/// Intersects. A bound too large for exact sums is weakened.
void restrict(Reach::Interval& x, Reach::Interval to);

}  // namespace postpone::flatzinc
