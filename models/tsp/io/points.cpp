#include "tsp/io/points.hh"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "io/text.hh"

namespace postpone::tsp {
namespace {

constexpr double most_latitude = 90;

/// The values of one coordinate.
struct Extent {
  Extent(const std::vector<City>& cities, double Coordinates::*axis) {
    for (const City& city : cities) {
      const double value = city.place.*axis;
      least = std::min(least, value);
      most = std::max(most, value);
      fractions += value != std::floor(value) ? 1 : 0;
    }
  }

  double reach() const { return std::max(-least, most); }
  bool far_from_zero() const { return reach() > 2 * (most - least); }

  double least = no_arc;
  double most = -no_arc;
  std::size_t fractions = 0;
};

/// Degrees have decimals and stay within their range. Points that are called x and y must also lie
/// together, as places do, and those of the unit square are never meant so.
bool may_be_degrees(const std::vector<City>& cities, Axes axes) {
  const Extent x(cities, &Coordinates::x);
  const Extent y(cities, &Coordinates::y);
  const double reach = std::max(x.reach(), y.reach());
  return std::min(x.reach(), y.reach()) <= most_latitude && reach <= 2 * most_latitude &&
         reach > 1 && 2 * std::min(x.fractions, y.fractions) >= cities.size() &&
         (axes == Axes::unnamed || x.far_from_zero() || y.far_from_zero());
}

bool longitude_comes_first(const std::vector<City>& cities, Axes axes, const ReadOptions& options) {
  if (axes != Axes::unnamed) {
    // On a map, x runs to the east.
    return axes == Axes::x_y && Extent(cities, &Coordinates::y).reach() <= most_latitude;
  }
  return options.surface == Surface::lon_lat ||
         Extent(cities, &Coordinates::x).reach() > most_latitude;
}

}  // namespace

Problem problem_of_points(io::Source& source, std::vector<City> cities, PointLayout layout,
                          const ReadOptions& options) {
  const bool globe =
      options.surface ? options.surface != Surface::plane : layout.axes == Axes::lat_lon;
  std::string reading = io::counted(static_cast<std::int64_t>(cities.size()), "point", "points");
  if (globe) {
    const bool swapped = longitude_comes_first(cities, layout.axes, options);
    for (City& city : cities) {
      city.place = swapped ? Coordinates{city.place.y, city.place.x}
                           : Coordinates{city.place.x, city.place.y};
      if (std::abs(city.place.x) > most_latitude || std::abs(city.place.y) > 4 * most_latitude) {
        source.fail(city.line,
                    "these are not degrees of latitude and longitude; are the columns swapped?");
      }
    }
    reading += " on the globe in kilometres";
    if (layout.axes != Axes::lat_lon) {
      reading += swapped ? ", longitude first" : ", latitude first";
    }
  } else if (layout.in_space) {
    reading += " in space";
  } else if (!options.surface && may_be_degrees(cities, layout.axes)) {
    source.warn({},
                "these may be degrees of latitude and longitude, but are read as points on a "
                "plane; choose with --read-as degrees or --read-as plane");
  }
  source.note(reading + (layout.own_numbers ? " with their own numbers" : ""));
  return problem_of_cities(source, std::move(cities),
                           globe ? Metric::great_circle : Metric::euclidean, false, options);
}

}  // namespace postpone::tsp
