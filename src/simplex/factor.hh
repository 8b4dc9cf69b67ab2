/// \file
/// Solves equations with a basis, and keeps up as its columns change.
#pragma once

#include <vector>

#include "simplex/triangle.hh"

namespace postpone::simplex {

/// All vectors are dense, and have an entry for each row.
class Factor {
 public:
  /// Two right-hand sides cost little more than one.
  using Pair [[gnu::vector_size(2 * sizeof(double))]] = double;

  /// As for eliminate().
  void reset(const SparseMatrix& columns, int first_slack, int rows,
             const std::vector<int>& variables);

  const std::vector<int>& basic() const { return basic_; }
  int updates() const { return static_cast<int>(eta_rows_.size()); }

  void solve(std::vector<double>& column) const;
  void solve_transposed(std::vector<double>& row) const;

  // The steps of a pivot, in their order.

  /// Writes a row of the inverse, whose variable is to leave.
  void leave(int row, std::vector<double>& inverse_row);
  /// Solves for both. The first is the column that is to enter.
  void enter(std::vector<Pair>& columns);
  /// `pivot` is what enter() gave in the leaving row (Forrest and Tomlin, 1972).
  void exchange(int row, int variable, double pivot);

 private:
  template <class Value>
  void solve_lower(std::vector<Value>& x) const;
  template <class Value>
  void solve_upper(std::vector<Value>& x) const;
  void solve_lower_transposed(std::vector<double>& x) const;

  /// By row, the variable of the pivot.
  std::vector<int> basic_;
  /// The basis is L, the inverse of the etas, U and a diagonal. These are its reciprocals.
  std::vector<double> scales_;
  Triangle lower_;
  Triangle upper_transposed_;
  /// Each update takes multiples of other rows from one.
  SparseLists<Nonzero> etas_;
  std::vector<int> eta_rows_;
  Gathered next_eta_;
  Gathered spike_;
};

}  // namespace postpone::simplex
