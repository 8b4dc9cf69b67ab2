/// \file
/// Cost constraints. Each posts its constraint, bounds `total` from below by a relaxation, removes
/// values by their reduced costs, and returns the ranking by those (Focacci, Lodi and Milano,
/// 1999):
///
///     auto ranking = postpone::cost_circuit(*this, costs, next, total);
///     branch(*this, next, INT_VAR_SIZE_MIN(), ranking);
///
/// They are sound beside any other constraints. Costs may be negative. They throw InvalidCosts if
/// `costs` has the wrong size, or if a sum could pass a limit of Gecode's integers that `total`
/// reaches. Post the ranking in the same space, on any of the constraint's variables.
#pragma once

#include <postpone/ranking.hh>

#include <gecode/int.hh>

namespace postpone {

/// `next` is a circuit, and `total` is the sum of `costs[i * n + next[i]]`. The bound is that of
/// Held and Karp. It is computed anew at each node, and the first propagation also seeks the
/// shortest circuit by branch and cut, which can take a few seconds. With `IPL_BASIC` there is only
/// the root's LP. The rest of `level` goes to Gecode's `circuit`, for which the default here is
/// `IPL_DOM`.
Ranking cost_circuit(Gecode::Home home, const Gecode::IntArgs& costs,
                     const Gecode::IntVarArgs& next, Gecode::IntVar total,
                     Gecode::IntPropLevel level = Gecode::IPL_DEF);
/// The same with the nodes numbered from `offset`.
Ranking cost_circuit(Gecode::Home home, const Gecode::IntArgs& costs, int offset,
                     const Gecode::IntVarArgs& next, Gecode::IntVar total,
                     Gecode::IntPropLevel level = Gecode::IPL_DEF);
/// The same, and `legs[i]` is the cost of the arc that leaves node `i`.
Ranking cost_circuit(Gecode::Home home, const Gecode::IntArgs& costs,
                     const Gecode::IntVarArgs& next, const Gecode::IntVarArgs& legs,
                     Gecode::IntVar total, Gecode::IntPropLevel level = Gecode::IPL_DEF);
/// The same with both an offset and the legs.
Ranking cost_circuit(Gecode::Home home, const Gecode::IntArgs& costs, int offset,
                     const Gecode::IntVarArgs& next, const Gecode::IntVarArgs& legs,
                     Gecode::IntVar total, Gecode::IntPropLevel level = Gecode::IPL_DEF);

/// The `n` variables of `x` take different values from 0 to `m - 1`, and `total` is the sum of
/// `costs[i * m + x[i]]`. The bound is that of the assignment problem. `level` goes to Gecode's
/// `distinct`, for which the default here is `IPL_DOM`.
Ranking cost_assignment(Gecode::Home home, const Gecode::IntArgs& costs,
                        const Gecode::IntVarArgs& x, Gecode::IntVar total,
                        Gecode::IntPropLevel level = Gecode::IPL_DEF);
/// The same with the values numbered from `offset`.
Ranking cost_assignment(Gecode::Home home, const Gecode::IntArgs& costs, int offset,
                        const Gecode::IntVarArgs& x, Gecode::IntVar total,
                        Gecode::IntPropLevel level = Gecode::IPL_DEF);

}  // namespace postpone
