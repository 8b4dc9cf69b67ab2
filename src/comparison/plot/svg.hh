/// \file
/// A picture in SVG, drawn on white in pixels from the top left.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace postpone::plot {

struct Position {
  double x = 0;
  double y = 0;
};

enum class Anchor { start, middle, end };

constexpr std::string_view ink = "#222222";
constexpr std::string_view faint_ink = "#666666";
constexpr std::string_view grid_ink = "#dddddd";

struct Pen {
  std::string_view colour = ink;
  double width = 1;
  bool dashed = false;
};

struct Font {
  double size = 12;
  Anchor anchor = Anchor::start;
  std::string_view colour = ink;
  bool bold = false;
  /// Reads upwards.
  bool turned = false;
};

/// Colours that stay apart for colour-blind readers (Okabe and Ito). They repeat.
std::string_view series_colour(std::size_t index);

/// An estimate that errs on the wide side.
double text_width(std::string_view text, double font_size);

class Svg {
 public:
  static constexpr double margin = 20;
  /// The room that heading() takes at the top.
  static constexpr double heading_height = 64;

  Svg(double width, double height);

  /// The least width that has room for a heading.
  static double width_for(std::string_view title, std::string_view subtitle);

  void heading(std::string_view title, std::string_view subtitle);
  void line(const std::vector<Position>& through, const Pen& pen);
  void rectangle(Position corner, double width, double height, std::string_view colour);
  void circle(Position centre, double radius, std::string_view colour);

  /// Any `text` is safe. It is centred on `at` vertically.
  void text(Position at, std::string_view text, const Font& font = {});

  std::string finish() const { return body_ + "</svg>\n"; }

 private:
  std::string body_;
};

}  // namespace postpone::plot
