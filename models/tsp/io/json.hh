/// \file
/// Instances in JSON: a matrix as routing services answer, points, or a request to VROOM.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "io/source.hh"
#include "tsp/io/json_tree.hh"
#include "tsp/io/problem.hh"

namespace postpone::tsp {

bool looks_like_json(std::string_view text);

/// Absent if the file is a bare list of rows, but no square matrix in JSON. Those are read as a
/// spreadsheet is.
std::optional<Problem> read_json(io::Source& source, const ReadOptions& options);

/// The member that `--weights` names, or else the one matrix with a usual name, at any depth. Null
/// if there is none.
const Json* find_matrix(const io::Source& source, const Json& root, const ReadOptions& options);

/// The number of cities of `matrix`. Fails unless it is square.
std::size_t size_of_matrix(const io::Source& source, const Json& matrix,
                           const ReadOptions& options);

/// The problem on `cities`, which are rows of `matrix`.
Problem problem_of_matrix(io::Source& source, const Json& matrix,
                          const std::vector<std::size_t>& cities, const ReadOptions& options);

/// Each is absent if `root` does not have its form.
std::optional<Problem> read_json_points(io::Source& source, const Json& root,
                                        const ReadOptions& options);
std::optional<Problem> read_vroom(io::Source& source, const Json& root, const ReadOptions& options);

}  // namespace postpone::tsp
