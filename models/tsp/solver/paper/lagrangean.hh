/// \file
/// The root's LP as Clp solves it, in the form that the library's circuit takes. Clp reaches
/// thousands of cities, and checkpoints hold its multipliers.
#pragma once

#include <postpone/detail/priced_circuit.hh>

#include <optional>
#include <vector>

#include "driver/budget.hh"
#include "driver/root_record.hh"
#include "relaxation/tours/lp/relaxation.hh"
#include "tsp/solver/incumbent.hh"
#include "tsp/solver/root_progress.hh"

namespace postpone::tsp {

using detail::Lagrangean;

/// Solves the LP with subtour cuts and tells `incumbent` its bound. Should that fail, the
/// multipliers are 0, and the plain assignment bound remains.
Multipliers subtour_multipliers(const Instance& instance, const driver::Budget& budget,
                                Incumbent& incumbent, RootProgress& progress);

/// Empty if time ran out.
std::optional<Lagrangean> relax_subtours(const Instance& instance, const Multipliers& multipliers,
                                         const driver::Budget& budget);

/// Multipliers as a checkpoint keeps them. driver/checkpoint.hh has the format.
driver::RootRecord record_multipliers(const Multipliers& multipliers);
Multipliers restore_multipliers(driver::RootReader record, const Instance& instance);

}  // namespace postpone::tsp
