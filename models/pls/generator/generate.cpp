#include "pls/generator/generate.hh"

#include <bitset>
#include <optional>
#include <string>
#include <vector>

#include "driver/random.hh"
#include "io/error.hh"
#include "pls/generator/latin.hh"

namespace postpone::pls {

namespace {

/// Every cell once. The first `parameters.holes` become the holes.
std::vector<int> cells_holes_first(const Parameters& parameters, Random& random) {
  const int n = parameters.order;
  if (!parameters.balanced) {
    return random.permutation(n * n);
  }
  // The cells of one symbol in a second Latin square meet each row and each column once.
  const Square pattern = random_latin_square(n, random);
  std::vector<int> cells(n * n);
  std::vector<int> placed(n);
  for (const int cell : random.permutation(n * n)) {
    const int layer = pattern.cells[cell];
    cells[layer * n + placed[layer]++] = cell;
  }
  return cells;
}

/// Gives each of `cells` a random symbol that its row and column lack, in random order. Nothing if
/// a cell is left with none.
std::optional<Square> fill_at_random(int n, std::vector<int> cells, Random& random) {
  Square square{n, std::vector<int>(n * n, hole)};
  std::vector<std::bitset<max_order>> in_row(n);
  std::vector<std::bitset<max_order>> in_column(n);
  random.shuffle(cells);
  for (const int cell : cells) {
    const std::bitset<max_order> taken = in_row[cell / n] | in_column[cell % n];
    std::vector<int> free;
    for (int symbol = 0; symbol < n; ++symbol) {
      if (!taken[symbol]) {
        free.push_back(symbol);
      }
    }
    if (free.empty()) {
      return std::nullopt;
    }
    const int symbol = free[random.below(static_cast<int>(free.size()))];
    square.cells[cell] = symbol;
    in_row[cell / n][symbol] = true;
    in_column[cell % n][symbol] = true;
  }
  return square;
}

Square random_filling(const Parameters& parameters, const std::vector<int>& cells, Random& random) {
  constexpr int attempts = 200;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    if (std::optional<Square> square = fill_at_random(
            parameters.order, {cells.begin() + parameters.holes, cells.end()}, random)) {
      return *square;
    }
  }
  throw io::InputError("random filling keeps running out of symbols before only " +
                       std::to_string(parameters.holes) +
                       " holes are left; ask for more holes, or leave out --qcp");
}

}  // namespace

Square generate(const Parameters& parameters) {
  if (parameters.order < 1 || parameters.order > max_order) {
    throw io::InputError("--order must be from 1 to " + std::to_string(max_order));
  }
  if (parameters.holes < 0 || parameters.holes > parameters.order * parameters.order) {
    throw io::InputError("--holes must be from 0 to " +
                         std::to_string(parameters.order * parameters.order) + " at this order");
  }
  Random random(parameters.seed);
  const std::vector<int> cells = cells_holes_first(parameters, random);
  if (parameters.qcp) {
    return random_filling(parameters, cells, random);
  }
  Square square = random_latin_square(parameters.order, random);
  for (int i = 0; i < parameters.holes; ++i) {
    square.cells[cells[i]] = hole;
  }
  return square;
}

}  // namespace postpone::pls
