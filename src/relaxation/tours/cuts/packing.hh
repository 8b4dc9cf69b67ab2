/// \file
/// A small LP whose columns arrive one at a time.
#pragma once

#include <cstddef>
#include <vector>

namespace postpone::relaxation::tours {

/// Packs as much as fits of some vectors under `room`, by the primal simplex method with a dense
/// inverse. It starts empty, and the caller chooses each column that enters.
class Packing {
 public:
  explicit Packing(const std::vector<double>& room);

  /// The sum of the columns' multiples.
  double packed() const { return packed_; }
  const std::vector<double>& duals() const { return duals_; }

  /// How much more each unit of `column` would pack.
  double gain(const std::vector<int>& column) const;

  /// These are false if rounding has left no row to pivot on.
  bool enter(const std::vector<int>& column) { return pivot(column, gain(column)); }
  bool enter_slack(std::size_t row);

 private:
  bool pivot(const std::vector<int>& column, double rate);

  std::size_t size_;
  std::vector<double> values_;
  /// By columns.
  std::vector<double> inverse_;
  std::vector<double> duals_;
  std::vector<double> direction_;
  double packed_ = 0;
};

}  // namespace postpone::relaxation::tours
