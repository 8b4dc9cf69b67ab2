// Solves the linear relaxation of a FlatZinc model by the library's simplex and by Clp: at the
// root, and then along the same dives. Each has a second for its root.
//
//   bench-simplex FILE.fzn

#include <ClpSimplex.hpp>
#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>
#include <limits>
#include <utility>
#include <vector>

#include "flatzinc/problem.hh"
#include "relaxation/lp.hh"

namespace postpone::relaxation {
namespace {

constexpr double root_seconds = 1;

template <class Work>
double seconds_of(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void load(const Relaxation& relaxation, ClpSimplex& clp) {
  clp.setLogLevel(0);
  clp.resize(0, static_cast<int>(relaxation.columns.size()));
  for (int column = 0; column < clp.numberColumns(); ++column) {
    clp.setColumnBounds(column, relaxation.columns[column].lower, relaxation.columns[column].upper);
  }
  for (const auto& [column, factor] : relaxation.cost.terms) {
    clp.setObjectiveCoefficient(column, static_cast<double>(factor));
  }
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> columns;
  std::vector<double> factors;
  for (const Row& row : relaxation.rows) {
    lower.push_back(static_cast<double>(row.lower));
    upper.push_back(static_cast<double>(row.upper));
    for (const auto& [column, factor] : row.entries) {
      columns.push_back(column);
      factors.push_back(static_cast<double>(factor));
    }
    starts.push_back(static_cast<CoinBigIndex>(columns.size()));
  }
  clp.addRows(static_cast<int>(lower.size()), lower.data(), upper.data(), starts.data(),
              columns.data(), factors.data());
  clp.setPerturbation(50);
}

class Race {
 public:
  explicit Race(Relaxation relaxation) : own_(std::move(relaxation)) {
    load(own_.relaxation(), clp_);
  }

  void run() {
    constexpr int most_nodes = 200;
    const bool solved = solve();
    std::cout << "own_solved=" << (end_ != Lp::End::stopped)
              << " clp_solved=" << (clp_.status() <= 1) << " own_root=" << own_seconds_
              << " clp_root=" << clp_seconds_;
    own_seconds_ = clp_seconds_ = 0;
    int nodes = 0;
    for (; solved && nodes < most_nodes && own_seconds_ + clp_seconds_ < 0.3 && branch(); ++nodes) {
      solve();
    }
    std::cout << " nodes=" << nodes << " own_nodes=" << own_seconds_
              << " clp_nodes=" << clp_seconds_ << " differences=" << differences_ << '\n';
  }

 private:
  /// Returns whether both have found an optimum.
  bool solve() {
    end_ = Lp::End::stopped;
    for (const double limit = own_seconds_ + root_seconds;
         end_ == Lp::End::stopped && own_seconds_ < limit;) {
      own_seconds_ += seconds_of(
          [&] { end_ = own_.solve(1'000'000, std::numeric_limits<double>::infinity()); });
    }
    clp_.setMaximumSeconds(root_seconds);
    // It keeps its factorisation from one call to the next.
    clp_seconds_ += seconds_of([&] { clp_.dual(0, 7); });
    const bool is_optimal = end_ == Lp::End::optimal;
    if (end_ != Lp::End::stopped && clp_.status() <= 1) {
      const double theirs =
          clp_.objectiveValue() + static_cast<double>(own_.relaxation().cost.constant);
      const bool agree =
          is_optimal == clp_.isProvenOptimal() &&
          (!is_optimal || std::abs(own_.objective() - theirs) < 0.5 + 1e-6 * std::abs(theirs));
      differences_ += agree ? 0 : 1;
    }
    return is_optimal && clp_.isProvenOptimal();
  }

  void set_bounds(int column, int lower, int upper) {
    own_.set_bounds(column, lower, upper);
    clp_.setColumnBounds(column, lower, upper);
  }

  /// Rounds up the next fractional column, or else goes back to the root. False if that has none.
  bool branch() {
    const auto columns = static_cast<int>(own_.columns().size());
    for (int tried = 0; end_ == Lp::End::optimal && tried < columns; ++tried) {
      next_ = (next_ + 1) % columns;
      const double value = own_.values()[next_];
      if (std::abs(value - std::round(value)) > rounding_slack) {
        set_bounds(next_, static_cast<int>(std::ceil(value)), own_.columns()[next_].upper);
        path_.push_back(next_);
        return true;
      }
    }
    const std::vector<int> undone = std::exchange(path_, {});
    for (const int column : undone) {
      set_bounds(column, own_.relaxation().columns[column].lower, own_.columns()[column].upper);
    }
    return !undone.empty();
  }

  Lp own_;
  ClpSimplex clp_;
  Lp::End end_ = Lp::End::stopped;
  std::vector<int> path_;
  int next_ = 0;
  double own_seconds_ = 0;
  double clp_seconds_ = 0;
  int differences_ = 0;
};

}  // namespace
}  // namespace postpone::relaxation

int main(int argc, char** argv) try {
  using namespace postpone;
  flatzinc::Flags flags;
  flags.file = argc > 1 ? argv[1] : "-";
  flags.free_search = true;
  const flatzinc::Problem problem(flatzinc::read_source(flags.file), flags, std::cerr);
  if (problem.formula && problem.root->has_int_objective()) {
    const int sign = problem.root->method() == flatzinc::Model::MIN ? 1 : -1;
    relaxation::Race(relaxation::relax(*problem.formula, sign)).run();
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
