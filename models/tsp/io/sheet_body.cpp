// Finds the data of a spreadsheet among its titles, counts, headers and comments.

#include <algorithm>
#include <limits>
#include <set>
#include <string>
#include <utility>

#include "io/text.hh"
#include "tsp/io/sheet_numbers.hh"
#include "tsp/io/spreadsheet.hh"

namespace postpone::tsp {
namespace {

using Cells = Body::Cells;

bool is_filled(std::string_view cell) { return !cell.empty(); }

std::size_t filled(const Cells& cells) {
  return std::count_if(cells.begin(), cells.end(), is_filled);
}

/// Whether `cells` is the first row of data. `header` is the last row of words before it.
bool starts_data(const Cells& cells, const Cells& header, const io::Sheet& sheet,
                 const ReadOptions& options) {
  if (names_coordinates(header) || names_edges(header) || options.header == false) {
    return true;
  }
  const std::size_t numbers = std::count_if(cells.begin(), cells.end(), looks_numeric);
  const Cells last = sheet.cells(sheet.rows.back());
  if (numbers > 0) {
    const bool named_point = numbers == 2 && looks_numeric(cells.back()) &&
                             looks_numeric(cells.end()[-2]) && is_name(last.front());
    return sheet.separator != ' ' || filled(cells) <= 2 * numbers || named_point ||
           options.shape == Shape::edges;
  }
  // Edges between names need no number.
  if (!sheet.comments.empty() && names_edges(sheet.cells(sheet.comments.front())) &&
      !names_edges(cells) && std::none_of(last.begin(), last.end(), looks_numeric)) {
    return true;
  }
  // The first city of a matrix may have no distance in its row.
  const auto name = std::find_if(cells.begin(), cells.end(), is_filled);
  return std::all_of(name + 1, cells.end(), is_nothing) &&
         (is_nothing(*name) ? !header.empty() && cells.size() > 1
                            : std::find(header.begin(), header.end(), *name) != header.end());
}

/// The number that a row holds alone, if the next rows do not make it the tip of a triangle.
std::optional<std::int64_t> lone_count(const io::Sheet& sheet, std::size_t row) {
  const auto width = [&](std::size_t at) {
    return at < sheet.rows.size() ? filled(sheet.cells(sheet.rows[at])) : 0;
  };
  if (width(row) != 1 || row + 1 == sheet.rows.size() ||
      (width(row + 1) == 2 && width(row + 2) == 3)) {
    return std::nullopt;
  }
  const std::optional<std::int64_t> count = io::to_integer(sheet.cells(sheet.rows[row]).front());
  return count > 0 ? count : std::nullopt;
}

/// Whether `cells` are the numbers from `first` on.
bool count_from(std::int64_t first, Cells::const_iterator cell, Cells::const_iterator end) {
  return std::all_of(cell, end,
                     [&](std::string_view text) { return io::to_integer(text) == first++; });
}

/// Whether the first row is a data frame's `0,1,2,...`, with or without the corner above an index.
/// Where it could be data too, the usual reading is taken with a warning.
bool has_default_header(io::Source& source, const Body& body) {
  const Cells top = body.cells(0);
  if (body.sheet.printed || body.height() < 2 || top.size() != body.width || top.size() < 2) {
    return false;
  }
  if (top.front().empty()) {
    // A square whose whole diagonal is empty may be a matrix, which the matrix reader decides.
    const Cells next = body.cells(1);
    return top.size() > 2 && count_from(0, top.begin() + 1, top.end()) &&
           (body.height() != body.width || (next.size() > 1 && !next[1].empty()));
  }
  const bool from_zero = count_from(0, top.begin(), top.end());
  const bool above_square = body.height() == body.width + 1;
  if (body.width > 3 || (above_square && has_void_diagonal(body, 1, 0, body.width))) {
    return above_square && (from_zero || count_from(1, top.begin(), top.end())) &&
           (body.width > 2 || from_zero) && (body.width != 3 || !counts_rows(body, 0));
  }
  if (top != Cells{"0", "1"} || body.sheet.separator == ' ' ||
      (body.height() == 2 && has_void_diagonal(body, 0, 0, 2))) {
    return false;
  }
  source.warn(top.front(),
              "the row 0,1 is read as a data frame's header; if it is a point, use "
              "--read-as no-header");
  return true;
}

/// Whether the header of points has no cell above their labels, as R writes it.
bool lacks_corner(const Body& body) {
  if (!names_coordinates(body.header) || filled(body.header) + 1 != body.width ||
      body.header.front().empty() || named_columns(body.header).x != 0U ||
      (body.header.size() == body.width && !body.header.back().empty())) {
    return false;
  }
  for (std::size_t row = 0; row < body.height(); ++row) {
    if (filled(body.cells(row)) != body.width) {
      return false;
    }
  }
  return body.height() > 2 && labels_rows(body, 0);
}

/// Makes one cell of each run of words.
void join_names(Cells& cells) {
  Cells joined;
  bool after_name = false;
  for (const std::string_view cell : cells) {
    if (std::exchange(after_name, is_name(cell)) && is_name(cell)) {
      const char* start = joined.back().data();
      joined.back() = {start, static_cast<std::size_t>(cell.data() + cell.size() - start)};
    } else {
      joined.push_back(cell);
    }
  }
  cells = std::move(joined);
}

/// Where blanks separate the cells, they may stand in names too, and then make rows uneven.
void allow_blanks_in_names(Body& body) {
  std::set<std::size_t> widths;
  std::set<std::size_t> joined_widths;
  for (const std::string_view row : body.sheet.rows) {
    Cells cells = body.sheet.cells(row);
    widths.insert(cells.size());
    join_names(cells);
    joined_widths.insert(cells.size());
  }
  if (widths.size() > 1 && joined_widths.size() == 1 && *joined_widths.begin() > 2) {
    body.joins_names = true;
    body.width = *joined_widths.begin();
  }
}

}  // namespace

Body::Cells Body::cells(std::size_t row) const {
  Cells all = sheet.cells(sheet.rows[row]);
  if (joins_names) {
    join_names(all);
  }
  all.resize(std::min(all.size(), indent + width));
  all.erase(all.begin(), all.begin() + indent);
  return all;
}

void Body::refuse_stray(const io::Source& source, std::string_view line, std::string_view cell) {
  if (!cell.empty()) {
    source.fail(line, "this row has a cell too many, " + io::quote(cell) +
                          "; put quotes around a cell that holds the separator");
  }
}

Body find_body(io::Source& source, const ReadOptions& options) {
  Body body;
  body.sheet = io::read_sheet(source, source.text());
  const char separator = body.sheet.separator;
  std::vector<std::string_view> data;
  std::size_t first = std::numeric_limits<std::size_t>::max();
  std::size_t end = 0;
  const auto include = [&](const Cells& cells) {
    first = std::min<std::size_t>(
        first, std::find_if(cells.begin(), cells.end(), is_filled) - cells.begin());
    end = std::max<std::size_t>(
        end, cells.rend() - std::find_if(cells.rbegin(), cells.rend(), is_filled));
  };
  for (std::size_t at = 0; at < body.sheet.rows.size(); ++at) {
    const std::string_view row = body.sheet.rows[at];
    source.spend(row.size());
    const Cells cells = body.sheet.cells(row);
    if (filled(cells) == 0) {
      continue;
    }
    const bool above = data.empty();
    if (const auto count = above && !body.count ? lone_count(body.sheet, at) : std::nullopt) {
      body.count = {row, *count};
    } else if (above && !starts_data(cells, body.header, body.sheet, options)) {
      if (Cells words = headings_in(cells, separator); filled(words) > 1) {
        body.header = std::move(words);
      }
    } else {
      data.push_back(row);
      include(cells);
    }
  }
  if (data.empty()) {
    source.fail(
        source.text(),
        "no cities found; expected TSPLIB, JSON, or a spreadsheet of points, distances or edges");
  }
  if (!body.header.empty() && separator != ' ') {
    include(body.header);
    body.header.resize(end);
    body.header.erase(body.header.begin(), body.header.begin() + first);
  }
  body.sheet.rows = std::move(data);
  body.indent = first;
  body.width = end - first;
  if (const Cells top = body.cells(0);
      separator == ' ' && !body.sheet.printed && std::any_of(top.begin(), top.end(), is_name)) {
    allow_blanks_in_names(body);
  }
  if (lacks_corner(body)) {
    body.header.resize(body.width - 1);
    body.header.insert(body.header.begin(), body.header.front().substr(0, 0));
  }
  if (body.header.empty() && options.header != false) {
    body.header = header_among_comments(source, body);
    body.header_is_comment = !body.header.empty();
  }
  if (body.header.empty() && body.height() > 1 &&
      (options.header ? *options.header : has_default_header(source, body))) {
    body.header = body.cells(0);
    body.header_is_numbers = true;
    body.sheet.rows.erase(body.sheet.rows.begin());
  }
  return body;
}

}  // namespace postpone::tsp
