/// \file
/// Rows of cells, as spreadsheets save them and people type them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/source.hh"

namespace postpone::io {

/// A row is kept whole and split on demand, since a matrix has millions of cells.
struct Sheet {
  /// A semicolon, tab or comma; or a space, which stands for any run of blanks.
  char separator = ' ';
  /// The rows stood in brackets, and commas or blanks separate their cells.
  bool printed = false;
  /// Views of the source, without blank lines and comments. A row of separators alone is kept.
  std::vector<std::string_view> rows;
  /// The words of each comment that has lines of its own.
  std::vector<std::string_view> comments;

  /// The cells of `row`, without their quotes and outer blanks.
  std::vector<std::string_view> cells(std::string_view row) const;
};

/// Finds the separator and the rows of `text`, a part of `source`. Quoting is that of RFC 4180.
Sheet read_sheet(Source& source, std::string_view text);

/// The text that a cell stands for, with each doubled quote single.
std::string cell_text(std::string_view cell);

}  // namespace postpone::io
