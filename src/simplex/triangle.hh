/// \file
/// A sparse triangular matrix with a unit diagonal, stored as the steps that solve with it.
#pragma once

#include <cstddef>
#include <vector>

#include "simplex/sparse_lists.hh"

namespace postpone::simplex {

/// The vectors of a tour's LP are dense and its lists short, so a solve that goes list by list
/// spends its time on mispredicted branches. This is one loop with none, in an order in which
/// neighbouring steps seldom wait for each other.
class Triangle {
 public:
  /// Each list leads from its row to rows that are later in `order`.
  void reset(const SparseLists<Nonzero>& lists, const std::vector<int>& order);

  template <class Value>
  void solve(Value* x) const {
    solve_from(0, x);
  }

  template <class Value>
  void solve_transposed(Value* x) const {
    for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
      x[step->from] -= step->times * x[step->to];
    }
  }

  /// Call it after reset() if the functions below are to be used.
  void link_steps();

  /// solve(), where `x` is 0 but at `row`.
  void solve_unit(int row, double* x) const;

  /// Makes `row` the last in the order. No step leads from it, and `entries` are those to it.
  void move_to_end(int row, Slice<Nonzero> entries);

 private:
  struct Step {
    int from;
    int to;
    double times;
  };

  /// The steps that lead from a row, and those to it, each form a chain that ends in `none`.
  struct Links {
    int same_from;
    int same_to;
  };
  static constexpr int none = -1;

  template <class Value>
  void solve_from(std::size_t first, Value* x) const {
    for (auto step = steps_.begin() + first; step != steps_.end(); ++step) {
      x[step->to] -= step->times * x[step->from];
    }
  }

  void link(int step);

  std::vector<Step> steps_;
  /// By row. Of the steps before it, only the row's own can carry on a value from the row.
  std::vector<int> starts_;
  /// By step.
  std::vector<Links> links_;
  /// By row.
  std::vector<Links> heads_;
};

}  // namespace postpone::simplex
