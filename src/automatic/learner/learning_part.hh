/// \file
/// Clause learning as a part of the automatic search.
#pragma once

#include <memory>

#include "automatic/method.hh"

namespace postpone::detail {

/// It searches the formula that the threads share, and has Gecode rebuild each solution. A solution
/// that Gecode refuses becomes a no-good.
std::unique_ptr<Method> make_learning(ThreadContext& context);

}  // namespace postpone::detail
