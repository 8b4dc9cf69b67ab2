/// \file
/// Reads a square in any format, which it recognises by content.
#pragma once

#include <cstddef>
#include <string>

#include "io/source.hh"
#include "pls/io/symbols.hh"

namespace postpone::pls {

/// The readers keep a view of every cell, so they must not meet a file of another magnitude.
constexpr std::size_t most_megabytes = 4;

/// Throws io::InputError. Warnings are left in `source`.
SquareFile read_square_file(io::Source& source, const ReadOptions& options = {});

/// The square in the file at `path`.
Square read_square(const std::string& path);

}  // namespace postpone::pls
