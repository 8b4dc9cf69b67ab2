#include "tsp/io/weights.hh"

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "io/comments.hh"
#include "io/text.hh"
#include "tsp/io/matrix.hh"
#include "tsp/io/sheet_numbers.hh"

namespace postpone::tsp {
namespace {

/// The part of each row that a layout lists. One triangle by columns is the other by rows.
struct Layout {
  std::string_view name;
  bool before_diagonal;
  bool diagonal;
  bool after_diagonal;

  std::int64_t count(std::int64_t size) const {
    const std::int64_t triangle = size * (size - 1) / 2;
    return (before_diagonal ? triangle : 0) + (diagonal ? size : 0) +
           (after_diagonal ? triangle : 0);
  }
};

constexpr std::array<Layout, 9> layouts = {{
    {"FULL_MATRIX", true, true, true},
    {"UPPER_ROW", false, false, true},
    {"LOWER_ROW", true, false, false},
    {"UPPER_DIAG_ROW", false, true, true},
    {"LOWER_DIAG_ROW", true, true, false},
    {"UPPER_COL", true, false, false},
    {"LOWER_COL", false, false, true},
    {"UPPER_DIAG_COL", true, true, false},
    {"LOWER_DIAG_COL", false, true, true},
}};

Layout find_layout(const io::Source& source, const TsplibFile& file, std::string_view data,
                   int size, std::int64_t count) {
  const std::string name = file.word("EDGE_WEIGHT_FORMAT");
  std::vector<Layout> fitting;
  std::vector<std::string> names;
  for (const Layout& layout : layouts) {
    if (layout.name == name) {
      return layout;
    }
    if (!name.empty() || layout.count(size) == count) {
      fitting.push_back(layout);
      names.emplace_back(layout.name);
    }
  }
  if (!name.empty()) {
    source.fail(file.find("EDGE_WEIGHT_FORMAT").value_or(data),
                "EDGE_WEIGHT_FORMAT " + io::quote(name) + " is not a layout of a matrix; use " +
                    io::join(names, ", "));
  }
  // Up to three numbers, both triangles list them in the same order.
  if (fitting.size() == 1 || (!fitting.empty() && count <= 3)) {
    return fitting.front();
  }
  source.fail(data, "EDGE_WEIGHT_FORMAT is missing, and " + std::to_string(count) +
                        " numbers fit " +
                        (fitting.empty() ? "no layout of DIMENSION " + std::to_string(size)
                                         : io::join(names, ", ") + "; add it to say which"));
}

}  // namespace

Problem read_weights(io::Source& source, const TsplibFile& file, int size,
                     const ReadOptions& options) {
  const auto data = file.find("EDGE_WEIGHT_SECTION");
  if (!data) {
    source.fail(file.find("EDGE_WEIGHT_TYPE").value_or(std::string_view()),
                "EXPLICIT distances need an EDGE_WEIGHT_SECTION");
  }
  std::int64_t count = 0;
  std::string_view last = *data;
  for (std::string_view rest = *data, word; !(word = io::take_datum(rest)).empty(); ++count) {
    source.spend();
    last = word;
  }
  const Layout layout = find_layout(source, file, *data, size, count);
  if (count != layout.count(size)) {
    source.fail(last, "EDGE_WEIGHT_SECTION has " + std::to_string(count) + " numbers, but " +
                          std::string(layout.name) + " of DIMENSION " + std::to_string(size) +
                          " needs " + std::to_string(layout.count(size)));
  }

  Matrix matrix(source, size, options);
  const bool triangle = layout.before_diagonal != layout.after_diagonal;
  std::string_view rest = *data;
  for (std::size_t row = 0, n = size; row < n; ++row) {
    source.spend(n);
    const std::size_t end = layout.after_diagonal ? n : row + 1;
    for (std::size_t column = layout.before_diagonal ? 0 : row; column < end; ++column) {
      if (row == column && !layout.diagonal) {
        continue;
      }
      const std::string_view word = io::take_datum(rest);
      const bool missing = marks_no_arc(word) && !is_blank(word);
      matrix.set(row, column, word, missing ? no_arc : source.number(word, "a distance"));
      if (triangle) {
        matrix.mirror(row, column);
      }
    }
  }
  source.note("TSPLIB's " + std::string(layout.name));
  return std::move(matrix).finish();
}

}  // namespace postpone::tsp
