#include "tsp/io/tsplib.hh"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "io/comments.hh"
#include "io/text.hh"
#include "tsp/io/tsplib_file.hh"
#include "tsp/io/weights.hh"

namespace postpone::tsp {
namespace {

struct WeightType {
  std::string_view name;
  Metric metric;
  std::size_t axes;
};

constexpr std::array<WeightType, 11> weight_types = {{
    {"EUC_2D", Metric::euclidean, 2},
    {"EUC_3D", Metric::euclidean, 3},
    {"MAN_2D", Metric::manhattan, 2},
    {"MAN_3D", Metric::manhattan, 3},
    {"MAX_2D", Metric::maximum, 2},
    {"MAX_3D", Metric::maximum, 3},
    {"CEIL_2D", Metric::ceiling, 2},
    {"ATT", Metric::att, 2},
    {"GEO", Metric::geo, 2},
    {"GEOM", Metric::geom, 2},
    {"EXACT_2D", Metric::exact, 2},
}};

WeightType find_weight_type(const io::Source& source, const TsplibFile& file) {
  const std::string name = file.word("EDGE_WEIGHT_TYPE");
  std::string names = "EXPLICIT";
  for (const WeightType& type : weight_types) {
    if (type.name == name) {
      return type;
    }
    names += ", " + std::string(type.name);
  }
  const auto where = file.find("EDGE_WEIGHT_TYPE");
  source.fail(where.value_or(file.find("NODE_COORD_SECTION").value_or(source.text())),
              "EDGE_WEIGHT_TYPE " + (where ? io::quote(name) + " is not supported" : "is missing") +
                  "; use one of " + names);
}

/// The cities of a section, which must number `size` if that is known.
std::vector<City> read_cities(io::Source& source, std::string_view data, std::size_t axes,
                              std::optional<int> size) {
  std::vector<City> cities;
  for (std::string_view rest = data; !rest.empty();) {
    source.spend(axes);
    io::skip_comments(rest);
    const std::string_view line = io::take_line(rest);
    std::vector<std::string_view> words;
    for (std::string_view left = line, word; !(word = io::take_datum(left)).empty();) {
      words.push_back(word);
    }
    if (words.empty() || (words.size() == 1 && words[0] == "-1" && rest.empty())) {
      continue;
    }
    if (words.size() != axes + 1) {
      source.fail(line, "expected a city's number and " + std::to_string(axes) +
                            " coordinates, but found " + io::quote(io::trim(line)));
    }
    const auto coordinate = [&](std::size_t axis) {
      return axis <= axes ? source.number(words[axis], "a coordinate") : 0;
    };
    const std::int64_t id = source.integer(words[0], "a city's number");
    cities.push_back({line, id, {coordinate(1), coordinate(2), coordinate(3)}, {}});
  }
  if (size && cities.size() != static_cast<std::size_t>(*size)) {
    const std::size_t shown = std::min<std::size_t>(cities.size() - 1, *size);
    source.fail(cities.empty() ? data : cities[shown].line,
                "DIMENSION is " + std::to_string(*size) + ", but the section has " +
                    std::to_string(cities.size()) + " cities; make them agree");
  }
  return cities;
}

/// Takes the points for plots from a section, and the cities' numbers too where `numbers`.
void read_display(io::Source& source, const TsplibFile& file, std::string_view section,
                  bool numbers, Instance& instance) {
  const auto data = file.find(section);
  if (!data || io::trim(*data).empty()) {
    return;
  }
  const bool solid =
      section == "NODE_COORD_SECTION" && file.word("NODE_COORD_TYPE") == "THREED_COORDS";
  std::vector<City> cities = read_cities(source, *data, solid ? 3 : 2, instance.size);
  sort_cities(source, cities);
  instance.points.clear();
  for (const City& city : cities) {
    if (numbers) {
      instance.ids[instance.points.size()] = city.id;
    }
    instance.points.push_back({city.place.x, city.place.y});
  }
}

/// `rest` follows the -1 that ends a section.
void refuse_more(const io::Source& source, std::string_view rest, const std::string& section) {
  for (std::string_view more; !(more = io::take_datum(rest)).empty();) {
    if (more != "-1") {
      source.fail(more, section + " goes on after the -1 that ends it");
    }
  }
}

void read_fixed_edges(io::Source& source, std::string_view data, Instance& instance) {
  for (std::string_view from; !(from = io::take_datum(data)).empty();) {
    source.spend();
    if (from == "-1") {
      refuse_more(source, data, "FIXED_EDGES_SECTION");
      return;
    }
    const std::string_view to = io::take_datum(data);
    if (to.empty() || to == "-1") {
      source.fail(from, "a fixed edge needs two cities");
    }
    const std::pair edge(find_city(source, from, instance), find_city(source, to, instance));
    if (edge.first == edge.second) {
      source.fail(from, "a fixed edge needs two different cities");
    }
    instance.fixed_edges.push_back(edge);
  }
}

int required_size(const io::Source& source, std::optional<int> size,
                  std::optional<std::string_view> data) {
  if (!size) {
    source.fail(data.value_or(source.text()),
                "DIMENSION is missing; add it, with the number of cities");
  }
  return *size;
}

/// A Hamiltonian cycle problem: pairs of cities, or each city with its neighbours and then -1.
Problem read_graph(io::Source& source, const TsplibFile& file, std::optional<int> size) {
  const auto section = file.find("EDGE_DATA_SECTION");
  const std::string format = file.word("EDGE_DATA_FORMAT");
  if (!section || (!format.empty() && format != "EDGE_LIST" && format != "ADJ_LIST")) {
    source.fail(file.find("EDGE_DATA_FORMAT").value_or(source.text()),
                "TYPE HCP needs an EDGE_DATA_SECTION, in the format EDGE_LIST or ADJ_LIST");
  }
  // Nothing else in the file is as large as its number of cities.
  if (size > std::max<std::int64_t>(max_cities, static_cast<std::int64_t>(source.text().size()))) {
    source.fail(*section, "there are too few edges for so many cities");
  }
  Instance cities = numbered_cities(required_size(source, size, section));
  std::vector<Arc> edges;
  std::string_view data = *section;
  for (std::string_view word; !(word = io::take_datum(data)).empty();) {
    if (word == "-1") {
      refuse_more(source, data, "EDGE_DATA_SECTION");
      break;
    }
    const int from = find_city(source, word, cities);
    do {
      source.spend();
      const std::string_view to = io::take_datum(data);
      if (to == "-1" && format == "ADJ_LIST") {
        break;
      }
      if (to.empty() || to == "-1") {
        source.fail(word, format == "ADJ_LIST" ? "a list of neighbours must end in -1"
                                               : "an edge needs two cities");
      }
      edges.push_back({from, find_city(source, to, cities), 1});
    } while (format == "ADJ_LIST");
  }
  source.note("TSPLIB's HCP");
  Problem problem = problem_of_edges(source, std::move(cities), edges, true);
  source.note("each of length 1");
  read_display(source, file, "DISPLAY_DATA_SECTION", false, problem.instance);
  return problem;
}

Problem read_explicit(io::Source& source, const TsplibFile& file, std::optional<int> size,
                      const ReadOptions& options) {
  Problem problem = read_weights(
      source, file, required_size(source, size, file.find("EDGE_WEIGHT_SECTION")), options);
  Instance& instance = problem.instance;
  read_display(source, file, "NODE_COORD_SECTION", true, instance);
  read_display(source, file, "DISPLAY_DATA_SECTION", true, instance);
  if (const auto pair = instance.symmetric ? std::nullopt : find_asymmetry(problem)) {
    if (file.word("TYPE") == "TSP") {
      source.warn(file.find("TYPE").value_or(source.text()),
                  "TYPE is TSP, but the distance between cities " +
                      std::to_string(instance.ids[pair->first]) + " and " +
                      std::to_string(instance.ids[pair->second]) +
                      " depends on the direction; solving it as asymmetric");
    }
  }
  return problem;
}

Problem read_geometric(io::Source& source, const TsplibFile& file, std::optional<int> size,
                       const ReadOptions& options) {
  const WeightType type = find_weight_type(source, file);
  if (const auto weights = file.find("EDGE_WEIGHT_SECTION")) {
    source.fail(*weights, "EDGE_WEIGHT_SECTION contradicts EDGE_WEIGHT_TYPE " +
                              std::string(type.name) + "; remove it, or make the type EXPLICIT");
  }
  const auto data = file.find("NODE_COORD_SECTION");
  if (!data) {
    source.fail(file.find("EDGE_WEIGHT_TYPE").value_or(source.text()),
                std::string(type.name) + " distances need a NODE_COORD_SECTION");
  }
  std::vector<City> cities = read_cities(source, *data, type.axes, size);
  sort_cities(source, cities);
  source.note("TSPLIB's " + std::string(type.name));
  source.note(io::counted(static_cast<std::int64_t>(cities.size()), "point", "points"));
  Problem problem = problem_of_cities(source, std::move(cities), type.metric, true, options);
  read_display(source, file, "DISPLAY_DATA_SECTION", false, problem.instance);
  return problem;
}

}  // namespace

int find_city(const io::Source& source, std::string_view word, const Instance& instance) {
  const std::int64_t id = source.integer(word, "a city's number");
  const std::vector<std::int64_t>& ids = instance.ids;
  // Most files count their cities.
  const std::uint64_t guess =
      static_cast<std::uint64_t>(id) - static_cast<std::uint64_t>(ids.front());
  const auto found = guess < ids.size() && ids[guess] == id
                         ? ids.begin() + static_cast<std::ptrdiff_t>(guess)
                         : std::find(ids.begin(), ids.end(), id);
  if (found == ids.end()) {
    const auto [least, most] = std::minmax_element(ids.begin(), ids.end());
    source.fail(word, "the instance has no city " + std::to_string(id) + "; its numbers run from " +
                          std::to_string(*least) + " to " + std::to_string(*most));
  }
  return static_cast<int>(found - instance.ids.begin());
}

Problem read_tsplib(io::Source& source, const ReadOptions& options) {
  const TsplibFile file(source);
  const std::string type = file.word("TYPE");
  if (!type.empty() && type != "TSP" && type != "ATSP" && type != "HCP") {
    source.fail(file.find("TYPE").value_or(source.text()),
                "TYPE " + io::quote(type) + " is not supported; only TSP, ATSP and HCP are" +
                    (type == "TOUR" ? ", and a tour goes after --check-tour" : ""));
  }
  std::optional<int> size;
  if (auto value = file.find("DIMENSION")) {
    const std::string_view word = io::take_word(*value);
    size = checked_size(source, word, source.integer(word, "the number of cities"), options);
  }
  if (type == "HCP") {
    file.allow_sections({"EDGE_DATA_SECTION", "DISPLAY_DATA_SECTION", "FIXED_EDGES_SECTION"});
  } else {
    file.allow_sections({"NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION",
                         "FIXED_EDGES_SECTION"});
  }

  const std::string weights = file.word("EDGE_WEIGHT_TYPE");
  const bool listed =
      weights == "EXPLICIT" || (weights.empty() && file.find("EDGE_WEIGHT_SECTION"));
  Problem problem = type == "HCP" ? read_graph(source, file, size)
                    : listed      ? read_explicit(source, file, size, options)
                                  : read_geometric(source, file, size, options);
  problem.name = file.name();
  Instance& instance = problem.instance;
  if (const auto edges = file.find("FIXED_EDGES_SECTION")) {
    read_fixed_edges(source, *edges, instance);
    source.note(io::counted(static_cast<std::int64_t>(instance.fixed_edges.size()), "fixed edge",
                            "fixed edges"));
  }
  // A fixed arc has a direction even where the distances have none.
  if (type == "ATSP" && !instance.fixed_edges.empty()) {
    instance.symmetric = false;
  }
  return problem;
}

}  // namespace postpone::tsp
