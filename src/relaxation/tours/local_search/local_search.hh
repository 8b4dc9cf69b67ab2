/// \file
/// Chained local search (Martin, Otto and Felten, 1991).
#pragma once

#include <cstdint>
#include <functional>
#include <random>

#include "relaxation/tours/local_search/costs.hh"
#include "relaxation/tours/local_search/neighbours.hh"

namespace postpone::relaxation::tours {

struct Effort {
  /// How often the tour is perturbed and improved again.
  int kicks = 0;
  /// Polled with the cost of the tour so far. True ends the search.
  std::function<bool(std::int64_t cost)> enough;
};

/// A tour that costs no more than `start`. The moves are Lin and Kernighan's chains of reversals
/// where costs are symmetric, and chains of path exchanges (Or-opt) where they are not.
Tour improve(Tour start, const TourCosts& costs, const Neighbours& neighbours, const Effort& effort,
             std::mt19937& random);

}  // namespace postpone::relaxation::tours
