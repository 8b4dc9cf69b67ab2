/// \file
/// A generator of Gecode's for any seed.
#pragma once

#include <gecode/kernel.hh>

#include <cstdint>

namespace postpone::detail {

/// `Gecode::Rnd` takes its seed modulo 2^31 - 1, and then 0 as 1. The seeds that it would so fold
/// onto the small ones are scattered, and the others are left as they are.
inline Gecode::Rnd rnd_from(unsigned int seed) {
  constexpr std::uint64_t modulus = 2'147'483'647;
  constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
  const std::uint64_t scattered = ((seed + std::uint64_t{1}) * golden_ratio >> 32U) % (modulus - 1);
  return {seed > 0 && seed < modulus ? seed : static_cast<unsigned int>(scattered + 1)};
}

}  // namespace postpone::detail
