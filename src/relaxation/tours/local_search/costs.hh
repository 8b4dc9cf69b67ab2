/// \file
/// Distances as local search sees them, with its constraints turned into penalties.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "relaxation/tours/network.hh"

namespace postpone::relaxation::tours {

/// A tour that breaks fewer constraints always costs less than one that breaks more.
class TourCosts {
 public:
  /// Requires the instance's fixed edges, and allows every other.
  explicit TourCosts(const Network& network) : network_(network), required_(cities(), {-1, -1}) {
    for (const auto& [from, to] : network.instance().fixed_edges) {
      require(from, to, network.instance().symmetric);
    }
  }

  int cities() const { return network_.cities(); }
  bool symmetric() const { return !network_.directed(); }

  /// What a tour that breaks no constraint costs, less its length.
  std::int64_t offset() const { return -penalty * requirements_; }

  void require(Edge edge) { require(edge.u, network_.head(edge), symmetric()); }

  void allow_only(const std::vector<Edge>& edges) {
    plain_ = false;
    forbidden_.assign(index(cities(), 0), true);
    for (const Edge edge : edges) {
      forbidden_[index(edge.u, network_.head(edge))] = false;
      if (symmetric()) {
        forbidden_[index(edge.v, edge.u)] = false;
      }
    }
  }

  std::int64_t operator()(int from, int to) const {
    const std::int64_t distance = network_.instance().distance(from, to);
    if (plain_) {
      return distance;
    }
    if (!forbidden_.empty() && forbidden_[index(from, to)]) {
      return distance + penalty;
    }
    return required_[from][0] == to || required_[from][1] == to ? distance - penalty : distance;
  }

 private:
  static constexpr std::int64_t penalty = std::int64_t{1} << 40U;

  std::size_t index(int from, int to) const {
    return static_cast<std::size_t>(from) * cities() + to;
  }

  void require(int from, int to, bool both_ways) {
    if (required_[from][0] == to || required_[from][1] == to) {
      return;
    }
    plain_ = false;
    ++requirements_;
    required_[from] = {to, required_[from][0]};
    if (both_ways) {
      required_[to] = {from, required_[to][0]};
    }
  }

  Network network_;
  bool plain_ = true;
  int requirements_ = 0;
  std::vector<std::array<int, 2>> required_;
  std::vector<bool> forbidden_;
};

}  // namespace postpone::relaxation::tours
