/// \file
/// Finds out what the cells of a square stand for: labels, holes, and symbols that are numbers or
/// words.
#pragma once

#include <optional>
#include <vector>

#include "io/source.hh"
#include "pls/io/notation.hh"
#include "pls/io/rows.hh"

namespace postpone::pls {

/// What `--read-as` says. What is absent is found from the content.
struct ReadOptions {
  std::optional<bool> labels;
  std::optional<int> first_symbol;
  /// Whether each line is a clue, and not a row of the square.
  std::optional<bool> clues{};
};

/// Whether a 0 among numbers is a symbol, or a hole so that the symbols start at 1.
int find_first_symbol(io::Source& source, const std::vector<Row>& rows, const ReadOptions& options);

/// Whether the symbols of the square that `rows` end in are letters or words.
bool ends_in_words(const std::vector<Row>& rows);

/// Removes a first row and a first column that are labels, or either of them. Returns whether it
/// has.
bool drop_labels(io::Source& source, std::vector<Row>& rows, bool words,
                 const ReadOptions& options);

/// The square of `rows`, whose words it puts into `notation`. Where fewer than `order` occur, it
/// makes up the others.
Square square_of_words(io::Source& source, const std::vector<Row>& rows, int order,
                       Notation& notation);

}  // namespace postpone::pls
