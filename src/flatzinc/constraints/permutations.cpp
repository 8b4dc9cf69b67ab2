// Globals whose variables differ.

#include <postpone/costs.hh>

#include <cstdint>
#include <memory>

#include "flatzinc/constraints/call.hh"
#include "flatzinc/constraints/sorted.hh"

namespace postpone::flatzinc {
namespace {

using namespace Gecode;

/// Calls `post(home, x, level)` once the level is known: the one that the item asks for, or else
/// the default of Gecode's interpreter, or else domain consistency on domains small enough to hold
/// as a graph.
template <class Post>
void at_level(Call& call, const IntVarArgs& variables, IntPropLevel of_gecode, Post post) {
  const auto x = std::make_shared<const IntVarArgs>(variables);
  call.home.loading().deferred.emplace_back(
      [=, &home = call.home, asked = call.level()](Propagation propagation) {
        constexpr std::uint64_t most_edges = 100'000;
        std::uint64_t edges = 0;
        for (const IntVar& variable : *x) {
          edges += detail::domain_size(variable);
        }
        const IntPropLevel ours = edges <= most_edges ? IPL_DOM : IPL_BND;
        post(home, *x,
             asked != IPL_DEF                        ? asked
             : propagation == Propagation::as_gecode ? of_gecode
                                                     : ours);
      });
}

void post_all_different(Call& call) {
  const IntVarArgs x = call.int_vars(0);
  at_level(call, x, IPL_BND,
           [](Model& home, const IntVarArgs& y, IntPropLevel level) { distinct(home, y, level); });
}

void post_all_different_except_0(Call& call) {
  at_level(
      call, call.int_vars(0), IPL_BND,
      [](Model& home, const IntVarArgs& x, IntPropLevel level) { distinct(home, x, 0, level); });
}

void post_circuit(Call& call) {
  const IntVarArgs x = call.int_vars(0);
  at_level(call, x, IPL_DEF,
           [first = call.integer(1)](Model& home, const IntVarArgs& next, IntPropLevel level) {
             circuit(home, first, next, level);
           });
}

/// `postpone_circuit_costs(matrix, next, costs, total)`, with the nodes numbered from 0.
void post_circuit_costs(Call& call) {
  circuit(call.home, call.integers(0), call.int_vars(1), call.int_vars(2), call.int_var(3),
          call.level());
}

using CostConstraint = Ranking (*)(Home, const IntArgs&, int, const IntVarArgs&, IntVar,
                                   IntPropLevel);

/// `postpone_cost_circuit(costs, first_value, x, total)`, and the assignment likewise.
template <CostConstraint post>
void post_with_ranking(Call& call) {
  const IntVarArgs x = call.int_vars(2);
  call.home.description().costs.emplace_back(
      x, post(call.home, call.integers(0), call.integer(1), x, call.int_var(3), call.level()));
}

void post_inverse(Call& call) {
  const IntVarArgs f = call.int_vars(0);
  at_level(call, f + call.int_vars(2), IPL_DEF,
           [size = f.size(), f_first = call.integer(1), g_first = call.integer(3)](
               Model& home, const IntVarArgs& both, IntPropLevel level) {
             channel(home, IntVarArgs(both.begin(), both.begin() + size), f_first,
                     IntVarArgs(both.begin() + size, both.end()), g_first, level);
           });
}

void post_sort(Call& call) { Sorted::post(call.home, call.int_vars(0), call.int_vars(1)); }

}  // namespace

Predicates permutation_predicates() {
  return {
      {"postpone_all_different", 1, post_all_different},
      {"postpone_all_different_except_0", 1, post_all_different_except_0},
      {"postpone_circuit", 2, post_circuit},
      {"postpone_circuit_costs", 4, post_circuit_costs},
      {"postpone_cost_assignment", 4, post_with_ranking<cost_assignment>},
      {"postpone_cost_circuit", 4, post_with_ranking<cost_circuit>},
      {"postpone_inverse", 4, post_inverse},
      {"postpone_sort", 2, post_sort},
  };
}

}  // namespace postpone::flatzinc
