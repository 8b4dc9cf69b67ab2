/// \file
/// The order in which to translate constraints, so that a variable can stand for what defines it.
#pragma once

#include <vector>

#include "formula/formula.hh"

namespace postpone::formula {

/// Those that may define a variable by another come first.
std::vector<const Constraint*> definitions_first(const Formula& formula);

}  // namespace postpone::formula
