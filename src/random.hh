/// \file
/// Random numbers that are the same with every standard library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

namespace postpone::detail {

class Random {
 public:
  explicit Random(std::uint64_t seed) : bits_(seed) {}

  /// From 0 to `n - 1`.
  std::size_t below(std::size_t n) { return bits_() % n; }
  /// At least 0, and less than 1.
  double fraction() { return static_cast<double>(bits_() >> 11U) * 0x1p-53; }
  bool chance(double probability) { return fraction() < probability; }

  template <class T>
  const T& among(const std::vector<T>& items) {
    return items[below(items.size())];
  }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t left = items.size(); left > 1; --left) {
      std::swap(items[left - 1], items[below(left)]);
    }
  }

 private:
  std::mt19937_64 bits_;
};

}  // namespace postpone::detail
