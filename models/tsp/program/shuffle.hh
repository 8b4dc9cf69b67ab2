/// \file
/// Solves an instance under the numbering of `--shuffle`.
#pragma once

#include "driver/run.hh"
#include "tsp/instance.hh"
#include "tsp/solver/solve.hh"

namespace postpone::tsp {

/// solve() with the cities renumbered by the run's seed. Tours come and go in their own numbers.
Result solve_shuffled(const Instance& instance, const driver::Run& run, Settings settings);

}  // namespace postpone::tsp
