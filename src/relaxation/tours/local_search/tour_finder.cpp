#include "relaxation/tours/local_search/tour_finder.hh"

#include <postpone/detail/assignment.hh>

#include <algorithm>

#include "relaxation/tours/local_search/construct.hh"
#include "relaxation/tours/local_search/local_search.hh"

namespace postpone::relaxation::tours {

namespace {

constexpr int neighbours_by_distance = 6;
constexpr int neighbours_by_price = 6;

}  // namespace

TourFinder::TourFinder(const Network& network, const Budget& budget, std::mt19937::result_type seed,
                       BestTour& incumbent)
    : network_(network),
      costs_(network),
      budget_(budget),
      incumbent_(incumbent),
      random_(seed),
      nearest_(nearest_neighbours(network.instance(), neighbours_by_distance, budget_)) {}

std::vector<Edge> TourFinder::start() {
  std::vector<Edge> core = edges_to(network_, nearest_);
  offer(greedy_tour(network_, core));
  incumbent_.raise_bound(nearest_bound(network_.instance(), nearest_));
  revisit(0);
  if (network_.directed() && !incumbent_.settled()) {
    start_from_assignment(core);
  }
  return core;
}

/// The assignment bound is often tight on asymmetric instances, and its arcs suit the LP.
void TourFinder::start_from_assignment(std::vector<Edge>& core) {
  const Distances& instance = network_.instance();
  const auto arcs = [&](int from, auto visit) {
    for (int to = 0; to < instance.size; ++to) {
      if (to != from) {
        visit(to, instance.distance(from, to));
      }
    }
  };
  detail::Assignment assignment(instance.size);
  for (int city = 0; city < instance.size; ++city) {
    if (budget_.expired()) {
      return;
    }
    assignment.augment(city, arcs);
  }
  incumbent_.raise_bound(round_up(assignment.value()));
  const auto reduced = [&](int from, std::vector<double>& scores) {
    arcs(from, [&](int to, double cost) { scores[to] = assignment.reduced(from, to, cost); });
  };
  const Neighbours cheap = best_neighbours(instance.size, neighbours_by_distance, reduced, budget_);
  offer(improved({patched_tour(instance, assignment.successors()), cheap}, 0, random_));
  core = edges_to(network_, cheap);
  for (int city = 0; city < instance.size; ++city) {
    core.push_back(network_.edge(city, assignment.successors()[city]));
  }
}

void TourFinder::follow(const RootLp& root, int kicks) {
  offer(improved({from_lp(root.relaxation(), random_), by_price(root)}, kicks, random_));
}

void TourFinder::revisit(int kicks) { offer(improved(from_best(), kicks, random_)); }

std::vector<Edge> TourFinder::sample(const RootLp& root, const Relaxation& lp, int kicks,
                                     Crew crew) {
  constexpr std::size_t tours = 6;
  const Neighbours cheap = by_price(root);
  const auto round = static_cast<std::size_t>(random_());
  const auto attempt = [&](std::size_t k) {
    std::seed_seq seeds{round, k};
    std::mt19937 random(seeds);
    Start start{from_lp(lp, random), cheap};
    if (k == 0) {
      start.tour = best();
    }
    return improved(std::move(start), kicks, random);
  };
  std::vector<Edge> edges;
  for (const Tour& tour : crew.share(tours, attempt, budget_, round, kicks, best())) {
    offer(tour);
    const std::vector<Edge> used = network_.edges_of(tour);
    edges.insert(edges.end(), used.begin(), used.end());
  }
  return edges;
}

Tour TourFinder::from_lp(const Relaxation& lp, std::mt19937& random) const {
  // The noise makes each call start from another tour.
  constexpr double noise = 1.2 / std::mt19937::max();
  std::vector<std::pair<double, Edge>> by_value;
  for (int e = 0; e < lp.graph().size(); ++e) {
    if (lp.values()[e] > 0.01) {
      by_value.emplace_back(noise * random() - lp.values()[e], lp.graph().edges[e]);
    }
  }
  return greedy_tour(network_, in_order(std::move(by_value)));
}

Neighbours TourFinder::by_price(const RootLp& root) const {
  const auto reduced = [&](int from, std::vector<double>& scores) {
    root.prices().row(from, scores);
  };
  return best_neighbours(network_.cities(), neighbours_by_price, reduced, budget_);
}

bool TourFinder::improves_draft(const Tour& tour) const {
  const auto cost = [&](const Tour& any) {
    std::int64_t sum = 0;
    for (std::size_t i = 0; i < any.size(); ++i) {
      sum += costs_(any[i], any[(i + 1) % any.size()]);
    }
    return sum;
  };
  return incumbent_.tour().empty() && (draft_.empty() || cost(tour) < cost(draft_));
}

void TourFinder::offer(const Tour& tour) {
  if (!incumbent_.offer(tour) && improves_draft(tour)) {
    draft_ = tour;
  }
}

Tour TourFinder::improved(Start start, int kicks, std::mt19937& random) const {
  const auto enough = [&](std::int64_t cost) {
    return budget_.expired() || incumbent_.settles(cost - costs_.offset());
  };
  return improve(std::move(start.tour), costs_, start.neighbours, {kicks, enough}, random);
}

}  // namespace postpone::relaxation::tours
