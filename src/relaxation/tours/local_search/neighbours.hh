/// \file
/// For each city, the few others that a good tour is likely to visit next.
#pragma once

#include <functional>
#include <vector>

#include "relaxation/tours/distances.hh"
#include "relaxation/tours/work/budget.hh"

namespace postpone::relaxation::tours {

/// Best first.
using Neighbours = std::vector<std::vector<int>>;

/// Writes a score for each arc that leaves `from`. The lowest is best.
using RowScores = std::function<void(int from, std::vector<double>& scores)>;

/// The `count` best for each city. Cities not reached within `budget` have none.
Neighbours best_neighbours(int cities, int count, const RowScores& scores, const Budget& budget);

Neighbours nearest_neighbours(const Distances& instance, int count, const Budget& budget);

/// A lower bound on tours that is weak but there at once: each city is left by some arc.
std::int64_t nearest_bound(const Distances& instance, const Neighbours& nearest);

}  // namespace postpone::relaxation::tours
