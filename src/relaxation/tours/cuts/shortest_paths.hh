/// \file
/// The books of Dijkstra's method, for many small searches of one graph.
#pragma once

#include <limits>
#include <utility>
#include <vector>

namespace postpone::relaxation::tours {

class ShortestPaths {
 public:
  static constexpr double unreached = std::numeric_limits<double>::infinity();

  struct Label {
    double distance = unreached;
    int from = -1;
    /// The caller's name for the last arc.
    int via = -1;
  };

  explicit ShortestPaths(int nodes) : labels_(nodes) {}

  /// Costs no more than the last search did.
  void start(int source) {
    for (const int node : reached_) {
      labels_[node].distance = unreached;
    }
    reached_.clear();
    queue_.clear();
    offer(source, {0, -1, -1});
  }

  void offer(int node, Label label) {
    if (label.distance < labels_[node].distance) {
      if (std::exchange(labels_[node], label).distance == unreached) {
        reached_.push_back(node);
      }
      queue_.emplace_back();
      auto place = queue_.end() - 1;
      for (; place != queue_.begin() && place[-1].first < label.distance; --place) {
        *place = place[-1];
      }
      *place = {label.distance, node};
    }
  }

  /// The nearest node that has not had its turn, or -1.
  int next() {
    while (!queue_.empty()) {
      const auto [distance, node] = queue_.back();
      queue_.pop_back();
      if (distance == labels_[node].distance) {
        return node;
      }
    }
    return -1;
  }

  const Label& operator[](int node) const { return labels_[node]; }
  const std::vector<int>& reached() const { return reached_; }

 private:
  std::vector<Label> labels_;
  std::vector<int> reached_;
  /// Sorted, with the nearest last. It stays short, and most offers are near, so a heap is slower.
  std::vector<std::pair<double, int>> queue_;
};

}  // namespace postpone::relaxation::tours
