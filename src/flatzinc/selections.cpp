#include "flatzinc/selections.hh"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "reading/variable.hh"

namespace postpone::flatzinc {
namespace {

using namespace Gecode;

/// Beyond this magnitude, a bound stands for no bound.
constexpr double unbounded = 1e300;
/// Within this magnitude, sums and products are far from overflow.
constexpr double moderate = 1e12;

double middle(const FloatVar& x) {
  return x.min() < -unbounded || x.max() > unbounded ? x.min() / 2 + x.max() / 2 : x.med();
}

/// On an unbounded side, values near zero come first: at 1e308 rounding lets any sum hold.
FloatValBranch split(bool lower_first) {
  return FLOAT_VAL([lower_first](const Space&, const FloatVar& x, int) -> FloatNumBranch {
    const bool open_below = x.min() < -unbounded && x.max() > -unbounded / 4;
    const bool open_above = x.max() > unbounded && x.min() < unbounded / 4;
    if (open_below && x.max() > 0 && (lower_first || !open_above)) {
      return {0, false};
    }
    if (open_above && x.min() < 0) {
      return {0, true};
    }
    if (open_below || open_above) {
      return {open_below ? 2 * x.max() - 1 : 2 * x.min() + 1, open_above};
    }
    return {middle(x), lower_first};
  });
}

/// Gecode's, which overflows on large bounds.
int half(const IntVar& x) {
  return x.min() + 1 == x.max() ? x.min() : static_cast<int>((std::int64_t{x.min()} + x.max()) / 2);
}

int end_of_first_range(const IntVar& x) { return x.range() ? half(x) : IntVarRanges(x).max(); }

/// The value nearest to the mean of the bounds, or the lower of two.
int nearest_to_mean(const IntVar& x) {
  const std::int64_t twice = std::int64_t{x.min()} + x.max();
  const auto distance = [&](std::int64_t value) { return std::abs(2 * value - twice); };
  std::int64_t nearest = x.min();
  for (IntVarRanges range(x); range(); ++range) {
    const std::int64_t value =
        std::clamp<std::int64_t>(x.min() + (twice - 2LL * x.min()) / 2, range.min(), range.max());
    nearest = distance(value) < distance(nearest) ? value : nearest;
  }
  return static_cast<int>(nearest);
}

int value_at(const IntVar& x, unsigned int k) { return detail::Variable(x).value(k); }

/// The lower of two. Gecode's overflows on large bounds.
int median(const IntVar& x) { return value_at(x, (detail::domain_size(x) - 1) / 2); }

/// The first alternative puts the variable in relation `first` to its value, and the second not.
template <class Value>
IntValBranch by_value(IntRelType first, const Value& value) {
  return INT_VAL([value](const Space&, const IntVar& x, int) { return value(x); },
                 [first](Space& home, unsigned int alternative, const IntVar& x, int, int n) {
                   rel(home, x, alternative == 0 ? first : neg(first), n);
                 });
}

}  // namespace

bool is_wide(const IntVar& x) {
  constexpr unsigned int most_values = 1'000'000;
  return detail::domain_size(x) > most_values;
}

IntValBranch least_or_lower_half() {
  return by_value(IRT_LQ, [](const IntVar& x) { return is_wide(x) ? half(x) : x.min(); });
}

FloatValBranch towards_moderate() {
  return FLOAT_VAL([](const Space&, const FloatVar& x, int) {
    return x.max() > unbounded && x.min() < moderate ? FloatNumBranch{moderate, true}
                                                     : FloatNumBranch{-moderate, false};
  });
}

bool straddles_moderate(const Space& /*home*/, const FloatVar& x, int /*position*/) {
  return (x.max() > unbounded && x.min() < moderate) ||
         (x.min() < -unbounded && x.max() > -moderate);
}

FloatValBranch halve(bool lower_first) {
  return FLOAT_VAL([lower_first](const Space&, const FloatVar& x, int) {
    return FloatNumBranch{middle(x), lower_first};
  });
}

Selections<TieBreak<IntVarBranch>, IntValBranch> int_selections(const Rnd& random) {
  return {{{"input_order", INT_VAR_NONE()},
           {"first_fail", INT_VAR_SIZE_MIN()},
           {"anti_first_fail", INT_VAR_SIZE_MAX()},
           {"smallest", INT_VAR_MIN_MIN()},
           {"largest", INT_VAR_MAX_MAX()},
           {"occurrence", INT_VAR_DEGREE_MAX()},
           {"most_constrained", tiebreak(INT_VAR_SIZE_MIN(), INT_VAR_DEGREE_MAX())},
           {"max_regret", INT_VAR_REGRET_MIN_MAX()},
           {"dom_w_deg", INT_VAR_AFC_SIZE_MAX(afc_decay)},
           {"afc_min", INT_VAR_AFC_MIN(afc_decay)},
           {"afc_max", INT_VAR_AFC_MAX(afc_decay)},
           {"afc_size_min", INT_VAR_AFC_SIZE_MIN(afc_decay)},
           {"afc_size_max", INT_VAR_AFC_SIZE_MAX(afc_decay)},
           {"action_min", INT_VAR_ACTION_MIN(afc_decay)},
           {"action_max", INT_VAR_ACTION_MAX(afc_decay)},
           {"action_size_min", INT_VAR_ACTION_SIZE_MIN(afc_decay)},
           {"action_size_max", INT_VAR_ACTION_SIZE_MAX(afc_decay)},
           {"random", INT_VAR_RND(random)},
           {"postpone_random_order", INT_VAR_RND(random)}},
          {{"indomain", INT_VALUES_MIN()},
           {"indomain_min", INT_VAL_MIN()},
           {"indomain_max", INT_VAL_MAX()},
           {"indomain_median", by_value(IRT_EQ, median)},
           {"indomain_middle", by_value(IRT_EQ, nearest_to_mean)},
           {"indomain_split", by_value(IRT_LQ, half)},
           {"indomain_interval", by_value(IRT_LQ, end_of_first_range)},
           {"indomain_reverse_split", by_value(IRT_GR, half)},
           {"indomain_random", INT_VAL_RND(random)},
           {"outdomain_min", by_value(IRT_NQ, [](const IntVar& x) { return x.min(); })},
           {"outdomain_max", by_value(IRT_NQ, [](const IntVar& x) { return x.max(); })},
           {"outdomain_median", by_value(IRT_NQ, median)},
           {"outdomain_random", by_value(IRT_NQ, [random](const IntVar& x) {
              return value_at(x, Rnd(random)(detail::domain_size(x)));
            })}}};
}

Selections<BoolVarBranch, BoolValBranch> bool_selections(const Rnd& random) {
  return {{{"input_order", BOOL_VAR_NONE()},
           {"first_fail", BOOL_VAR_NONE()},
           {"anti_first_fail", BOOL_VAR_NONE()},
           {"smallest", BOOL_VAR_NONE()},
           {"largest", BOOL_VAR_NONE()},
           {"max_regret", BOOL_VAR_NONE()},
           {"occurrence", BOOL_VAR_DEGREE_MAX()},
           {"most_constrained", BOOL_VAR_DEGREE_MAX()},
           {"dom_w_deg", BOOL_VAR_AFC_MAX(afc_decay)},
           {"afc_min", BOOL_VAR_AFC_MIN(afc_decay)},
           {"afc_max", BOOL_VAR_AFC_MAX(afc_decay)},
           {"afc_size_min", BOOL_VAR_AFC_MIN(afc_decay)},
           {"afc_size_max", BOOL_VAR_AFC_MAX(afc_decay)},
           {"action_min", BOOL_VAR_ACTION_MIN(afc_decay)},
           {"action_max", BOOL_VAR_ACTION_MAX(afc_decay)},
           {"action_size_min", BOOL_VAR_ACTION_MIN(afc_decay)},
           {"action_size_max", BOOL_VAR_ACTION_MAX(afc_decay)},
           {"random", BOOL_VAR_RND(random)}},
          {{"indomain", BOOL_VAL_MIN()},
           {"indomain_min", BOOL_VAL_MIN()},
           {"indomain_max", BOOL_VAL_MAX()},
           {"indomain_median", BOOL_VAL_MIN()},
           {"indomain_middle", BOOL_VAL_MIN()},
           {"indomain_split", BOOL_VAL_MIN()},
           {"indomain_interval", BOOL_VAL_MIN()},
           {"indomain_reverse_split", BOOL_VAL_MAX()},
           {"indomain_split_random", BOOL_VAL_RND(random)},
           {"indomain_random", BOOL_VAL_RND(random)},
           {"outdomain_min", BOOL_VAL_MAX()},
           {"outdomain_max", BOOL_VAL_MIN()},
           {"outdomain_median", BOOL_VAL_MAX()},
           {"outdomain_random", BOOL_VAL_RND(random)}}};
}

Selections<SetVarBranch, SetValBranch> set_selections(const Rnd& random) {
  return {{{"input_order", SET_VAR_NONE()},
           {"first_fail", SET_VAR_SIZE_MIN()},
           {"anti_first_fail", SET_VAR_SIZE_MAX()},
           {"smallest", SET_VAR_MIN_MIN()},
           {"largest", SET_VAR_MAX_MAX()},
           {"dom_w_deg", SET_VAR_AFC_SIZE_MAX(afc_decay)},
           {"afc_min", SET_VAR_AFC_MIN(afc_decay)},
           {"afc_max", SET_VAR_AFC_MAX(afc_decay)},
           {"afc_size_min", SET_VAR_AFC_SIZE_MIN(afc_decay)},
           {"afc_size_max", SET_VAR_AFC_SIZE_MAX(afc_decay)},
           {"action_min", SET_VAR_ACTION_MIN(afc_decay)},
           {"action_max", SET_VAR_ACTION_MAX(afc_decay)},
           {"action_size_min", SET_VAR_ACTION_SIZE_MIN(afc_decay)},
           {"action_size_max", SET_VAR_ACTION_SIZE_MAX(afc_decay)},
           {"random", SET_VAR_RND(random)}},
          {{"indomain_min", SET_VAL_MIN_INC()},
           {"indomain_max", SET_VAL_MAX_INC()},
           {"indomain_median", SET_VAL_MED_INC()},
           {"indomain_random", SET_VAL_RND_INC(random)},
           {"outdomain_min", SET_VAL_MIN_EXC()},
           {"outdomain_max", SET_VAL_MAX_EXC()},
           {"outdomain_median", SET_VAL_MED_EXC()},
           {"outdomain_random", SET_VAL_RND_EXC(random)}}};
}

Selections<TieBreak<FloatVarBranch>, FloatValBranch> float_selections(const Rnd& random) {
  return {{{"input_order", FLOAT_VAR_NONE()},
           {"first_fail", FLOAT_VAR_SIZE_MIN()},
           {"anti_first_fail", FLOAT_VAR_SIZE_MAX()},
           {"smallest", FLOAT_VAR_MIN_MIN()},
           {"largest", FLOAT_VAR_MAX_MAX()},
           {"occurrence", FLOAT_VAR_DEGREE_MAX()},
           {"most_constrained", tiebreak(FLOAT_VAR_SIZE_MIN(), FLOAT_VAR_DEGREE_MAX())},
           {"dom_w_deg", FLOAT_VAR_AFC_SIZE_MAX(afc_decay)},
           {"afc_min", FLOAT_VAR_AFC_MIN(afc_decay)},
           {"afc_max", FLOAT_VAR_AFC_MAX(afc_decay)},
           {"afc_size_min", FLOAT_VAR_AFC_SIZE_MIN(afc_decay)},
           {"afc_size_max", FLOAT_VAR_AFC_SIZE_MAX(afc_decay)},
           {"action_min", FLOAT_VAR_ACTION_MIN(afc_decay)},
           {"action_max", FLOAT_VAR_ACTION_MAX(afc_decay)},
           {"action_size_min", FLOAT_VAR_ACTION_SIZE_MIN(afc_decay)},
           {"action_size_max", FLOAT_VAR_ACTION_SIZE_MAX(afc_decay)},
           {"random", FLOAT_VAR_RND(random)}},
          {{"indomain_min", split(true)},
           {"indomain_split", split(true)},
           {"indomain_max", split(false)},
           {"indomain_reverse_split", split(false)}}};
}

Named<IntAssign> int_assignments(const Rnd& random) {
  return {
      {"indomain_min", INT_ASSIGN_MIN()},
      {"indomain_max", INT_ASSIGN_MAX()},
      {"indomain_median", INT_ASSIGN([](const Space&, const IntVar& x, int) { return median(x); })},
      {"indomain_random", INT_ASSIGN_RND(random)}};
}

}  // namespace postpone::flatzinc
