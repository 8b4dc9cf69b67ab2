/// \file
/// Moves the subtour cuts of a solved LP into the costs of the arcs.
#pragma once

#include <postpone/detail/priced_circuit.hh>

#include <functional>
#include <optional>

#include "relaxation/tours/lp/relaxation.hh"

namespace postpone::detail {

/// It holds for the tours of `allowed` edges. Empty if time ran out. Stored checkpoints need the
/// same multipliers to give the same `reduced` costs in every release.
std::optional<Lagrangean> lagrangean_of(const relaxation::tours::Network& network,
                                        const relaxation::tours::Multipliers& multipliers,
                                        const std::function<bool(relaxation::tours::Edge)>& allowed,
                                        const relaxation::tours::Budget& budget);

}  // namespace postpone::detail
