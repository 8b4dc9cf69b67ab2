#include "comparison/plot/svg.hh"

#include <algorithm>
#include <array>
#include <cmath>

#include "formatting.hh"

namespace postpone::plot {
namespace {

constexpr double title_size = 16;
constexpr double subtitle_size = 12;

std::string escape(std::string_view text) {
  std::string escaped;
  for (const char c : formatting::printable(text)) {
    escaped += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : std::string(1, c);
  }
  return escaped;
}

std::string pixels(double value) { return formatting::spell(std::round(value * 10) / 10); }

std::string attribute(std::string_view name, std::string_view value) {
  return " " + std::string(name) + "=\"" + std::string(value) + "\"";
}

std::string attribute(std::string_view name, double value) {
  return attribute(name, pixels(value));
}

}  // namespace

std::string_view series_colour(std::size_t index) {
  constexpr std::array<std::string_view, 7> colours = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                       "#e69f00", "#56b4e9", "#555555"};
  return colours[index % colours.size()];
}

double text_width(std::string_view text, double font_size) { return 0.6 * font_size * text.size(); }

Svg::Svg(double width, double height)
    : body_("<svg xmlns=\"http://www.w3.org/2000/svg\"" + attribute("width", width) +
            attribute("height", height) +
            attribute("viewBox", "0 0 " + pixels(width) + " " + pixels(height)) +
            attribute("font-family", "Helvetica, Arial, sans-serif") + ">\n") {
  rectangle({}, width, height, "#ffffff");
}

double Svg::width_for(std::string_view title, std::string_view subtitle) {
  return 2 * margin + std::max(text_width(title, title_size), text_width(subtitle, subtitle_size));
}

void Svg::heading(std::string_view title, std::string_view subtitle) {
  text({margin, 24}, title, {title_size, Anchor::start, ink, true});
  text({margin, 45}, subtitle, {subtitle_size, Anchor::start, faint_ink});
}

void Svg::line(const std::vector<Position>& through, const Pen& pen) {
  std::vector<std::string> points;
  points.reserve(through.size());
  for (const Position& point : through) {
    points.push_back(pixels(point.x) + "," + pixels(point.y));
  }
  body_ += "<polyline" + attribute("points", formatting::join(points, " ")) +
           attribute("fill", "none") + attribute("stroke", pen.colour) +
           attribute("stroke-width", pen.width) + attribute("stroke-linejoin", "round") +
           (pen.dashed ? attribute("stroke-dasharray", "6 4") : "") + "/>\n";
}

void Svg::rectangle(Position corner, double width, double height, std::string_view colour) {
  body_ += "<rect" + attribute("x", corner.x) + attribute("y", corner.y) +
           attribute("width", width) + attribute("height", height) + attribute("fill", colour) +
           "/>\n";
}

void Svg::circle(Position centre, double radius, std::string_view colour) {
  body_ += "<circle" + attribute("cx", centre.x) + attribute("cy", centre.y) +
           attribute("r", radius) + attribute("fill", colour) + "/>\n";
}

void Svg::text(Position at, std::string_view text, const Font& font) {
  if (text.empty()) {
    return;
  }
  constexpr std::array<std::string_view, 3> anchors = {"start", "middle", "end"};
  // Not every renderer honours dominant-baseline.
  body_ +=
      "<text" + attribute("x", at.x) + attribute("y", at.y + 0.35 * font.size) +
      attribute("font-size", font.size) + attribute("fill", font.colour) +
      attribute("text-anchor", anchors[static_cast<std::size_t>(font.anchor)]) +
      (font.bold ? attribute("font-weight", "bold") : "") +
      (font.turned ? attribute("transform", "rotate(-90 " + pixels(at.x) + " " + pixels(at.y) + ")")
                   : "") +
      ">" + escape(text) + "</text>\n";
}

}  // namespace postpone::plot
