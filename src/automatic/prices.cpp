#include "automatic/prices.hh"

#include <algorithm>
#include <cmath>
#include <variant>

namespace postpone::detail {
namespace {

using namespace formula;

/// The variables that wake a constraint's propagator, and what a run costs beyond the unit. The
/// costs are fitted to the times of Gecode 6.2.0, and are mostly right within a factor of three.
struct Load {
  double arity = 3;
  double extra = 0;
};

template <class Array>
double length(const Array& array) {
  return static_cast<double>(array.size());
}

template <class Small>
Load load_of(const Small& /*c*/) {
  return {};
}

Load load_of(const Linear& c) { return {length(c.x), length(c.x) / 30}; }
Load load_of(const Element& c) { return {3, length(*c.entries) / 100}; }
Load load_of(const MatrixElement& c) { return {3, length(*c.entries) / 50}; }
Load load_of(const Table& c) { return {length(c.x), length(c.cells) / 400}; }

Load load_of(const Regular& c) {
  const auto arcs = std::count_if(c.next.begin(), c.next.end(), [](int to) { return to != 0; });
  return {length(c.x), length(c.x) * static_cast<double>(arcs) / 100};
}

Load load_of(const BinPacking& c) {
  return {length(c.bins) + length(c.loads), length(c.bins) * length(c.loads) / 300};
}

Load of_circuit(double nodes) { return {nodes, nodes * nodes / 30}; }
Load load_of(const Circuit& c) { return of_circuit(length(c.next)); }
Load load_of(const CircuitWithLegs& c) { return of_circuit(length(c.next)); }
Load load_of(const PricedPermutation& c) { return of_circuit(length(c.x)); }

Load of_tasks(double tasks) {
  return {tasks, tasks * std::log2(tasks + 1) / 4 + tasks * tasks / 100};
}

/// The propagator of a unary resource has three rules more.
Load load_of(const Cumulative& c) {
  const Load load = of_tasks(length(c.start));
  return {load.arity, load.extra * (!c.capacity.is_variable && c.capacity.value == 1 ? 3 : 1)};
}

/// It comes with a cumulative constraint for each axis.
Load load_of(const NoOverlap& c) {
  return {2 * length(c.x), length(c.x) * length(c.x) / 80 + 2 * of_tasks(length(c.x)).extra};
}

}  // namespace

/// A propagator is taken to run the more often the more variables it has.
Prices::Prices(const Formula& formula) {
  constexpr double most_runs = 2;
  double arities = 1;
  for (const Constraint& constraint : formula.constraints) {
    const Load load = std::visit([](const auto& c) { return load_of(c); }, constraint);
    arities += load.arity;
    a_run_ += load.arity * load.extra;
    a_fixpoint_ += most_runs * load.extra;
  }
  a_run_ /= arities;
}

std::uint64_t Prices::of(std::uint64_t propagations, std::uint64_t fixpoints) const {
  return propagations +
         static_cast<std::uint64_t>(std::min(a_run_ * static_cast<double>(propagations),
                                             a_fixpoint_ * static_cast<double>(fixpoints)));
}

}  // namespace postpone::detail
