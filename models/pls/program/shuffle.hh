/// \file
/// The square of `--shuffle`, whose rows, columns and symbols are permuted.
#pragma once

#include <vector>

#include "driver/random.hh"
#include "pls/square.hh"

namespace postpone::pls {

/// It maps the completions of a square one to one to those of its image.
class Isotopy {
 public:
  Isotopy(int order, Random random)
      : rows_(random.permutation(order)),
        columns_(random.permutation(order)),
        symbols_(random.permutation(order)) {}

  Square operator()(const Square& square) const {
    Square image = square;
    for (int row = 0; row < square.order; ++row) {
      for (int column = 0; column < square.order; ++column) {
        const int symbol = square.at(row, column);
        image.at(rows_[row], columns_[column]) = symbol == hole ? hole : symbols_[symbol];
      }
    }
    return image;
  }

  Isotopy inverse() const {
    Isotopy back = *this;
    back.rows_ = inverse_of(rows_);
    back.columns_ = inverse_of(columns_);
    back.symbols_ = inverse_of(symbols_);
    return back;
  }

 private:
  std::vector<int> rows_;
  std::vector<int> columns_;
  std::vector<int> symbols_;
};

}  // namespace postpone::pls
