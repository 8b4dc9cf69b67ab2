// Cuts from one side of one row.

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <utility>

#include "relaxation/knapsack.hh"

namespace postpone::relaxation {
namespace {

/// Of items that do not all fit, one stays out. Another counts as many of the heaviest as it
/// weighs.
void cover(Lp& lp, Knapsack knapsack, Cuts& cuts) {
  std::vector<Item>& items = knapsack.items;
  for (Item& item : items) {
    if (item.weight < 0) {
      knapsack.complement(item);
    }
  }
  items.erase(std::remove_if(items.begin(), items.end(),
                             [](const Item& any) { return any.is_row || any.width > 1; }),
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
  if (excess <= 0 || knapsack.capacity < 0) {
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
  offer_knapsack(lp, knapsack, cuts);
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
        std::none_of(row.entries.begin(), row.entries.end(), is_heavy) || !fits(lp, {{at, 1}})) {
      continue;
    }
    for (const Wide sign : {1, -1}) {
      const Knapsack knapsack = knapsack_of(lp, {{at, sign}});
      cover(lp, knapsack, cuts);
      offer_rounding(lp, knapsack, cuts);
    }
  }
}

}  // namespace postpone::relaxation
