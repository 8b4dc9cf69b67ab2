#include "pls/io/read.hh"

#include <algorithm>
#include <array>
#include <utility>

#include "io/text.hh"
#include "pls/io/array.hh"
#include "pls/io/grid.hh"

namespace postpone::pls {

SquareFile read_square_file(io::Source& source, const ReadOptions& options) {
  std::optional<SquareFile> known =
      options.clues == true ? std::nullopt : read_array(source, options);
  known = known ? known : read_gomes(source, options);
  SquareFile file = known ? *std::move(known) : read_grid(source, options);
  const auto& [square, notation] = file;
  constexpr std::array<const char*, 6> formats{"Gomes' .pls",       "a MiniZinc array",
                                               "an Essence' array", "a grid",
                                               "a printed array",   "a list of clues"};
  source.note_first(
      std::string(formats[static_cast<std::size_t>(notation.format)]) + " of order " +
      std::to_string(square.order) + " with " +
      io::counted(std::count(square.cells.begin(), square.cells.end(), hole), "hole", "holes") +
      ", symbols " + notation.spell(0) + " to " + notation.spell(square.order - 1));
  return file;
}

Square read_square(const std::string& path) {
  io::Source source = io::Source::open(path, nullptr, "", most_megabytes);
  return read_square_file(source).square;
}

}  // namespace postpone::pls
