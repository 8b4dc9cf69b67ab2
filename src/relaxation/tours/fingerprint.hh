/// \file
/// A hash of a sequence of numbers that is the same on every platform.
#pragma once

#include <cstdint>

namespace postpone::relaxation::tours {

/// The finaliser of SplitMix64.
constexpr std::uint64_t scramble(std::uint64_t x) {
  x += 0x9e3779b97f4a7c15U;
  x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9U;
  x = (x ^ (x >> 27U)) * 0x94d049bb133111ebU;
  return x ^ (x >> 31U);
}

class Fingerprint {
 public:
  void add(std::int64_t number) { value_ = scramble(value_ ^ static_cast<std::uint64_t>(number)); }
  std::uint64_t value() const { return value_; }

 private:
  std::uint64_t value_ = 0;
};

}  // namespace postpone::relaxation::tours
