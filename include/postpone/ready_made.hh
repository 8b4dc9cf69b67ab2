/// \file
/// Rankings for any model. Those that come with a constraint are in <postpone/costs.hh>.
///
/// A ranking that names variables is like the variables themselves: post it in the space that they
/// belong to. All these rankings are safe in the sense of Ranking::safe().
#pragma once

#include <postpone/ranking.hh>

#include <gecode/int.hh>

#include <vector>

namespace postpone {

/// Best is the value that most variables of `x` have already (van Hoeve and Milano, 2004). The rank
/// is minus their number.
Ranking occurrences(const Gecode::IntVarArgs& x);

/// Best is the value that is most likely, given that the variables within each of `all_different`
/// differ. It posts no constraint. The rank is minus the logarithm of a belief from belief
/// propagation (Pesant, 2019), and counts as a cost.
Ranking densities(const std::vector<Gecode::IntVarArgs>& all_different);
/// The same for one all-different constraint.
Ranking densities(const Gecode::IntVarArgs& all_different);

/// Best is the value that, when tried, shrinks the product of the domain sizes of `x` least
/// (Refalo, 2004). The rank is the binary logarithm of that factor, or infinite if the value fails.
Ranking impacts(const Gecode::IntVarArgs& x);
/// The same over Boolean variables.
Ranking impacts(const Gecode::BoolVarArgs& x);

/// Which way an objective goes.
enum class Sense { minimize, maximize };

/// Best is the value that, when tried, leaves the best bound on `total`. The rank is how much worse
/// the bound gets, and counts as a cost. It is infinite if the value fails.
Ranking objective_bound(Gecode::IntVar total, Sense sense = Sense::minimize);

/// Best is the value of least reduced cost in the linear relaxation of all that has been posted, so
/// call it after the constraints. It propagates `home`, and solves the relaxation once. The rank
/// counts as a cost, and the cheapest few values beyond the relaxation's own tie with those.
Ranking reduced_costs(Gecode::Home home, const Gecode::IntVarArgs& x, Gecode::IntVar total,
                      Sense sense = Sense::minimize);
/// The same for Boolean variables.
Ranking reduced_costs(Gecode::Home home, const Gecode::BoolVarArgs& x, Gecode::IntVar total,
                      Sense sense = Sense::minimize);

/// Best for the brancher's variable `i` is `values[i]`. The rank is the distance from that.
Ranking near(const Gecode::IntArgs& values);
/// The same for the best solution so far. Until there is one, all values tie.
Ranking near();

}  // namespace postpone
