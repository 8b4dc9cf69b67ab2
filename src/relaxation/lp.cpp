#include "relaxation/lp.hh"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <random>
#include <utility>

namespace postpone::relaxation {
namespace {

using simplex::BasisEntry;
using simplex::Place;

/// It rounds no coefficient.
double power_of_two(double near) { return std::ldexp(1, std::ilogb(std::max(near, 1.0))); }

}  // namespace

Lp::Lp(Relaxation relaxation)
    : relaxation_(std::move(relaxation)),
      columns_(relaxation_.columns),
      costs_(columns_.size()),
      values_(columns_.size()),
      entries_(columns_.size()),
      variables_(columns_.size(), -1) {
  for (const auto& [column, factor] : relaxation_.cost.terms) {
    costs_[column] = static_cast<double>(factor);
  }
  std::minstd_rand random;
  double largest = 1;
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    const double width = 1.0 + columns_[column].upper - columns_[column].lower;
    scales_.push_back(power_of_two(std::min(std::sqrt(width), 1024.0)));
    largest = std::max(largest, std::abs(costs_[column]) * scales_.back());
    // Equal costs would stall the method. A thousand basic columns lose a hundredth of a unit by
    // it.
    const double noise =
        1e-5 * (1 + static_cast<double>(random()) / std::minstd_rand::max()) / width;
    costs_[column] += costs_[column] < 0 ? -noise : noise;
  }
  program_.tolerance = std::max(1e-9, 1e-13 * largest);
  for (const Row& row : relaxation_.rows) {
    note_row(row);
    // Nearly every equation would be violated at once.
    if (row.lower == row.upper) {
      active_.push_back(static_cast<int>(rows_.size()) - 1);
      rows_.back().active = true;
    }
  }
}

void Lp::note_row(const Row& row) {
  double largest = 0;
  for (const auto& [column, factor] : row.entries) {
    largest = std::max(largest, std::abs(static_cast<double>(factor)) * scales_[column]);
  }
  rows_.push_back({1 / power_of_two(largest), magnitude(row, relaxation_.columns)});
  work_ += 10 + 2 * row.entries.size();
}

void Lp::set_bounds(int column, int lower, int upper) {
  columns_[column].lower = lower;
  columns_[column].upper = upper;
  if (const int variable = variables_[column]; variable >= 0) {
    program_.lower[variable] = lower / scales_[column];
    program_.upper[variable] = upper / scales_[column];
    must_rebound_ = true;
  } else {
    must_load_ = true;
  }
}

void Lp::add_cuts(std::vector<Row> cuts) {
  for (Row& cut : cuts) {
    active_.push_back(static_cast<int>(rows_.size()));
    note_row(relaxation_.rows.emplace_back(std::move(cut)));
    rows_.back().active = must_load_ = true;
  }
}

void Lp::save_basis() {
  if (loaded_columns_.empty() && loaded_rows_.empty()) {
    return;
  }
  const std::vector<BasisEntry> basis = method_.basis();
  for (std::size_t k = 0; k < loaded_columns_.size(); ++k) {
    entries_[loaded_columns_[k]] = basis[k];
  }
  for (std::size_t k = 0; k < loaded_rows_.size(); ++k) {
    rows_[loaded_rows_[k]].entry = basis[loaded_columns_.size() + k];
  }
}

void Lp::tidy() {
  save_basis();
  const auto leaves = [&](int row) {
    rows_[row].active = rows_[row].entry.place != Place::basic ||
                        relaxation_.rows[row].lower == relaxation_.rows[row].upper;
    return !rows_[row].active;
  };
  active_.erase(std::remove_if(active_.begin(), active_.end(), leaves), active_.end());
  must_load_ = sets_aside_ = true;
}

void Lp::remember() {
  save_basis();
  remembered_ = {entries_, {}};
  for (const int row : active_) {
    remembered_->rows.emplace_back(row, rows_[row].entry);
  }
  work_ += columns_.size() / 4 + active_.size();
}

void Lp::recall() {
  if (!remembered_) {
    return;
  }
  for (const int row : std::exchange(active_, {})) {
    rows_[row].active = false;
    rows_[row].entry = {Place::basic, 1};
  }
  for (const auto& [row, entry] : remembered_->rows) {
    active_.push_back(row);
    rows_[row].active = true;
    rows_[row].entry = entry;
  }
  entries_ = remembered_->columns;
  loaded_rows_.clear();
  loaded_columns_.clear();
  must_load_ = true;
}

void Lp::load() {
  save_basis();
  std::vector<BasisEntry> basis;
  const auto add_variable = [&](double cost, double lower, double upper, BasisEntry entry) {
    program_.costs.push_back(cost);
    program_.lower.push_back(lower);
    program_.upper.push_back(upper);
    basis.push_back(entry);
  };
  program_.costs = program_.lower = program_.upper = {};
  loaded_columns_.clear();
  fixed_cost_ = static_cast<double>(relaxation_.cost.constant);
  for (int column = 0; column < static_cast<int>(columns_.size()); ++column) {
    const auto& [lower, upper, meaning] = columns_[column];
    const double scale = scales_[column];
    const bool is_aside = lower == upper && entries_[column].place != Place::basic &&
                          (sets_aside_ || variables_[column] < 0);
    variables_[column] = is_aside ? -1 : static_cast<int>(loaded_columns_.size());
    if (is_aside) {
      fixed_cost_ += costs_[column] * (values_[column] = lower);
    } else {
      loaded_columns_.push_back(column);
      add_variable(costs_[column] * scale, lower / scale, upper / scale, entries_[column]);
    }
  }
  loaded_rows_ = active_;
  program_.rows.reset({});
  std::uint64_t coefficients = 0;
  for (const int at : active_) {
    const Row& row = relaxation_.rows[at];
    const double scale = rows_[at].scale;
    double fixed = 0;
    program_.rows.open();
    for (const auto& [column, factor] : row.entries) {
      if (variables_[column] < 0) {
        fixed += static_cast<double>(factor) * values_[column];
      } else {
        program_.rows.append({variables_[column], static_cast<float>(static_cast<double>(factor) *
                                                                     scales_[column] * scale)});
        ++coefficients;
      }
    }
    add_variable(0, (static_cast<double>(row.lower) - fixed) * scale,
                 (static_cast<double>(row.upper) - fixed) * scale, rows_[at].entry);
    work_ += row.entries.size();
  }
  program_.columns.transpose(program_.rows, static_cast<int>(loaded_columns_.size()));
  method_.start(program_, basis);
  work_a_pivot_ = 30 + loaded_columns_.size() / 4 + 3 * active_.size() + coefficients / 16;
  work_ += 10 * work_a_pivot_ + 2 * columns_.size();
  must_load_ = must_rebound_ = sets_aside_ = false;
}

void Lp::read_values() {
  const std::vector<double> scaled = method_.values();
  for (std::size_t k = 0; k < loaded_columns_.size(); ++k) {
    values_[loaded_columns_[k]] = scaled[k] * scales_[loaded_columns_[k]];
  }
  objective_ = method_.objective() + fixed_cost_;
}

double Lp::value_of(const Entries& entries) const {
  double sum = 0;
  for (const auto& [column, factor] : entries) {
    sum += static_cast<double>(factor) * values_[column];
  }
  return sum;
}

bool Lp::add_violated_rows() {
  constexpr double tolerance = 1e-6;
  std::vector<std::pair<double, int>> violated;
  for (int at = 0; at < static_cast<int>(rows_.size()); ++at) {
    if (rows_[at].active) {
      continue;
    }
    const Row& row = relaxation_.rows[at];
    const double sum = value_of(row.entries);
    const double beyond = rows_[at].scale * std::max(static_cast<double>(row.lower) - sum,
                                                     sum - static_cast<double>(row.upper));
    if (beyond > tolerance) {
      violated.emplace_back(beyond, at);
    }
    work_ += 1 + row.entries.size() / 4;
  }
  const std::size_t count = std::min(violated.size(), 300 + active_.size());
  std::partial_sort(violated.begin(), violated.begin() + static_cast<std::ptrdiff_t>(count),
                    violated.end(), std::greater<>());
  for (std::size_t k = 0; k < count; ++k) {
    active_.push_back(violated[k].second);
    rows_[active_.back()].active = must_load_ = true;
  }
  return count > 0;
}

Lp::End Lp::solve(std::uint64_t most_work, double cutoff, bool all_rows) {
  for (const std::uint64_t limit = work_ + most_work;;) {
    if (must_load_) {
      load();
    } else if (std::exchange(must_rebound_, false)) {
      method_.rebound();
      work_ += work_a_pivot_;
    }
    constexpr std::uint64_t least_pivots = 100;
    const std::int64_t before = method_.pivots();
    const auto pivots =
        static_cast<std::int64_t>(least_pivots + (limit - std::min(work_, limit)) / work_a_pivot_);
    const End end = method_.run(pivots, cutoff - fixed_cost_);
    work_ += static_cast<std::uint64_t>(method_.pivots() - before + 1) * work_a_pivot_;
    read_values();
    if (end != End::optimal || !all_rows || !add_violated_rows()) {
      return end;
    }
    if (work_ >= limit) {
      return End::stopped;
    }
  }
}

std::vector<Multiple> Lp::multiples(const std::vector<double>& prices, double sign) {
  std::vector<Multiple> all;
  for (std::size_t k = 0; k < loaded_rows_.size(); ++k) {
    if (const RowState& state = rows_[loaded_rows_[k]]; prices[k] != 0) {
      all.push_back(
          {&relaxation_.rows[loaded_rows_[k]], state.magnitude, sign * prices[k] * state.scale});
      work_ += all.back().row->entries.size() / 4;
    }
  }
  work_ += columns_.size() / 2 + loaded_rows_.size();
  return all;
}

Relaxation Lp::priced_part() {
  // Above what the noise in the costs gives a row.
  constexpr double least = 0.01;
  Relaxation part{relaxation_.columns,
                  {},
                  relaxation_.cost,
                  relaxation_.largest_cost,
                  relaxation_.networks,
                  {},
                  {}};
  const std::vector<double> prices = method_.duals();
  for (std::size_t k = 0; k < loaded_rows_.size(); ++k) {
    if (std::abs(prices[k]) > least) {
      part.rows.push_back(relaxation_.rows[loaded_rows_[k]]);
    }
  }
  return part;
}

std::optional<Certificate> Lp::certify(End end) {
  if (end != End::infeasible) {
    return certifier_.certify(multiples(method_.duals(), 1), /*bounds_cost=*/true);
  }
  for (const double sign : {1, -1}) {
    std::optional<Certificate> proof = certifier_.certify(multiples(method_.ray(), sign), false);
    if (proof && proof->excess(columns_) > 0) {
      return proof;
    }
  }
  return std::nullopt;
}

}  // namespace postpone::relaxation
