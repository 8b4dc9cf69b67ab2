#include "pls/io/rows.hh"

#include <string>

#include "io/text.hh"

namespace postpone::pls {

int checked_order(const io::Source& source, std::string_view where, std::int64_t count) {
  if (count < 1 || count > max_order) {
    source.fail(where, "order " + std::to_string(count) + " is outside the limits of 1 to " +
                           std::to_string(max_order));
  }
  return static_cast<int>(count);
}

bool marks_hole(std::string_view cell) {
  return cell.empty() || cell == "." || cell == "_" || cell == "-" || cell == "?" || cell == "*" ||
         cell == "<>" || cell == "NA" || cell == "NaN" || cell == "nan" || cell == "None" ||
         cell == "null" || io::to_integer(cell) == -1;
}

Square square_of_rows(const io::Source& source, const std::vector<Row>& rows, int order,
                      const std::function<int(std::string_view)>& symbol_of) {
  const std::string needed =
      ", but a square of order " + std::to_string(order) + " needs " + std::to_string(order);
  const std::size_t size = order;
  Square square{order, {}};
  for (const Row& row : rows) {
    if (square.cells.size() == size * size) {
      break;
    }
    if (row.size() != size) {
      source.fail(row.front(), "this row has " + std::to_string(row.size()) + " cells" + needed);
    }
    for (const std::string_view cell : row) {
      square.cells.push_back(marks_hole(cell) ? hole : symbol_of(cell));
    }
  }
  if (rows.size() != size) {
    source.fail(rows.empty() ? source.text() : rows[std::min(rows.size() - 1, size)].front(),
                "there are " + std::to_string(rows.size()) + " rows" + needed);
  }
  return square;
}

Square square_of_rows(const io::Source& source, const std::vector<Row>& rows, int order,
                      int first_symbol) {
  return square_of_rows(source, rows, order, [&](std::string_view cell) {
    const std::int64_t symbol = source.integer(cell, "a symbol or a hole");
    if (symbol < 0 || symbol >= first_symbol + order) {
      source.fail(cell, "symbol " + std::to_string(symbol) +
                            " is out of range: here they run from " + std::to_string(first_symbol) +
                            " to " + std::to_string(first_symbol + order - 1));
    }
    return symbol < first_symbol ? hole : static_cast<int>(symbol) - first_symbol;
  });
}

}  // namespace postpone::pls
