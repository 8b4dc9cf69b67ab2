/// \file
/// When further rounds of cuts are not worth their time.
#pragma once

#include <cstddef>
#include <vector>

namespace postpone::relaxation::tours {

/// A bound has stalled when its last `rounds` rounds closed less than `share` of the gap.
class TailingOff {
 public:
  TailingOff(std::size_t rounds, double share) : rounds_(rounds), share_(share) {}

  bool after(double bound, double goal) {
    bounds_.push_back(bound);
    return bounds_.size() > rounds_ &&
           bound - bounds_[bounds_.size() - 1 - rounds_] <= share_ * (goal - bound);
  }

 private:
  std::size_t rounds_;
  double share_;
  std::vector<double> bounds_;
};

}  // namespace postpone::relaxation::tours
