/// \file
/// A Boolean for each value that a set variable may have, so that the automatic search can decide
/// and learn on sets.
#pragma once

#include <gecode/flatzinc.hh>

#include <cstdint>
#include <unordered_map>
#include <vector>

namespace postpone::flatzinc {

struct Member {
  int value;
  Gecode::BoolVar is_in;
};

/// By the implementation of each set variable, its undecided values in ascending order.
using SetMembers = std::unordered_map<const void*, std::vector<Member>>;

/// How many post_members() would post, at most.
std::uint64_t count_members(const Gecode::FlatZinc::FlatZincSpace& model);
SetMembers post_members(Gecode::FlatZinc::FlatZincSpace& model);

}  // namespace postpone::flatzinc
