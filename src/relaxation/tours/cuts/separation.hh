/// \file
/// Finds cuts that a fractional solution violates. Each cut is valid whatever the solution is, so
/// rounding errors here can cost time and nothing else.
#pragma once

#include <optional>
#include <random>
#include <vector>

#include "relaxation/subtours.hh"
#include "relaxation/tours/cuts/cut.hh"
#include "relaxation/tours/cuts/support_of.hh"
#include "relaxation/tours/work/budget.hh"
#include "relaxation/tours/work/crew.hh"

namespace postpone::relaxation::tours {

/// A smaller violation is not worth a row.
constexpr double least_violation = 1e-3;

/// Exact: it returns none only if none is violated. It may return a cut more than once.
inline std::vector<Cut> violated_subtours(const Support& support) {
  std::vector<Cut> cuts;
  for (NodeSet& set : relaxation::light_cuts(support, 2 - least_violation)) {
    cuts.push_back({{std::move(set)}});
  }
  return cuts;
}

/// Where handles are sought among the fractional edges. Minimum cuts miss no blossom, and take
/// several times as long.
enum class Handles { components, minimum_cuts };

/// Blossoms of the support, and of ever smaller graphs made by shrinking it at random, where they
/// are combs.
std::vector<Cut> violated_combs(const Support& support, Handles handles, std::mt19937& random,
                                const Budget& budget, unsigned int threads = 1);

/// They include the combs. Where the support is planar this finds one if any is well violated.
/// Otherwise it may miss some, and gives up if many edges cross.
std::optional<std::vector<Cut>> violated_domino_parities(const Support& support,
                                                         std::mt19937& random, const Budget& budget,
                                                         Crew crew = {});

/// Cuts of any shape, each of which lies within a few nodes of the shrunk support.
std::vector<LocalCut> violated_local_cuts(const Support& support, std::mt19937& random,
                                          const Budget& budget, Crew crew = {});

/// A violated comb made by moving nodes in and out of the sets of `comb`, if one is found.
/// `support` has not been shrunk.
std::optional<Cut> tightened(const Cut& comb, const Support& support);

}  // namespace postpone::relaxation::tours
