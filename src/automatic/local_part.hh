/// \file
/// Local search as a part of the automatic search.
#pragma once

#include <memory>

#include "automatic/method.hh"

namespace postpone::detail {

/// It searches the shared formula, and has Gecode rebuild its solutions. Until there is one, it
/// leaves the values that come nearest as the draft of its thread.
std::unique_ptr<Method> make_local_search(ThreadContext& context);

}  // namespace postpone::detail
