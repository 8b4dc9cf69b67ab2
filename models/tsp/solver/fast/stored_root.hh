/// \file
/// The fast preset's root as a checkpoint keeps it. docs/parallel.md has the format.
#pragma once

#include "cli/driver/root_record.hh"
#include "tsp/solver/fast/root.hh"

namespace postpone::tsp {

cli::RootRecord record_root(const Remainder& remainder, const Incumbent& incumbent);

/// Takes the place of prepare(), and tells `incumbent` the root's tour and bound.
Remainder restore_root(cli::RootReader record, const Instance& instance, const cli::Budget& budget,
                       Incumbent& incumbent);

}  // namespace postpone::tsp
