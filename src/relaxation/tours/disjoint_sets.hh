/// \file
/// Union-find.
#pragma once

#include <numeric>
#include <vector>

namespace postpone::relaxation {

class DisjointSets {
 public:
  explicit DisjointSets(int size) : parent_(size), count_(size) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  int count() const { return count_; }

  int find(int item) {
    while (parent_[item] != item) {
      item = parent_[item] = parent_[parent_[item]];
    }
    return item;
  }

  /// False if the two were in one set already.
  bool unite(int a, int b) {
    a = find(a);
    b = find(b);
    if (a == b) {
      return false;
    }
    parent_[b] = a;
    --count_;
    return true;
  }

 private:
  std::vector<int> parent_;
  int count_;
};

}  // namespace postpone::relaxation
