// Comparisons, sums and arithmetic.

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <utility>
#include <vector>

#include "relaxation/rows.hh"

namespace postpone::relaxation {
namespace {

using formula::Relation;
using Mode = formula::Control::Mode;

/// Up to this size, a domain is worth a column for each value wherever it is compared.
constexpr Wide small_domain = 40;

bool stands(Wide excess, Relation relation) {
  return relation == Relation::equal     ? excess == 0
         : relation == Relation::unequal ? excess != 0
         : relation == Relation::at_most ? excess <= 0
                                         : excess < 0;
}

/// `factor * x + rest` against 0, by the values of `x`.
void compare_values(Builder& b, Operand x, Wide factor, Wide rest, Relation relation,
                    formula::Control c) {
  formula::Ranges values;
  for (const auto& [value, literal] : b.literals(x)) {
    if (stands(product(factor, value) + rest, relation)) {
      values.push_back({static_cast<int>(value), static_cast<int>(value)});
    }
  }
  control(b, c, b.is_in(x, values));
}

/// `x = y` if `equal` is 1, and `x != y` if `unequal` is.
void match_values(Builder& b, Operand x, Operand y, const Sum& equal, const Sum& unequal) {
  for (const auto& [value, in_x] : b.literals(x)) {
    const Sum in_y = b.equals(y, value);
    b.at_most(in_x + in_y + unequal - 2);
    b.at_most(in_x - in_y + equal - 1);
    b.at_most(in_y - in_x + equal - 1);
  }
}

/// The sum of `terms` against 0.
void compare(Builder& b, const std::vector<std::pair<Operand, Wide>>& terms, Relation relation,
             formula::Control c) {
  std::vector<std::pair<Operand, Wide>> open;
  Wide rest = 0;
  for (const auto& [x, factor] : terms) {
    if (b.min(x) == b.max(x)) {
      rest += product(factor, b.min(x));
    } else {
      open.emplace_back(x, factor);
    }
  }
  const bool is_order = relation == Relation::at_most || relation == Relation::less;
  if (open.size() == 1 &&
      b.size(open[0].first) <= (is_order ? small_domain / 4 : 10 * small_domain) &&
      (c.mode != Mode::always || !is_order)) {
    compare_values(b, open[0].first, open[0].second, rest, relation, c);
    return;
  }
  if (open.size() == 2 && c.mode == Mode::always && relation == Relation::equal &&
      std::abs(open[0].second) == 1 && std::abs(open[1].second) == 1) {
    const std::size_t defined = b.is_new(open[1].first) ? 1 : 0;
    const auto [other, factor] = open[1 - defined];
    b.define(open[defined].first, -open[defined].second * (factor * b.value(other) + rest));
    return;
  }
  Sum sum(relation == Relation::less ? rest + 1 : rest);
  for (const auto& [x, factor] : open) {
    sum = std::move(sum) + factor * b.value(x);
  }
  const Sum holds = b.value(c.literal);
  const Sum fails = c.mode == Mode::equivalent ? 1 - holds : Sum();
  if (is_order) {
    b.at_most_if(holds, sum);
    b.at_most_if(fails, 1 - sum);
    return;
  }
  const Sum& equal = relation == Relation::equal ? holds : fails;
  const Sum& unequal = relation == Relation::equal ? fails : holds;
  b.equal_if(equal, sum);
  if (b.min(sum) == 0 || b.max(sum) == 0) {
    b.at_most_if(unequal, b.min(sum) == 0 ? 1 - sum : sum + 1);
  }
  if (open.size() == 2 && rest == 0 && open[0].second == -open[1].second && b.max(unequal) > 0 &&
      std::max(b.size(open[0].first), b.size(open[1].first)) <= small_domain && b.has_room(0)) {
    match_values(b, open[0].first, open[1].first, equal, unequal);
  }
}

/// Above the chords between neighbouring values, and below that between the ends.
template <class Function>
void convex(Builder& b, Operand x, Operand result, Function f) {
  constexpr Wide most_chords = 100;
  const Wide least = b.min(x);
  const Wide width = b.max(x) - least;
  const Sum y = b.value(result);
  for (Wide at = least; at < least + width; at += 1 + width / most_chords) {
    b.at_most(f(at) + (f(at + 1) - f(at)) * (b.value(x) - at) - y);
  }
  b.at_most(width * (y - f(least)) - (f(least + width) - f(least)) * (b.value(x) - least));
}

void square(Builder& b, Operand x, Operand result) {
  convex(b, x, result, [](Wide value) { return product(value, value); });
}

/// Of a quotient and a remainder, either may be left to a column of its own.
void divide(Builder& b, Operand x, Operand divisor, std::optional<Operand> quotient,
            std::optional<Operand> remainder) {
  if (b.min(divisor) == b.max(divisor) && b.min(divisor) > 0 && b.min(x) >= 0) {
    const Wide by = b.min(divisor);
    const Sum whole = quotient ? b.value(*quotient) : b.column(0, b.max(x) / by);
    const Sum rest = remainder ? b.value(*remainder) : b.column(0, by - 1);
    b.equal(by * whole + rest - b.value(x));
  }
}

}  // namespace

void control(Builder& b, formula::Control control, const Sum& holds) {
  if (control.mode == Mode::equivalent) {
    b.define(control.literal, holds);
  } else {
    b.at_most(b.value(control.literal) - holds);
  }
}

void add_rows(Builder& b, const formula::Comparison& c) {
  compare(b, {{c.x, 1}, {c.y, -1}}, c.relation, c.control);
}

void add_rows(Builder& b, const formula::Linear& c) {
  std::vector<std::pair<Operand, Wide>> terms{{c.total, -1}};
  for (std::size_t k = 0; k < c.x.size(); ++k) {
    terms.emplace_back(c.x[k], c.factors.at(k));
  }
  compare(b, terms, c.relation, c.control);
}

void add_rows(Builder& b, const formula::Extremum& c) {
  const Wide sign = c.extreme == formula::Extreme::maximum ? 1 : -1;
  const Sum greatest = sign * b.value(c.result);
  std::vector<Sum> all;
  Wide floor = b.min(greatest);
  for (const Operand x : c.x) {
    all.push_back(sign * b.value(x));
    b.at_most(all.back() - greatest);
    floor = std::min(floor, b.min(all.back()));
  }
  Sum excess = greatest - floor;
  for (const Sum& x : all) {
    excess = std::move(excess) - (x - floor);
  }
  b.at_most(excess);
}

void add_rows(Builder& b, const formula::Absolute& c) {
  const Sum x = b.value(c.x);
  const Sum y = b.value(c.result);
  const Wide least = b.min(c.x);
  const Wide greatest = b.max(c.x);
  b.at_most(x - y);
  b.at_most(Sum() - x - y);
  b.at_most((greatest - least) * (y - std::abs(least)) -
            (std::abs(greatest) - std::abs(least)) * (x - least));
}

/// The envelope of McCormick (1976).
void add_rows(Builder& b, const formula::Product& c) {
  if (c.x == c.y) {
    square(b, c.x, c.result);
    return;
  }
  const Sum x = b.value(c.x);
  const Sum y = b.value(c.y);
  const Sum z = b.value(c.result);
  for (const Wide x_side : {-1, 1}) {
    for (const Wide y_side : {-1, 1}) {
      const Wide p = x_side < 0 ? b.min(c.x) : b.max(c.x);
      const Wide q = y_side < 0 ? b.min(c.y) : b.max(c.y);
      b.at_most(-x_side * y_side * (z - q * x - p * y + product(p, q)));
    }
  }
}

void add_rows(Builder& b, const formula::Quotient& c) { divide(b, c.x, c.divisor, c.result, {}); }

void add_rows(Builder& b, const formula::Remainder& c) { divide(b, c.x, c.divisor, {}, c.result); }

void add_rows(Builder& b, const formula::Power& c) {
  constexpr int highest = 40;
  if (c.exponent <= highest && (c.exponent % 2 == 0 || b.min(c.x) >= 0)) {
    convex(b, c.x, c.result, [&](Wide value) {
      Wide power = 1;
      for (int k = 0; k < c.exponent; ++k) {
        power = product(power, value);
      }
      return power;
    });
  }
}

}  // namespace postpone::relaxation
