#include "tsp/io/json.hh"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <string>
#include <utility>

#include "io/comments.hh"
#include "io/error.hh"
#include "io/printed_array.hh"
#include "io/text.hh"
#include "tsp/io/matrix.hh"

namespace postpone::tsp {
namespace {

using Kind = Json::Kind;

struct Member {
  const Json* value;
  /// The keys that lead to it, each after a dot.
  std::string path;
};

bool is_wanted(const Member& member, const ReadOptions& options) {
  constexpr std::array<std::string_view, 6> usual{
      "durations", "distances", "matrix", "distance_matrix", "duration_matrix", "time_matrix"};
  if (options.weights.empty()) {
    return std::find(usual.begin(), usual.end(), member.value->key) != usual.end();
  }
  const std::string path = io::upper(member.path);
  const std::string ending = "." + io::upper(options.weights);
  return path.size() >= ending.size() && path.substr(path.size() - ending.size()) == ending;
}

/// The names and places that OSRM and openrouteservice give beside their matrix.
void add_sources(const Json& root, Instance& instance) {
  std::vector<std::string> names;
  Geometry globe{Metric::great_circle, 1, {}};
  const Json* list = root.find({"names", "sources"});
  for (std::size_t k = 0; list != nullptr && k < list->items.size(); ++k) {
    const Json* name = list->items[k].find({"name"});
    names.push_back(io::printable((name != nullptr ? *name : list->items[k]).text));
  }
  list = root.find({"sources"});
  for (std::size_t k = 0; list != nullptr && k < list->items.size(); ++k) {
    const Json* place = list->items[k].find({"location"});
    if (place != nullptr && place->numbers.size() == 2 &&
        std::max(std::abs(place->numbers[0]), std::abs(place->numbers[1])) <= 360) {
      globe.cities.push_back({place->numbers[1], place->numbers[0]});
    }
  }
  const std::size_t size = instance.size;
  if (names.size() == size && std::count(names.begin(), names.end(), "") == 0) {
    instance.names = std::move(names);
  }
  if (globe.cities.size() == size) {
    instance.points = globe.points();
  }
}

Problem read_tree(io::Source& source, const Json& root, const ReadOptions& options) {
  if (std::optional<Problem> request = read_vroom(source, root, options)) {
    return *std::move(request);
  }
  const Json* matrix = root.kind == Kind::list ? &root : find_matrix(source, root, options);
  const bool objects = !root.items.empty() && root.items.front().kind == Kind::object;
  if (matrix == nullptr || (matrix == &root && objects)) {
    if (std::optional<Problem> points = read_json_points(source, root, options)) {
      return *std::move(points);
    }
  }
  if (matrix == nullptr) {
    source.fail({}, "the JSON object has no matrix under " +
                        (options.weights.empty()
                             ? "'durations' or 'distances', and no points; name its member with "
                               "--weights"
                             : io::quote(options.weights)));
  }
  std::vector<std::size_t> cities(size_of_matrix(source, *matrix, options));
  std::iota(cities.begin(), cities.end(), 0);
  source.note(matrix == &root ? "JSON" : "JSON's " + io::quote(matrix->key));
  Problem problem = problem_of_matrix(source, *matrix, cities, options);
  add_sources(root, problem.instance);
  return problem;
}

}  // namespace

bool looks_like_json(std::string_view text) {
  io::skip_comments(text);
  std::string_view rest = text.substr(std::min<std::size_t>(text.size(), 1));
  io::skip_comments(rest);
  const std::string_view openers = io::starts_with(text, "{") ? "\"'}" : "[]{";
  return text.find_first_of("{[") == 0 && !rest.empty() &&
         openers.find(rest.front()) != std::string_view::npos;
}

const Json* find_matrix(const io::Source& source, const Json& root, const ReadOptions& options) {
  for (std::vector<Member> level{{&root, ""}}; !level.empty();) {
    std::vector<Member> found;
    std::vector<Member> below;
    for (const Member& object : level) {
      for (const Json& value : object.value->items) {
        Member member{&value, object.path + "." + value.key};
        if (value.kind == Kind::object) {
          below.push_back(std::move(member));
        } else if (value.kind == Kind::list && is_wanted(member, options)) {
          found.push_back(std::move(member));
        }
      }
    }
    std::sort(found.begin(), found.end(), [](auto& a, auto& b) { return a.path < b.path; });
    if (found.size() > 1) {
      const std::string first = found[0].path.substr(1);
      const std::string second = found[1].path.substr(1);
      source.fail({}, first == second
                          ? "the member " + io::quote(first) + " is given twice; keep one"
                          : "the JSON object has both " + io::quote(first) + " and " +
                                io::quote(second) + "; choose one, as in --weights " +
                                io::printable(first));
    }
    if (!found.empty()) {
      return found.front().value;
    }
    level = std::move(below);
  }
  return nullptr;
}

std::size_t size_of_matrix(const io::Source& source, const Json& matrix,
                           const ReadOptions& options) {
  if (!matrix.numbers.empty()) {
    source.fail({}, "row 1 of the matrix is a number; expected a list of numbers");
  }
  const std::size_t size = matrix.items.size();
  checked_size(source, {}, static_cast<std::int64_t>(size), options);
  for (std::size_t from = 0; from < size; ++from) {
    const Json& row = matrix.items[from];
    const std::string name = "row " + std::to_string(from + 1);
    if (row.kind != Kind::list) {
      source.fail({},
                  name + " of the matrix is " + row.describe() + "; expected a list of numbers");
    }
    for (const Json& item : row.items) {
      if (item.kind != Kind::number && item.kind != Kind::null) {
        source.fail(
            {}, name + " of the matrix holds " + item.describe() + "; expected a number or null");
      }
    }
    if (row.numbers.size() != size) {
      source.fail({}, name + " has " + std::to_string(row.numbers.size()) +
                          " entries, but a square matrix of " + std::to_string(size) +
                          " rows needs as many; sources and destinations must be the same");
    }
  }
  return size;
}

Problem problem_of_matrix(io::Source& source, const Json& matrix,
                          const std::vector<std::size_t>& cities, const ReadOptions& options) {
  Matrix distances(source, static_cast<int>(cities.size()), options);
  for (std::size_t from = 0; from < cities.size(); ++from) {
    source.spend(cities.size());
    for (std::size_t to = 0; to < cities.size(); ++to) {
      distances.set(from, to, {}, matrix.items[cities[from]].numbers[cities[to]]);
    }
  }
  distances.complete_triangle(false, false);
  return std::move(distances).finish();
}

std::optional<Problem> read_json(io::Source& source, const ReadOptions& options) {
  std::string_view start = source.text();
  io::skip_comments(start);
  const bool bare = start.front() == '[' && start.find('{') == std::string_view::npos;
  if (bare && (options.shape.value_or(Shape::matrix) != Shape::matrix || options.surface)) {
    return std::nullopt;
  }
  Json root;
  try {
    root = parse_json(source, options);
    if (bare) {
      size_of_matrix(source, root, options);
    }
  } catch (const io::InputError&) {
    const auto sheet = bare ? io::read_printed_array(source, source.text()) : std::nullopt;
    const auto width = [&](std::string_view row) { return sheet->cells(row).size(); };
    // Two uneven rows are a broken matrix, and not a triangle.
    if (!sheet || sheet->rows.empty() ||
        (sheet->rows.size() == 2 && width(sheet->rows[0]) != width(sheet->rows[1]))) {
      throw;
    }
    return std::nullopt;
  }
  return read_tree(source, root, options);
}

}  // namespace postpone::tsp
