#include "heuristics/costs/circuit_lp.hh"

#include <algorithm>
#include <cmath>
#include <limits>
#include <mutex>
#include <utility>

#include "heuristics/costs/lagrangean.hh"
#include "relaxation/tours/local_search/construct.hh"

namespace postpone::detail {

using namespace tours;
using Status = Simplex::Status;

namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
/// Subtour cuts are found again sooner than a large pool is checked.
constexpr std::size_t pooled_cuts = 100;

/// For each pair of cities, whether there is a link.
std::vector<bool> matrix_of(const std::vector<CircuitLp::Link>& links, const Distances& costs) {
  std::vector<bool> linked(costs.distances.size());
  for (const CircuitLp::Link& link : links) {
    linked[link.from * costs.size + link.to] = true;
    if (costs.symmetric) {
      linked[link.to * costs.size + link.from] = true;
    }
  }
  return linked;
}

/// The cheapest links at each city, and a tour, with which the LP mostly has a solution.
std::vector<Edge> first_core(const Network& network, const std::vector<bool>& linked) {
  constexpr int degree = 6;
  const int cities = network.cities();
  const auto costs = [&](int from, std::vector<double>& scores) {
    for (int to = 0; to < cities; ++to) {
      scores[to] = linked[from * cities + to] ? network.instance().distance(from, to) : infinity;
    }
  };
  std::vector<Edge> core = edges_to(network, best_neighbours(cities, degree, costs, Budget()));
  const std::vector<Edge> tour = network.edges_of(greedy_tour(network, core));
  core.insert(core.end(), tour.begin(), tour.end());
  return core;
}

}  // namespace

/// The last Relaxation of a core, which is quicker to restore than a new one is to make.
class CircuitLp::Spare {
 public:
  std::unique_ptr<Relaxation> exchange(std::unique_ptr<Relaxation> lp) {
    const std::lock_guard lock(mutex_);
    return std::exchange(lp_, std::move(lp));
  }

 private:
  std::mutex mutex_;
  std::unique_ptr<Relaxation> lp_;
};

CircuitLp::CircuitLp(std::shared_ptr<const Distances> costs, std::vector<Link> links)
    : costs_(std::move(costs)),
      links_(std::move(links)),
      spare_(std::make_shared<Spare>()),
      bound_(-infinity) {
  for (Link& link : links_) {
    // While the bound is infinitely low, prices only say which links to try first.
    link.price = costs_->distance(link.from, link.to);
  }
  const Network network(*costs_);
  core_ = std::make_shared<const Graph>(network, first_core(network, matrix_of(links_, *costs_)));
}

CircuitLp::CircuitLp(const CircuitLp& parent, std::vector<Link> links)
    : costs_(parent.costs_),
      links_(std::move(links)),
      core_(parent.core_),
      spare_(parent.spare_),
      snapshot_(parent.snapshot_),
      bound_(parent.bound_) {}

/// Calls `visit(e, link)` for each edge of the core between two cities. `link` is null if it is
/// gone.
template <class Visit>
void CircuitLp::each_in_core(Visit visit) {
  auto link = links_.begin();
  for (int e = 0; e < core_->size(); ++e) {
    const Edge edge = core_->edges[e];
    while (link != links_.end() && edge_of(*link) < edge) {
      ++link;
    }
    if (!core_->required[e]) {
      visit(e, link != links_.end() && edge_of(*link) == edge ? &*link : nullptr);
    }
  }
}

/// Calls `visit(link, reduced_cost)` for each link.
template <class Visit>
void CircuitLp::each_priced(const Prices& prices, Visit visit) {
  std::vector<double> row(cities());
  int from = -1;
  for (Link& link : links_) {
    if (std::exchange(from, link.from) != link.from) {
      prices.row(from, row);
    }
    visit(link, row[link.to]);
  }
}

void CircuitLp::set_ranges(Relaxation& lp) {
  each_in_core([&](int e, const Link* link) {
    lp.set_range(e, link != nullptr && link->forced ? 1 : 0, link != nullptr ? 1 : 0);
  });
}

/// Makes a new core, which loses the edges that are gone. That takes longer than a solve, so it
/// also gets the links of lowest price, which the nodes below are likely to need.
std::unique_ptr<Relaxation> CircuitLp::extended(const Relaxation& lp, std::vector<Edge> entering) {
  each_in_core([&](int e, const Link* link) {
    if (link != nullptr) {
      entering.push_back(core_->edges[e]);
    }
  });
  constexpr std::size_t links_for_a_node = 6;
  std::vector<std::pair<double, Edge>> by_price;
  by_price.reserve(links_.size());
  for (const Link& link : links_) {
    by_price.emplace_back(link.price, edge_of(link));
  }
  const auto last = by_price.begin() + std::min(links_for_a_node * core_->nodes(), links_.size());
  std::nth_element(by_price.begin(), last, by_price.end());
  std::for_each(by_price.begin(), last,
                [&](const auto& cheap) { entering.push_back(cheap.second); });
  core_ = std::make_shared<const Graph>(core_->network, std::move(entering));
  spare_ = std::make_shared<Spare>();
  return std::make_unique<Relaxation>(core_, lp);
}

/// Sets the bound, the prices and the values, and returns the edges that would lower the LP's cost.
std::vector<Edge> CircuitLp::price(const Relaxation& lp) {
  const Prices prices(core_->network, lp.multipliers());
  if (!std::isfinite(prices.constant())) {
    return {};
  }
  PricingRound round(*core_, prices);
  each_priced(prices, [&](Link& link, double reduced) {
    link.forced ? round.must_use(reduced) : round.may_use(edge_of(link), reduced, reduced);
    link.price = surely(reduced);
    link.value = 0;
  });
  bound_ = round.bound();
  each_in_core([&](int e, Link* link) {
    if (link != nullptr) {
      link->value = static_cast<float>(lp.values()[e]);
    }
  });
  return round.entering();
}

/// For a core without a solution, the cheapest edges that its proof does not cover. If the proof
/// holds for all the links, the bound becomes infinite.
std::vector<Edge> CircuitLp::remedies(const Relaxation& lp) {
  Distances free;
  free.size = cities();
  free.symmetric = !directed();
  free.roads.leaving.resize(cities());
  free.missing = 0;
  const Prices prices(Network(free), lp.ray_multipliers());
  PricingRound round(*core_, prices);
  each_priced(prices, [&](const Link& link, double reduced) {
    const Edge edge = edge_of(link);
    link.forced ? round.must_use(reduced) : round.may_use(edge, reduced, link.price);
  });
  if (round.bound() > 0) {
    bound_ = infinity;
  }
  return round.entering();
}

bool CircuitLp::solve(double cutoff, int rounds) {
  std::unique_ptr<Relaxation> lp = spare_->exchange(nullptr);
  if (!lp) {
    lp = std::make_unique<Relaxation>(core_, Budget(), std::make_shared<CutPool>(pooled_cuts));
  }
  if (!snapshot_.basis.empty()) {
    lp->restore(snapshot_);
  }
  std::vector<Edge> entering;
  for (const Link& link : links_) {
    if (link.forced && core_->find(edge_of(link)) < 0) {
      entering.push_back(edge_of(link));
    }
  }
  do {
    const bool mostly_gone = core_->edges.size() > 2 * (links_.size() + cities());
    if (!entering.empty() || mostly_gone) {
      lp = extended(*lp, std::exchange(entering, {}));
    }
    set_ranges(*lp);
    Status status = lp->solve(cutoff);
    while (status == Status::optimal && --rounds > 0 && lp->add_cuts(Cuts::subtours)) {
      status = lp->solve(cutoff);
    }
    if (status != Status::stopped) {
      entering = status == Status::infeasible ? remedies(*lp) : price(*lp);
    }
    if (bound_ > cutoff || bound_ == infinity) {
      spare_->exchange(std::move(lp));
      return false;
    }
  } while (!entering.empty() && --rounds > 0);
  snapshot_ = lp->snapshot();
  spare_->exchange(std::move(lp));
  return true;
}

std::optional<Lagrangean> CircuitLp::lagrangean() const {
  if (snapshot_.basis.empty()) {
    return std::nullopt;
  }
  const std::vector<bool> linked = matrix_of(links_, *costs_);
  const Network& network = core_->network;
  const auto allowed = [&](Edge edge) { return linked[edge.u * cities() + network.head(edge)]; };
  // The reduced costs are ranks, so those that tie must not be parted by a perturbation.
  Relaxation lp(core_, Budget(), std::make_shared<CutPool>(), unperturbed_simplex);
  lp.restore(snapshot_);
  for (int e = 0; e < core_->size(); ++e) {
    if (!core_->required[e] && !allowed(core_->edges[e])) {
      lp.set_range(e, 0, 0);
    }
  }
  if (lp.solve() != Status::optimal) {
    return std::nullopt;
  }
  Multipliers multipliers = lp.multipliers();
  const Prices prices(network, multipliers);
  if (!std::isfinite(prices.constant())) {
    return std::nullopt;
  }
  // A Lagrangean has no margin for the sum of the negative reduced costs, or for large ones.
  PricingRound round(*core_, prices);
  double largest = 0;
  prices.each_edge(Budget(), [&](Edge edge, double reduced) {
    if (allowed(edge)) {
      round.may_use(edge, reduced, reduced);
      largest = std::max(largest, reduced);
    }
  });
  multipliers.constant -=
      round.margin() + rounding_margin(largest * cities(), cities() + multipliers.borders.size());
  return lagrangean_of(network, multipliers, allowed, Budget());
}

}  // namespace postpone::detail
