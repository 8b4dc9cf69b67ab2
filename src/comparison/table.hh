/// \file
/// Columns of text, aligned for a terminal.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace postpone::comparison {

struct Table {
  struct Column {
    std::string heading;
    /// Neighbouring columns of one group stand under its name.
    std::string group = {};
    bool left_aligned = false;
  };
  using Row = std::vector<std::string>;

  std::vector<Column> columns;
  /// A cell for each column.
  std::vector<Row> rows;
  /// Set under a rule, unless it is empty.
  Row footer;
  /// Whether a rule stands under the headings.
  bool ruled = true;
};

std::ostream& operator<<(std::ostream& out, const Table& table);

}  // namespace postpone::comparison
