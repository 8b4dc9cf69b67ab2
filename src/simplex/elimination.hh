/// \file
/// Gaussian elimination of a sparse basis.
#pragma once

#include <vector>

#include "simplex/sparse_lists.hh"

namespace postpone::simplex {

/// A basis as L times U. Each of its columns has the number of the row in which it is the pivot.
struct Triangles {
  /// By row, the variable of the pivot.
  std::vector<int> basic;
  /// The rows in the order of their pivots.
  std::vector<int> order;
  std::vector<double> diagonal;
  SparseLists<Nonzero> lower_columns;
  SparseLists<Nonzero> upper_rows;
};

/// Pivots by Markowitz's rule. `columns` has those of the variables below `first_slack`, and the
/// slack of a row has -1 there. Variables that depend on the others are left out of the basis, and
/// slacks complete it.
void eliminate(const SparseMatrix& columns, int first_slack, int rows,
               const std::vector<int>& variables, Triangles& result);

}  // namespace postpone::simplex
