/// \file
/// All closed walks through every node of a small, sparse graph, as a decision diagram.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "relaxation/tours/network.hh"

namespace postpone::relaxation::tours {

/// A walk uses each edge at most twice. The diagram decides the edges in their order, and a state
/// is the parities and the components of the nodes that have edges both before and after it.
class ClosedWalks {
 public:
  /// The nodes are 0 to `hub`, and each has an edge. The hub never counts towards a state's size,
  /// so it may have many edges. Empty if the diagram needs more than `most_states`.
  static std::optional<ClosedWalks> of(int hub, const std::vector<Edge>& edges,
                                       std::size_t most_states);

  /// The length of a shortest walk, which uses each edge so many `times`. It is infinite if there
  /// is no walk, and exact for whole `lengths` below 2^16.
  float shortest(const std::vector<float>& lengths, std::vector<int>& times);

 private:
  /// The next state, for each number of times that the edge is used. State 0 leads nowhere.
  using Arcs = std::array<std::int32_t, 3>;

  ClosedWalks() = default;

  /// The states that decide edge `e` run from `layers_[e]` up to `layers_[e + 1]`.
  std::vector<int> layers_{1};
  std::vector<Arcs> arcs_{Arcs{}};
  std::vector<float> to_end_;
};

}  // namespace postpone::relaxation::tours
