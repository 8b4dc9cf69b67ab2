#include "learning/relations.hh"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdlib>
#include <iterator>
#include <optional>
#include <utility>

namespace postpone::learning {
namespace {

/// Two such magnitudes add up without overflow.
constexpr double most_magnitude = 0x1p61;

/// Arithmetic on more is left to the bounds. Literals for its values would only lengthen the trail.
constexpr Wide few_values = 8;

constexpr double few_combinations = 64;

Wide checked(Wide sum, Wide factor, Wide value) {
  if (std::abs(static_cast<double>(sum)) +
          std::abs(static_cast<double>(factor) * static_cast<double>(value)) >
      most_magnitude) {
    throw TooLarge();
  }
  return sum + factor * value;
}

Wide floor_quotient(Wide a, Wide positive) { return a / positive - (a % positive < 0 ? 1 : 0); }

/// `x + rest <= 0`
Literal at_most_zero(const Weighted& x, Wide rest) {
  return at_most({x.view}, floor_quotient(-rest, x.factor));
}

/// `x + rest = 0`
Literal equals_zero(Encoder& encoder, const Weighted& x, Wide rest) {
  return rest % x.factor == 0 ? encoder.equals({x.view}, -rest / x.factor) : never;
}

std::pair<Wide, Wide> bounds(const Encoder& encoder, const Sum& sum) {
  Wide least = sum.constant;
  Wide greatest = sum.constant;
  for (const auto& [factor, view] : sum.summands) {
    least += factor * encoder.min({view});
    greatest += factor * encoder.max({view});
  }
  return {least, greatest};
}

Sum above_zero(const Sum& sum) { return Sum(constant(1)) - sum; }

/// Whether a clause for each value is worth its size.
bool is_small(const Encoder& encoder, const Weighted& x, Wide most) {
  return encoder.size({x.view}) <= (encoder.roomy() ? most : 4);
}

double combinations(const Encoder& encoder, const std::vector<Weighted>& x) {
  double product = 1;
  for (const Weighted& any : x) {
    product *= static_cast<double>(encoder.size({any.view}));
  }
  return product;
}

/// Where the other summands have values, the last has the one that makes the sum 0. Without `zero`
/// it has another.
void post_last_value(Encoder& encoder, Literals clause, const Sum& sum, bool zero, std::size_t k,
                     Wide rest) {
  const Weighted& x = sum.summands[k];
  if (k + 1 == sum.summands.size()) {
    const Literal makes_zero = equals_zero(encoder, x, rest);
    clause.push_back(zero ? makes_zero : ~makes_zero);
    encoder.clause(std::move(clause));
    return;
  }
  clause.emplace_back();
  for (const Wide value : encoder.values({x.view})) {
    clause.back() = ~encoder.equals({x.view}, value);
    post_last_value(encoder, clause, sum, zero, k + 1, rest + x.factor * value);
  }
}

/// `sum <= 0`, where each summand has two values. Those that must not all be at their greater one
/// give a clause. Returns whether a few such clauses have said it all.
bool post_as_clauses(Encoder& encoder, Literal guard, const Sum& sum) {
  constexpr std::size_t most_summands = 4;
  const std::vector<Weighted>& x = sum.summands;
  const auto at_its_least = [&](const Weighted& any) {
    return at_most({any.view}, encoder.min({any.view}));
  };
  Wide least_factor = x.front().factor;
  for (const auto& [factor, view] : x) {
    if (encoder.width({view}) != 1) {
      return false;
    }
    least_factor = std::min(least_factor, factor);
  }
  const auto [least, greatest] = bounds(encoder, sum);
  std::vector<Literals> clauses;
  if (greatest <= least_factor) {
    std::transform(x.begin(), x.end(), std::back_inserter(clauses.emplace_back()), at_its_least);
  } else if (x.size() <= most_summands) {
    for (unsigned int subset = 1; subset < 1U << x.size(); ++subset) {
      Literals clause;
      Wide total = least;
      Wide smallest = greatest - least;
      for (std::size_t k = 0; k < x.size(); ++k) {
        if ((subset >> k & 1U) != 0) {
          clause.push_back(at_its_least(x[k]));
          total += x[k].factor;
          smallest = std::min(smallest, x[k].factor);
        }
      }
      if (total > 0 && total <= smallest) {
        clauses.push_back(std::move(clause));
      }
    }
  }
  for (Literals& clause : clauses) {
    clause.push_back(~guard);
    encoder.clause(clause);
  }
  return !clauses.empty();
}

Term absolute(Encoder& encoder, Term x) {
  if (encoder.min(x) >= 0 || encoder.max(x) <= 0) {
    return encoder.min(x) >= 0 ? x : -x;
  }
  const Term result = encoder.integer(0, magnitude(encoder, x));
  post_absolute(encoder, x, result);
  return result;
}

}  // namespace

Sum& Sum::add(Wide factor, Term x) {
  constant = checked(constant, factor, x.offset);
  if (factor != 0 && variable_of(x.view) != 0) {
    summands.push_back({factor, x.view});
  }
  return *this;
}

Sum& Sum::add(Wide factor, const Sum& other) {
  constant = checked(constant, factor, other.constant);
  for (const Weighted& x : other.summands) {
    summands.push_back({checked(0, factor, x.factor), x.view});
  }
  return *this;
}

Sum simplified(const Encoder& encoder, Sum sum) {
  Wide size = std::abs(sum.constant);
  for (auto& [factor, view] : sum.summands) {
    size = checked(size, std::abs(factor), magnitude(encoder, {view}) + 1);
    if (is_negated(view)) {
      factor = -factor;
      view = negated(view);
    }
  }
  std::sort(sum.summands.begin(), sum.summands.end(),
            [](const Weighted& a, const Weighted& b) { return a.view < b.view; });
  std::vector<Weighted> all = std::exchange(sum.summands, {});
  for (std::size_t k = 0; k < all.size(); ++k) {
    const auto [factor, view] = all[k];
    if (encoder.fixed({view})) {
      sum.constant += factor * encoder.min({view});
    } else if (k + 1 < all.size() && all[k + 1].view == view) {
      all[k + 1].factor += factor;
    } else if (factor != 0) {
      sum.summands.push_back({std::abs(factor), factor > 0 ? view : negated(view)});
    }
  }
  return sum;
}

Wide magnitude(const Encoder& encoder, Term x) { return std::max(-encoder.min(x), encoder.max(x)); }

void post_at_most(Encoder& encoder, Literal guard, const Sum& sum) {
  Sum plain = simplified(encoder, sum);
  std::vector<Weighted>& x = plain.summands;
  const auto [least, greatest] = bounds(encoder, plain);
  if (greatest <= 0 || encoder.fails(guard)) {
    return;
  }
  if (least > 0 || x.size() == 1) {
    encoder.clause({~guard, least > 0 ? never : at_most_zero(x[0], plain.constant)});
    return;
  }
  if (x.size() == 2) {
    if (encoder.width({x[1].view}) < encoder.width({x[0].view})) {
      std::swap(x[0], x[1]);
    }
    if (const Term first{x[0].view}; encoder.width(first) <= 3) {
      for (const Wide value : encoder.values(first)) {
        encoder.clause({~guard, ~at_least(first, value),
                        at_most_zero(x[1], plain.constant + x[0].factor * value)});
      }
      return;
    }
  }
  if (!post_as_clauses(encoder, guard, plain)) {
    encoder.add(linear(guard, x, -plain.constant), x.size());
  }
}

void post_zero(Encoder& encoder, Literal guard, const Sum& sum, bool on_domains) {
  Sum plain = simplified(encoder, sum);
  std::vector<Weighted>& x = plain.summands;
  if (encoder.fails(guard)) {
    return;
  }
  if (x.size() == 1) {
    encoder.clause({~guard, equals_zero(encoder, x[0], plain.constant)});
    return;
  }
  if (encoder.holds(guard) && !x.empty()) {
    encoder.note_equation(plain);
  }
  post_at_most(encoder, guard, plain);
  post_at_most(encoder, guard, Sum() - plain);
  const auto all_small = [&](Wide most) {
    return std::all_of(x.begin(), x.end(),
                       [&](const Weighted& any) { return is_small(encoder, any, most); });
  };
  const auto has_inside = [&](const Weighted& any) { return encoder.size({any.view}) > 2; };
  if (x.size() == 2 && (has_inside(x[0]) || has_inside(x[1])) &&
      all_small(on_domains ? 500 : few_values)) {
    post_last_value(encoder, {~guard}, plain, /*zero=*/true, 0, plain.constant);
    std::swap(x[0], x[1]);
    post_last_value(encoder, {~guard}, plain, /*zero=*/true, 0, plain.constant);
  } else if (x.size() == 3 && on_domains && all_small(2000)) {
    // The index of a matrix: its row and its column give it.
    std::stable_sort(x.begin(), x.end(), [&](const Weighted& a, const Weighted& b) {
      return encoder.size({a.view}) < encoder.size({b.view});
    });
    if (encoder.size({x[0].view}) * encoder.size({x[1].view}) <= 2000) {
      post_last_value(encoder, {~guard}, plain, /*zero=*/true, 0, plain.constant);
    }
  }
}

void post_nonzero(Encoder& encoder, Literal guard, const Sum& sum) {
  Sum plain = simplified(encoder, sum);
  std::vector<Weighted>& x = plain.summands;
  if (x.size() == 2 && encoder.size({x[1].view}) < encoder.size({x[0].view})) {
    std::swap(x[0], x[1]);
  }
  if (x.size() == 1) {
    encoder.clause({~guard, ~equals_zero(encoder, x[0], plain.constant)});
  } else if (x.size() == 2 &&
             is_small(encoder, x[0],
                      encoder.holds(guard) || plain.constant == 0 ? 128 : few_values)) {
    for (const Wide value : encoder.values({x[0].view})) {
      const Literal other = equals_zero(encoder, x[1], plain.constant + x[0].factor * value);
      if (!encoder.fails(other)) {
        encoder.clause({~guard, ~encoder.equals({x[0].view}, value), ~other});
      }
    }
  } else if (x.size() > 2 && combinations(encoder, x) <= few_combinations) {
    post_last_value(encoder, {~guard}, plain, /*zero=*/false, 0, plain.constant);
  } else {
    post_any_at_most(encoder, guard, {above_zero(plain), plain + constant(1)});
  }
}

Literal is_at_most(Encoder& encoder, const Sum& sum) {
  const Sum plain = simplified(encoder, sum);
  if (const auto [least, greatest] = bounds(encoder, plain); least > 0 || greatest <= 0) {
    return least > 0 ? never : always;
  }
  if (plain.summands.size() == 1) {
    return at_most_zero(plain.summands[0], plain.constant);
  }
  const Literal holds = encoder.boolean();
  post_at_most(encoder, holds, plain);
  post_at_most(encoder, ~holds, above_zero(plain));
  return holds;
}

Literal is_zero(Encoder& encoder, const Sum& sum) {
  const Sum plain = simplified(encoder, sum);
  if (plain.summands.empty()) {
    return plain.constant == 0 ? always : never;
  }
  if (plain.summands.size() == 1) {
    return equals_zero(encoder, plain.summands[0], plain.constant);
  }
  const Literal holds = encoder.boolean();
  post_zero(encoder, holds, plain);
  post_nonzero(encoder, ~holds, plain);
  return holds;
}

void post_any_at_most(Encoder& encoder, Literal guard, const std::vector<Sum>& sums) {
  std::vector<Sum> possible;
  for (const Sum& sum : sums) {
    Sum plain = simplified(encoder, sum);
    const auto [least, greatest] = bounds(encoder, plain);
    if (greatest <= 0 || encoder.fails(guard)) {
      return;
    }
    if (least <= 0) {
      possible.push_back(std::move(plain));
    }
  }
  if (possible.size() == 1) {
    post_at_most(encoder, guard, possible[0]);
  } else if (possible.size() == 2 && encoder.holds(guard)) {
    const Literal first = encoder.boolean();
    post_at_most(encoder, first, possible[0]);
    post_at_most(encoder, ~first, possible[1]);
  } else {
    Literals clause{~guard};
    for (const Sum& sum : possible) {
      clause.push_back(is_at_most(encoder, sum));
    }
    encoder.clause(std::move(clause));
  }
}

void post_minimum(Encoder& encoder, const Terms& x, Term least) {
  std::vector<Option> options;
  for (const Term term : x) {
    post_at_most(encoder, always, Sum(least) - term);
    options.push_back({always, term});
  }
  encoder.add(some_at_most(std::move(options), least), x.size());
}

void post_absolute(Encoder& encoder, Term x, Term magnitude) {
  encoder.clause({at_least(magnitude, 0)});
  post_minimum(encoder, {x, -x}, -magnitude);
  // That has said all about the bounds.
  if (encoder.size(x) <= few_values) {
    post_zero(encoder, at_least(x, 0), Sum(magnitude) - x);
    post_zero(encoder, at_most(x, 0), Sum(magnitude) + x);
  }
}

void post_product(Encoder& encoder, Term x, Term y, Term z) {
  if (encoder.size(y) < encoder.size(x)) {
    std::swap(x, y);
  }
  const auto is_boolean = [&](Term any) { return encoder.min(any) >= 0 && encoder.max(any) <= 1; };
  if (is_boolean(x) && is_boolean(y)) {
    encoder.restrict(z, {{0, 1}});
    encoder.clause({at_most(x, 0), at_most(y, 0), at_least(z, 1)});
    encoder.clause({at_most(z, 0), at_least(x, 1)});
    encoder.clause({at_most(z, 0), at_least(y, 1)});
    return;
  }
  if (encoder.size(x) <= 2) {
    for (const Wide value : encoder.values(x)) {
      post_zero(encoder, encoder.equals(x, value), Sum(z).add(-value, y));
    }
    if (encoder.min(y) >= 0) {
      post_at_most(encoder, always, Sum(z).add(-encoder.max(x), y));
    }
    return;
  }
  encoder.add(product(absolute(encoder, x), absolute(encoder, y), absolute(encoder, z)), 3);
  for (const Term a : {x, -x}) {
    for (const Term b : {y, -y}) {
      const bool same = (a.view == x.view) == (b.view == y.view);
      encoder.clause({at_most(a, 0), at_most(b, 0), at_least(same ? z : -z, 1)});
    }
  }
}

Term product_of(Encoder& encoder, Term x, Term y, Wide most) {
  const Wide greatest = std::min(most, magnitude(encoder, x) * magnitude(encoder, y));
  const Term z =
      encoder.integer(encoder.min(x) >= 0 && encoder.min(y) >= 0 ? 0 : -greatest, greatest);
  post_product(encoder, x, y, z);
  return z;
}

void post_division(Encoder& encoder, Term x, Term divisor, Term quotient, Term remainder) {
  Sum rest = Sum(x) - remainder;
  if (encoder.fixed(divisor)) {
    rest.add(-encoder.min(divisor), quotient);
  } else {
    rest.add(-1, product_of(encoder, divisor, quotient, magnitude(encoder, x)));
  }
  post_zero(encoder, always, rest);
  encoder.clause({at_most(x, -1), at_least(remainder, 0)});
  encoder.clause({at_least(x, 1), at_most(remainder, 0)});
  post_at_most(encoder, always, Sum(absolute(encoder, remainder) + 1) - absolute(encoder, divisor));
}

}  // namespace postpone::learning
