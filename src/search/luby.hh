/// \file
/// The lengths of runs between restarts.
#pragma once

#include <cstdint>

namespace postpone::detail {

/// 1, 1, 2, 1, 1, 2, 4, ... (Luby, Sinclair and Zuckerman, 1993)
class Luby {
 public:
  std::uint64_t next() {
    const std::uint64_t term = term_;
    const bool peak = (count_ & (~count_ + 1)) == term_;
    count_ += peak ? 1 : 0;
    term_ = peak ? 1 : 2 * term_;
    return term;
  }

 private:
  std::uint64_t count_ = 1;
  std::uint64_t term_ = 1;
};

}  // namespace postpone::detail
