#include "pls/program/picture.hh"

#include <algorithm>

#include "comparison/plot/svg.hh"

namespace postpone::pls {

std::string draw_square(const SquareFile& given, const Square& shown, const std::string& title,
                        const std::string& subtitle) {
  using plot::Svg;
  constexpr std::string_view given_paper = "#e6e6e6";
  const int order = shown.order;
  const double side = std::clamp(720 / order, 22, 40);
  const double left = Svg::margin;
  const double top = Svg::heading_height;
  const double extent = order * side;
  Svg svg(std::max(extent + 2 * Svg::margin, Svg::width_for(title, subtitle)), top + extent + 50);
  svg.heading(title, subtitle);

  const auto draw_cell = [&](plot::Position corner, double size, bool is_given,
                             const std::string& text) {
    if (is_given) {
      svg.rectangle(corner, size, size, given_paper);
    }
    svg.text({corner.x + size / 2, corner.y + size / 2}, text,
             {0.48 * size * std::min(1.0, 19 / plot::text_width(text, 10)), plot::Anchor::middle,
              is_given ? plot::ink : plot::series_colour(0), !is_given});
  };
  for (int row = 0; row < order; ++row) {
    for (int column = 0; column < order; ++column) {
      if (const int symbol = shown.at(row, column); symbol != hole) {
        draw_cell({left + column * side, top + row * side}, side,
                  given.square.at(row, column) != hole, given.notation.spell(symbol));
      }
    }
  }
  const plot::Pen rule{"#bbbbbb"};
  for (int line = 0; line <= order; ++line) {
    svg.line({{left + line * side, top}, {left + line * side, top + extent}}, rule);
    svg.line({{left, top + line * side}, {left + extent, top + line * side}}, rule);
  }
  for (const bool is_given : {true, false}) {
    const plot::Position corner{left + (is_given ? 0 : 80), top + extent + 14};
    draw_cell(corner, 22, is_given, "n");
    svg.text({corner.x + 28, corner.y + 11}, is_given ? "given" : "filled");
  }
  return svg.finish();
}

}  // namespace postpone::pls
