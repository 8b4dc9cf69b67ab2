/// \file
/// Random numbers that are the same on every platform, unlike the standard distributions.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace postpone {

/// SplitMix64 (Steele, Lea and Flood, 2014).
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    state_ += 0x9e3779b97f4a7c15U;
    std::uint64_t mixed = (state_ ^ (state_ >> 30U)) * 0xbf58476d1ce4e5b9U;
    mixed = (mixed ^ (mixed >> 27U)) * 0x94d049bb133111ebU;
    return mixed ^ (mixed >> 31U);
  }

  /// From 0 to `bound` - 1. The bias is below `bound` in 2^32.
  int below(int bound) {
    return static_cast<int>(((next() >> 32U) * static_cast<std::uint64_t>(bound)) >> 32U);
  }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (int size = static_cast<int>(items.size()); size > 1; --size) {
      std::swap(items[size - 1], items[below(size)]);
    }
  }

  /// The numbers from 0 to `size` - 1, in any order.
  std::vector<int> permutation(int size) {
    std::vector<int> items(size);
    for (int i = 0; i < size; ++i) {
      items[i] = i;
    }
    shuffle(items);
    return items;
  }

 private:
  std::uint64_t state_;
};

inline std::vector<int> inverse_of(const std::vector<int>& permutation) {
  std::vector<int> inverse(permutation.size());
  for (int i = 0; i < static_cast<int>(permutation.size()); ++i) {
    inverse[permutation[i]] = i;
  }
  return inverse;
}

}  // namespace postpone
