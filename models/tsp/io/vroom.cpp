// A request to VROOM: the jobs of one vehicle, from its start to its end.

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "io/text.hh"
#include "tsp/io/json.hh"
#include "tsp/io/points.hh"

namespace postpone::tsp {
namespace {

using Kind = Json::Kind;

/// The places that the vehicle visits. A place is a row of the matrix, or else a longitude and a
/// latitude.
class Places {
 public:
  using Place = std::vector<double>;

  Places(const io::Source& source, std::optional<std::size_t> rows)
      : source_(source), rows_(rows) {}

  /// The place that `owner` has under `key`, if it has one.
  std::optional<Place> add(const Json& owner, const std::string& key, const std::string& name) {
    const Json* value = owner.find({rows_ ? key + "_index" : key});
    if (value == nullptr) {
      if (const Json* other = owner.find({key, key + "_index"})) {
        source_.fail({}, name + " has " + io::quote(other->key) +
                             (rows_ ? ", but the matrix needs " + io::quote(key + "_index")
                                    : ", but the request has no matrix"));
      }
      return std::nullopt;
    }
    Place place = rows_ ? Place{value->number} : value->numbers;
    if (rows_ ? value->kind != Kind::number || place[0] < 0 || place[0] != std::floor(place[0]) ||
                    place[0] >= static_cast<double>(*rows_)
              : place.size() != 2) {
      source_.fail({}, io::quote(value->key) + " of " + name + " is not " +
                           (rows_ ? "a row of the matrix, from 0 to " + std::to_string(*rows_ - 1)
                                  : "a longitude and a latitude"));
    }
    std::string& names = names_[place];
    names += (names.empty() ? "" : " + ") + name;
    if (std::find(order.begin(), order.end(), place) == order.end()) {
      order.insert(rows_ ? std::lower_bound(order.begin(), order.end(), place) : order.end(),
                   place);
    }
    return place;
  }

  const std::string& name(const Place& place) const { return names_.at(place); }

  std::optional<int> city(const std::optional<Place>& place) const {
    if (!place) {
      return std::nullopt;
    }
    return static_cast<int>(std::find(order.begin(), order.end(), *place) - order.begin());
  }

  std::vector<Place> order;

 private:
  const io::Source& source_;
  std::optional<std::size_t> rows_;
  std::map<Place, std::string> names_;
};

/// VROOM minimises the costs of the vehicle's profile, or else its durations.
const Json* matrix_for(const io::Source& source, const Json& root, const Json& vehicle,
                       const ReadOptions& options) {
  const Json* named = vehicle.find({"profile"});
  const std::string profile = named != nullptr ? named->text : "car";
  const Json* matrices = root.find({"matrices"});
  const Json* own = matrices != nullptr ? matrices->find({profile}) : nullptr;
  if (own != nullptr) {
    if (const Json* matrix = options.weights.empty()
                                 ? own->find({"costs", "durations", "distances"})
                                 : own->find({options.weights})) {
      return matrix;
    }
  }
  if (named != nullptr && matrices != nullptr && own == nullptr && options.weights.empty()) {
    source.fail({}, "the request has no matrix for the vehicle's profile " + io::quote(profile) +
                        "; name one with --weights");
  }
  const Json* matrix = find_matrix(source, root, options);
  if (matrix == nullptr && !options.weights.empty()) {
    source.fail({}, "the request has no matrix under " + io::quote(options.weights));
  }
  return matrix;
}

void warn_of_the_ignored(io::Source& source, const Json& vehicles, const Json& jobs) {
  if (vehicles.items.size() > 1) {
    source.warn({}, "the request has " + std::to_string(vehicles.items.size()) +
                        " vehicles, but the first is given all the jobs");
  }
  std::set<std::string> ignored;
  for (const Json* list : {&vehicles, &jobs}) {
    for (const Json& item : list->items) {
      for (const char* key :
           {"time_window", "time_windows", "capacity", "skills", "breaks", "steps", "max_tasks",
            "max_travel_time", "max_distance", "speed_factor"}) {
        if (item.find({key}) != nullptr) {
          ignored.insert(key);
        }
      }
    }
  }
  if (!ignored.empty()) {
    source.warn(
        {}, "the route ignores the request's " + io::join({ignored.begin(), ignored.end()}, ", "));
  }
}

Problem problem_of_places(io::Source& source, const Places& places, const Json* matrix,
                          const ReadOptions& options) {
  if (matrix == nullptr) {
    source.warn({}, "the request has no matrix, so distances are great circles and not roads");
    std::vector<City> cities;
    for (const Places::Place& place : places.order) {
      const auto id = static_cast<std::int64_t>(cities.size()) + 1;
      cities.push_back({{}, id, {place[1], place[0]}, places.name(place)});
    }
    return problem_of_points(source, std::move(cities), {Axes::lat_lon}, options);
  }
  std::vector<std::size_t> rows;
  rows.reserve(places.order.size());
  for (const Places::Place& place : places.order) {
    rows.push_back(static_cast<std::size_t>(place[0]));
  }
  source.note("its " + io::quote(matrix->key));
  Problem problem = problem_of_matrix(source, *matrix, rows, options);
  for (std::size_t city = 0; city < rows.size(); ++city) {
    problem.instance.ids[city] = static_cast<std::int64_t>(rows[city]) + 1;
    problem.instance.names.push_back(places.name(places.order[city]));
  }
  if (rows.size() < matrix->items.size()) {
    source.mark("jobs");
  }
  return problem;
}

}  // namespace

std::optional<Problem> read_vroom(io::Source& source, const Json& root,
                                  const ReadOptions& options) {
  const Json* vehicles = root.find({"vehicles"});
  const Json* jobs = root.find({"jobs"});
  const Json* shipments = root.find({"shipments"});
  if (vehicles == nullptr || vehicles->items.empty() || (jobs == nullptr && shipments == nullptr)) {
    return std::nullopt;
  }
  if (jobs == nullptr || (shipments != nullptr && !shipments->items.empty())) {
    source.fail({},
                "the request has shipments, but a tour cannot keep a pickup before its delivery");
  }
  checked_size(source, {}, static_cast<std::int64_t>(std::max<std::size_t>(jobs->items.size(), 1)),
               options);
  const Json& vehicle = vehicles->items.front();
  const Json* matrix = matrix_for(source, root, vehicle, options);
  Places places(source, matrix != nullptr ? std::optional(size_of_matrix(source, *matrix, options))
                                          : std::nullopt);
  const auto start = places.add(vehicle, "start", "start");
  const auto end = places.add(vehicle, "end", "end");
  for (const Json& job : jobs->items) {
    const Json* id = job.find({"id"});
    const Json* description = job.find({"description"});
    const std::string name = description != nullptr && !description->text.empty()
                                 ? io::printable(description->text)
                             : id != nullptr ? "job " + io::spell_length(id->number)
                                             : "a job";
    if (!places.add(job, "location", name)) {
      source.fail({}, name + " has no location");
    }
  }
  checked_size(source, {}, static_cast<std::int64_t>(places.order.size()), options);
  warn_of_the_ignored(source, *vehicles, *jobs);
  source.note("a request to VROOM");
  Problem problem = problem_of_places(source, places, matrix, options);
  problem.route = {start != end, places.city(start),
                   start != end ? places.city(end) : std::nullopt};
  return problem;
}

}  // namespace postpone::tsp
