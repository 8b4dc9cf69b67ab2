#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "relaxation/tours/fingerprint.hh"
#include "relaxation/tours/lp/simplex.hh"

namespace postpone::relaxation::tours {

namespace {

using simplex::LinearProgram;

/// Each solve builds a LinearProgram without the edges that are fixed and not basic. Deep in a
/// search those are most.
class OwnSimplex final : public Simplex {
 public:
  /// No tour's length changes by more than `perturbation`.
  OwnSimplex(const Graph& graph, const Budget& budget, double perturbation)
      : graph_(graph),
        expired_([budget] { return budget.expired(); }),
        perturbation_(perturbation / graph.nodes()),
        values_(graph.size()),
        basis_(graph.size()) {
    std::vector<double> magnitudes{0};
    for (int e = 0; e < graph.size(); ++e) {
      const double cost = graph.network.cost(graph.edges[e]);
      const std::uint64_t hash = scramble(graph.edges[e].u * graph.nodes() + graph.edges[e].v);
      columns_.push_back({cost + perturbation_ * std::ldexp(static_cast<double>(hash), -64),
                          graph.required[e] ? 1 : 0, 1});
      magnitudes.push_back(std::abs(cost));
    }
    const auto median = magnitudes.begin() + graph.size() / 2;
    std::nth_element(magnitudes.begin(), median, magnitudes.end());
    program_.tolerance = std::max(1e-9, 1e-12 * *median);
    basis_.resize(graph.size() + graph.nodes(), {Place::basic, 1});
  }

  void add_rows(const std::vector<const Row*>& rows) override {
    rows_.insert(rows_.end(), rows.begin(), rows.end());
    basis_.resize(basis_.size() + rows.size(), {Place::basic, 0});
  }

  void remove_rows(const std::vector<int>& rows) override {
    for (auto row = rows.rbegin(); row != rows.rend(); ++row) {
      rows_.erase(rows_.begin() + (*row - graph_.nodes()));
      basis_.erase(basis_.begin() + graph_.size() + *row);
    }
  }

  void set_range(int edge, int lower, int upper) override {
    columns_[edge].lower = lower;
    columns_[edge].upper = upper;
  }

  std::vector<BasisEntry> basis() const override { return basis_; }
  void set_basis(const std::vector<BasisEntry>& basis) override { basis_ = basis; }
  bool is_slack(int row) const override {
    return basis_[graph_.size() + row].place == Place::basic;
  }

  Status solve(double cutoff) override {
    constexpr std::int64_t pivots_for_a_row = 200;
    method_.start(program_, load());
    const Status status =
        method_.run(pivots_for_a_row * program_.rows.lists(), cutoff - fixed_cost_, expired_);
    store();
    return status;
  }

  Status solve_afresh() override {
    std::fill_n(basis_.begin(), graph_.size(), BasisEntry{});
    std::fill(basis_.begin() + graph_.size(), basis_.end(), BasisEntry{Place::basic, 1});
    return solve(std::numeric_limits<double>::infinity());
  }

  double objective() const override { return objective_; }
  const double* values() const override { return values_.data(); }
  const double* duals() const override { return duals_.data(); }
  std::vector<double> ray() const override { return method_.ray(); }

  std::vector<Probe> probe(const std::vector<int>& edges, int pivots, double cutoff) override {
    const double room = cutoff - objective_;
    const auto rise = [&](int edge, double value) {
      trial_ = method_;
      trial_.fix(variable_of_[edge], value);
      if (trial_.run(pivots, method_.objective() + room, expired_) == Status::infeasible) {
        return room;
      }
      const double gain = trial_.objective() - method_.objective();
      return gain < 10 * perturbation_ ? 0 : std::min(gain, room);
    };
    std::vector<Probe> probes;
    probes.reserve(edges.size());
    for (const int edge : edges) {
      probes.push_back({rise(edge, 0), rise(edge, 1)});
    }
    return probes;
  }

 private:
  struct Column {
    double cost;
    int lower;
    int upper;
  };

  void add_variable(double cost, double lower, double upper) {
    program_.costs.push_back(cost);
    program_.lower.push_back(lower);
    program_.upper.push_back(upper);
  }

  /// Returns the basis over the program's variables.
  std::vector<BasisEntry> load() {
    std::vector<BasisEntry> basis;
    program_.costs.clear();
    program_.lower.clear();
    program_.upper.clear();
    program_.rows.reset({});
    variable_of_.assign(graph_.size(), -1);
    fixed_cost_ = 0;
    for (int e = 0; e < graph_.size(); ++e) {
      const auto [cost, lower, upper] = columns_[e];
      if (lower < upper || basis_[e].place == Place::basic) {
        variable_of_[e] = static_cast<int>(basis.size());
        basis.push_back(basis_[e]);
        add_variable(cost, lower, upper);
      } else {
        fixed_cost_ += cost * lower;
      }
    }
    const int columns = static_cast<int>(basis.size());
    basis.insert(basis.end(), basis_.begin() + graph_.size(), basis_.end());
    // Returns the part of the sum that is fixed.
    const auto add_term = [&](int edge, double weight) {
      if (variable_of_[edge] < 0) {
        return weight * columns_[edge].lower;
      }
      program_.rows.append({variable_of_[edge], static_cast<float>(weight)});
      return 0.0;
    };
    for (const std::vector<Graph::Incidence>& around : graph_.around) {
      program_.rows.open();
      double degree = 2;
      for (const Graph::Incidence& incidence : around) {
        degree -= add_term(incidence.edge, 1);
      }
      add_variable(0, degree, degree);
    }
    for (const Row* row : rows_) {
      program_.rows.open();
      double fixed = 0;
      double most = 0;
      for (std::size_t k = 0; k < row->edges.size(); ++k) {
        fixed += add_term(row->edges[k], row->weights[k]);
        most += std::max(row->weights[k], 0.0);
      }
      // No solution reaches the upper bound.
      add_variable(0, row->least - fixed, std::max(most, row->least) + 1 - fixed);
    }
    program_.columns.transpose(program_.rows, columns);
    return basis;
  }

  void store() {
    const std::vector<BasisEntry> basis = method_.basis();
    const std::vector<double> values = method_.values();
    objective_ = 0;
    for (int e = 0; e < graph_.size(); ++e) {
      const int variable = variable_of_[e];
      values_[e] = variable < 0 ? columns_[e].lower : values[variable];
      basis_[e] = variable < 0 ? basis_[e] : basis[variable];
      objective_ += values_[e] == 0 ? 0 : values_[e] * graph_.network.cost(graph_.edges[e]);
    }
    std::copy(basis.begin() + program_.columns.lists(), basis.end(),
              basis_.begin() + graph_.size());
    duals_ = method_.duals();
  }

  const Graph& graph_;
  std::function<bool()> expired_;
  double perturbation_;
  std::vector<Column> columns_;
  std::vector<const Row*> rows_;
  std::vector<double> values_;
  std::vector<double> duals_;
  std::vector<BasisEntry> basis_;
  double objective_ = 0;

  LinearProgram program_;
  std::vector<int> variable_of_;
  double fixed_cost_ = 0;
  DualSimplex method_;
  DualSimplex trial_;
};

}  // namespace

std::unique_ptr<Simplex> own_simplex(const Graph& graph, const Budget& budget) {
  // Equal distances would stall the method.
  return std::make_unique<OwnSimplex>(graph, budget, 4e-3);
}

std::unique_ptr<Simplex> unperturbed_simplex(const Graph& graph, const Budget& budget) {
  return std::make_unique<OwnSimplex>(graph, budget, 0);
}

}  // namespace postpone::relaxation::tours
