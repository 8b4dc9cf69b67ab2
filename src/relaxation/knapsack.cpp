#include "relaxation/knapsack.hh"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <set>

#include "invariant.hh"
#include "relaxation/builder.hh"

namespace postpone::relaxation {
namespace {

Wide remainder(Wide value, Wide divisor) { return (value % divisor + divisor) % divisor; }
Wide quotient(Wide value, Wide divisor) { return (value - remainder(value, divisor)) / divisor; }

/// `item` has the value itself, and not yet its distance from `lower`.
void add_item(Knapsack& knapsack, Item item, Wide lower) {
  knapsack.capacity -= item.weight * lower;
  item.value -= static_cast<double>(lower);
  if (item.width > 0) {
    if (2 * item.value > static_cast<double>(item.width)) {
      knapsack.complement(item);
    }
    knapsack.items.push_back(item);
  }
}

/// No weight grows in magnitude.
Knapsack rounded(Knapsack knapsack, Wide divisor) {
  const Wide own = remainder(knapsack.capacity, divisor);
  const auto round = [&](Wide value) {
    return quotient(value, divisor) * (divisor - own) +
           std::max<Wide>(remainder(value, divisor) - own, 0);
  };
  for (Item& item : knapsack.items) {
    item.weight = round(item.weight);
  }
  knapsack.capacity = round(knapsack.capacity);
  return knapsack;
}

/// How far the LP's solution is beyond it.
double distance(const Knapsack& cut) {
  auto excess = static_cast<double>(-cut.capacity);
  double norm = 1e-9;
  for (const Item& item : cut.items) {
    excess += static_cast<double>(item.weight) * item.value;
    norm += static_cast<double>(item.weight) * static_cast<double>(item.weight);
  }
  return excess / std::sqrt(norm);
}

}  // namespace

void Knapsack::complement(Item& item) {
  capacity -= item.weight * item.width;
  item.from_upper = !item.from_upper;
  item.weight = -item.weight;
  item.value = static_cast<double>(item.width) - item.value;
}

bool fits(const Lp& lp, const Combination& rows) {
  double size = 0;
  for (const auto& [place, times] : rows) {
    size += std::abs(static_cast<double>(times)) * lp.magnitude_of(place);
  }
  return size <= 0x1p50;
}

Entries entries_of(Lp& lp, const Combination& rows) {
  detail::invariant(fits(lp, rows), "a sum of rows cannot overflow");
  Entries entries;
  for (const auto& [place, times] : rows) {
    for (const auto& [column, factor] : lp.relaxation().rows[place].entries) {
      entries.emplace_back(column, times * factor);
    }
  }
  lp.charge(20 + 6 * entries.size());
  return merged(std::move(entries));
}

Knapsack knapsack_of(Lp& lp, const Combination& rows) {
  Knapsack result;
  for (const auto& [place, times] : rows) {
    const Row& row = lp.relaxation().rows[place];
    add_item(result, {place, true, false, -times, row.upper - row.lower, lp.value_of(row.entries)},
             row.lower);
  }
  for (const auto& [column, factor] : entries_of(lp, rows)) {
    const auto& [lower, upper, meaning] = lp.columns()[column];
    add_item(result, {column, false, false, factor, Wide{upper} - lower, lp.values()[column]},
             lower);
  }
  return result;
}

void offer_rounding(Lp& lp, const Knapsack& knapsack, Cuts& cuts) {
  constexpr std::size_t most_divisors = 6;
  std::set<Wide> divisors;
  for (const Item& item : knapsack.items) {
    if (item.value > rounding_slack && divisors.size() < most_divisors) {
      divisors.insert(std::abs(item.weight));
    }
  }
  std::optional<Knapsack> best;
  double deepest = 0;
  for (const Wide weight : divisors) {
    for (Wide divisor = weight; divisor > 1 && divisor >= weight / 4; divisor /= 2) {
      Knapsack cut = rounded(knapsack, divisor);
      lp.charge(4 * cut.items.size());
      if (const double depth = distance(cut); depth > deepest) {
        deepest = depth;
        best = std::move(cut);
      }
    }
  }
  if (best) {
    offer_knapsack(lp, *best, cuts);
  }
}

void offer_knapsack(Lp& lp, const Knapsack& cut, Cuts& cuts) {
  Sum sum(-cut.capacity);
  for (const Item& item : cut.items) {
    const Wide times = item.from_upper ? -item.weight : item.weight;
    if (!item.is_row) {
      const Column& bounds = lp.columns()[item.place];
      sum.terms.emplace_back(item.place, times);
      sum.constant -= times * (item.from_upper ? bounds.upper : bounds.lower);
    } else if (times != 0) {
      const Row& row = lp.relaxation().rows[item.place];
      for (const auto& [column, factor] : row.entries) {
        sum.terms.emplace_back(column, times * factor);
      }
      sum.constant -= times * (item.from_upper ? row.upper : row.lower);
    }
  }
  lp.charge(6 * sum.terms.size());
  sum.terms = merged(std::move(sum.terms));
  Wide common = 0;
  for (const auto& [column, factor] : sum.terms) {
    common = std::gcd(common, factor);
  }
  if (common > 1) {
    for (auto& [column, factor] : sum.terms) {
      factor /= common;
    }
    sum.constant = -quotient(-sum.constant, common);
  }
  offer_cut(lp, sum, cuts);
}

}  // namespace postpone::relaxation
