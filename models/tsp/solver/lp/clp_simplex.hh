/// \file
/// Clp in place of the library's simplex.
#pragma once

#include <memory>

#include "relaxation/tours/lp/simplex.hh"
#include "tsp/instance.hh"

namespace postpone::tsp {

/// The library's is several times faster from one round of cuts to the next. The paper preset's
/// ranks depend on which of the optimal multipliers it gets, and it keeps to Clp's.
std::unique_ptr<Simplex> clp_simplex(const Graph& graph, const Budget& budget);

}  // namespace postpone::tsp
