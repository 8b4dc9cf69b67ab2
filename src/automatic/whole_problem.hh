/// \file
/// The methods that leave every decision free, and so can prove.
#pragma once

#include <memory>

#include "automatic/method.hh"

namespace postpone::detail {

/// A dive that keeps to AutoOptions::start, and one that leaves it where it must.
std::unique_ptr<Method> make_dive_at_start(ThreadContext& context);
std::unique_ptr<Method> make_dive_near_start(ThreadContext& context);
/// A dive up to the first fail, for a model so large that to choose each variable takes too long.
std::unique_ptr<Method> make_plain_dive(ThreadContext& context);
std::unique_ptr<Method> make_model_search(ThreadContext& context);
std::unique_ptr<Method> make_discrepancy_search(ThreadContext& context);
std::unique_ptr<Method> make_restarts(ThreadContext& context);

}  // namespace postpone::detail
