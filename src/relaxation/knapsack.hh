/// \file
/// A sum of rows as one inequality on whole numbers from 0, from which cuts are made.
#pragma once

#include <utility>
#include <vector>

#include "relaxation/cuts.hh"

namespace postpone::relaxation {

/// Rows by their places, each once and with its multiplier.
using Combination = std::vector<std::pair<int, Wide>>;

/// The distance of a column, or of a row's sum, from one of its bounds.
struct Item {
  int place;
  bool is_row;
  bool from_upper;
  Wide weight;
  Wide width;
  double value;
};

/// The items weigh at most `capacity`.
struct Knapsack {
  /// Measures one of its items from the other bound.
  void complement(Item& item);

  std::vector<Item> items;
  Wide capacity = 0;
};

/// Whether the numbers are so small that no step of a cut can overflow. The next two need that.
bool fits(const Lp& lp, const Combination& rows);
/// The multiples of the rows, added up.
Entries entries_of(Lp& lp, const Combination& rows);
/// The columns of the rows come to no more than their sums do. Each item is measured from the bound
/// that is nearer in the LP's solution.
Knapsack knapsack_of(Lp& lp, const Combination& rows);

/// offer_cut(), in terms of the columns.
void offer_knapsack(Lp& lp, const Knapsack& cut, Cuts& cuts);
/// Offers the deepest of the mixed-integer roundings over a few of its weights.
void offer_rounding(Lp& lp, const Knapsack& knapsack, Cuts& cuts);

}  // namespace postpone::relaxation
