/// \file
/// Squares written as a list of their given cells: a row, a column and a symbol on each line.
#pragma once

#include <optional>
#include <vector>

#include "io/source.hh"
#include "pls/io/symbols.hh"

namespace postpone::pls {

/// Absent if `rows`, the cells of each line, are no such list or may be a grid.
std::optional<SquareFile> read_clues(io::Source& source, const std::vector<Row>& rows,
                                     const ReadOptions& options);

}  // namespace postpone::pls
