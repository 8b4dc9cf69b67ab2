/// \file
/// The fast preset's root as a checkpoint keeps it. driver/checkpoint.hh has the format.
#pragma once

#include "driver/root_record.hh"
#include "relaxation/tours/lp/reduced_problem.hh"
#include "tsp/solver/incumbent.hh"

namespace postpone::tsp {

driver::RootRecord record_root(const ReducedProblem& reduced, const Incumbent& incumbent);

/// Takes the place of prepare(), and tells `incumbent` the root's tour and bound.
ReducedProblem restore_root(driver::RootReader record, const Instance& instance,
                            const driver::Budget& budget, Incumbent& incumbent);

}  // namespace postpone::tsp
