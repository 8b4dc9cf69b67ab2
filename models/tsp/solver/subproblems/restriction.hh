/// \file
/// A sub-problem in the terms of a network, and the solvers that take it.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "relaxation/tours/network.hh"
#include "tsp/instance.hh"

namespace postpone::tsp {

struct Restriction {
  Network network;
  /// The edges that a tour may use, and those of them that it must.
  std::vector<Edge> allowed;
  std::vector<Edge> forced;
  /// Longer tours are of no interest.
  std::int64_t longest = max_tour_length;
};

struct Finding {
  /// Empty if none was found.
  Tour tour;
  /// The restriction has no tour that is shorter, or none at all.
  bool proved = false;
};

using StopTest = std::function<bool()>;

/// Chained local search over the allowed edges. It proves nothing.
Finding search_locally(const Restriction& restriction, unsigned int seed, const StopTest& stop);

/// Cbc on the degree constraints, solved again with subtour cuts until its solution is a tour.
Finding solve_by_mip(const Restriction& restriction, const StopTest& stop);

}  // namespace postpone::tsp
