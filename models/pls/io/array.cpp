#include "pls/io/array.hh"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "io/text.hh"
#include "pls/io/rows.hh"

namespace postpone::pls {
namespace {

using Tokens = std::vector<std::string_view>;
using Cursor = Tokens::const_iterator;

/// Punctuation marks and the words between them, without comments.
Tokens tokenize(io::Source& source) {
  constexpr std::string_view marks = "[]()|,;=:%$#/";
  Tokens tokens;
  for (std::string_view rest = io::trim(source.text()); !rest.empty(); rest = io::trim(rest)) {
    source.spend();
    if (rest[0] == '%' || rest[0] == '$' || rest[0] == '#' || io::starts_with(rest, "//")) {
      io::take_line(rest);
    } else if (io::starts_with(rest, "/*")) {
      rest.remove_prefix(std::min(rest.find("*/", 2), rest.size() - 2) + 2);
    } else {
      const auto end = std::find_if(rest.begin(), rest.end(), [&](char c) {
        return io::is_blank(c) || marks.find(c) != std::string_view::npos;
      });
      tokens.push_back(rest.substr(0, std::max<std::size_t>(end - rest.begin(), 1)));
      rest.remove_prefix(tokens.back().size());
    }
  }
  return tokens;
}

/// The rows of the array that opens at `at`, which is left on its closing bracket.
std::vector<Row> read_rows(const io::Source& source, Cursor& at, Cursor end) {
  const std::string_view opening = *at;
  std::vector<Row> rows(1);
  int depth = 0;
  for (; at != end; ++at) {
    if (*at == ";") {
      // Essence' may name the index domain here.
      at = std::find(at, end, "]") - 1;
    } else if (*at == "[" || *at == "]" || *at == "|") {
      if (!rows.back().empty()) {
        rows.emplace_back();
      }
      depth += *at == "[" ? 1 : *at == "]" ? -1 : 0;
      if (depth == 0) {
        rows.pop_back();
        return rows;
      }
    } else if (*at != ",") {
      rows.back().push_back(*at);
    } else if (at[-1] == "," || at[-1] == "[" || at[-1] == "|") {
      source.fail(*at, "a cell is missing before this comma; write 0 for a hole");
    }
  }
  source.fail(opening, "the array that opens here is never closed; the file may be cut short");
}

/// Cuts the single list of `array2d` into rows.
std::vector<Row> fold(const io::Source& source, const Row& cells, int order) {
  if (cells.size() != static_cast<std::size_t>(order) * order) {
    source.fail(cells.back(), "the array has " + std::to_string(cells.size()) +
                                  " cells, but a square of order " + std::to_string(order) +
                                  " needs " + std::to_string(order * order));
  }
  std::vector<Row> rows;
  for (auto row = cells.begin(); row != cells.end(); row += order) {
    rows.emplace_back(row, row + order);
  }
  return rows;
}

}  // namespace

std::optional<SquareFile> read_array(io::Source& source, const ReadOptions& options) {
  if (source.text().find('[') == std::string_view::npos) {
    return std::nullopt;
  }
  const Tokens tokens = tokenize(source);
  Notation notation;
  notation.format = Format::dzn;
  std::optional<int> order;
  std::optional<std::vector<Row>> rows;
  for (auto at = tokens.begin(); tokens.end() - at >= 3; ++at) {
    const std::string name = io::upper(*at);
    if (name == "LETTING") {
      notation.format = Format::essence;
    }
    if (!io::is_letter(name[0]) || (at[1] != "=" && io::upper(at[1]) != "BE")) {
      continue;
    }
    if (at[2] == "[" || io::upper(at[2]) == "ARRAY2D") {
      if (rows) {
        source.fail(*at, "this is a second array; a file holds one square");
      }
      notation.array_name = *at;
      at = std::find(at, tokens.end() - 1, "[");
      rows = read_rows(source, at, tokens.end());
    } else if (name == "N" || name == "ORDER" || name == "SIZE") {
      notation.order_name = *at;
      order = checked_order(source, at[2], source.integer(at[2], "the order"));
    }
  }
  if (!rows) {
    return std::nullopt;
  }
  // Rows of three that make no square may be clues, and texts in quotes are Python's.
  const auto is_triple = [](const Row& row) { return row.size() == 3; };
  const auto has_text = [](const Row& row) { return row.front().find_first_of("'\"") == 0; };
  if (((rows->size() > 4 || (order > 3 && rows->size() != static_cast<std::size_t>(*order))) &&
       std::all_of(rows->begin(), rows->end(), is_triple)) ||
      std::any_of(rows->begin(), rows->end(), has_text) ||
      (rows->size() == 1 && rows->front().front() == "(")) {
    return std::nullopt;
  }
  const bool flat = rows->size() == 1;
  const int size = order ? *order
                         : checked_order(source, source.text(),
                                         flat ? std::lround(std::sqrt(rows->front().size()))
                                              : static_cast<std::int64_t>(rows->size()));
  const std::vector<Row> cells = flat ? fold(source, rows->front(), size) : *rows;
  // Beside the last symbol of a square from 1, a 0 is one more mark for a hole.
  const bool has_last = std::any_of(cells.begin(), cells.end(), [&](const Row& row) {
    return std::find(row.begin(), row.end(), std::to_string(size)) != row.end();
  });
  notation.first_symbol =
      has_last ? options.first_symbol.value_or(1) : find_first_symbol(source, cells, options);
  if (notation.first_symbol == 0) {
    source.mark("from-0");
  }
  return SquareFile{square_of_rows(source, cells, size, notation.first_symbol), notation};
}

}  // namespace postpone::pls
