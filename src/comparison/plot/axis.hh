/// \file
/// The scale of a chart, and its ticks.
#pragma once

#include <string>
#include <vector>

namespace postpone::plot {

class Axis {
 public:
  struct Tick {
    /// From 0 to 1 along the axis.
    double share;
    std::string label;
  };

  /// Covers `least` to `most`, widened to round numbers. A logarithmic axis needs them above 0.
  Axis(double least, double most, bool logarithmic);

  /// Where `value` lies, from 0 to 1. Values beyond the axis lie at its ends.
  double share(double value) const;

  std::vector<Tick> ticks() const;

 private:
  bool logarithmic_;
  /// Exponents, if the axis is logarithmic.
  double least_;
  double most_;
  double step_ = 1;
};

/// `value` to `decimals` places, with commas between the thousands.
std::string grouped(double value, int decimals);

}  // namespace postpone::plot
