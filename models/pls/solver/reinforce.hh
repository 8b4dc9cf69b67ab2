/// \file
/// Reinforced belief propagation (Braunstein and Zecchina, 2006), as a local search.
#pragma once

#include <cstdint>
#include <optional>

#include "pls/solver/restriction.hh"

namespace postpone::pls {

/// Sweeps with just enough reinforcement for most holes to have a favourite. The few that have none
/// keep moving through the square, until the favourites are a filling or `sweeps` are spent.
/// Where domains are small, most of that effort goes to Replicas.
std::optional<Filling> reinforce(const Restriction& restriction, std::int64_t sweeps,
                                 std::uint64_t seed);

}  // namespace postpone::pls
