#include "pls/io/clues.hh"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "io/text.hh"

namespace postpone::pls {
namespace {

constexpr std::size_t clue_size = 3;

struct Clue {
  std::int64_t row;
  std::int64_t column;
  std::string_view symbol;
};

struct List {
  /// The cell that states the order, or nothing.
  std::string_view order;
  /// A header names the row and the column.
  bool headed = false;
  std::vector<Clue> clues;
};

Row filled_cells(Row row) {
  while (!row.empty() && row.back().empty()) {
    row.pop_back();
  }
  return row;
}

/// The order on a line such as `4`, `4 4`, `order 4`, `n = 4`, or `4 7` with a count of the clues.
std::optional<std::string_view> stated_order(const Row& row) {
  const std::string first = io::upper(row.front().substr(0, row.front().find_first_of("=:")));
  if (first == "ORDER" || first == "N" || first == "SIZE") {
    const std::string_view last = io::trim(row.back().substr(row.back().find_last_of("=:") + 1));
    return io::to_integer(last) ? std::optional(last) : std::nullopt;
  }
  const auto whole = [](std::string_view cell) { return io::to_integer(cell).has_value(); };
  // Two small numbers are a short row of a grid.
  const bool pair = row.size() == 2 && io::to_integer(row.front()) > 2;
  return (row.size() == 1 || pair) && std::all_of(row.begin(), row.end(), whole)
             ? std::optional(row.front())
             : std::nullopt;
}

/// Where a header has the row, the column and the symbol.
std::optional<std::array<std::size_t, clue_size>> named_places(const Row& row) {
  const auto find = [&](std::initializer_list<std::string_view> names) -> std::size_t {
    return std::find_if(row.begin(), row.end(),
                        [&](std::string_view cell) {
                          return std::find(names.begin(), names.end(), io::upper(cell)) !=
                                 names.end();
                        }) -
           row.begin();
  };
  const std::size_t across = find({"ROW", "R", "I"});
  const std::size_t down = find({"COLUMN", "COL", "C", "J"});
  if (row.size() != clue_size || std::max(across, down) == clue_size) {
    return std::nullopt;
  }
  return {{across, down, clue_size - across - down}};
}

/// Absent if some line below the first clue is none.
std::optional<List> find_list(const io::Source& source, const std::vector<Row>& rows, bool forced) {
  List list;
  std::array<std::size_t, clue_size> place{0, 1, 2};
  for (const Row& whole : rows) {
    const Row row = filled_cells(whole);
    if (row.empty()) {
      continue;
    }
    const auto number = [&](std::size_t k) {
      return row.size() == clue_size ? io::to_integer(row[place[k]]).value_or(-1) : -1;
    };
    if (number(0) >= 0 && number(1) >= 0) {
      list.clues.push_back({number(0), number(1), row[place[2]]});
    } else if (!list.clues.empty()) {
      if (forced || list.headed || list.clues.size() > clue_size + 1) {
        source.fail(row.front(), "a clue needs a row, a column and a symbol");
      }
      return std::nullopt;
    } else if (const auto named = named_places(row)) {
      place = *named;
      list.headed = true;
    } else if (const auto order = stated_order(row)) {
      list.order = list.order.empty() ? *order : list.order;
    } else if (marks_hole(row.front()) || io::to_number(row.front())) {
      return std::nullopt;
    }
  }
  return list;
}

/// A grid of order 3 has three cells on each line too, and may have a line of labels.
bool may_be_grid(const List& list) {
  const std::size_t lines = list.clues.size();
  if (list.headed || lines == 0) {
    return !list.headed;
  }
  if (!list.order.empty() && io::to_integer(list.order) != clue_size) {
    return false;
  }
  return list.order.empty() ? lines <= clue_size + 1 : lines == clue_size;
}

/// Whether `clue` would repeat a symbol, as a row of a grid.
bool repeats(const Clue& clue) {
  const std::int64_t symbol = io::to_integer(clue.symbol).value_or(-1);
  return (clue.row > 0 && (clue.row == clue.column || clue.row == symbol)) ||
         (clue.column > 0 && clue.column == symbol);
}

/// The least and the greatest of some numbers that count from 0 or from 1.
struct Span {
  void add(std::int64_t number) {
    least = std::min(least, number);
    most = std::max(most, number);
  }

  std::optional<int> first(std::int64_t order) const {
    return most >= order ? std::optional(1) : least == 0 ? std::optional(0) : std::nullopt;
  }

  std::int64_t least = 1;
  std::int64_t most = 0;
};

std::vector<Row> grid_of(const io::Source& source, const List& list, int order, int first) {
  std::vector<Row> grid(order, Row(order));
  for (const auto& [row, column, symbol] : list.clues) {
    const std::string cell = "row " + std::to_string(row) + ", column " + std::to_string(column);
    if (std::min(row, column) < first || std::max(row, column) >= first + order) {
      source.fail(symbol, cell + " is outside the square: here they run from " +
                              std::to_string(first) + " to " + std::to_string(first + order - 1));
    }
    std::string_view& given = grid[row - first][column - first];
    if (!given.empty() && given != symbol) {
      source.fail(symbol, cell + " has another symbol on line " +
                              std::to_string(source.line_of(given)) + "; keep one");
    }
    given = symbol;
  }
  return grid;
}

}  // namespace

std::optional<SquareFile> read_clues(io::Source& source, const std::vector<Row>& rows,
                                     const ReadOptions& options) {
  const bool forced = options.clues == true;
  const std::optional<List> list =
      options.clues == false ? std::nullopt : find_list(source, rows, forced);
  if (!list || (!forced && may_be_grid(*list))) {
    if (forced) {
      source.fail(source.text(), "a clue needs a row, a column and a symbol");
    }
    if (list && !list->order.empty() &&
        std::any_of(list->clues.begin(), list->clues.end(), repeats)) {
      source.warn({}, "the three lines are read as a grid; if they are clues, use --read-as clues");
    }
    return std::nullopt;
  }
  Span places;
  Span symbols;
  bool words = false;
  for (const Clue& clue : list->clues) {
    places.add(clue.row);
    places.add(clue.column);
    const std::optional<std::int64_t> symbol = io::to_integer(clue.symbol);
    words = words || (!marks_hole(clue.symbol) && !io::to_number(clue.symbol));
    if (symbol >= 0) {
      symbols.add(*symbol);
    }
  }
  const auto count = [](const Span& span, bool from_zero) {
    return std::min<std::int64_t>(span.most, 1'000'000) + (from_zero ? 1 : 0);
  };
  const bool stated = !list->order.empty();
  const int order =
      checked_order(source, stated ? list->order : source.text(),
                    stated ? source.integer(list->order, "the order")
                           : std::max(count(places, places.least == 0),
                                      count(symbols, symbols.least == 0 && places.least == 0)));
  if (!stated) {
    source.warn({}, "the order is taken to be " + std::to_string(order) +
                        "; state it alone on the first line");
  }
  // Each follows the other where its own numbers leave it open.
  const std::optional<int> first_symbol =
      options.first_symbol ? options.first_symbol : symbols.first(order);
  const std::optional<int> first_place = places.first(order);
  if (!first_symbol && !first_place && !list->clues.empty()) {
    source.warn({}, "the clues are taken to count from 1; otherwise use --read-as from-0");
  }
  Notation notation;
  notation.format = Format::clues;
  notation.first_place = first_place.value_or(first_symbol.value_or(1));
  notation.first_symbol = words ? 0 : first_symbol.value_or(notation.first_place);
  source.note("rows and columns from " + std::to_string(notation.first_place));
  const std::vector<Row> grid = grid_of(source, *list, order, notation.first_place);
  Square square = words ? square_of_words(source, grid, order, notation)
                        : square_of_rows(source, grid, order, notation.first_symbol);
  return SquareFile{std::move(square), std::move(notation)};
}

}  // namespace postpone::pls
