// Points in JSON: pairs, objects with x and y or lat and lon, or GeoJSON's features.

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "io/text.hh"
#include "tsp/io/json.hh"
#include "tsp/io/points.hh"
#include "tsp/io/spreadsheet.hh"

namespace postpone::tsp {
namespace {

using Kind = Json::Kind;

struct Place {
  Coordinates at;
  Axes axes;
  bool in_space = false;
};

std::optional<double> number_in(const Json& value) {
  return value.kind == Kind::number ? std::optional(value.number) : io::to_number(value.text);
}

std::optional<Place> place_of(const Json& point) {
  if (point.is_row()) {
    const std::vector<double>& row = point.numbers;
    if (row.size() < 2 || row.size() > 3 || !std::isfinite(row[0] + row[1] + row.back())) {
      return std::nullopt;
    }
    return Place{{row[0], row[1], row.size() == 3 ? row[2] : 0}, Axes::unnamed, row.size() == 3};
  }
  if (const Json* geometry = point.find({"geometry"})) {
    // GeoJSON has the longitude first.
    const std::optional<Place> place = place_of(*geometry);
    return place && place->axes == Axes::unnamed ? Place{{place->at.y, place->at.x}, Axes::lat_lon}
                                                 : place;
  }
  Body::Cells keys;
  for (const Json& member : point.items) {
    keys.emplace_back(member.key);
  }
  if (!names_coordinates(keys)) {
    const Json* inner = point.find({"location", "coordinates", "coords", "position", "point"});
    return inner != nullptr ? place_of(*inner) : std::nullopt;
  }
  const PointColumns columns = named_columns(keys);
  const auto x = number_in(point.items[*columns.x]);
  const auto y = number_in(point.items[*columns.y]);
  const auto z = columns.z ? number_in(point.items[*columns.z]) : std::optional(0.0);
  return x && y && z ? std::optional(Place{{*x, *y, *z}, columns.axes, columns.z.has_value()})
                     : std::nullopt;
}

std::string name_of(const Json& point) {
  const Json* properties = point.find({"properties"});
  const Json* name =
      (properties != nullptr ? *properties : point).find({"name", "city", "label", "id"});
  return io::printable(name != nullptr && name->kind == Kind::text ? name->text : point.key);
}

}  // namespace

std::optional<Problem> read_json_points(io::Source& source, const Json& root,
                                        const ReadOptions& options) {
  const Json* list = options.weights.empty()
                         ? root.find({"points", "coordinates", "coords", "locations", "cities",
                                      "nodes", "stops", "places", "features"})
                         : nullptr;
  const std::vector<Json>& points = (list != nullptr ? *list : root).items;
  const std::optional<Place> first = points.empty() ? std::nullopt : place_of(points.front());
  if (!first || !options.weights.empty()) {
    return std::nullopt;
  }
  checked_size(source, {}, static_cast<std::int64_t>(points.size()), options);
  std::vector<City> cities;
  std::vector<std::int64_t> ids;
  for (const Json& point : points) {
    const std::optional<Place> place = place_of(point);
    const auto number = static_cast<std::int64_t>(cities.size()) + 1;
    if (!place || place->axes != first->axes || place->in_space != first->in_space) {
      source.fail({}, "point " + std::to_string(number) + " lacks the coordinates of the first");
    }
    cities.push_back({{}, number, place->at, name_of(point)});
    if (const Json* id = point.find({"id"}); id != nullptr && id->kind == Kind::number) {
      ids.push_back(io::to_integer(io::spell(id->number)).value_or(-1));
    }
  }
  std::vector<std::int64_t> rising = ids;
  std::sort(rising.begin(), rising.end());
  const bool own_numbers = ids.size() == cities.size() && rising.front() >= 0 &&
                           std::adjacent_find(rising.begin(), rising.end()) == rising.end();
  for (std::size_t k = 0; own_numbers && k < ids.size(); ++k) {
    cities[k].id = ids[k];
  }
  source.note(list != nullptr ? "JSON's " + io::quote(list->key) : "JSON");
  return problem_of_points(source, std::move(cities), {first->axes, first->in_space, own_numbers},
                           options);
}

}  // namespace postpone::tsp
