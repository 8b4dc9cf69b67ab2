#include "tsp/solver/simplex/factor.hh"

#include <algorithm>
#include <cmath>

namespace postpone::tsp {

namespace {

using Pair = Factor::Pair;

constexpr double tiny = 1e-12;

bool matters(double x) { return std::abs(x) > tiny; }
bool matters(Pair x) { return std::abs(x.first) + std::abs(x.second) > tiny; }

Pair operator*(double a, Pair x) { return {a * x.first, a * x.second}; }
Pair operator/(Pair x, double a) { return {x.first / a, x.second / a}; }
void operator-=(Pair& x, Pair y) { x = {x.first - y.first, x.second - y.second}; }

template <class Value>
void subtract(const SparseLists<Nonzero>& lists, int list, Value times, Value* x) {
  for (const auto [index, value] : lists[list]) {
    x[index] -= value * times;
  }
}

/// One step of a triangular solve.
template <class Value>
void substitute(const SparseLists<Nonzero>& lists, int row, double diagonal, Value* x) {
  if (matters(x[row])) {
    x[row] = x[row] / diagonal;
    subtract(lists, row, x[row], x);
  } else {
    x[row] = {};
  }
}

}  // namespace

void Factor::reset(const SparseMatrix& columns, int first_slack, int rows,
                   const std::vector<int>& variables) {
  eliminate(columns, first_slack, rows, variables, triangles_);
  upper_columns_.transpose(triangles_.upper_rows, rows);
  lower_rows_.transpose(triangles_.lower_columns, rows);
  forward_.clear();
  backward_.clear();
  for (const int row : triangles_.order) {
    if (triangles_.lower_columns.size(row) > 0) {
      forward_.push_back(row);
    }
    if (lower_rows_.size(row) > 0) {
      backward_.push_back(row);
    }
  }
  std::reverse(backward_.begin(), backward_.end());
  etas_.reset({});
  eta_rows_.clear();
}

template <class Value>
void Factor::solve_lower(std::vector<Value>& x) const {
  for (const int row : forward_) {
    if (matters(x[row])) {
      subtract(triangles_.lower_columns, row, x[row], x.data());
    }
  }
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
  for (auto row = triangles_.order.rbegin(); row != triangles_.order.rend(); ++row) {
    substitute(upper_columns_, *row, triangles_.diagonal[*row], x.data());
  }
}

void Factor::solve_upper_transposed(std::vector<double>& x) const {
  for (const int row : triangles_.order) {
    substitute(triangles_.upper_rows, row, triangles_.diagonal[row], x.data());
  }
}

void Factor::solve_lower_transposed(std::vector<double>& x) const {
  for (int eta = updates() - 1; eta >= 0; --eta) {
    if (matters(x[eta_rows_[eta]])) {
      subtract(etas_, eta, x[eta_rows_[eta]], x.data());
    }
  }
  for (const int row : backward_) {
    if (matters(x[row])) {
      subtract(lower_rows_, row, x[row], x.data());
    }
  }
}

void Factor::solve(std::vector<double>& column) const {
  solve_lower(column);
  solve_upper(column);
}

void Factor::solve_transposed(std::vector<double>& row) const {
  solve_upper_transposed(row);
  solve_lower_transposed(row);
}

void Factor::leave(int row, std::vector<double>& inverse_row) {
  set_to_zeros(inverse_row, basic().size());
  inverse_row[row] = 1;
  next_eta_.clear();
  const std::vector<int>& order = triangles_.order;
  for (auto i = std::find(order.begin(), order.end(), row); i != order.end(); ++i) {
    if (inverse_row[*i] != 0) {
      substitute(triangles_.upper_rows, *i, triangles_.diagonal[*i], inverse_row.data());
      if (inverse_row[*i] != 0 && *i != row) {
        next_eta_.push_back({*i, -inverse_row[*i] * triangles_.diagonal[row]});
      }
    }
  }
  solve_lower_transposed(inverse_row);
}

void Factor::enter(std::vector<Pair>& columns) {
  solve_lower(columns);
  spike_.clear();
  for (int row = 0; row < static_cast<int>(columns.size()); ++row) {
    if (matters(columns[row].first)) {
      spike_.push_back({row, columns[row].first});
    }
  }
  solve_upper(columns);
}

void Factor::exchange(int row, int variable, double pivot) {
  SparseLists<Nonzero>& upper_rows = triangles_.upper_rows;
  for (const Nonzero& entry : upper_columns_[row]) {
    upper_rows.take(entry.index, row);
  }
  for (const Nonzero& entry : upper_rows[row]) {
    upper_columns_.take(entry.index, row);
  }
  upper_columns_.clear(row);
  upper_rows.clear(row);
  for (const Nonzero& entry : spike_) {
    if (entry.index != row) {
      upper_columns_.push(row, entry);
      upper_rows.push(entry.index, {row, entry.value});
    }
  }
  etas_.open();
  for (const Nonzero& entry : next_eta_) {
    etas_.append(entry);
  }
  eta_rows_.push_back(row);
  std::vector<int>& order = triangles_.order;
  const auto place = std::find(order.begin(), order.end(), row);
  std::rotate(place, place + 1, order.end());
  triangles_.diagonal[row] *= pivot;
  triangles_.basic[row] = variable;
}

}  // namespace postpone::tsp
