/// \file
/// Files the literals on one view, so that a wide domain takes little room.
#pragma once

#include <algorithm>

#include "learning/trail.hh"

namespace postpone::learning {

/// A run of places in some array. Each is for one bound, or for a range of them if there are many.
class Buckets {
 public:
  /// There are none.
  Buckets() = default;
  /// For the literals that are open at the root, from the place `first` on.
  Buckets(const Trail& trail, View view, int first)
      : first_(first), least_(trail.lower_at_root(view) + 1) {
    constexpr int most = 128;
    const Wide last = std::max<Wide>(trail.upper_at_root({view}) - least_, 0);
    while ((last >> shift_) >= most) {
      ++shift_;
    }
    size_ = static_cast<int>(last >> shift_) + 1;
  }

  bool empty() const { return size_ == 0; }
  int begin() const { return first_; }
  int end() const { return first_ + size_; }
  int place_of(int bound) const {
    return first_ +
           static_cast<int>(std::clamp<Wide>((Wide{bound} - least_) >> shift_, 0, size_ - 1));
  }

 private:
  int first_ = 0;
  int size_ = 0;
  int least_ = 0;
  int shift_ = 0;
};

}  // namespace postpone::learning
