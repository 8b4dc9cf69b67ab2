/// \file
/// The fast preset's search.
#pragma once

#include "tsp/solver/fast/reduced_problem.hh"

namespace postpone::tsp {

/// Searches `reduced` for tours that `incumbent` wants.
driver::Outcome search_edges(ReducedProblem reduced, const driver::Run& run, Incumbent& incumbent);

/// Offers `incumbent` the shorter tours that a brief search finds among a few edges. It proves
/// nothing, and the same arguments give the same tours.
void search_subproblem(const Relaxation& root, std::vector<Edge> edges, Incumbent& incumbent);

}  // namespace postpone::tsp
