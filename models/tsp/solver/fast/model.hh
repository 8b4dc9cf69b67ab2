/// \file
/// The fast preset's search.
#pragma once

#include "relaxation/tours/lp/reduced_problem.hh"
#include "tsp/solver/incumbent.hh"

namespace postpone::tsp {

/// Searches `reduced` for tours that `incumbent` wants.
driver::Outcome search_edges(ReducedProblem reduced, const driver::Run& run, Incumbent& incumbent);

/// Offers `incumbent` the shorter tours that a brief search finds among a few edges. It proves
/// nothing, and the same arguments give the same tours.
void search_subproblem(const Relaxation& root, std::vector<Edge> edges,
                       const driver::Budget& budget, Incumbent& incumbent);

}  // namespace postpone::tsp
