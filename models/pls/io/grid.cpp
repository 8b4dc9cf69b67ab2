#include "pls/io/grid.hh"

#include <algorithm>
#include <string>
#include <vector>

#include "io/comments.hh"
#include "io/sheet.hh"
#include "io/text.hh"
#include "pls/io/clues.hh"
#include "pls/io/rows.hh"

namespace postpone::pls {
namespace {

bool is_filled(std::string_view cell) { return !cell.empty(); }

bool is_empty(const Row& row) { return std::none_of(row.begin(), row.end(), is_filled); }

/// Words above the grid: a title, or the names of the columns.
bool is_title(const Row& row) {
  const auto first = std::find_if(row.begin(), row.end(), is_filled);
  return first != row.end() && !marks_hole(*first) && !io::to_number(*first);
}

std::vector<Row> rows_of(io::Source& source, const io::Sheet& sheet) {
  std::vector<Row> rows;
  for (const std::string_view line : sheet.rows) {
    source.spend(line.size());
    rows.push_back(sheet.cells(line));
  }
  return rows;
}

std::size_t used_width(const std::vector<Row>& rows) {
  std::size_t width = 0;
  for (const Row& row : rows) {
    const auto last = std::find_if(row.rbegin(), row.rend(), is_filled);
    width = std::max<std::size_t>(width, row.rend() - last);
  }
  return width;
}

/// Drops the empty rows and columns that a spreadsheet adds around a square. Where the sheet is
/// square as it stands, they are lines of holes.
void drop_padding(io::Source& source, std::vector<Row>& rows) {
  const std::size_t used = used_width(rows);
  const std::size_t filled = rows.size() - std::count_if(rows.begin(), rows.end(), is_empty);
  const auto first = std::find_if_not(rows.begin(), rows.end(), is_empty);
  const std::size_t width = (first == rows.end() ? rows.front() : *first).size();
  if (rows.size() == width) {
    if (filled == used && used < width && used > 1) {
      source.warn({}, "the empty rows and columns are read as holes, so the order is " +
                          std::to_string(width));
    }
    return;
  }
  if (filled >= used && filled > 0) {
    rows.erase(std::remove_if(rows.begin(), rows.end(), is_empty), rows.end());
  } else if (rows.size() > width && first == rows.begin() &&
             std::all_of(rows.begin() + width, rows.end(), is_empty)) {
    rows.resize(width);
  }
  // One more column is a separator that ends each row. More may mean that rows are lost.
  if (used == rows.size() || (used < rows.size() && width == rows.size() + 1)) {
    for (Row& row : rows) {
      row.resize(std::min(row.size(), rows.size()));
    }
  }
}

/// Removes the titles, the names of the columns, and the order if it has a line of its own.
void drop_titles(std::vector<Row>& rows, bool words) {
  // A row of words is a title only if it is not as wide as the square.
  const std::size_t width = std::find_if_not(rows.rbegin(), rows.rend(), is_empty)->size();
  const auto is_above = [&](const Row& row) {
    const auto filled = static_cast<std::size_t>(std::count_if(row.begin(), row.end(), is_filled));
    const auto left = static_cast<std::size_t>(&rows.back() - &row);
    return is_title(row) &&
           (!words || left >= width || (row.size() != width && filled + 1 != width));
  };
  auto start = rows.begin();
  for (auto row = start; row != rows.end() && (is_above(*row) || is_empty(*row)); ++row) {
    start = is_above(*row) ? row + 1 : start;
  }
  // A mistyped first cell or a label makes a row look like a title, but the square needs that row.
  const auto needed = [&] {
    const auto below = static_cast<std::size_t>(rows.end() - start);
    return start != rows.begin() && start[-1].size() == width && below < width;
  };
  while (needed()) {
    --start;
  }
  rows.erase(rows.begin(), start);
  if (rows.size() > 2 && rows[0].size() == 1 && rows[1].size() + 1 == rows.size() &&
      io::to_integer(rows[0][0]) == static_cast<std::int64_t>(rows[1].size())) {
    rows.erase(rows.begin());
  }
}

}  // namespace

std::optional<SquareFile> read_gomes(io::Source& source, const ReadOptions& options) {
  for (std::string_view rest = source.text(); !rest.empty();) {
    source.spend();
    io::skip_comments(rest);
    std::string_view line = io::take_line(rest);
    const std::string keyword = io::upper(io::take_word(line));
    const std::string_view stated = io::take_datum(line);
    if ((keyword != "ORDER" && keyword != "ORDER:") || !io::to_number(stated) ||
        !io::take_datum(line).empty()) {
      continue;
    }
    const int order = checked_order(source, stated, source.integer(stated, "the order"));
    io::Sheet sheet = io::read_sheet(source, rest);
    sheet.separator = sheet.separator == '\t' ? ' ' : sheet.separator;
    std::vector<Row> rows = rows_of(source, sheet);
    rows.erase(std::remove_if(rows.begin(), rows.end(), is_empty), rows.end());
    // A grid of order 3 that has lost or gained a row is no list of clues.
    if (order != 3 || rows.size() > 4 || options.clues == true) {
      std::vector<Row> lines{{stated}};
      lines.insert(lines.end(), rows.begin(), rows.end());
      if (std::optional<SquareFile> clues = read_clues(source, lines, options)) {
        return clues;
      }
    }
    Notation notation;
    notation.first_symbol = options.first_symbol.value_or(0);
    return SquareFile{square_of_rows(source, rows, order, notation.first_symbol), notation};
  }
  return std::nullopt;
}

SquareFile read_grid(io::Source& source, const ReadOptions& options) {
  const io::Sheet sheet = io::read_sheet(source, source.text());
  std::vector<Row> rows = rows_of(source, sheet);
  if (std::optional<SquareFile> clues = read_clues(source, rows, options)) {
    return *std::move(clues);
  }
  const bool words = ends_in_words(rows);
  if (!std::all_of(rows.begin(), rows.end(), is_empty)) {
    drop_titles(rows, words);
  }
  if (rows.empty() || (rows.size() == 1 && is_title(rows.front()))) {
    source.fail(source.text(),
                "no square found; expected .pls, .dzn, .param, or a grid of symbols");
  }
  // Labels show where a square ends, and so does the padding around a square with labels.
  const bool bare = sheet.printed && !words && options.labels != true;
  const bool labelled = bare || drop_labels(source, rows, words, options);
  drop_padding(source, rows);
  if (!labelled) {
    drop_labels(source, rows, words, options);
  }

  // A short first row is that row's fault, not the others'.
  if (std::none_of(rows.begin(), rows.end(),
                   [&](const Row& row) { return row.size() == rows.size(); })) {
    source.fail(rows.back().front(), std::to_string(rows.size()) + " rows, the first of " +
                                         std::to_string(rows.front().size()) +
                                         " cells, are not a square");
  }
  const int order = checked_order(source, rows[0][0], static_cast<std::int64_t>(rows.size()));
  Notation notation;
  notation.format = sheet.printed ? Format::printed : Format::grid;
  notation.separator = sheet.separator;
  if (words && ends_in_words(rows)) {
    Square square = square_of_words(source, rows, order, notation);
    return {std::move(square), std::move(notation)};
  }
  notation.first_symbol = find_first_symbol(source, rows, options);
  return {square_of_rows(source, rows, order, notation.first_symbol), notation};
}

}  // namespace postpone::pls
