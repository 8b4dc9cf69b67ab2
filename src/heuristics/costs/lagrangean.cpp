#include "heuristics/costs/lagrangean.hh"

#include <algorithm>

#include "relaxation/tours/lp/prices.hh"

namespace postpone::detail {
namespace {

using namespace relaxation::tours;

constexpr double grid = Lagrangean::grid;
/// A number this far below a point of the grid is taken to be on it.
constexpr double noise = 1e-6;

constexpr auto on_grid = Lagrangean::on_grid;

/// The cities that have both their nodes in `set`, if no city has only one.
std::vector<int> cities_in(const Network& network, const NodeSet& set) {
  std::vector<int> cities;
  std::vector<int> entered;
  for (const int node : set) {
    if (node < network.cities()) {
      cities.push_back(node);
    }
    if (node >= network.entry(0)) {
      entered.push_back(node - network.entry(0));
    }
  }
  std::sort(cities.begin(), cities.end());
  std::sort(entered.begin(), entered.end());
  return cities == entered ? cities : std::vector<int>();
}

}  // namespace

std::optional<Lagrangean> lagrangean_of(const Network& network, const Multipliers& multipliers,
                                        const std::function<bool(Edge)>& allowed,
                                        const Budget& budget) {
  const Prices prices(network, multipliers);
  // With multipliers of 0, every negative distance would be a bonus.
  const bool solved = std::any_of(multipliers.nodes.begin(), multipliers.nodes.end(),
                                  [](double multiplier) { return multiplier != 0; });
  Lagrangean result;
  double base = prices.constant() - network.cities() * noise;
  result.reduced.resize(network.cities());
  const bool done = prices.each_edge(budget, [&](Edge edge, double reduced) {
    const int to = network.head(edge);
    for (const int city : {edge.u, to}) {
      result.reduced[city].resize(network.cities());
    }
    if (reduced < 0 && allowed(edge)) {
      base += reduced;
      if (solved && -reduced >= grid) {
        result.bonuses.push_back({edge.u, to, !network.directed(), on_grid(-reduced)});
      }
    }
    result.reduced[edge.u][to] = on_grid(std::max(0.0, reduced) + noise);
    if (!network.directed()) {
      result.reduced[to][edge.u] = result.reduced[edge.u][to];
    }
  });
  if (!done) {
    return std::nullopt;
  }
  result.base = on_grid(base);
  for (const Multipliers::Border& border : prices.borders()) {
    result.subtours.push_back({cities_in(network, border.set), on_grid(2 * border.weight)});
  }
  return result;
}

}  // namespace postpone::detail
