/// \file
/// Rows in brackets, as NumPy, Python, C and MATLAB print them.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "io/sheet.hh"
#include "io/source.hh"

namespace postpone::io {

/// The sheet whose rows are the innermost brackets of `text`, after any lines above them. It is
/// absent if `text` is anything else. Fails if the array was shortened in print.
std::optional<Sheet> read_printed_array(Source& source, std::string_view text);

/// The cells of such a row, which commas or blanks separate.
std::vector<std::string_view> printed_cells(std::string_view row);

}  // namespace postpone::io
