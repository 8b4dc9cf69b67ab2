/// \file
/// Says which rules of a model with no solution clash.
#pragma once

#include <memory>

#include "automatic/rules.hh"
#include "flatzinc/report.hh"

namespace postpone::flatzinc {

/// Makes the rules of the root hold, and returns them. Null if it has none, or has failed.
std::unique_ptr<detail::Rules> enforce_rules(Problem& problem);

/// Adds a core to the outcome, if that is a proof that a model with rules has no solution.
void find_core(const Problem& problem, detail::Rules* rules, const Flags& flags,
               const Report& report, Outcome& outcome);

}  // namespace postpone::flatzinc
