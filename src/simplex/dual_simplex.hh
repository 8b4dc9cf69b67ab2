/// \file
/// The dual simplex method, for many small changes to one LP.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "simplex/factor.hh"

namespace postpone::simplex {

/// Its variables are the columns, and then a slack for each row that equals the row's sum. All
/// their bounds are finite, so any basis is dual feasible once each variable is at the right one.
struct LinearProgram {
  SparseMatrix rows;
  SparseMatrix columns;
  std::vector<double> costs;
  std::vector<double> lower;
  std::vector<double> upper;
  /// A reduced cost below this is noise.
  double tolerance = 0;
};

enum class Place : std::int8_t { upper = -1, basic = 0, lower = 1 };

struct BasisEntry {
  Place place = Place::lower;
  /// If basic, the squared norm of its row of the inverse, or 0 if that is not known.
  float weight = 0;
};

/// Steepest edge, with a ratio test that flips bounds (Koberstein, 2005). A copy goes on by itself.
class DualSimplex {
 public:
  enum class End { optimal, infeasible, beyond_cutoff, stopped };

  /// `program` must outlive its use. `basis` may have too many or too few basic variables.
  void start(const LinearProgram& program, const std::vector<BasisEntry>& basis);
  /// It asks `expired` every few pivots, if there is one.
  End run(std::int64_t most_pivots, double cutoff, const std::function<bool()>& expired = {});

  /// Goes on from the same basis, after the bounds of the program have changed.
  void rebound();
  /// Holds one basic variable at `value`, until the next start().
  void fix(int variable, double value);

  /// Of all runs.
  std::int64_t pivots() const { return pivots_; }
  double objective() const { return objective_; }
  std::vector<BasisEntry> basis() const;
  std::vector<double> values() const;
  std::vector<double> duals() const;
  /// After End::infeasible, up to its sign.
  const std::vector<double>& ray() const { return inverse_row_; }

 private:
  struct Basic {
    double value;
    double lower;
    double upper;
    double weight;
  };

  struct Breakpoint {
    int variable;
    /// Both are positive, except for noise in `cost`.
    double cost;
    double rate;
  };

  int columns() const { return program_->columns.lists(); }
  int rows() const { return program_->rows.lists(); }
  double lower(int v) const { return v == fixed_.index ? fixed_.value : program_->lower[v]; }
  double upper(int v) const { return v == fixed_.index ? fixed_.value : program_->upper[v]; }
  double bound_of(int variable) const;
  void set_place(int variable, Place place);
  template <class Visit>
  void each_coefficient(int variable, Visit visit) const;

  void refactor(const std::vector<BasisEntry>& basis);
  void compute_reduced_costs();
  void compute_values();

  int leaving_row() const;
  void compute_pivot_row(int row);
  int entering_variable(double excess);
  void flip_passed();
  bool pivot(int row, int entering, bool above);

  const LinearProgram* program_ = nullptr;
  Nonzero fixed_{-1, 0};
  Factor factor_;
  /// By row.
  std::vector<Basic> basics_;
  /// By variable. The costs are shifted wherever noise would make a reduced cost infeasible.
  std::vector<Place> places_;
  std::vector<double> costs_;
  std::vector<double> reduced_;
  /// 1 for a variable that can rise from its bound, -1 for one that can fall, and otherwise 0.
  std::vector<double> directions_;
  double objective_ = 0;
  std::int64_t pivots_ = 0;

  // Those of the present pivot.
  std::vector<double> inverse_row_;
  Gathered gathered_;
  std::vector<double> pivot_row_;
  std::vector<int> moving_;
  std::vector<Breakpoint> breakpoints_;
  std::size_t passed_ = 0;
  std::vector<Factor::Pair> solved_;
  std::vector<double> change_;
};

}  // namespace postpone::simplex
