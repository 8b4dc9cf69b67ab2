/// \file
/// Solves a FlatZinc file and reports in MiniZinc's output protocol.
#pragma once

#include <iosfwd>

#include "flatzinc/flags.hh"

namespace postpone::flatzinc {

/// Writes to standard output. It takes over the process's signals, and at one of those or at the
/// time limit it may exit with the best answer so far. Throws InputError for a model that cannot be
/// read.
void solve(const Flags& given, std::ostream& warnings);

}  // namespace postpone::flatzinc
