/// \file
/// Runs every combination of the flags' lists under every seed.
#pragma once

#include "flatzinc/flags.hh"

namespace postpone::flatzinc {

/// Prints the table as comments, and then the answer of the best run. Returns the exit status.
int compare(const Flags& flags);

}  // namespace postpone::flatzinc
