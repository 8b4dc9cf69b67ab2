// Globals that count values.

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <set>

#include "flatzinc/constraints/call.hh"

namespace postpone::flatzinc {
namespace {

using namespace Gecode;

void post_count(Call& call) {
  const IntVarArgs x = call.int_vars(0);
  const IntVar value = call.int_var(1);
  const IntVar n = call.int_var(2);
  if (value.assigned() && n.assigned()) {
    count(call.home, x, value.val(), IRT_EQ, n.val());
  } else if (value.assigned()) {
    count(call.home, x, value.val(), IRT_EQ, n);
  } else {
    count(call.home, x, value, IRT_EQ, n, call.level());
  }
}

template <IntRelType relation>
void post_count_bound(Call& call) {
  count(call.home, call.int_vars(0), call.integer(1), relation, call.integer(2));
}

/// Gecode's propagator needs a count for every value that a variable can take.
IntArgs uncovered(const IntVarArgs& x, const IntArgs& cover) {
  std::set<int> values;
  for (const IntVar& variable : x) {
    for (IntVarValues value(variable); value(); ++value) {
      values.insert(value.val());
    }
  }
  for (const int value : cover) {
    values.erase(value);
  }
  return IntArgs(values.begin(), values.end());
}

/// Gecode's propagator on domains loses solutions, in 6.2.0 and in 6.4.0.
IntPropLevel cardinality_level(const Call& call) {
  return call.level() == IPL_VAL ? IPL_VAL : IPL_BND;
}

/// The cover has no repeats.
void post_cardinalities(Call& call) {
  const IntVarArgs x = call.int_vars(0);
  const IntArgs others = uncovered(x, call.integers(1));
  count(call.home, x, call.int_vars(2) + IntVarArgs(call.home, others.size(), 0, x.size()),
        call.integers(1) + others, cardinality_level(call));
}

/// The cover has no repeats.
void post_cardinality_bounds(Call& call) {
  const IntVarArgs x = call.int_vars(0);
  const IntArgs cover = call.integers(1) + uncovered(x, call.integers(1));
  const IntArgs least = call.integers(2);
  const IntArgs most = call.integers(3);
  IntSetArgs counts(cover.size());
  for (int k = 0; k < cover.size(); ++k) {
    counts[k] = k < least.size() ? IntSet(std::max(least[k], 0), std::min(most[k], x.size()))
                                 : IntSet(0, x.size());
    if (counts[k].size() == 0) {
      call.home.fail();
      return;
    }
  }
  count(call.home, x, counts, cover, cardinality_level(call));
}

/// Gecode's propagator adds up the loads in an `int`, and takes time and memory for each unit of
/// the largest.
bool suits_propagator(const IntVarArgs& load, const IntArgs& weight) {
  const std::int64_t total = std::accumulate(weight.begin(), weight.end(), std::int64_t{0});
  std::int64_t largest = weight.size() > 0 ? *std::max_element(weight.begin(), weight.end()) : 0;
  for (const IntVar& x : load) {
    largest = std::max(largest, std::min<std::int64_t>(x.max(), total));
  }
  constexpr std::int64_t small_load = 20'000;
  return total + 2 * largest * (load.size() + weight.size()) <= Int::Limits::max &&
         largest <= small_load + std::int64_t{20} * load.size() * weight.size();
}

/// `postpone_bin_packing_load(load, bin, weight)`, with the bins numbered from 0.
void post_bin_packing(Call& call) {
  Model& home = call.home;
  const IntVarArgs load = call.int_vars(0);
  const IntVarArgs bin = call.int_vars(1);
  const IntArgs weight = call.integers(2);
  if (suits_propagator(load, weight)) {
    binpacking(home, load, bin, weight);
    return;
  }
  dom(home, bin, 0, load.size() - 1);
  for (int b = 0; b < load.size() && !home.failed(); ++b) {
    IntVarArgs inside;
    for (const IntVar& x : bin) {
      inside << channel(home, expr(home, x == b));
    }
    linear(home, weight + -1, inside + load[b], IRT_EQ, 0);
  }
  linear(home, weight + IntArgs::create(load.size(), -1, 0),
         IntVarArgs(home, weight.size(), 1, 1) + load, IRT_EQ, 0);
}

template <ReifyMode mode>
void post_member_int(Call& call) {
  member(call.home, call.int_vars(0), call.int_var(1), Reify(call.bool_var(2), mode));
}

}  // namespace

Predicates counting_predicates() {
  return {
      {"postpone_among", 3,
       [](Call& c) { count(c.home, c.int_vars(1), c.set(2), IRT_EQ, c.int_var(0)); }},
      {"postpone_among_seq", 5,
       [](Call& c) {
         sequence(c.home, c.int_vars(0), c.set(1), c.integer(2), c.integer(3), c.integer(4));
       }},
      {"postpone_arg_max", 2, [](Call& c) { argmax(c.home, c.int_vars(0), c.int_var(1)); }},
      {"postpone_arg_min", 2, [](Call& c) { argmin(c.home, c.int_vars(0), c.int_var(1)); }},
      {"postpone_at_least", 3, post_count_bound<IRT_GQ>},
      {"postpone_at_most", 3, post_count_bound<IRT_LQ>},
      {"postpone_bin_packing_load", 3, post_bin_packing},
      {"postpone_count", 3, post_count},
      {"postpone_global_cardinality", 3, post_cardinalities},
      {"postpone_global_cardinality_low_up", 4, post_cardinality_bounds},
      {"postpone_member", 2, [](Call& c) { member(c.home, c.int_vars(0), c.int_var(1)); }},
      {"postpone_member_reif", 3, post_member_int<RM_EQV>},
      {"postpone_nvalue", 2, [](Call& c) { nvalues(c.home, c.int_vars(1), IRT_EQ, c.int_var(0)); }},
  };
}

}  // namespace postpone::flatzinc
