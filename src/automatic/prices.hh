/// \file
/// What Gecode's propagations cost on a model. One run of a large global constraint may take as
/// long as thousands of small ones, and Gecode counts both as one.
#pragma once

#include <cstdint>

#include "formula/formula.hh"

namespace postpone::detail {

/// The unit is one run of a small propagator.
class Prices {
 public:
  /// All propagators are small.
  Prices() = default;
  explicit Prices(const formula::Formula& formula);

  /// The cost of that many runs, on the way to that many fixpoints.
  std::uint64_t of(std::uint64_t propagations, std::uint64_t fixpoints) const;

 private:
  /// What the large constraints add to a run on average, and to a fixpoint at most.
  double a_run_ = 0;
  double a_fixpoint_ = 0;
};

}  // namespace postpone::detail
