/// \file
/// The open nodes that a worker has taken from the frontier, and not yet started.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "search/team.hh"

namespace postpone::detail {

/// Neighbours on the frontier share most of their paths. If threads took them in turn, each would
/// recompute every path, so while the work is quick a worker takes a run of them at once.
class Batch {
 public:
  Batch(Team& team, unsigned int worker) : team_(team), worker_(worker) {}

  /// The next open nodes. With none left it gives `postponed` to the team, and waits for more.
  /// Returns none when the round is over.
  std::optional<OpenNodes> next(std::vector<OpenNodes>& postponed) {
    if (nodes_.empty()) {
      refill(postponed);
    }
    if (nodes_.empty()) {
      return std::nullopt;
    }
    OpenNodes first = std::move(nodes_.back());
    nodes_.pop_back();
    team_.frontier.settle(first);
    return first;
  }

  void give_back() {
    if (!nodes_.empty()) {
      std::reverse(nodes_.begin(), nodes_.end());
      team_.give(nodes_);
    }
  }

  /// A large subtree must not keep the rest of its batch from the other workers.
  void give_back_if_stale(Team::Clock::time_point now) {
    if (now - taken_ > 4 * quick) {
      give_back();
    }
  }

  /// The least lower bound of the nodes held.
  double bound() const { return least_bound(nodes_); }

 private:
  static constexpr std::size_t largest = 256;
  static constexpr std::chrono::milliseconds quick{2};

  void refill(std::vector<OpenNodes>& postponed) {
    const bool alone = team_.published.size() == 1;
    if (!alone) {
      size_ = Team::Clock::now() - taken_ < quick ? std::min(2 * size_, largest) : (size_ + 1) / 2;
    }
    team_.trade(worker_, postponed, size_, nodes_);
    std::reverse(nodes_.begin(), nodes_.end());
    if (!alone) {
      taken_ = Team::Clock::now();
    }
  }

  Team& team_;
  unsigned int worker_;
  /// The next is last. They are still charged to the frontier.
  std::vector<OpenNodes> nodes_;
  std::size_t size_ = 1;
  Team::Clock::time_point taken_;
};

}  // namespace postpone::detail
