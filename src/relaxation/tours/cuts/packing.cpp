#include "relaxation/tours/cuts/packing.hh"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "relaxation/tours/fingerprint.hh"

namespace postpone::relaxation::tours {

Packing::Packing(const std::vector<double>& room)
    : size_(room.size()), values_(room), inverse_(size_ * size_), duals_(size_), direction_(size_) {
  for (std::size_t i = 0; i < size_; ++i) {
    inverse_[i * size_ + i] = 1;
    // Unequal values keep the method from cycling.
    values_[i] += 1e-7 * (1 + std::ldexp(scramble(i), -64));
  }
}

double Packing::gain(const std::vector<int>& column) const {
  return 1 - std::inner_product(column.begin(), column.end(), duals_.begin(), 0.0);
}

bool Packing::enter_slack(std::size_t row) {
  std::vector<int> column(size_);
  column[row] = 1;
  return pivot(column, -duals_[row]);
}

bool Packing::pivot(const std::vector<int>& column, double rate) {
  std::fill(direction_.begin(), direction_.end(), 0);
  for (std::size_t j = 0; j < size_; ++j) {
    if (const double times = column[j]; times != 0) {
      for (std::size_t i = 0; i < size_; ++i) {
        direction_[i] += times * inverse_[j * size_ + i];
      }
    }
  }
  std::size_t row = size_;
  double step = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < size_; ++i) {
    if (direction_[i] > 1e-7 && values_[i] < step * direction_[i]) {
      step = values_[i] / direction_[i];
      row = i;
    }
  }
  if (row == size_) {
    return false;
  }
  for (std::size_t j = 0; j < size_; ++j) {
    double* const entries = &inverse_[j * size_];
    const double times = entries[row] / direction_[row];
    if (std::abs(times) > 1e-12) {
      for (std::size_t i = 0; i < size_; ++i) {
        entries[i] -= times * direction_[i];
      }
    }
    entries[row] = times;
    duals_[j] += rate * times;
  }
  for (std::size_t i = 0; i < size_; ++i) {
    values_[i] = std::max(values_[i] - step * direction_[i], 0.0);
  }
  values_[row] = step;
  packed_ += rate * step;
  return true;
}

}  // namespace postpone::relaxation::tours
