#include "relaxation/certificate.hh"

#include <algorithm>
#include <cmath>
#include <utility>

namespace postpone::relaxation {

Wide Certificate::excess(const std::vector<Column>& columns) const {
  Wide least = -limit;
  for (const auto& [column, factor] : entries) {
    least += factor * (factor > 0 ? columns[column].lower : columns[column].upper);
  }
  return least;
}

double magnitude(const Row& row, const std::vector<Column>& columns) {
  const auto size = [](Wide value) { return std::abs(static_cast<double>(value)); };
  double sum = 1 + std::max(size(row.lower), size(row.upper));
  for (const auto& [column, factor] : row.entries) {
    sum += size(factor) * (1 + std::max(size(columns[column].lower), size(columns[column].upper)));
  }
  return sum;
}

Certifier::Certifier(const Relaxation& relaxation)
    : cost_(relaxation.cost),
      cost_magnitude_(magnitude({cost_.terms, cost_.constant, 0}, relaxation.columns) +
                      static_cast<double>(relaxation.largest_cost)),
      factors_(relaxation.columns.size()) {}

std::optional<Certificate> Certifier::certify(const std::vector<Multiple>& multiples,
                                              bool bounds_cost) {
  // A sum from one bound of each column to the other takes another bit.
  constexpr double room = 0x1p59;
  double whole = bounds_cost ? cost_magnitude_ : 0;
  for (const Multiple& multiple : multiples) {
    whole += std::abs(multiple.times) * multiple.magnitude;
  }
  if (!(whole > 0 && whole < room)) {
    return std::nullopt;
  }
  const double scale = std::ldexp(1, std::min(std::ilogb(room / whole), 59));
  Certificate result;
  if (bounds_cost) {
    result.scale = static_cast<Wide>(scale);
    result.limit = -result.scale * cost_.constant;
    for (const auto& [column, factor] : cost_.terms) {
      factors_[column] = result.scale * factor;
    }
  }
  for (const auto& [row, unused, fraction] : multiples) {
    const auto times = static_cast<Wide>(fraction * scale);
    result.limit -= times * (times > 0 ? row->lower : row->upper);
    for (const auto& [column, factor] : row->entries) {
      factors_[column] -= times * factor;
    }
  }
  for (int column = 0; column < static_cast<int>(factors_.size()); ++column) {
    if (factors_[column] != 0) {
      result.entries.emplace_back(column, std::exchange(factors_[column], 0));
    }
  }
  return result;
}

}  // namespace postpone::relaxation
