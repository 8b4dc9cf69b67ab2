#include "pls/io/write.hh"

#include <algorithm>
#include <vector>

#include "io/text.hh"

namespace postpone::pls {
namespace {

std::string quoted_if_needed(const std::string& word) {
  if (word.find_first_of(" ,;\"") == std::string::npos) {
    return word;
  }
  std::string quoted = "\"";
  for (const char c : word) {
    quoted.append(c == '"' ? 2 : 1, c);
  }
  return quoted + '"';
}

std::vector<std::string> spell_rows(const Square& square, const Notation& notation,
                                    const std::string& hole_mark, const std::string& separator) {
  const bool aligned = separator.back() == ' ';
  std::size_t width = 0;
  for (int symbol = 0; symbol < square.order; ++symbol) {
    width = std::max(width, quoted_if_needed(notation.spell(symbol)).size());
  }
  std::vector<std::string> rows;
  for (int row = 0; row < square.order; ++row) {
    std::vector<std::string> cells;
    for (int column = 0; column < square.order; ++column) {
      const int symbol = square.at(row, column);
      std::string cell = symbol == hole ? hole_mark : quoted_if_needed(notation.spell(symbol));
      cell.insert(0, aligned ? width - std::min(width, cell.size()) : 0, ' ');
      cells.push_back(std::move(cell));
    }
    rows.push_back(io::join(cells, separator));
  }
  return rows;
}

std::string spell_clues(const Square& square, const Notation& notation) {
  std::string lines;
  for (int row = 0; row < square.order; ++row) {
    for (int column = 0; column < square.order; ++column) {
      if (const int symbol = square.at(row, column); symbol != hole) {
        lines += std::to_string(notation.first_place + row) + " " +
                 std::to_string(notation.first_place + column) + " " +
                 quoted_if_needed(notation.spell(symbol)) + "\n";
      }
    }
  }
  return lines;
}

/// A comment that starts with `mark`, if the zeros of `square` would be read as holes without it.
std::string title(const Square& square, const Notation& notation, char mark) {
  const auto has = [&](int cell) {
    return std::find(square.cells.begin(), square.cells.end(), cell) != square.cells.end();
  };
  const bool needed =
      notation.words.empty() && notation.first_symbol == 0 && !(has(hole) && has(0));
  return needed ? mark + std::string(from_zero_title) + "\n" : "";
}

}  // namespace

std::string write_rows(const Square& square, const Notation& notation) {
  return io::join(spell_rows(square, notation, ".", " "), "\n") + "\n";
}

std::string write_square(const Square& square, const Notation& notation) {
  const std::string order = std::to_string(square.order);
  const std::string no_symbol = notation.first_symbol == 0 ? "-1" : "0";
  switch (notation.format) {
    case Format::gomes:
      return "order " + order + "\n" + io::join(spell_rows(square, notation, "-1", " "), "\n") +
             "\n";
    case Format::dzn:
      return title(square, notation, '%') + notation.order_name + " = " + order + ";\n" +
             notation.array_name + " = [|\n  " +
             io::join(spell_rows(square, notation, no_symbol, ", "), " |\n  ") + " |];\n";
    case Format::essence:
      return "language ESSENCE' 1.0\n" + title(square, notation, '$') + "letting " +
             notation.order_name + " = " + order + "\nletting " + notation.array_name +
             " = [\n  [" + io::join(spell_rows(square, notation, no_symbol, ", "), "],\n  [") +
             "]]\n";
    case Format::printed:
      return title(square, notation, '#') + "[[" +
             io::join(spell_rows(square, notation, "null", ", "), "],\n [") + "]]\n";
    case Format::clues:
      return order + "\n" + spell_clues(square, notation);
    default:
      return title(square, notation, '#') +
             io::join(spell_rows(square, notation, ".", {notation.separator}), "\n") + "\n";
  }
}

}  // namespace postpone::pls
