/// \file
/// Curves over shared axes, with a legend.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "comparison/plot/svg.hh"

namespace postpone::plot {

struct Curve {
  std::string label;
  /// In the units of the data, by rising x. Those that the eye could not tell apart are dropped.
  std::vector<Position> points;
  /// For series_colour().
  std::size_t colour = 0;
  bool dashed = false;
  /// Each y holds until the next point.
  bool steps = false;
  /// Places on it to mark.
  std::vector<Position> dots{};
};

struct Scales {
  std::string x_label;
  std::string y_label;
  /// Then every x must be above 0. The y axis is linear.
  bool logarithmic_x = false;
  /// Values that the y axis includes, whatever the curves.
  std::vector<double> y_includes{0};
};

struct LinePanel {
  std::string title;
  std::vector<Curve> curves;
  /// Panels with the same labels on their axes have the same scales.
  Scales scales{};
};

struct LineChart {
  std::string title;
  std::string subtitle;
  /// Set two abreast. The legend names each label once.
  std::vector<LinePanel> panels;
};

std::string to_svg(const LineChart& chart);

}  // namespace postpone::plot
