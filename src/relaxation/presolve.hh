/// \file
/// Spares the simplex the columns that only name a sum.
#pragma once

#include "relaxation/relaxation.hh"

namespace postpone::relaxation {

/// A column that occurs in one equation alone is replaced in the cost by the rest of that, which
/// becomes a range. Then the columns that occur nowhere are dropped.
void presolve(Relaxation& relaxation);

}  // namespace postpone::relaxation
