/// \file
/// Why Gecode refuses a solution of a formula that lacks some of the model's constraints.
#pragma once

#include <vector>

#include "automatic/thread_context.hh"

namespace postpone::detail {

/// One side of a value of a declared variable, or a limit on the cost.
struct Premise {
  enum class Kind { at_least, at_most, cost_at_most };

  Kind kind;
  int position;
  ObjectiveCost value;
};

/// No solution of the model has those values and at most that cost. Returns few of those premises
/// that propagation alone refutes, or all of them if it refutes none.
/// The result means nothing if the watchdog bites.
std::vector<Premise> explain_refusal(ThreadContext& context, const Valuation& refused);

}  // namespace postpone::detail
