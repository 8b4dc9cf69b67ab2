#include "simplex/dual_simplex.hh"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace postpone::simplex {

namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double feasibility = 1e-7;
constexpr double least_rate = 1e-7;
constexpr double least_weight = 1e-4;
constexpr int updates_in_a_factor = 80;

double squared_norm(const std::vector<double>& x) {
  double sum = 0;
  for (const double entry : x) {
    sum += entry * entry;
  }
  return sum;
}

Place opposite(Place place) { return place == Place::lower ? Place::upper : Place::lower; }

}  // namespace

double DualSimplex::bound_of(int variable) const {
  return places_[variable] == Place::upper ? upper(variable) : lower(variable);
}

void DualSimplex::set_place(int variable, Place place) {
  places_[variable] = place;
  directions_[variable] = lower(variable) < upper(variable) ? static_cast<double>(place) : 0;
}

template <class Visit>
void DualSimplex::each_coefficient(int variable, Visit visit) const {
  if (variable >= columns()) {
    visit(variable - columns(), -1.0);
    return;
  }
  for (const auto [row, value] : program_->columns[variable]) {
    visit(row, value);
  }
}

void DualSimplex::start(const LinearProgram& program, const std::vector<BasisEntry>& basis) {
  program_ = &program;
  fixed_ = {-1, 0};
  costs_ = program.costs;
  places_.resize(basis.size());
  directions_.resize(basis.size());
  refactor(basis);
}

void DualSimplex::refactor(const std::vector<BasisEntry>& basis) {
  std::vector<int> variables;
  for (int v = 0; v < static_cast<int>(basis.size()); ++v) {
    set_place(v, basis[v].place == Place::upper ? Place::upper : Place::lower);
    if (basis[v].place == Place::basic) {
      variables.push_back(v);
    }
  }
  factor_.reset(program_->columns, columns(), rows(), variables);
  basics_.resize(rows());
  for (int row = 0; row < rows(); ++row) {
    const int v = factor_.basic()[row];
    set_place(v, Place::basic);
    basics_[row] = {0, lower(v), upper(v), basis[v].weight};
    if (basis[v].weight == 0) {
      factor_.leave(row, inverse_row_);
      basics_[row].weight = squared_norm(inverse_row_);
    }
  }
  compute_reduced_costs();
  compute_values();
}

void DualSimplex::compute_reduced_costs() {
  constexpr double drift = 20;
  const std::vector<double> prices = duals();
  reduced_ = costs_;
  for (int row = 0; row < rows(); ++row) {
    if (prices[row] != 0) {
      reduced_[columns() + row] += prices[row];
      for (const auto [column, value] : program_->rows[row]) {
        reduced_[column] -= prices[row] * value;
      }
    }
  }
  for (int v = 0; v < static_cast<int>(reduced_.size()); ++v) {
    if (reduced_[v] * directions_[v] < -drift * program_->tolerance) {
      set_place(v, opposite(places_[v]));
    } else if (reduced_[v] * directions_[v] < 0) {
      costs_[v] -= std::exchange(reduced_[v], 0);
    }
  }
}

void DualSimplex::compute_values() {
  set_to_zeros(change_, rows());
  objective_ = 0;
  for (int v = 0; v < static_cast<int>(places_.size()); ++v) {
    if (const double x = bound_of(v); places_[v] != Place::basic && x != 0) {
      objective_ += costs_[v] * x;
      each_coefficient(v, [&](int row, double value) { change_[row] -= value * x; });
    }
  }
  factor_.solve(change_);
  for (int row = 0; row < rows(); ++row) {
    basics_[row].value = change_[row];
    objective_ += costs_[factor_.basic()[row]] * change_[row];
  }
}

std::vector<BasisEntry> DualSimplex::basis() const {
  std::vector<BasisEntry> result(places_.size());
  for (std::size_t v = 0; v < places_.size(); ++v) {
    result[v].place = places_[v];
  }
  for (int row = 0; row < rows(); ++row) {
    result[factor_.basic()[row]].weight = static_cast<float>(basics_[row].weight);
  }
  return result;
}

std::vector<double> DualSimplex::values() const {
  std::vector<double> result(places_.size());
  for (int v = 0; v < static_cast<int>(result.size()); ++v) {
    result[v] = bound_of(v);
  }
  for (int row = 0; row < rows(); ++row) {
    result[factor_.basic()[row]] = basics_[row].value;
  }
  return result;
}

std::vector<double> DualSimplex::duals() const {
  std::vector<double> result(rows());
  for (int row = 0; row < rows(); ++row) {
    result[row] = costs_[factor_.basic()[row]];
  }
  factor_.solve_transposed(result);
  return result;
}

void DualSimplex::rebound() {
  for (int v = 0; v < static_cast<int>(places_.size()); ++v) {
    if (places_[v] != Place::basic) {
      const bool is_clear = std::abs(reduced_[v]) > program_->tolerance;
      set_place(v, !is_clear ? places_[v] : reduced_[v] < 0 ? Place::upper : Place::lower);
    }
  }
  if (factor_.updates() >= updates_in_a_factor) {
    refactor(basis());
    return;
  }
  for (int row = 0; row < rows(); ++row) {
    basics_[row].lower = lower(factor_.basic()[row]);
    basics_[row].upper = upper(factor_.basic()[row]);
  }
  compute_values();
}

void DualSimplex::fix(int variable, double value) {
  for (int row = 0; row < rows(); ++row) {
    if (factor_.basic()[row] == variable) {
      fixed_ = {variable, value};
      basics_[row].lower = basics_[row].upper = value;
    }
  }
}

DualSimplex::End DualSimplex::run(std::int64_t most_pivots, double cutoff,
                                  const std::function<bool()>& expired) {
  constexpr int pivots_between_polls = 16;
  for (std::int64_t pivots = 0; objective_ <= cutoff; ++pivots) {
    const int row = leaving_row();
    if (row < 0) {
      return End::optimal;
    }
    if (pivots == most_pivots ||
        ((pivots + 1) % pivots_between_polls == 0 && expired && expired())) {
      return End::stopped;
    }
    ++pivots_;
    compute_pivot_row(row);
    const Basic& leaving = basics_[row];
    const bool above = leaving.value > leaving.upper;
    const int entering = entering_variable(leaving.value - (above ? leaving.upper : leaving.lower));
    if (entering < 0) {
      return End::infeasible;
    }
    if (!pivot(row, entering, above)) {
      if (factor_.updates() == 0) {
        return End::stopped;
      }
      refactor(basis());
    } else if (factor_.updates() >= updates_in_a_factor && most_pivots > updates_in_a_factor) {
      refactor(basis());
    }
  }
  return End::beyond_cutoff;
}

int DualSimplex::leaving_row() const {
  int best = -1;
  double steepest = 0;
  const int count = rows();
  for (int row = 0; row < count; ++row) {
    const Basic& basic = basics_[row];
    const double beyond =
        std::max(basic.lower - basic.value, basic.value - basic.upper) - feasibility;
    // It is negative within the bounds, which saves a branch that cannot be predicted.
    if (const double square = beyond * std::abs(beyond); square > steepest * basic.weight) {
      steepest = square / basic.weight;
      best = row;
    }
  }
  return best;
}

void DualSimplex::compute_pivot_row(int row) {
  constexpr double noise = 1e-11;
  factor_.leave(row, inverse_row_);
  set_to_zeros(pivot_row_, places_.size());
  double* const sums = pivot_row_.data();
  double weight = 0;
  double* const slacks = sums + columns();
  gathered_.gather(rows(), noise, [x = inverse_row_.data()](int i) { return x[i]; });
  for (const auto [i, times] : gathered_) {
    weight += times * times;
    slacks[i] = -times;
    for (const auto [column, value] : program_->rows[i]) {
      sums[column] += times * value;
    }
  }
  basics_[row].weight = weight;
}

/// Passes breakpoints in groups that lie within the tolerance of each other (Harris, 1973), for as
/// long as the bound would still rise. The largest pivot of the last group enters, unless it is
/// far smaller than an earlier one. Returns -1 if the bound rises for ever.
int DualSimplex::entering_variable(double excess) {
  const double sign = excess > 0 ? 1 : -1;
  const int variables = static_cast<int>(places_.size());
  moving_.resize(variables);
  int* const moving = moving_.data();
  int count = 0;
  for (int v = 0; v < variables; ++v) {
    moving[count] = v;
    count += sign * pivot_row_[v] * directions_[v] > least_rate ? 1 : 0;
  }
  breakpoints_.resize(variables);
  Breakpoint* const first = breakpoints_.data();
  Breakpoint* const last = std::transform(moving, moving + count, first, [&](int v) {
    return Breakpoint{v, reduced_[v] * directions_[v], std::abs(pivot_row_[v])};
  });
  int entering = -1;
  double largest = 0;
  double slope = std::abs(excess);
  for (Breakpoint* group = first; slope > feasibility / 2;) {
    if (group == last) {
      return -1;
    }
    double reach = infinity;
    for (const Breakpoint* b = group; b != last; ++b) {
      if (b->cost + program_->tolerance < reach * b->rate) {
        reach = std::max(b->cost + program_->tolerance, 0.0) / b->rate;
      }
    }
    Breakpoint* const rest = std::partition(
        group, last, [&](const Breakpoint& b) { return b.cost <= reach * b.rate * (1 + 1e-12); });
    const Breakpoint* best = group;
    for (const Breakpoint* b = group; b != rest; ++b) {
      slope -= b->rate * (program_->upper[b->variable] - program_->lower[b->variable]);
      best = b->rate > best->rate ? b : best;
    }
    if (best->rate > 0.05 * std::min(largest, 1.0)) {
      entering = best->variable;
      passed_ = group - first;
    }
    largest = std::max(largest, best->rate);
    group = rest;
  }
  return entering;
}

void DualSimplex::flip_passed() {
  set_to_zeros(change_, rows());
  for (std::size_t k = 0; k < passed_; ++k) {
    const int v = breakpoints_[k].variable;
    const double step = directions_[v] * (program_->upper[v] - program_->lower[v]);
    set_place(v, opposite(places_[v]));
    objective_ += reduced_[v] * step;
    each_coefficient(v, [&](int row, double value) { change_[row] += value * step; });
  }
  factor_.solve(change_);
  for (int row = 0; row < rows(); ++row) {
    basics_[row].value -= change_[row];
  }
}

/// False, with nothing changed, if the pivot's row and column disagree about its value.
bool DualSimplex::pivot(int row, int entering, bool above) {
  solved_.resize(rows());
  for (int i = 0; i < rows(); ++i) {
    solved_[i] = Factor::Pair{0, inverse_row_[i]};
  }
  each_coefficient(entering, [&](int i, double value) { solved_[i][0] = value; });
  factor_.enter(solved_);
  const double value = solved_[row][0];
  if (!(std::abs(value - pivot_row_[entering]) <= 1e-6 * std::abs(value))) {
    return false;
  }
  if (passed_ > 0) {
    flip_passed();
  }
  if (reduced_[entering] * directions_[entering] < 0) {
    objective_ -= reduced_[entering] * bound_of(entering);
    costs_[entering] -= std::exchange(reduced_[entering], 0);
  }
  const Basic old = basics_[row];
  const double step = (old.value - (above ? old.upper : old.lower)) / value;
  const double dual_step = reduced_[entering] / pivot_row_[entering];
  objective_ += reduced_[entering] * step;
  const int variables = static_cast<int>(places_.size());
  for (int v = 0; v < variables; ++v) {
    reduced_[v] -= dual_step * pivot_row_[v];
  }
  const double inverse = 1 / value;
  for (int i = 0; i < rows(); ++i) {
    const double ratio = solved_[i][0] * inverse;
    Basic& basic = basics_[i];
    basic.value -= step * solved_[i][0];
    basic.weight =
        std::max(basic.weight + ratio * (ratio * old.weight - 2 * solved_[i][1]), least_weight);
  }
  basics_[row] = {bound_of(entering) + step, lower(entering), upper(entering),
                  std::max(old.weight * inverse * inverse, least_weight)};
  const int leaving = factor_.basic()[row];
  set_place(leaving, above ? Place::upper : Place::lower);
  reduced_[leaving] = -dual_step;
  set_place(entering, Place::basic);
  factor_.exchange(row, entering, value);
  return true;
}

}  // namespace postpone::simplex
