/// \file
/// Clause learning as a part of the automatic search.
#pragma once

#include <memory>

#include "automatic/method.hh"
#include "flatzinc/learning/formula.hh"

namespace postpone::flatzinc::learning {

/// It searches `formula`, which must outlive it, and has Gecode rebuild each solution. It cannot
/// list all solutions. With `checks` it throws Unsound at a step that does not follow.
std::unique_ptr<detail::Method> make_part(detail::ThreadContext& context, const Formula& formula,
                                          bool checks);

}  // namespace postpone::flatzinc::learning
