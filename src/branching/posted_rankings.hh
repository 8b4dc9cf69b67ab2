/// \file
/// Reads the groups that a space's ranked branchers would make, without branching.
#pragma once

#include <gecode/int.hh>

#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

namespace postpone::detail {

/// A domain's groups of values, best first.
using RankedDomain = std::vector<std::vector<int>>;

/// For each unassigned variable that has a ranked brancher in `home`, by its implementation. The
/// functions are valid while `home` lives and does not change.
std::unordered_map<const void*, std::function<RankedDomain()>> posted_rankings(Gecode::Space& home);

struct RankedVariableSet {
  /// One of the two is empty.
  std::vector<Gecode::IntVar> ints;
  std::vector<Gecode::BoolVar> bools;
  /// Whether the brancher goes on until all are assigned.
  bool exhaustive;
};

/// Absent unless it is a ranked brancher.
std::optional<RankedVariableSet> ranked_variables(const Gecode::Brancher& brancher);

}  // namespace postpone::detail
