/// \file
/// Solves a relaxation again and again, under changing bounds. A row enters once it is violated.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "relaxation/certificate.hh"
#include "simplex/dual_simplex.hh"

namespace postpone::relaxation {

/// A value nearer than this to a whole number counts as that.
constexpr double rounding_slack = 1e-5;

class Lp {
 public:
  using End = simplex::DualSimplex::End;

  explicit Lp(Relaxation relaxation);
  Lp(const Lp&) = delete;
  Lp& operator=(const Lp&) = delete;

  /// Its rows include the cuts.
  const Relaxation& relaxation() const { return relaxation_; }
  /// magnitude() of the row at that place.
  double magnitude_of(int row) const { return rows_[row].magnitude; }
  /// With their present bounds.
  const std::vector<Column>& columns() const { return columns_; }
  void set_bounds(int column, int lower, int upper);

  /// Solves for about that much work, or until the cost passes `cutoff`. Without `all_rows`, those
  /// that have not entered may stay violated.
  End solve(std::uint64_t most_work, double cutoff, bool all_rows = true);
  /// Each solution of the formula satisfies them. They enter at once.
  void add_cuts(std::vector<Row> cuts);
  /// Rows that have room leave, and the columns that are fixed now are set aside until they are
  /// not.
  void tidy();

  /// Keeps the present basis, with its rows.
  void remember();
  /// Goes back to that, if there is one.
  void recall();

  // Of the last solve().

  double objective() const { return objective_; }
  const std::vector<double>& values() const { return values_; }
  double value_of(const Entries& entries) const;
  /// The rows that have entered.
  const std::vector<int>& active() const { return active_; }
  /// The same columns with only the rows that have a price, and so nearly the same optimum.
  Relaxation priced_part();
  /// After End::infeasible it tries to show that, and else it bounds the cost.
  std::optional<Certificate> certify(End end);

  /// The work so far, in steps of about the time that a clause's watch takes.
  std::uint64_t work() const { return work_; }
  void charge(std::uint64_t work) { work_ += work; }

 private:
  struct RowState {
    double scale;
    double magnitude;
    bool active = false;
    simplex::BasisEntry entry{simplex::Place::basic, 1};
  };

  struct Basis {
    std::vector<simplex::BasisEntry> columns;
    std::vector<std::pair<int, simplex::BasisEntry>> rows;
  };

  void note_row(const Row& row);
  void save_basis();
  void load();
  void read_values();
  bool add_violated_rows();
  std::vector<Multiple> multiples(const std::vector<double>& prices, double sign);

  Relaxation relaxation_;
  Certifier certifier_{relaxation_};

  // By column. The simplex has a column's value divided by its scale.
  std::vector<Column> columns_;
  std::vector<double> scales_;
  std::vector<double> costs_;
  std::vector<double> values_;
  std::vector<simplex::BasisEntry> entries_;
  /// Its variable in the simplex, or -1.
  std::vector<int> variables_;

  std::vector<RowState> rows_;
  std::vector<int> active_;
  /// The rows that the simplex has, and the column of each of its variables.
  std::vector<int> loaded_rows_;
  std::vector<int> loaded_columns_;

  std::optional<Basis> remembered_;

  simplex::LinearProgram program_;
  simplex::DualSimplex method_;
  bool must_load_ = true;
  bool must_rebound_ = false;
  bool sets_aside_ = false;
  double fixed_cost_ = 0;
  double objective_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t work_a_pivot_ = 1;
};

}  // namespace postpone::relaxation
