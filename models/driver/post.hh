/// \file
/// Posts the brancher that the flags name.
#pragma once

#include <postpone/ranking.hh>
#include <postpone/subproblem.hh>

#include <gecode/int.hh>

#include "driver/run.hh"

namespace postpone::driver {

/// Posts `--branching` on `x`, with `--ties` applied to `ranking`. Under partitioning `solver`, if
/// there is one, is handed each sub-problem, and what it leaves is labelled by exact rank. The
/// other branchings leave no sub-problem. The automatic search is told that `x` are decisions.
void post_branching(Gecode::Home home, const Gecode::IntVarArgs& x,
                    const Gecode::TieBreak<Gecode::IntVarBranch>& vars, const Ranking& ranking,
                    const Run& run, const SubproblemSolver& solver = nullptr);

void post_branching(Gecode::Home home, const Gecode::BoolVarArgs& x,
                    const Gecode::TieBreak<Gecode::BoolVarBranch>& vars, const Ranking& ranking,
                    const Run& run, const SubproblemSolver& solver = nullptr);

}  // namespace postpone::driver
