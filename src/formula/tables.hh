/// \file
/// A table by the rows that it lacks.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace postpone::formula {

/// Whether a table of that many cells could lack few of so many combinations of values.
bool may_lack_few(double combinations, std::size_t width, std::size_t cells);

/// The combinations of the ascending `values` that are no rows of `cells`, if they are few.
/// may_lack_few() holds.
std::optional<std::vector<std::vector<int>>> missing_rows(
    const std::vector<std::vector<int>>& values, const std::vector<int>& cells);

}  // namespace postpone::formula
