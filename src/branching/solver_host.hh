/// \file
/// What a sub-problem solver, deep inside `Space::choice`, needs of the engine that called it.
#pragma once

#include <gecode/kernel.hh>

namespace postpone::detail {

class SolverHost {
 public:
  /// A solver may run for long. Between these two calls the engine does not need its other work.
  virtual void solver_starts() = 0;
  virtual void solver_ends() = 0;

  virtual bool stop_requested() = 0;

 protected:
  ~SolverHost() = default;
};

/// `home.choice()`, with `host` for the sub-problem solver that it may call, and in the order that
/// an Overseer asks for.
const Gecode::Choice* hosted_choice(Gecode::Space& home, SolverHost& host);

}  // namespace postpone::detail
