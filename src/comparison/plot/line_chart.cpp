#include "comparison/plot/line_chart.hh"

#include <algorithm>
#include <cmath>
#include <limits>

#include "comparison/plot/axis.hh"

namespace postpone::plot {
namespace {

constexpr double plot_width = 340;
constexpr double plot_height = 250;
constexpr double least_left_room = 66;
constexpr double top_room = 26;
constexpr double panel_height = top_room + plot_height + 54;
constexpr double legend_line = 20;
constexpr double legend_sample = 28;

struct Axes {
  Axis x;
  Axis y;
};

Axes fit_axes(const LineChart& chart, const Scales& scales) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  Position least{infinity, infinity};
  Position most{-infinity, -infinity};
  for (const double y : scales.y_includes) {
    least.y = std::min(least.y, y);
    most.y = std::max(most.y, y);
  }
  for (const LinePanel& panel : chart.panels) {
    if (panel.scales.x_label != scales.x_label || panel.scales.y_label != scales.y_label) {
      continue;
    }
    for (const Curve& curve : panel.curves) {
      for (const Position& point : curve.points) {
        least = {std::min(least.x, point.x), std::min(least.y, point.y)};
        most = {std::max(most.x, point.x), std::max(most.y, point.y)};
      }
    }
  }
  if (least.x > most.x) {
    least.x = most.x = 1;
  }
  if (least.y > most.y) {
    least.y = most.y = 0;
  }
  return {Axis(least.x, most.x, scales.logarithmic_x), Axis(least.y, most.y, false)};
}

/// For the title of the y axis and the longest label of its ticks, in any panel.
double left_room_of(const LineChart& chart) {
  double room = least_left_room;
  for (const LinePanel& panel : chart.panels) {
    for (const Axis::Tick& tick : fit_axes(chart, panel.scales).y.ticks()) {
      room = std::max(room, 40 + text_width(tick.label, 11));
    }
  }
  return room;
}

Pen pen_of(const Curve& curve) { return {series_colour(curve.colour), 2, curve.dashed}; }

void draw_curve(Svg& svg, const Curve& curve, const Axes& axes, Position origin) {
  std::vector<Position> drawn;
  for (const Position& point : curve.points) {
    const Position at{origin.x + axes.x.share(point.x) * plot_width,
                      origin.y - axes.y.share(point.y) * plot_height};
    if (curve.steps && !drawn.empty()) {
      const Position last = drawn.back();
      // Of steps that the eye could not tell apart, the last says where the curve goes on.
      if (drawn.size() > 1 && at.x - last.x < 0.5 && drawn.end()[-2].x == last.x) {
        drawn.back().y = at.y;
      } else {
        drawn.insert(drawn.end(), {{at.x, last.y}, at});
      }
    } else if (drawn.empty() || &point == &curve.points.back() ||
               std::hypot(at.x - drawn.back().x, at.y - drawn.back().y) >= 1.5) {
      drawn.push_back(at);
    }
  }
  svg.line(drawn, pen_of(curve));
  constexpr std::size_t few = 16;
  for (std::size_t i = 0; !curve.steps && curve.points.size() <= few && i < drawn.size(); ++i) {
    svg.circle(drawn[i], 3, series_colour(curve.colour));
  }
  for (const Position& dot : curve.dots) {
    svg.circle(
        {origin.x + axes.x.share(dot.x) * plot_width, origin.y - axes.y.share(dot.y) * plot_height},
        3, series_colour(curve.colour));
  }
}

void draw_panel(Svg& svg, const LinePanel& panel, const Axes& axes, Position corner,
                double left_room) {
  const double left = corner.x + left_room;
  const double top = corner.y + top_room;
  const double bottom = top + plot_height;
  svg.text({left, top - 14}, panel.title, {13, Anchor::start, ink, true});
  for (const auto& [share, label] : axes.x.ticks()) {
    const double x = left + share * plot_width;
    svg.line({{x, top}, {x, bottom}}, {grid_ink});
    svg.text({x, bottom + 13}, label, {11, Anchor::middle, faint_ink});
  }
  for (const auto& [share, label] : axes.y.ticks()) {
    const double y = bottom - share * plot_height;
    svg.line({{left, y}, {left + plot_width, y}}, {grid_ink});
    svg.text({left - 6, y}, label, {11, Anchor::end, faint_ink});
  }
  svg.text({left + plot_width / 2, bottom + 32}, panel.scales.x_label, {12, Anchor::middle});
  svg.text({corner.x + 22, top + plot_height / 2}, panel.scales.y_label,
           {12, Anchor::middle, ink, false, true});

  for (const Curve& curve : panel.curves) {
    draw_curve(svg, curve, axes, {left, bottom});
  }
}

}  // namespace

std::string to_svg(const LineChart& chart) {
  std::vector<const Curve*> legend;
  double label_width = 0;
  for (const LinePanel& panel : chart.panels) {
    for (const Curve& curve : panel.curves) {
      if (std::none_of(legend.begin(), legend.end(),
                       [&](const Curve* named) { return named->label == curve.label; })) {
        legend.push_back(&curve);
        label_width = std::max(label_width, text_width(curve.label, 12));
      }
    }
  }
  const double left_room = left_room_of(chart);
  const double panel_width = left_room + plot_width + 24;
  const std::size_t abreast = chart.panels.size() > 1 ? 2 : 1;
  const std::size_t rows = (chart.panels.size() + 1) / 2;
  const double legend_left = abreast * panel_width;
  Svg svg(std::max(legend_left + legend_sample + label_width + Svg::margin,
                   Svg::width_for(chart.title, chart.subtitle)),
          Svg::heading_height +
              std::max(rows * panel_height, top_room + (legend.size() + 1) * legend_line));
  svg.heading(chart.title, chart.subtitle);
  for (std::size_t i = 0; i < chart.panels.size(); ++i) {
    const std::size_t row = i / abreast;
    draw_panel(svg, chart.panels[i], fit_axes(chart, chart.panels[i].scales),
               {i % abreast * panel_width, Svg::heading_height + row * panel_height}, left_room);
  }
  double y = Svg::heading_height + top_room + legend_line / 2;
  for (const Curve* curve : legend) {
    svg.line({{legend_left, y}, {legend_left + legend_sample - 2, y}}, pen_of(*curve));
    svg.text({legend_left + legend_sample + 4, y}, curve->label);
    y += legend_line;
  }
  return svg.finish();
}

}  // namespace postpone::plot
