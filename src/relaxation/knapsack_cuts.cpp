// Cuts from one side of one row.

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <set>
#include <utility>

#include "relaxation/cuts.hh"

namespace postpone::relaxation {
namespace {

/// A column's distance from one of its bounds.
struct Item {
  int column;
  bool from_upper;
  Wide weight;
  Wide width;
  double value;
};

/// The items weigh at most `capacity`.
struct Knapsack {
  std::vector<Item> items;
  Wide capacity;
};

void complement(Item& item, Wide& capacity) {
  capacity -= item.weight * item.width;
  item = {item.column, !item.from_upper, -item.weight, item.width,
          static_cast<double>(item.width) - item.value};
}

/// No weight is negative.
Knapsack knapsack_of(const Lp& lp, const Row& row, Wide sign) {
  Knapsack result{{}, sign > 0 ? row.upper : -row.lower};
  for (const auto& [column, factor] : row.entries) {
    const auto& [lower, upper, meaning] = lp.columns()[column];
    result.capacity -= sign * factor * lower;
    if (lower < upper) {
      Item& item = result.items.emplace_back(
          Item{column, false, sign * factor, Wide{upper} - lower, lp.values()[column] - lower});
      if (item.weight < 0) {
        complement(item, result.capacity);
      }
    }
  }
  return result;
}

void offer(const Lp& lp, const Knapsack& cut, Cuts& cuts) {
  Sum sum(-cut.capacity);
  for (const Item& item : cut.items) {
    const Column& bounds = lp.columns()[item.column];
    const formula::Term x(formula::Operand{item.column, true});
    sum += item.from_upper ? -item.weight * x.shifted(-Wide{bounds.upper})
                           : item.weight * x.shifted(-Wide{bounds.lower});
  }
  offer_cut(lp, sum, cuts);
}

/// Of items that do not all fit, one stays out. Another counts as many of the heaviest as it
/// weighs.
void cover(const Lp& lp, Knapsack knapsack, Cuts& cuts) {
  std::vector<Item>& items = knapsack.items;
  items.erase(
      std::remove_if(items.begin(), items.end(), [](const Item& any) { return any.width > 1; }),
      items.end());
  std::sort(items.begin(), items.end(), [](const Item& a, const Item& b) {
    return (1 - a.value) * static_cast<double>(b.weight) <
           (1 - b.value) * static_cast<double>(a.weight);
  });
  Wide excess = -knapsack.capacity;
  std::size_t size = 0;
  for (; size < items.size() && excess <= 0; ++size) {
    excess += items[size].weight;
  }
  if (excess <= 0) {
    return;
  }
  for (std::size_t k = size; k-- > 0;) {
    if (items[k].weight < excess) {
      excess -= items[k].weight;
      std::swap(items[k], items[--size]);
    }
  }
  std::vector<Wide> heaviest;
  heaviest.reserve(size);
  for (std::size_t k = 0; k < size; ++k) {
    heaviest.push_back(std::exchange(items[k].weight, 1));
  }
  std::sort(heaviest.rbegin(), heaviest.rend());
  std::partial_sum(heaviest.begin(), heaviest.end(), heaviest.begin());
  for (std::size_t k = size; k < items.size(); ++k) {
    items[k].weight =
        std::upper_bound(heaviest.begin(), heaviest.end(), items[k].weight) - heaviest.begin();
  }
  knapsack.capacity = static_cast<Wide>(size) - 1;
  offer(lp, knapsack, cuts);
}

/// The mixed-integer rounding of the knapsack over `divisor`, in whole numbers.
Knapsack rounded(Knapsack knapsack, Wide divisor) {
  const auto rest = [&](Wide value) { return (value % divisor + divisor) % divisor; };
  const Wide own = rest(knapsack.capacity);
  const auto round = [&](Wide value) {
    return (value - rest(value)) / divisor * (divisor - own) + std::max<Wide>(rest(value) - own, 0);
  };
  for (Item& item : knapsack.items) {
    item.weight = round(item.weight);
  }
  knapsack.capacity = round(knapsack.capacity);
  return knapsack;
}

double distance(const Knapsack& cut) {
  auto excess = static_cast<double>(-cut.capacity);
  double norm = 1e-9;
  for (const Item& item : cut.items) {
    excess += static_cast<double>(item.weight) * item.value;
    norm += static_cast<double>(item.weight) * static_cast<double>(item.weight);
  }
  return excess / std::sqrt(norm);
}

void rounding(Lp& lp, Knapsack knapsack, Cuts& cuts) {
  constexpr std::size_t most_divisors = 6;
  std::set<Wide> divisors;
  for (Item& item : knapsack.items) {
    if (2 * item.value > static_cast<double>(item.width)) {
      complement(item, knapsack.capacity);
    }
    if (item.value > rounding_slack && divisors.size() < most_divisors) {
      divisors.insert(std::abs(item.weight));
    }
  }
  std::optional<Knapsack> best;
  for (const Wide weight : divisors) {
    for (Wide divisor = weight; divisor > 1 && divisor >= weight / 4; divisor /= 2) {
      Knapsack cut = rounded(knapsack, divisor);
      lp.charge(4 * cut.items.size());
      if (distance(cut) > (best ? distance(*best) : 0)) {
        best = std::move(cut);
      }
    }
  }
  if (best) {
    offer(lp, *best, cuts);
  }
}

}  // namespace

void separate_knapsacks(Lp& lp, Cuts& cuts) {
  for (const int at : lp.active()) {
    const Row& row = lp.relaxation().rows[at];
    lp.charge(row.entries.size());
    const auto is_fractional = [&](const auto& entry) {
      return std::abs(lp.values()[entry.first] - std::round(lp.values()[entry.first])) >
             rounding_slack;
    };
    const auto is_heavy = [](const auto& entry) { return std::abs(entry.second) > 1; };
    if (std::none_of(row.entries.begin(), row.entries.end(), is_fractional) ||
        std::none_of(row.entries.begin(), row.entries.end(), is_heavy) ||
        magnitude(row, lp.relaxation().columns) > 0x1p50) {
      continue;
    }
    for (const Wide sign : {1, -1}) {
      const Knapsack knapsack = knapsack_of(lp, row, sign);
      lp.charge(10 * row.entries.size());
      if (knapsack.capacity >= 0) {
        cover(lp, knapsack, cuts);
        rounding(lp, knapsack, cuts);
      }
    }
  }
}

}  // namespace postpone::relaxation
