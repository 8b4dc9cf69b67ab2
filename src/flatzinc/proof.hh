/// \file
/// A search that has ended is a proof only if neither rounding nor the limits of Gecode's numbers
/// have cost it a solution that matters.
#pragma once

#include "flatzinc/problem.hh"
#include "flatzinc/report.hh"

namespace postpone::flatzinc {

/// Takes back `outcome.complete` where they may have. Throws InputError if all solutions may lie
/// beyond the limits on integers.
void judge_proof(const Problem& problem, Outcome& outcome);

}  // namespace postpone::flatzinc
