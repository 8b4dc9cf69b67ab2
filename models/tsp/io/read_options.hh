/// \file
/// What the flags say about how to read an instance.
#pragma once

#include <optional>
#include <string>

namespace postpone::tsp {

enum class Shape { points, matrix, edges };

/// Where points lie. Degrees have the latitude first, unless the file shows otherwise.
enum class Surface { degrees, lon_lat, plane };

struct ReadOptions {
  /// `--scale`. Distances are multiplied by it and then rounded.
  std::optional<double> scale;
  /// Whether the solver's limits apply. Checking a tour has none.
  bool for_search = true;

  // `--read-as`. What is absent is found from the content.
  std::optional<Shape> shape{};
  /// Whether the first row of a spreadsheet is no data, and whether a matrix's first column is not.
  std::optional<bool> header{};
  std::optional<bool> labels{};
  /// Whether a triangle of a matrix, or an edge of a list, stands for both directions.
  std::optional<bool> symmetric{};

  /// `--weights`: the column of an edge list, or the member of a JSON object.
  std::string weights{};

  std::optional<Surface> surface{};
};

}  // namespace postpone::tsp
