/// \file
/// Takes out of the distances what every route has in common.
///
/// A tour leaves and enters each city once, so an amount that is added to a whole row or column
/// changes every tour alike. Without such offsets the distances may fit the solver's integers.
#pragma once

#include "tsp/io/problem.hh"

namespace postpone::tsp {

struct Reduction {
  /// Its closed tours are the routes. A path has one more city, the last, which joins its ends.
  Problem problem;
  /// A route is `offset` longer than `unit` times its tour.
  long double offset = 0;
  double unit = 1;
};

Reduction without_offsets(const Problem& problem, const Route& route);

}  // namespace postpone::tsp
