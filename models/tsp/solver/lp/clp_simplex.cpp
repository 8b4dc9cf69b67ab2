#include "tsp/solver/lp/clp_simplex.hh"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <stdexcept>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "tsp/solver/lp/degree_model.hh"

namespace postpone::tsp {

namespace {

// Bits of ClpModel::specialOptions(). The short cuts skip checks that certificates make needless.
constexpr unsigned int keep_rays = 32U | 2097152U;
constexpr unsigned int short_cuts = 64U | 128U | 1024U | 2048U | 4096U;

/// Equal distances would otherwise stall the dual simplex method.
constexpr int always_perturb = 50;

class StopOnTime : public ClpEventHandler {
 public:
  explicit StopOnTime(const Budget& budget) : budget_(budget) {}
  int event(Event event) override { return event == endOfIteration && budget_.expired() ? 0 : -1; }
  ClpEventHandler* clone() const override { return new StopOnTime(*this); }

 private:
  Budget budget_;
};

/// Clp frees its work areas after each solve. By default glibc hands them back to the kernel, and
/// faulting them in again is a tenth of all the work.
void keep_freed_memory() {
#ifdef __GLIBC__
  constexpr int bytes = 16 << 20;
  [[maybe_unused]] static const bool once =
      mallopt(M_MMAP_THRESHOLD, bytes) != 0 && mallopt(M_TRIM_THRESHOLD, 2 * bytes) != 0;
#endif
}

class CoinSimplex final : public Simplex {
 public:
  CoinSimplex(const Graph& graph, const Budget& budget) : clp_(std::make_unique<ClpSimplex>()) {
    keep_freed_memory();
    load_degree_model(*clp_, graph);
    clp_->scaling(0);
    clp_->createStatus();
    clp_->setPerturbation(always_perturb);
    clp_->setSpecialOptions(keep_rays | short_cuts);
    const StopOnTime stop(budget);
    clp_->passInEventHandler(&stop);
  }

  void add_rows(const std::vector<const Row*>& rows) override {
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> edges;
    std::vector<double> weights;
    std::vector<double> lower;
    for (const Row* row : rows) {
      edges.insert(edges.end(), row->edges.begin(), row->edges.end());
      weights.insert(weights.end(), row->weights.begin(), row->weights.end());
      starts.push_back(static_cast<CoinBigIndex>(edges.size()));
      lower.push_back(row->least);
    }
    const std::vector<double> upper(rows.size(), COIN_DBL_MAX);
    clp_->addRows(static_cast<int>(rows.size()), lower.data(), upper.data(), starts.data(),
                  edges.data(), weights.data());
  }

  void remove_rows(const std::vector<int>& rows) override {
    clp_->deleteRows(static_cast<int>(rows.size()), rows.data());
  }

  void set_range(int edge, int lower, int upper) override {
    clp_->setColumnBounds(edge, lower, upper);
  }

  std::vector<BasisEntry> basis() const override {
    std::vector<BasisEntry> result(clp_->numberColumns() + clp_->numberRows());
    for (int v = 0; v < static_cast<int>(result.size()); ++v) {
      const ClpSimplex::Status status = clp_->getStatus(v);
      result[v].place = status == ClpSimplex::basic          ? Place::basic
                        : status == ClpSimplex::atUpperBound ? Place::upper
                                                             : Place::lower;
    }
    return result;
  }

  void set_basis(const std::vector<BasisEntry>& basis) override {
    std::vector<unsigned char> statuses;
    statuses.reserve(basis.size());
    for (const BasisEntry entry : basis) {
      statuses.push_back(entry.place == Place::basic   ? ClpSimplex::basic
                         : entry.place == Place::upper ? ClpSimplex::atUpperBound
                                                       : ClpSimplex::atLowerBound);
    }
    clp_->copyinStatus(statuses.data());
  }

  bool is_slack(int row) const override { return clp_->getRowStatus(row) == ClpSimplex::basic; }

  Status solve_afresh() override {
    clp_->allSlackBasis(true);
    clp_->setSpecialOptions(keep_rays);
    const Status status = solve(COIN_DBL_MAX);
    clp_->setSpecialOptions(keep_rays | short_cuts);
    return status;
  }

  Status solve(double /*cutoff*/) override {
    clp_->dual();
    if (clp_->isProvenOptimal()) {
      return Status::optimal;
    }
    return clp_->isProvenPrimalInfeasible() ? Status::infeasible : Status::stopped;
  }

  double objective() const override { return clp_->objectiveValue(); }
  const double* values() const override { return clp_->primalColumnSolution(); }
  const double* duals() const override { return clp_->dualRowSolution(); }

  std::vector<double> ray() const override {
    const double* ray = clp_->internalRay();
    return ray == nullptr ? std::vector<double>()
                          : std::vector<double>(ray, ray + clp_->numberRows());
  }

  /// The paper preset never branches on an LP.
  std::vector<Probe> probe(const std::vector<int>& /*edges*/, int /*pivots*/,
                           double /*cutoff*/) override {
    throw std::logic_error("Clp's LP is not probed");
  }

 private:
  std::unique_ptr<ClpSimplex> clp_;
};

}  // namespace

std::unique_ptr<Simplex> clp_simplex(const Graph& graph, const Budget& budget) {
  return std::make_unique<CoinSimplex>(graph, budget);
}

}  // namespace postpone::tsp
