/// \file
/// Finds circuits and all-different constraints whose costs are summed into the objective.
#pragma once

#include <postpone/ranking.hh>
#include <postpone/ready_made.hh>

#include <utility>
#include <vector>

#include "formula/formula.hh"
#include "reading/numbering.hh"

namespace postpone::detail {

using RankedVariables = std::pair<Gecode::IntVarArgs, Ranking>;

/// Posts their cost constraints as a suggestion(), by which no solution is lost or gained.
/// `numbering` has the variables of `home`, which is propagated, and `objective` is one of them.
std::vector<RankedVariables> suggest_cost_constraints(Gecode::Space& home,
                                                      const formula::Formula& formula,
                                                      const Numbering& numbering, int objective,
                                                      Sense sense);

/// Posts a brancher for each, as a suggestion.
void suggest_rankings(Gecode::Space& home, const std::vector<RankedVariables>& ranked);

}  // namespace postpone::detail
