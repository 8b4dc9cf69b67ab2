/// \file
/// The linear relaxation as a propagator. What it infers follows from one sum of its rows, and is
/// explained as for any sum. It can also advise on the decisions, by the LP's solution.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "learning/solver.hh"
#include "learning/sums.hh"
#include "relaxation/implications.hh"

namespace postpone::learning {

class Learner;

class LinearBound final : public Propagator, public Adviser {
 public:
  /// Which fractional column is decided.
  enum class Style {
    dive,   ///< That which is nearest to its next whole number above, and upwards.
    prove,  ///< That whose two sides have raised the bound most (Achterberg et al., 2005).
    bound   ///< None. The solver decides as it would with no LP.
  };

  /// `terms` has those of the columns, and `cost` is 0 if there is none. `lp` outlives it.
  LinearBound(relaxation::Lp& lp, std::vector<std::optional<Term>> terms, Term cost);

  const std::vector<std::optional<Term>>& terms() const { return terms_; }
  /// Before a run. The LP sets aside what is fixed at its first node.
  void start(Style style);
  /// Gives the LP the bounds of the trail. Returns whether its solution is outside them.
  bool take_bounds(Store& store);

  /// The relaxation::Probe of the learner that it belongs to. It ends the assumptions.
  std::vector<relaxation::Implied> probe(Learner& learner, int literal) const;

  bool schedule(Store& store) override;
  std::optional<Literal> advise(Store& store) override;
  void backtrack(int level) override;

  void subscribe(Store& /*store*/) override {}
  bool propagate(Store& store) override;
  void explain(const Trail& trail, Literal literal, int detail, int position,
               Literals& out) const override;
  bool is_violated(const Box& box) const override;

 private:
  /// A certificate on the store's variables.
  struct Inequality {
    int level;
    /// The detail of a reason is this plus 1 plus the place of its summand.
    int first_detail;
    std::vector<Summand> sum;
    Wide limit;
  };
  /// How much the bound has risen on one side of a column, for each unit of distance.
  struct Rise {
    double mean(double otherwise) const { return (sum + otherwise) / (count + 1); }

    double sum = 0;
    double count = 0;
  };
  struct Branch {
    int column;
    bool up;
    double distance;
    double objective;
  };

  bool take_bounds(const Trail& trail, int column);
  relaxation::Lp::End solve(const Trail& trail);
  void note_rise(double objective);
  Inequality inequality_of(const Trail& trail, const relaxation::Certificate& certificate) const;
  bool enforce(Store& store, Inequality inequality);
  double merit(int column, double fraction) const;
  std::optional<Literal> next_whole_value(const Trail& trail);

  relaxation::Lp& lp_;
  std::vector<std::optional<Term>> terms_;
  Term cost_;
  /// By variable of the store.
  std::vector<std::vector<int>> columns_of_;
  /// It rests until its first run.
  std::optional<Style> style_;

  /// The events that the LP has seen. Absent if some of those have been undone.
  std::optional<int> seen_;
  /// Whether the LP has been solved within the present bounds, and whether that gave a solution.
  bool solved_ = false;
  bool has_solution_ = false;
  bool fresh_ = true;
  /// Whether it was last solved below the root.
  bool is_deep_ = false;
  std::uint64_t solves_ = 0;
  /// Once the solution is whole, the next of twice the columns to give its value.
  std::optional<std::size_t> next_;

  std::vector<Inequality> inequalities_;
  mutable SumExplainer explainer_;
  mutable std::vector<Summand> risen_;

  std::vector<std::array<Rise, 2>> rises_;
  Rise all_rises_;
  std::optional<Branch> branch_;
};

}  // namespace postpone::learning
