#include "tsp/program/picture.hh"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>
#include <vector>

#include "comparison/plot/svg.hh"

namespace postpone::tsp {
namespace {

constexpr double extent = 640;
constexpr double border = 36;
constexpr int most_labels = 60;

/// How far each city is from `from`, by the mean of the two directions. Where there is no arc it is
/// the shortest way, and where there is none, a little beyond the farthest city.
std::vector<double> distances_from(const Problem& problem, int from) {
  const int size = problem.instance.size;
  const auto direct = [&](int a, int b) {
    const double there = std::abs(problem.distance(a, b));
    const double back = std::abs(problem.distance(b, a));
    constexpr double largest = 1e100;
    return std::min(there, back) == no_arc
               ? no_arc
               : std::min(largest, std::max(there, back) == no_arc ? std::min(there, back)
                                                                   : (there + back) / 2);
  };
  std::vector<double> distances(size);
  std::vector<int> left;
  for (int city = 0; city < size; ++city) {
    distances[city] = direct(from, city);
    left.push_back(city);
  }
  double farthest = 0;
  const bool complete = std::count(distances.begin(), distances.end(), no_arc) == 0;
  while (!complete && !left.empty()) {
    const auto nearest = std::min_element(
        left.begin(), left.end(), [&](int a, int b) { return distances[a] < distances[b]; });
    const int city = *nearest;
    left.erase(nearest);
    distances[city] = distances[city] == no_arc ? 1.2 * farthest + 1 : distances[city];
    farthest = distances[city];
    for (const int other : left) {
      distances[other] = std::min(distances[other], farthest + direct(city, other));
    }
  }
  return distances;
}

/// FastMap (Faloutsos and Lin, 1995): each axis joins two cities that are far apart in what the
/// axes before it leave unexplained.
std::vector<Point> estimate_points(const Problem& problem) {
  const Instance& instance = problem.instance;
  std::vector<Point> points(instance.size);
  std::map<int, std::vector<double>> rows;
  for (double Point::*axis : {&Point::x, &Point::y}) {
    const auto unexplained = [&](int a, int b) {
      if (rows.count(a) == 0) {
        rows[a] = distances_from(problem, a);
      }
      const double distance = rows[a][b];
      const double along_x = axis == &Point::x ? 0 : points[a].x - points[b].x;
      return std::max(0.0, distance * distance - along_x * along_x);
    };
    const auto farthest = [&](int from) {
      int best = from;
      for (int to = 0; to < instance.size; ++to) {
        best = unexplained(from, to) > unexplained(from, best) ? to : best;
      }
      return best;
    };
    const int first = farthest(0);
    const int last = farthest(first);
    const double span = unexplained(first, last);
    for (int city = 0; span > 0 && city < instance.size; ++city) {
      points[city].*axis =
          (unexplained(first, city) + span - unexplained(last, city)) / (2 * std::sqrt(span));
    }
  }
  return points;
}

/// The pairs that an arc joins, if some are missing and few enough are left to be told apart.
std::vector<std::pair<int, int>> roads_to_draw(const Problem& problem) {
  const std::size_t size = problem.instance.size;
  std::vector<std::pair<int, int>> roads;
  for (int from = 0; from < problem.instance.size; ++from) {
    problem.each_arc(from, [&](int to, double) {
      if (from < to || problem.distance(to, from) == no_arc) {
        roads.emplace_back(from, to);
      }
    });
    if (roads.size() > 4 * size || roads.size() == size * (size - 1) / 2) {
      return {};
    }
  }
  return roads;
}

void draw_arrowhead(plot::Svg& svg, plot::Position from, plot::Position to, const plot::Pen& pen) {
  const double length = std::hypot(to.x - from.x, to.y - from.y);
  if (length < 20) {
    return;
  }
  const double dx = 4 * (to.x - from.x) / length;
  const double dy = 4 * (to.y - from.y) / length;
  const plot::Position middle{(from.x + to.x) / 2, (from.y + to.y) / 2};
  svg.line({{middle.x - dx - dy, middle.y - dy + dx},
            {middle.x + dx, middle.y + dy},
            {middle.x - dx + dy, middle.y - dy - dx}},
           pen);
}

}  // namespace

std::string draw_tour(const Problem& problem, const Tour& tour, bool open, const std::string& title,
                      std::string subtitle) {
  const Instance& instance = problem.instance;
  const std::vector<Point> points =
      instance.points.empty() ? estimate_points(problem) : instance.points;
  if (instance.points.empty()) {
    subtitle += "; positions estimated from the distances";
  }
  Point least = points.front();
  Point most = points.front();
  for (const Point& point : points) {
    least = {std::min(least.x, point.x), std::min(least.y, point.y)};
    most = {std::max(most.x, point.x), std::max(most.y, point.y)};
  }
  // Halved, so that no difference overflows.
  const double span = std::max({most.x / 2 - least.x / 2, most.y / 2 - least.y / 2, 1e-300});
  const auto place = [&](const Point& point) {
    return plot::Position{
        border + (point.x / 2 - least.x / 2) / span * extent,
        plot::Svg::heading_height + border / 2 + (most.y / 2 - point.y / 2) / span * extent};
  };
  const bool labelled = instance.size <= most_labels;
  const auto label = [&](int city) {
    return instance.names.empty() ? std::to_string(instance.ids[city]) : instance.names[city];
  };
  const plot::Position corner = place({most.x, least.y});
  double width = std::max(corner.x + border, plot::Svg::width_for(title, subtitle));
  for (int city = 0; labelled && city < instance.size; ++city) {
    width = std::max(width, place(points[city]).x + plot::text_width(label(city), 10) + 16);
  }

  plot::Svg svg(width, corner.y + border);
  svg.heading(title, subtitle);
  const double radius = std::clamp(30 / std::sqrt(instance.size), 0.8, 3.5);
  const plot::Pen pen{plot::series_colour(0), std::max(0.8, radius / 2)};
  for (const auto& [from, to] : roads_to_draw(problem)) {
    svg.line({place(points[from]), place(points[to])}, {"#dddddd", 0.8});
  }
  std::vector<plot::Position> path;
  for (std::size_t i = 0; !tour.empty() && i < tour.size() + (open ? 0 : 1); ++i) {
    path.push_back(place(points[tour[i % tour.size()]]));
    if (!instance.symmetric && i > 0) {
      draw_arrowhead(svg, path[i - 1], path[i], pen);
    }
  }
  svg.line(path, pen);
  for (int city = 0; city < instance.size; ++city) {
    const plot::Position at = place(points[city]);
    svg.circle(at, radius, plot::ink);
    if (labelled) {
      svg.text({at.x + 5, at.y - 8}, label(city), {10, plot::Anchor::start, plot::faint_ink});
    }
  }
  return svg.finish();
}

}  // namespace postpone::tsp
