/// \file
/// The linear program over a graph's edges: degree rows first, then cuts.
#pragma once

#include <memory>
#include <vector>

#include "relaxation/tours/cuts/cut.hh"
#include "relaxation/tours/work/budget.hh"
#include "simplex/dual_simplex.hh"

namespace postpone::relaxation::tours {

using simplex::BasisEntry;
using simplex::DualSimplex;
using simplex::Place;

class Simplex {
 public:
  using Status = DualSimplex::End;

  /// Makes one. `graph` must outlive the result.
  using Code = std::unique_ptr<Simplex> (*)(const Graph& graph, const Budget& budget);

  /// Estimated rises of the objective when an edge is removed, and when it is forced.
  struct Probe {
    double without;
    double with;
  };

  virtual ~Simplex() = default;

  /// The rows must live until they are removed. They come in with their slacks basic.
  virtual void add_rows(const std::vector<const Row*>& rows) = 0;
  /// `rows` is sorted.
  virtual void remove_rows(const std::vector<int>& rows) = 0;
  virtual void set_range(int edge, int lower, int upper) = 0;

  /// One entry for each edge, then one for each row.
  virtual std::vector<BasisEntry> basis() const = 0;
  virtual void set_basis(const std::vector<BasisEntry>& basis) = 0;
  virtual bool is_slack(int row) const = 0;

  /// It may end as soon as the objective has passed `cutoff`.
  virtual Status solve(double cutoff) = 0;
  /// Drops the basis and the short cuts that solve() takes, for when it has lost its way.
  virtual Status solve_afresh() = 0;
  virtual double objective() const = 0;
  virtual const double* values() const = 0;
  virtual const double* duals() const = 0;
  /// After Status::infeasible, a direction in which the duals may grow for ever, up to its sign.
  /// It may be empty or wrong.
  virtual std::vector<double> ray() const = 0;

  /// Strong branching on the fractional `edges` of the last solution, at `pivots` for each side.
  virtual std::vector<Probe> probe(const std::vector<int>& edges, int pivots, double cutoff) = 0;
};

std::unique_ptr<Simplex> own_simplex(const Graph& graph, const Budget& budget);
/// It may stall where distances are equal, but reduced costs that should tie do.
std::unique_ptr<Simplex> unperturbed_simplex(const Graph& graph, const Budget& budget);

}  // namespace postpone::relaxation::tours
