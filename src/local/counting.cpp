// Permutations, and globals that count values.

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>

#include "local/translations.hh"

namespace postpone::local {
namespace {

using formula::Relation;

Sum count(const Operands& x, int value) {
  Sum sum;
  for (const Operand any : x) {
    sum.add_if(1, any, value);
  }
  return sum;
}

Wide different_values(const Values& all, const Operands& x, std::optional<int> except) {
  std::vector<Wide> values;
  for (const Operand any : x) {
    values.push_back(value_of(all, any));
  }
  std::sort(values.begin(), values.end());
  const auto same = [&](Wide a, Wide b) { return a == b && a != except; };
  return std::unique(values.begin(), values.end(), same) - values.begin();
}

void add_distinct(Builder& b, const Operands& x, std::optional<int> except = std::nullopt) {
  constexpr Wide most_takers = 1'000'000;
  const auto size = static_cast<Wide>(x.size());
  b.add_group(x);
  Wide takers = 0;
  for (const Operand any : x) {
    takers += Wide{b.values(any).back().last} - b.value(any) + 1;
  }
  if (takers > std::min(most_takers, size * (20 * size + 100))) {
    b.require(b.function(
                  {x}, [&x, except](const Values& all) { return different_values(all, x, except); },
                  20 * x.size()),
              size, size);
    return;
  }
  std::map<int, Sum> counts;
  for (const Operand any : x) {
    for (const auto& [first, last] : b.values(any)) {
      for (int value = first; value <= last; ++value) {
        counts[value].add_if(1, any, value);
      }
    }
  }
  for (auto& [value, sum] : counts) {
    if (value != except) {
      b.require(std::move(sum), 0, 1);
    }
  }
}

/// The cost that row `row` of a matrix has for `x`, which it is required to have one for.
Sum cost_of(Builder& b, const std::vector<int>& costs, const Operands& x, std::size_t row,
            int first) {
  const auto width = static_cast<Wide>(costs.size() / x.size());
  b.require(Sum().add(1, x[row]), first, first + width - 1);
  return b.function({{x[row]}}, [&costs, own = x[row], row, width, first](const Values& all) {
    return costs[row * width + std::clamp<Wide>(value_of(all, own) - first, 0, width - 1)];
  });
}

Operand is_in(Builder& b, Operand x, const formula::Ranges& values) {
  return b.introduce(b.function({{x}}, [x, &values](const Values& all) {
    return distance(values, value_of(all, x)) == 0 ? 1 : 0;
  }));
}

Sum matches(Builder& b, const Operands& x, Operand value) {
  if (b.is_fixed(value)) {
    return count(x, b.value(value));
  }
  return Sum().add(1, b.introduce(b.function({x, {value}}, [&x, value](const Values& all) {
    return std::count_if(x.begin(), x.end(),
                         [&](Operand any) { return value_of(all, any) == value_of(all, value); });
  })));
}

}  // namespace

void add(Builder& b, const formula::Distinct& c) { add_distinct(b, c.x, c.except); }
void add(Builder& b, const formula::Circuit& c) { b.add_tour(c.next, c.first); }

void add(Builder& b, const formula::Inverse& c) {
  const auto size = static_cast<int>(c.f.size());
  add_distinct(b, c.f);
  for (int j = 0; j < size; ++j) {
    b.require(Sum().add(1, c.f[j]), c.f_first, Wide{c.f_first} + size - 1);
    Sum place;
    for (int i = 0; i < size; ++i) {
      place.add_if(i, c.f[i], c.f_first + j);
    }
    b.define(c.g.at(j), std::move(place.add(c.g_first)));
  }
}

void add(Builder& b, const formula::PricedPermutation& c) {
  if (c.is_circuit) {
    b.add_tour(c.x, c.first);
  } else {
    add_distinct(b, c.x);
  }
  Sum total;
  for (std::size_t row = 0; row < c.x.size(); ++row) {
    total.add(1, b.introduce(cost_of(b, c.costs, c.x, row, c.first)));
  }
  b.define(c.total, std::move(total));
}

void add(Builder& b, const formula::CircuitWithLegs& c) {
  b.add_tour(c.next, 0);
  Sum total;
  for (std::size_t from = 0; from < c.next.size(); ++from) {
    b.define(c.legs.at(from), cost_of(b, c.costs, c.next, from, 0));
    total.add(1, c.legs[from]);
  }
  b.define(c.total, std::move(total));
}

void add(Builder& b, const formula::Count& c) {
  using Kind = formula::Count::Kind;
  b.add_group(c.x);
  Sum sum = matches(b, c.x, c.value);
  if (c.kind == Kind::exactly) {
    b.define(c.number, std::move(sum));
    return;
  }
  constexpr Wide any = Wide{1} << 40U;
  b.require(std::move(sum.add(-1, c.number)), c.kind == Kind::at_least ? 0 : -any,
            c.kind == Kind::at_most ? 0 : any);
}

void add(Builder& b, const formula::Among& c) {
  Sum sum;
  for (const Operand x : c.x) {
    sum.add(1, is_in(b, x, c.values));
  }
  b.define(c.number, std::move(sum));
}

void add(Builder& b, const formula::Sequence& c) {
  Operands inside;
  for (const Operand x : c.x) {
    inside.push_back(is_in(b, x, c.values));
  }
  const auto window = static_cast<std::size_t>(c.window);
  for (std::size_t end = window; end <= inside.size(); ++end) {
    Sum sum;
    for (std::size_t k = end - window; k < end; ++k) {
      sum.add(1, inside[k]);
    }
    b.require(std::move(sum), c.least, c.most);
  }
}

void add(Builder& b, const formula::Cardinalities& c) {
  b.add_group(c.x);
  for (std::size_t k = 0; k < c.cover.size(); ++k) {
    b.define(c.counts.at(k), count(c.x, c.cover[k]));
  }
}

void add(Builder& b, const formula::CardinalityBounds& c) {
  b.add_group(c.x);
  for (std::size_t k = 0; k < c.cover.size(); ++k) {
    b.require(count(c.x, c.cover[k]), c.least.at(k), c.most.at(k));
  }
}

void add(Builder& b, const formula::NumberOfValues& c) {
  b.define(c.number,
           b.function(
               {c.x}, [&c](const Values& all) { return different_values(all, c.x, std::nullopt); },
               20 * c.x.size()));
}

void add(Builder& b, const formula::Member& c) {
  b.compare(matches(b, c.x, c.value), Relation::unequal, c.control);
}

void add(Builder& b, const formula::BinPacking& c) {
  const auto bins = static_cast<int>(c.loads.size());
  b.add_group(c.bins);
  for (const Operand item : c.bins) {
    b.require(Sum().add(1, item), 0, bins - 1);
  }
  for (int bin = 0; bin < bins; ++bin) {
    Sum load;
    for (std::size_t item = 0; item < c.bins.size(); ++item) {
      load.add_if(c.weights.at(item), c.bins[item], bin);
    }
    b.define(c.loads[bin], std::move(load));
  }
}

}  // namespace postpone::local
