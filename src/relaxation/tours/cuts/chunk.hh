/// \file
/// Small pieces of a fractional solution, in which local cuts are sought.
#pragma once

#include <random>
#include <vector>

#include "relaxation/tours/cuts/support_of.hh"

namespace postpone::relaxation::tours {

/// Some nodes of a support, numbered from 0, and a hub that stands for all the others.
struct Chunk {
  /// It orders `members` so that few at a time have neighbours both before and after them.
  Chunk(const Support& support, std::vector<int> members);

  int hub() const { return static_cast<int>(nodes.size()); }

  /// The support's node for each number.
  std::vector<int> nodes;
  /// The hub is never the first end.
  std::vector<Edge> edges;
  std::vector<double> values;
};

/// Connected sets of at most `size` nodes, none of them all nodes. They grow from random centres
/// until each node is a centre or is in `cover` sets.
std::vector<std::vector<int>> neighbourhoods(const Support& support, int size, int cover,
                                             std::mt19937& random);

}  // namespace postpone::relaxation::tours
