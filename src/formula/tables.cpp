#include "formula/tables.hh"

#include <algorithm>

namespace postpone::formula {

bool may_lack_few(double combinations, std::size_t width, std::size_t cells) {
  constexpr double most_combinations_a_row = 1.5;
  return width > 0 && combinations * static_cast<double>(width) <=
                          most_combinations_a_row * static_cast<double>(cells);
}

std::optional<std::vector<std::vector<int>>> missing_rows(
    const std::vector<std::vector<int>>& values, const std::vector<int>& cells) {
  const std::size_t width = values.size();
  std::size_t combinations = 1;
  for (const std::vector<int>& own : values) {
    combinations *= own.size();
  }
  // A combination is a number, with a digit for each column.
  std::vector<bool> allowed(combinations);
  for (std::size_t first = 0; first + width <= cells.size(); first += width) {
    std::size_t number = 0;
    bool possible = true;
    for (std::size_t k = width; possible && k-- > 0;) {
      const auto found = std::lower_bound(values[k].begin(), values[k].end(), cells[first + k]);
      possible = found != values[k].end() && *found == cells[first + k];
      number = number * values[k].size() + (found - values[k].begin());
    }
    if (possible) {
      allowed[number] = true;
    }
  }
  const auto rows = static_cast<std::size_t>(std::count(allowed.begin(), allowed.end(), true));
  if (!may_lack_few(static_cast<double>(combinations), width, rows * width)) {
    return std::nullopt;
  }
  std::vector<std::vector<int>> missing;
  for (std::size_t number = 0; number < combinations; ++number) {
    if (!allowed[number]) {
      std::vector<int>& row = missing.emplace_back();
      for (std::size_t k = 0, rest = number; k < width; rest /= values[k++].size()) {
        row.push_back(values[k][rest % values[k].size()]);
      }
    }
  }
  return missing;
}

}  // namespace postpone::formula
