// A spreadsheet of distances, with or without names above and beside them.

#include <algorithm>
#include <map>
#include <numeric>
#include <string>
#include <utility>

#include "io/text.hh"
#include "tsp/io/matrix.hh"
#include "tsp/io/sheet_numbers.hh"
#include "tsp/io/spreadsheet.hh"

namespace postpone::tsp {
namespace {

using Cells = Body::Cells;

/// Where the distances lie in a body.
struct Frame {
  std::size_t top = 0;
  std::size_t left = 0;
  std::size_t size = 0;
  /// The names of the columns, or none.
  Cells headings;
};

/// Read as distances, counting labels would put city i at i from the first city. Then no two cities
/// could be much further apart than the sum of their labels.
bool too_far_for_labels_as_distances(const Body& body) {
  std::size_t far = 0;
  for (std::size_t i = 1; i < body.height(); ++i) {
    const Cells cells = body.cells(i);
    for (std::size_t j = 1; j < cells.size(); ++j) {
      far += i != j && to_sheet_number(cells[j]).value_or(no_arc) > 2.0 * (i + j) ? 1 : 0;
    }
  }
  return 2 * far > (body.height() - 1) * (body.height() - 2);
}

/// Whether the first row and column hold the same names, though these are numbers. A symmetric
/// matrix repeats its first row too, but its corner is like the rest of its diagonal.
bool has_numbers_as_names(io::Source& source, const Body& body) {
  const Cells first = body.cells(0);
  if (body.sheet.printed && std::none_of(first.begin(), first.end(), is_name)) {
    return false;
  }
  bool counting = true;
  bool corner_differs = true;
  bool words = false;
  for (std::size_t i = 1; i < body.height(); ++i) {
    const Cells cells = body.cells(i);
    if (cells.front() != first[i]) {
      return false;
    }
    const auto number = io::to_integer(first[i]);
    counting = counting && number && *number + (first[1] == "0" ? 1 : 0) == static_cast<int>(i);
    corner_differs = corner_differs && i < cells.size() && cells[i] != first[0];
    words = words || is_name(first[i]);
  }
  if (words || (corner_differs && !to_sheet_number(first[0]))) {
    return true;
  }
  if (!counting || body.height() < 3 || !is_nothing(first[0])) {
    return false;
  }
  const bool labels = body.height() > 3 && too_far_for_labels_as_distances(body);
  if (!labels && first[0].empty()) {
    source.fail(first[0],
                "the first row may be names or distances; choose with --read-as labels or "
                "--read-as no-labels");
  }
  if (labels) {
    source.mark("labels");
    source.warn(first[0],
                "the first row and column are read as labels; if they are distances, use --read-as "
                "no-labels");
  } else {
    source.note("its first row as distances and not as labels");
  }
  return labels;
}

}  // namespace

bool has_void_diagonal(const Body& body, std::size_t top, std::size_t left, std::size_t size) {
  std::vector<std::string_view> diagonal;
  double largest = 0;
  for (std::size_t i = 0; i < size; ++i) {
    Cells cells = body.cells(top + i);
    cells.resize(body.width);
    diagonal.push_back(cells[left + i]);
    cells.erase(cells.begin() + left + i);
    for (const std::string_view cell : cells) {
      largest = std::max(largest, to_sheet_number(cell).value_or(0));
    }
  }
  const auto is_huge = [&](std::string_view cell) {
    return cell == diagonal.front() && to_sheet_number(cell).value_or(1e300) > 9 * largest + 9;
  };
  return std::all_of(diagonal.begin(), diagonal.end(), is_nothing) ||
         std::all_of(diagonal.begin(), diagonal.end(), is_huge);
}

void name_cities(io::Source& source, const Cells& names, Instance& instance) {
  for (const std::string_view name : names) {
    instance.names.push_back(io::printable(io::cell_text(name)));
  }
  if (!names.empty()) {
    source.note("with labels");
  }
}

namespace {

/// The headings above the distances, or none.
Cells last_headings(const Body& body) {
  const bool fits = body.header.size() == body.height() || body.header.size() == body.width;
  return fits ? Cells(body.header.end() - body.height(), body.header.end()) : Cells();
}

std::optional<Frame> find_frame(io::Source& source, const Body& body, const ReadOptions& options) {
  Frame frame{0, 0, body.height(), {}};
  const bool square =
      body.height() > 1 && body.height() == body.width && body.cells(0).size() == body.width;
  if (body.header.empty() && square && options.header != false &&
      (options.labels ? *options.labels : has_numbers_as_names(source, body))) {
    const Cells first = body.cells(0);
    return Frame{1, 1, body.height() - 1, {first.begin() + 1, first.end()}};
  }
  if (body.width < body.height()) {
    return std::nullopt;
  }
  frame.left = body.width - body.height();
  const Cells top = body.cells(0);
  const std::size_t names = std::find_if_not(top.begin(), top.end(), is_name) - top.begin();
  if (names > 1 || frame.left > 1) {
    const bool beside_names = names == frame.left && has_void_diagonal(body, 0, names, frame.size);
    return beside_names ? std::optional(Frame{0, names, frame.size, last_headings(body)})
                        : std::nullopt;
  }
  // Two or three numbers on a row may be a point. They are distances if the diagonal is void.
  // Names in a square body mean that a column is missing, and numbers beside one that a row is.
  const std::string_view corner = body.cells(0).front();
  const bool starts_with_name = is_name(corner);
  const bool doubtful = body.width <= 3 || starts_with_name != (frame.left == 1) ||
                        std::any_of(top.begin() + 1, top.end(), is_name);
  const bool indexed = body.header_is_numbers && body.header.front().empty();
  if (options.labels.value_or(indexed || frame.left == 1) != (frame.left == 1) ||
      (doubtful && !options.shape && !has_void_diagonal(body, 0, frame.left, frame.size))) {
    return std::nullopt;
  }
  frame.headings = last_headings(body);
  // A header that lacks the corner's cell stands one column to the left.
  if (frame.left == 1 && !frame.headings.empty() && frame.headings.back().empty()) {
    frame.headings.assign(body.header.begin(), body.header.end() - 1);
  }
  return frame;
}

/// For each column, the row of the same city.
std::vector<std::size_t> match_columns(io::Source& source, const Cells& headings,
                                       const Cells& names) {
  std::vector<std::size_t> in_order(std::max(headings.size(), names.size()));
  std::iota(in_order.begin(), in_order.end(), 0);
  if (headings.empty() || names.empty() || headings == names) {
    return in_order;
  }
  std::map<std::string, std::size_t> rows;
  for (std::size_t row = 0; row < names.size(); ++row) {
    rows.emplace(io::upper(names[row]), row);
  }
  std::vector<std::size_t> matched;
  for (const std::string_view heading : headings) {
    const auto row = rows.find(io::upper(heading));
    if (row == rows.end()) {
      source.warn(heading, "no row is named " + io::quote(heading) +
                               "; the columns are taken in the order of the rows");
      return in_order;
    }
    matched.push_back(row->second);
    rows.erase(row);
  }
  return matched;
}

}  // namespace

std::optional<Problem> read_matrix(io::Source& source, const Body& body,
                                   const ReadOptions& options) {
  const auto frame = find_frame(source, body, options);
  if (!frame) {
    return std::nullopt;
  }
  const std::size_t size =
      checked_size(source, {}, static_cast<std::int64_t>(frame->size), options);
  Cells names;
  for (std::size_t row = 0; row < size; ++row) {
    const std::string_view line = body.sheet.rows[frame->top + row];
    source.spend(line.size());
    const Cells cells = body.cells(frame->top + row);
    if (cells.size() != body.width) {
      source.fail(line, "this row has " + std::to_string(cells.size()) +
                            " cells, but the matrix needs " + std::to_string(body.width));
    }
    if (frame->left > 0) {
      // Of several names, the headings repeat one.
      const auto labels_end = cells.begin() + frame->left;
      const auto headed = std::find_first_of(cells.begin(), labels_end, frame->headings.begin(),
                                             frame->headings.end());
      names.push_back(headed != labels_end ? *headed : cells.front());
    }
  }
  const auto city_of = match_columns(source, frame->headings, names);

  Matrix matrix(source, static_cast<int>(size), options);
  SheetNumbers numbers(source, body.sheet.separator);
  bool lower_is_blank = true;
  bool upper_is_blank = true;
  for (std::size_t row = 0; row < size; ++row) {
    source.spend(16 * size);
    const Cells cells = body.cells(frame->top + row);
    for (std::size_t column = 0; column < size; ++column) {
      const std::size_t to = city_of.empty() ? column : city_of[column];
      if (const std::string_view cell = cells[frame->left + column]; to != row) {
        matrix.set(row, to, cell, numbers.distance(cell));
        bool& blank = to < row ? lower_is_blank : upper_is_blank;
        blank = blank && is_blank(cell);
      }
    }
  }
  numbers.finish();
  matrix.complete_triangle(lower_is_blank, upper_is_blank);
  Problem problem = std::move(matrix).finish();
  name_cities(source, names.empty() && !body.header_is_numbers ? frame->headings : names,
              problem.instance);
  return problem;
}

}  // namespace postpone::tsp
