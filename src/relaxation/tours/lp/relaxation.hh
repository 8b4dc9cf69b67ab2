/// \file
/// The linear relaxation of the tours of a graph, strengthened by cuts.
#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <memory>
#include <random>
#include <vector>

#include "relaxation/tours/lp/cut_pool.hh"
#include "relaxation/tours/lp/simplex.hh"
#include "relaxation/tours/lp/tailing_off.hh"
#include "relaxation/tours/work/budget.hh"
#include "relaxation/tours/work/crew.hh"

namespace postpone::relaxation::tours {

/// No tour is shorter than this if none is shorter than `bound`, because lengths are whole.
inline std::int64_t round_up(double bound) {
  constexpr double beyond_any_tour = 1e15;
  return static_cast<std::int64_t>(
      std::ceil(std::fmin(std::fmax(bound, -beyond_any_tour), beyond_any_tour)));
}

/// More than the rounding error of adding `terms` numbers whose magnitudes add up to `magnitude`.
inline double rounding_margin(double magnitude, std::size_t terms) {
  return 1e-7 + 2 * std::numeric_limits<double>::epsilon() * static_cast<double>(terms) * magnitude;
}

/// A reduced cost less the rounding error that grows with its own size. The margin of a bound
/// covers the rest of its error.
inline double surely(double reduced) { return reduced * (1 - 1e-9); }

/// A bound worked out from multipliers alone, less a margin for rounding (Neumaier and Shcherbina,
/// 2004). It holds whatever errors the simplex method made in finding them.
struct Certificate {
  double bound = 0;
  /// An edge costs this much more than `bound` to use if it is positive, or to avoid if negative.
  std::vector<double> reduced;
};

/// Multipliers in a form that does not depend on the graph, so that they price any edge.
struct Multipliers {
  struct Border {
    NodeSet set;
    double weight;
  };

  /// The borders of its cut are among the others.
  struct Surcharge {
    Cut cut;
    double weight;
  };

  std::vector<double> nodes;
  std::vector<Border> borders;
  /// The weighted sum of the right-hand sides, less a margin for rounding.
  double constant = 0;
  std::vector<Surcharge> surcharges = {};
};

/// Each includes those before it. Domino-parity cuts cost most to find, so unless they are eager
/// they are sought only when the others run short. Local cuts have no Multipliers.
enum class Cuts { subtours, combs, domino_parities, eager_domino_parities, local };

class Relaxation {
 public:
  /// What another Relaxation of the same graph needs to go on from here.
  struct Snapshot {
    std::vector<RowPointer> rows;
    std::vector<BasisEntry> basis;
  };

  /// Relaxations of the same graph that share `pool` find each other's cuts there.
  Relaxation(std::shared_ptr<const Graph> graph, const Budget& budget,
             std::shared_ptr<CutPool> pool = std::make_shared<CutPool>(),
             Simplex::Code code = own_simplex);

  /// The cuts and basis of `other`, over a graph with more or fewer edges.
  Relaxation(std::shared_ptr<const Graph> graph, const Relaxation& other);

  const Graph& graph() const { return *graph_; }
  const Budget& budget() const { return budget_; }

  void set_range(int edge, int lower, int upper);
  void append(const std::vector<RowPointer>& rows);
  void append_cuts(std::vector<Cut> cuts);
  Snapshot snapshot() const { return {rows_, simplex_->basis()}; }
  void restore(const Snapshot& snapshot);

  /// Status::infeasible and Status::beyond_cutoff are certified.
  Simplex::Status solve(double cutoff = std::numeric_limits<double>::infinity());
  double objective() const { return simplex_->objective(); }
  const double* values() const { return simplex_->values(); }
  /// The solution as a tour, or an empty one if it is not a tour.
  Tour tour() const;

  /// Adds cuts that the solution violates, and returns whether it found any. Cuts with room to
  /// spare go to a pool, from which they can return. The cuts do not depend on `crew`.
  bool add_cuts(Cuts kinds, Crew crew = {});

  /// Solves and adds cuts in turn, until there are none, the bound stalls, or it has passed
  /// `longest`. Leaves the LP solved, or returns false.
  bool strengthen(Cuts kinds, TailingOff& tailing_off, std::int64_t longest, Crew crew);

  Certificate certify() const;
  Multipliers multipliers() const { return multipliers_of(simplex_->duals()); }
  /// After Status::infeasible. With all costs 0 they give this graph's tours a positive bound.
  Multipliers ray_multipliers() const { return multipliers_of(certified_ray().data()); }

  std::vector<Simplex::Probe> probe(const std::vector<int>& edges, int pivots, double cutoff) {
    return simplex_->probe(edges, pivots, cutoff);
  }

 private:
  Certificate evaluate(const double* duals, double cost_weight) const;
  /// Empty unless it shows that the LP has no solution.
  std::vector<double> certified_ray() const;
  Multipliers multipliers_of(const double* duals) const;
  std::vector<const Cut*> binding_combs() const;
  template <class Predicate>
  void retire(Predicate leaves);

  std::shared_ptr<const Graph> graph_;
  Budget budget_;
  Simplex::Code code_;
  std::unique_ptr<Simplex> simplex_;
  std::vector<std::uint8_t> lower_;
  std::vector<std::uint8_t> upper_;
  std::vector<RowPointer> rows_;
  std::shared_ptr<CutPool> pool_;
  CutPool::Copy pooled_;
  std::mt19937 random_;
};

}  // namespace postpone::relaxation::tours
