/// \file
/// The work before the search: a short tour, a strong bound, and the edges that the two leave.
#pragma once

#include <optional>

#include "relaxation/tours/lp/reduced_problem.hh"
#include "tsp/solver/incumbent.hh"

namespace postpone::tsp {

/// Empty if the run is settled or out of time. All effort is counted and none is timed, so the
/// instance and the seed fix the result, with any number of threads and ranks.
std::optional<ReducedProblem> prepare(const Instance& instance, const driver::Run& run,
                                      Incumbent& incumbent);

}  // namespace postpone::tsp
