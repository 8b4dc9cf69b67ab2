#include "simplex/factor.hh"

#include <algorithm>
#include <cmath>
#include <utility>

#include "simplex/elimination.hh"

namespace postpone::simplex {

namespace {

constexpr double tiny = 1e-12;

void drop_noise(std::vector<double>& x) {
  for (double& entry : x) {
    entry = std::abs(entry) > tiny ? entry : 0;
  }
}

template <class Value>
void scale(std::vector<Value>& x, const std::vector<double>& scales) {
  for (std::size_t row = 0; row < x.size(); ++row) {
    x[row] *= scales[row];
  }
}

}  // namespace

void Factor::reset(const SparseMatrix& columns, int first_slack, int rows,
                   const std::vector<int>& variables) {
  Triangles triangles;
  eliminate(columns, first_slack, rows, variables, triangles);
  basic_ = std::move(triangles.basic);
  scales_.resize(rows);
  std::transform(triangles.diagonal.begin(), triangles.diagonal.end(), scales_.begin(),
                 [](double pivot) { return 1 / pivot; });
  for (int row = 0; row < rows; ++row) {
    for (int k = 0; k < triangles.upper_rows.size(row); ++k) {
      Nonzero& entry = triangles.upper_rows.at(row, k);
      entry.value *= scales_[entry.index];
    }
  }
  lower_.reset(triangles.lower_columns, triangles.order);
  upper_transposed_.reset(triangles.upper_rows, triangles.order);
  upper_transposed_.link_steps();
  etas_.reset({});
  eta_rows_.clear();
}

template <class Value>
void Factor::solve_lower(std::vector<Value>& x) const {
  lower_.solve(x.data());
  for (int eta = 0; eta < updates(); ++eta) {
    Value rest = x[eta_rows_[eta]];
    for (const auto [index, value] : etas_[eta]) {
      rest -= value * x[index];
    }
    x[eta_rows_[eta]] = rest;
  }
}

template <class Value>
void Factor::solve_upper(std::vector<Value>& x) const {
  upper_transposed_.solve_transposed(x.data());
  scale(x, scales_);
}

void Factor::solve_lower_transposed(std::vector<double>& x) const {
  for (int eta = updates() - 1; eta >= 0; --eta) {
    if (const double times = x[eta_rows_[eta]]; std::abs(times) > tiny) {
      for (const auto [index, value] : etas_[eta]) {
        x[index] -= value * times;
      }
    }
  }
  lower_.solve_transposed(x.data());
}

void Factor::solve(std::vector<double>& column) const {
  solve_lower(column);
  solve_upper(column);
  drop_noise(column);
}

void Factor::solve_transposed(std::vector<double>& row) const {
  scale(row, scales_);
  upper_transposed_.solve(row.data());
  solve_lower_transposed(row);
  drop_noise(row);
}

void Factor::leave(int row, std::vector<double>& inverse_row) {
  set_to_zeros(inverse_row, basic_.size());
  double* const x = inverse_row.data();
  x[row] = scales_[row];
  upper_transposed_.solve_unit(row, x);
  x[row] = 0;
  next_eta_.gather(static_cast<int>(basic_.size()), tiny, [x](int i) { return x[i]; });
  x[row] = scales_[row];
  solve_lower_transposed(inverse_row);
}

void Factor::enter(std::vector<Pair>& columns) {
  solve_lower(columns);
  spike_.gather(static_cast<int>(columns.size()), tiny,
                [x = columns.data()](int i) { return x[i][0]; });
  solve_upper(columns);
}

void Factor::exchange(int row, int variable, double pivot) {
  etas_.open();
  for (const auto [index, value] : next_eta_) {
    etas_.append({index, -value / scales_[row]});
  }
  eta_rows_.push_back(row);
  scales_[row] /= pivot;
  Nonzero* const last = std::remove_if(spike_.begin(), spike_.end(),
                                       [row](const Nonzero& entry) { return entry.index == row; });
  std::for_each(spike_.begin(), last, [&](Nonzero& entry) { entry.value *= scales_[row]; });
  upper_transposed_.move_to_end(row, {spike_.begin(), last});
  basic_[row] = variable;
}

}  // namespace postpone::simplex
