// Constraints on set variables.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <set>

#include "flatzinc/constraints/call.hh"
#include "flatzinc/error.hh"

namespace postpone::flatzinc {
namespace {

using namespace Gecode;

/// MiniZinc orders sets as their sorted lists, and Gecode as their characteristic functions. The
/// least value in just one of the two sets decides. That set comes first, unless the other ends.
BoolVar precedes(Model& home, const SetVar& a, const SetVar& b, bool or_equal) {
  constexpr std::size_t most_values = 1'000'000;
  if (std::size_t{a.lubSize()} + b.lubSize() > most_values) {
    throw InputError("sets that are compared by < or <= need bounds");
  }
  std::set<int> values;
  for (const SetVar& set : {a, b}) {
    for (SetVarLubValues value(set); value(); ++value) {
      values.insert(value.val());
    }
  }
  BoolVar holds(home, or_equal ? 1 : 0, or_equal ? 1 : 0);
  BoolVar a_goes_on(home, 0, 0);
  BoolVar b_goes_on(home, 0, 0);
  for (auto value = values.rbegin(); value != values.rend(); ++value) {
    const BoolVar in_a(home, 0, 1);
    const BoolVar in_b(home, 0, 1);
    dom(home, a, SRT_SUP, *value, in_a);
    dom(home, b, SRT_SUP, *value, in_b);
    holds = expr(home, (in_a == in_b && holds) || (in_a && !in_b && b_goes_on) ||
                           (!in_a && in_b && !a_goes_on));
    a_goes_on = expr(home, a_goes_on || in_a);
    b_goes_on = expr(home, b_goes_on || in_b);
  }
  return holds;
}

template <bool or_equal>
void post_order(Call& call) {
  rel(call.home, precedes(call.home, call.set_var(0), call.set_var(1), or_equal), IRT_EQ, 1);
}

template <bool or_equal>
void post_reified_order(Call& call) {
  rel(call.home, precedes(call.home, call.set_var(0), call.set_var(1), or_equal), IRT_EQ,
      call.bool_var(2));
}

/// `gecode_array_set_element_*(selection, sets, result)`, with the sets numbered from 1.
void post_selection(Call& call, SetOpType operation, const IntSet& universe) {
  const SetVar selection = call.set_var(0);
  const SetVarArgs sets = call.set_vars(1);
  dom(call.home, selection, SRT_SUB, IntSet(1, sets.size()));
  element(call.home, operation, SetVar(call.home, IntSet::empty, IntSet::empty) + sets, selection,
          call.set_var(2), universe);
}

template <SetOpType operation>
void post_selection(Call& call) {
  post_selection(call, operation, IntSet(Set::Limits::min, Set::Limits::max));
}

/// Gecode's interpreter throws on a negative constant.
void post_cardinality(Call& call) {
  const IntVar size = call.int_var(1);
  if (size.assigned() && size.val() >= 0 &&
      static_cast<unsigned int>(size.val()) <= Set::Limits::card) {
    cardinality(call.home, call.set_var(0), size.val(), size.val());
  } else {
    cardinality(call.home, call.set_var(0), size);
  }
}

/// `postpone_set_weights(values, weights, set, total)`. Gecode's propagator adds up in an `int`.
void post_weights(Call& call) {
  Model& home = call.home;
  const IntArgs values = call.integers(0);
  const IntArgs factors = call.integers(1);
  const SetVar set = call.set_var(2);
  std::int64_t size = 0;
  for (const int factor : factors) {
    size += std::abs(factor);
  }
  if (size <= Int::Limits::max / 2) {
    weights(home, values, factors, set, call.int_var(3));
    return;
  }
  dom(home, set, SRT_SUB, IntSet(values));
  IntVarArgs members;
  for (const int value : values) {
    const BoolVar is_in(home, 0, 1);
    dom(home, set, SRT_SUP, value, is_in);
    members << channel(home, is_in);
  }
  linear(home, factors, members, IRT_EQ, call.int_var(3));
}

template <SetOpType operation>
void post_operation(Call& call) {
  rel(call.home, call.set_var(0), operation, call.set_var(1), SRT_EQ, call.set_var(2));
}

}  // namespace

Predicates set_predicates() {
  return {
      {"array_set_partition", 2,
       [](Call& c) { rel(c.home, SOT_DUNION, c.set_vars(0), c.set_var(1)); }},
      {"gecode_array_set_element_intersect", 3, post_selection<SOT_INTER>},
      {"gecode_array_set_element_intersect_in", 4,
       [](Call& c) { post_selection(c, SOT_INTER, c.set(3)); }},
      {"gecode_array_set_element_partition", 3, post_selection<SOT_DUNION>},
      {"postpone_disjoint", 2, [](Call& c) { rel(c.home, c.set_var(0), SRT_DISJ, c.set_var(1)); }},
      {"postpone_int_set_channel", 2,
       [](Call& c) { channel(c.home, c.int_vars(0), c.set_vars(1)); }},
      {"postpone_inverse_set", 2, [](Call& c) { channel(c.home, c.set_vars(0), c.set_vars(1)); }},
      {"postpone_precede_set", 3,
       [](Call& c) { precede(c.home, c.set_vars(0), c.integer(1), c.integer(2)); }},
      {"postpone_range", 3,
       [](Call& c) { element(c.home, SOT_UNION, c.int_vars(0), c.set_var(1), c.set_var(2)); }},
      {"postpone_set_weights", 4, post_weights},
      {"set_card", 2, post_cardinality},
      {"set_diff", 3, post_operation<SOT_MINUS>},
      {"set_intersect", 3, post_operation<SOT_INTER>},
      {"set_le", 2, post_order<true>},
      {"set_le_reif", 3, post_reified_order<true>},
      {"set_lt", 2, post_order<false>},
      {"set_lt_reif", 3, post_reified_order<false>},
      {"set_union", 3, post_operation<SOT_UNION>},
  };
}

}  // namespace postpone::flatzinc
