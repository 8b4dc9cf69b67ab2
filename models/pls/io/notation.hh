/// \file
/// How a file spells its square, so that the answer can be spelled the same way.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "pls/square.hh"

namespace postpone::pls {

enum class Format { gomes, dzn, essence, grid, printed, clues };

struct Notation {
  Format format = Format::gomes;
  /// The number of the first symbol: 0 or 1.
  int first_symbol = 0;
  /// That of the first row and column in a list of clues.
  int first_place = 0;
  /// The symbols, where they are not numbers.
  std::vector<std::string> words;
  /// Between the cells of a grid.
  char separator = ' ';
  /// The parameters of a `.dzn` or `.param` file.
  std::string order_name = "N";
  std::string array_name = "start";

  std::string spell(int symbol) const {
    return words.empty() ? std::to_string(first_symbol + symbol) : words[symbol];
  }
};

struct SquareFile {
  Square square;
  Notation notation;
};

/// The comment in a file whose zeros are symbols though it has no hole to show it.
constexpr std::string_view from_zero_title = " symbols from 0";

}  // namespace postpone::pls
