#include "flatzinc/reach_rules.hh"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <utility>
#include <vector>

namespace postpone::flatzinc {
namespace {

using Argument = Reach::Argument;
using Arguments = Reach::Arguments;
using Bounds = Reach::Bounds;
using Interval = Reach::Interval;

constexpr double infinity = std::numeric_limits<double>::infinity();

/// Sums of hundreds of such bounds are still exact.
Interval weakened(Interval x) {
  constexpr double largest = 0x1p45;
  return {x.least < -largest ? -infinity : std::min(x.least, largest),
          x.most > largest ? infinity : std::max(x.most, -largest)};
}

double magnitude(Interval x) { return std::max(-x.least, x.most); }
double least_magnitude(Interval x) { return std::max({x.least, -x.most, 0.0}); }
Interval up_to(double magnitude) { return {-magnitude, magnitude}; }

Interval times(Interval x, Interval y) {
  const auto product = [](double a, double b) { return a == 0 || b == 0 ? 0 : a * b; };
  const auto [least, most] = std::minmax({product(x.least, y.least), product(x.least, y.most),
                                          product(x.most, y.least), product(x.most, y.most)});
  return weakened({least, most});
}

Interval hull(const Argument& x, const Bounds& bounds) {
  Interval all{infinity, -infinity};
  for (const std::size_t place : x) {
    all = {std::min(all.least, bounds[place].least), std::max(all.most, bounds[place].most)};
  }
  return all;
}

void restrict_all(const Argument& x, Interval to, Bounds& bounds) {
  for (const std::size_t place : x) {
    restrict(bounds[place], to);
  }
}

using Sum = std::vector<std::pair<double, std::size_t>>;

/// The sum times `sign` is at most 0.
void at_most_zero(const Sum& sum, double sign, Bounds& bounds) {
  std::vector<double> least;
  double finite = 0;
  int open = 0;
  for (const auto& [factor, place] : sum) {
    least.push_back(times({sign * factor, sign * factor}, bounds[place]).least);
    finite += std::isinf(least.back()) ? 0 : least.back();
    open += std::isinf(least.back()) ? 1 : 0;
  }
  for (std::size_t k = 0; k < sum.size(); ++k) {
    const double factor = sign * sum[k].first;
    if (factor != 0 && open == (std::isinf(least[k]) ? 1 : 0)) {
      const double bound = ((open > 0 ? 0 : least[k]) - finite) / factor;
      restrict(bounds[sum[k].second],
               factor > 0 ? Interval{-infinity, bound} : Interval{bound, infinity});
    }
  }
}

template <bool equal>
void compare(const Sum& sum, Bounds& bounds) {
  at_most_zero(sum, 1, bounds);
  if (equal) {
    at_most_zero(sum, -1, bounds);
  }
}

/// `int_lin_eq(factors, x, total)`
template <bool equal>
void weighted(const Arguments& a, Bounds& bounds) {
  if (a[0].size() == a[1].size()) {
    Sum sum{{-1, a[2][0]}};
    for (std::size_t k = 0; k < a[0].size(); ++k) {
      sum.emplace_back(bounds[a[0][k]].least, a[1][k]);
    }
    compare<equal>(sum, bounds);
  }
}

/// The last argument against the sum of the others.
template <bool equal>
void plain(const Arguments& a, Bounds& bounds) {
  Sum sum;
  for (const Argument& x : a) {
    sum.emplace_back(&x == &a.back() ? -1 : 1, x[0]);
  }
  compare<equal>(sum, bounds);
}

void product(const Arguments& a, Bounds& bounds) {
  Interval& z = bounds[a[2][0]];
  restrict(z, times(bounds[a[0][0]], bounds[a[1][0]]));
  for (const int k : {0, 1}) {
    if (const double other = least_magnitude(bounds[a[1 - k][0]]); other > 0) {
      restrict(bounds[a[k][0]], up_to(magnitude(z) / other));
    }
  }
}

void power(const Arguments& a, Bounds& bounds) {
  Interval& x = bounds[a[0][0]];
  const double exponent = bounds[a[1][0]].least;
  const double most = std::pow(magnitude(x), exponent);
  restrict(bounds[a[2][0]], {x.least >= 0 || std::fmod(exponent, 2) == 0 ? 0 : -most, most});
  if (exponent >= 1) {
    restrict(x, up_to(std::pow(magnitude(bounds[a[2][0]]), 1 / exponent) + 1));
  }
}

void quotient(const Arguments& a, Bounds& bounds) {
  const double divisor = std::max(least_magnitude(bounds[a[1][0]]), 1.0);
  restrict(bounds[a[2][0]], up_to(magnitude(bounds[a[0][0]]) / divisor));
  restrict(bounds[a[0][0]], times(bounds[a[1][0]], up_to(magnitude(bounds[a[2][0]]) + 1)));
}

void remainder(const Arguments& a, Bounds& bounds) {
  restrict(bounds[a[2][0]],
           up_to(std::min(magnitude(bounds[a[0][0]]), magnitude(bounds[a[1][0]]))));
}

void absolute(const Arguments& a, Bounds& bounds) {
  restrict(bounds[a[1][0]], {0, magnitude(bounds[a[0][0]])});
  restrict(bounds[a[0][0]], up_to(bounds[a[1][0]].most));
}

/// Each of argument `part` is one of argument `whole`, or lies in that set.
template <int part, int whole>
void among(const Arguments& a, Bounds& bounds) {
  restrict_all(a[part], hull(a[whole], bounds), bounds);
}

/// `array_int_maximum(extreme, x)`, or the minimum with a `sign` of -1.
template <int sign>
void extreme(const Arguments& a, Bounds& bounds) {
  among<0, 1>(a, bounds);
  for (const std::size_t place : a[1]) {
    at_most_zero({{1, place}, {-1, a[0][0]}}, sign, bounds);
  }
}

template <int sign>
void extreme_of_two(const Arguments& a, Bounds& bounds) {
  extreme<sign>({a[2], {a[0][0], a[1][0]}}, bounds);
}

/// Argument `number` counts entries of argument `x`, or is the position of one.
template <int number, int x>
void counts(const Arguments& a, Bounds& bounds) {
  restrict_all(a[number], {0, static_cast<double>(a[x].size())}, bounds);
}

/// Argument `total` is a sum of some of argument `x`.
template <int total, int x>
void subtotal(const Arguments& a, Bounds& bounds) {
  Interval sum{0, 0};
  for (const std::size_t place : a[x]) {
    sum = {sum.least + std::min(bounds[place].least, 0.0),
           sum.most + std::max(bounds[place].most, 0.0)};
  }
  restrict_all(a[total], sum, bounds);
}

void cardinality(const Arguments& a, Bounds& bounds) {
  const Interval values = hull(a[0], bounds);
  restrict_all(a[1], {0, std::max(values.most - values.least + 1, 0.0)}, bounds);
}

template <Reach::Rule... rules>
void all_of(const Arguments& a, Bounds& bounds) {
  (rules(a, bounds), ...);
}

}  // namespace

void restrict(Interval& x, Interval to) {
  to = weakened(to);
  x = {std::max(x.least, to.least), std::min(x.most, to.most)};
}

Reach::Rule reach_rule(std::string_view predicate, std::size_t arity) {
  static const std::map<std::pair<std::string_view, std::size_t>, Reach::Rule> rules{
      {{"array_int_element", 3}, all_of<counts<0, 1>, among<2, 1>>},
      {{"array_int_maximum", 2}, extreme<1>},
      {{"array_int_minimum", 2}, extreme<-1>},
      {{"array_var_int_element", 3}, all_of<counts<0, 1>, among<2, 1>>},
      {{"bool2int", 2}, plain<true>},
      {{"bool_lin_eq", 3}, weighted<true>},
      {{"gecode_table_int", 2}, among<0, 1>},
      {{"int2float", 2}, plain<true>},
      {{"int_abs", 2}, absolute},
      {{"int_div", 3}, quotient},
      {{"int_eq", 2}, plain<true>},
      {{"int_le", 2}, plain<false>},
      {{"int_lin_eq", 3}, weighted<true>},
      {{"int_lin_le", 3}, weighted<false>},
      {{"int_lt", 2}, plain<false>},
      {{"int_max", 3}, extreme_of_two<1>},
      {{"int_min", 3}, extreme_of_two<-1>},
      {{"int_mod", 3}, remainder},
      {{"int_plus", 3}, plain<true>},
      {{"int_times", 3}, product},
      {{"postpone_among", 3}, counts<0, 1>},
      {{"postpone_arg_max", 2}, counts<1, 0>},
      {{"postpone_arg_min", 2}, counts<1, 0>},
      {{"postpone_bin_packing_load", 3}, all_of<subtotal<0, 2>, counts<1, 0>>},
      {{"postpone_circuit_costs", 4}, all_of<among<2, 0>, subtotal<3, 2>>},
      {{"postpone_cost_assignment", 4}, subtotal<3, 0>},
      {{"postpone_cost_circuit", 4}, subtotal<3, 0>},
      {{"postpone_count", 3}, counts<2, 0>},
      {{"postpone_int_element", 4}, all_of<among<0, 1>, among<3, 2>>},
      {{"postpone_int_element2d", 6}, all_of<among<0, 1>, among<2, 3>, among<5, 4>>},
      {{"postpone_member", 2}, among<1, 0>},
      {{"postpone_nvalue", 2}, counts<0, 1>},
      {{"postpone_pow", 3}, power},
      {{"postpone_set_weights", 4}, subtotal<3, 1>},
      {{"postpone_sort", 2}, all_of<among<0, 1>, among<1, 0>>},
      {{"postpone_times", 3}, product},
      {{"set_card", 2}, cardinality},
      {{"set_in", 2}, among<0, 1>},
  };
  const auto found = rules.find({predicate, arity});
  return found != rules.end() ? found->second : nullptr;
}

}  // namespace postpone::flatzinc
