// Decides which shape a spreadsheet has.

#include "tsp/io/spreadsheet.hh"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "tsp/io/sheet_numbers.hh"

namespace postpone::tsp {
namespace {

/// A matrix may have cities named X and Y, or Start and End, but then they name its rows too.
bool heads_rows_too(const Body& body) {
  return !body.header.empty() && body.cells(body.height() - 1).front() == body.header.back();
}

/// Whether the names of the first column repeat and come in the second too, as the ends of edges
/// do.
bool joins_cities(const Body& body) {
  std::set<std::string_view> first;
  std::set<std::string_view> both;
  for (std::size_t row = 0; row < body.height(); ++row) {
    const Body::Cells cells = body.cells(row);
    first.insert(cells.front());
    both.insert(cells.begin(), cells.begin() + std::min<std::size_t>(cells.size(), 2));
  }
  return first.size() < body.height() && both.size() <= first.size() + 1;
}

bool lists_edges(const Body& body) {
  if (names_edges(body.header)) {
    return body.width != body.height() || !has_void_diagonal(body, 0, 0, body.width);
  }
  const Body::Cells first = body.cells(0);
  if (!body.header.empty() || first.size() < 3 || !is_name(first[0]) || !is_name(first[1])) {
    return false;
  }
  return (body.width == 3 && first.size() == 3) || (body.width == 4 && joins_cities(body));
}

Problem read_body(io::Source& source, const Body& body, const ReadOptions& options) {
  const bool by_header = !options.shape && !heads_rows_too(body);
  if (options.shape == Shape::points || (options.surface && !options.shape) ||
      (by_header && names_coordinates(body.header))) {
    return read_points(source, body, options);
  }
  if (options.shape == Shape::edges || (by_header && lists_edges(body))) {
    return read_edges(source, body, options);
  }
  for (const auto read : {read_triangle, read_matrix}) {
    if (std::optional<Problem> problem = read(source, body, options)) {
      return *std::move(problem);
    }
  }
  if (options.shape == Shape::matrix) {
    source.fail(body.sheet.rows.front(), std::to_string(body.height()) + " rows of " +
                                             std::to_string(body.width) +
                                             " cells are not a square matrix");
  }
  return read_points(source, body, options);
}

}  // namespace

Problem read_spreadsheet(io::Source& source, const ReadOptions& options) {
  const Body body = find_body(source, options);
  Problem problem = read_body(source, body, options);
  if (body.sheet.printed) {
    source.note_first("a printed array");
  }
  if (body.header_is_numbers) {
    source.note("header skipped");
  }
  if (body.count && body.count->cities != problem.instance.size) {
    source.fail(body.count->line, "this line counts " + std::to_string(body.count->cities) +
                                      " cities, but the file has " +
                                      std::to_string(problem.instance.size) + "; make them agree");
  }
  if (body.count) {
    source.note("counted on the first line");
  }
  return problem;
}

}  // namespace postpone::tsp
