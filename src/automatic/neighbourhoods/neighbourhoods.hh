/// \file
/// Large-neighbourhood search. A neighbourhood is a sub-problem: each variable has a group of
/// values, which is its value in a solution, or its whole domain, or that value with the
/// best-ranked.
#pragma once

#include <memory>

#include "automatic/method.hh"

namespace postpone::detail {

/// Each is a tree of Gecode's spaces.
std::unique_ptr<Method> make_neighbourhood_trees(ThreadContext& context);
/// Each is a set of assumptions of a learner. It has no bound, so that its centre can move to
/// solutions that are no better. Null if there is no formula or no objective.
std::unique_ptr<Method> make_neighbourhood_learner(ThreadContext& context);

}  // namespace postpone::detail
