#include "tsp/io/read.hh"

#include <type_traits>
#include <utility>

#include "io/text.hh"
#include "tsp/io/json.hh"
#include "tsp/io/spreadsheet.hh"
#include "tsp/io/tsplib.hh"
#include "tsp/io/tsplib_file.hh"

namespace postpone::tsp {
namespace {

/// The solver reads each distance many times. Those that its integers cannot hold stay doubles.
void tabulate(io::Source& source, const Geometry& geometry, Problem& problem) {
  const std::size_t size = problem.instance.size;
  const auto fill = [&](auto& table, double largest) {
    table.resize(size * size);
    for (std::size_t from = 0; from < size; ++from) {
      source.spend(size);
      for (std::size_t to = from + 1; to < size; ++to) {
        const double distance = geometry.distance(static_cast<int>(from), static_cast<int>(to));
        if (distance > largest) {
          table = std::decay_t<decltype(table)>();
          return false;
        }
        table[from * size + to] = table[to * size + from] = distance;
      }
    }
    return true;
  };
  if (!geometry.rounded || !fill(problem.instance.distances, max_tour_length)) {
    fill(problem.matrix, no_arc);
  }
}

Problem read_any(io::Source& source, const ReadOptions& options) {
  std::optional<Problem> problem;
  if (looks_like_json(source.text())) {
    problem = read_json(source, options);
  } else if (looks_like_tsplib(source.text())) {
    problem = read_tsplib(source, options);
    if (options.surface) {
      source.warn({}, "EDGE_WEIGHT_TYPE gives the distances, so --read-as does not change them");
    }
  }
  if (!problem) {
    return read_spreadsheet(source, options);
  }
  if (options.header || options.labels || options.shape.value_or(Shape::matrix) != Shape::matrix) {
    source.warn({}, "this is no spreadsheet, so --read-as does not change its layout");
  }
  return *std::move(problem);
}

}  // namespace

Problem read_problem(io::Source& source, const ReadOptions& options) {
  Problem problem = read_any(source, options);
  if (options.scale) {
    source.note("distances times " + io::spell(*options.scale) + " and rounded");
  } else if (problem.instance.distances.empty() && !problem.geometry) {
    source.mark("exact");
  }
  if (options.for_search && problem.geometry) {
    tabulate(source, *problem.geometry, problem);
  }
  return problem;
}

Instance read_instance(const std::string& path) {
  io::Source source = io::Source::open(path);
  return read_problem(source).instance;
}

}  // namespace postpone::tsp
