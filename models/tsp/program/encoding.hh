/// \file
/// A problem as the solver takes it: a closed tour on integers of 32 bits.
///
/// An open path becomes a tour through one more city, which is at distance 0 from all others, and
/// which fixed edges join to the ends that are given. Distances are counted in the largest unit
/// that measures them all. If the integers do not reach, they are rounded.
#pragma once

#include <optional>
#include <vector>

#include "tsp/io/problem.hh"
#include "tsp/program/route.hh"

namespace postpone::tsp {

/// Whether the solver can take `problem.instance` as it is.
bool needs_no_encoding(const Problem& problem, const Route& route);

/// The lengths beyond which routes may be ignored, rising. An arc that no route within a ceiling
/// can use does not count against the integers. The last ceiling holds a best route if there is
/// any. One before it lies below all routes with a huge stand-in, so it holds a best route if it
/// holds any. `start` is a route, or empty.
std::vector<double> ceilings(const Problem& problem, const Route& route, const Tour& start);

/// The greatest common divisor of all distances, if they have few enough digits for one.
std::optional<double> common_unit(const Problem& problem);

/// The unit to which encode() would round the distances, or 0 if it would not.
double rounding_unit(const Problem& problem, double ceiling);

/// Joins the last city of `instance`, which closes a path, to the ends that `route` gives.
void fix_ends(Instance& instance, const Route& route);

struct Encoding {
  Instance instance;
  /// A distance of 1 in the instance, in the file's unit.
  double unit = 1;
  /// The most by which a distance is rounded, in the file's unit.
  double error = 0;
};

Encoding encode(const Problem& problem, const Route& route, double ceiling);

}  // namespace postpone::tsp
