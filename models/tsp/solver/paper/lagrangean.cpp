#include "tsp/solver/paper/lagrangean.hh"

#include "heuristics/costs/lagrangean.hh"
#include "relaxation/tours/local_search/construct.hh"
#include "tsp/solver/lp/clp_simplex.hh"

namespace postpone::tsp {

namespace {

constexpr int core_degree = 6;

}  // namespace

Multipliers subtour_multipliers(const Instance& instance, const driver::Budget& budget,
                                Incumbent& incumbent, RootProgress& progress) {
  const Network network(instance);
  const Neighbours nearest = nearest_neighbours(instance, core_degree, budget);
  incumbent.raise_bound(nearest_bound(instance, nearest));
  std::vector<Edge> core = edges_to(network, nearest);
  // These edges only keep the LP feasible. The search is told of no tour.
  const std::vector<Edge> cycle = network.edges_of(greedy_tour(network, core));
  core.insert(core.end(), cycle.begin(), cycle.end());
  RootLp& root = progress.start_lp(std::move(core), clp_simplex);
  return root.optimise(Cuts::subtours, TailingOff(200, 0), incumbent)
             ? root.relaxation().multipliers()
             : Multipliers{std::vector<double>(network.nodes()), {}, 0};
}

std::optional<Lagrangean> relax_subtours(const Instance& instance, const Multipliers& multipliers,
                                         const driver::Budget& budget) {
  return detail::lagrangean_of(
      Network(instance), multipliers, [](Edge) { return true; }, budget);
}

driver::RootRecord record_multipliers(const Multipliers& multipliers) {
  driver::RootRecord record;
  record.add_real(multipliers.constant);
  for (const double multiplier : multipliers.nodes) {
    record.add_real(multiplier);
  }
  record.add(static_cast<std::int64_t>(multipliers.borders.size()));
  for (const Multipliers::Border& border : multipliers.borders) {
    record.add_real(border.weight);
    record.add_list(border.set);
  }
  return record;
}

Multipliers restore_multipliers(driver::RootReader record, const Instance& instance) {
  const int nodes = Network(instance).nodes();
  Multipliers multipliers{std::vector<double>(nodes), {}, record.real()};
  for (double& multiplier : multipliers.nodes) {
    multiplier = record.real();
  }
  multipliers.borders.resize(record.count());
  for (Multipliers::Border& border : multipliers.borders) {
    border.weight = record.real();
    border.set = record.indices(nodes);
  }
  return multipliers;
}

}  // namespace postpone::tsp
