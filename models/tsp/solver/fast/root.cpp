#include "tsp/solver/fast/root.hh"

#include <algorithm>

#include "tsp/solver/fast/tour_finder.hh"

namespace postpone::tsp {

namespace {

/// A search over more edges than this could not finish, and might not fit into memory.
constexpr std::size_t most_edges = 50'000;

/// Above this the LP is slow enough that a time limit may end it, so good tours come first.
constexpr int many_cities = 300;

/// Below this a round of cuts is over before a thread has started.
constexpr int cities_for_threads = 150;

/// Edges that can be in a shorter tour. No tour with another edge is shorter than `outside`.
struct Survivors {
  std::vector<Edge> edges;
  std::int64_t outside;
};

std::optional<Survivors> survivors(const RootLp& root, std::int64_t best) {
  std::int64_t outside = best;
  std::vector<std::pair<std::int64_t, Edge>> kept;
  const bool done =
      root.prices().each_edge(root.relaxation().budget(), [&](Edge edge, double price) {
        const double bound = root.bound() + std::max(0.0, price);
        if (bound > static_cast<double>(outside - 1)) {
          return;
        }
        kept.emplace_back(round_up(bound), edge);
        if (kept.size() == 2 * most_edges) {
          std::nth_element(kept.begin(), kept.begin() + most_edges, kept.end());
          outside = kept[most_edges].first;
          kept.resize(most_edges);
        }
      });
  return done ? std::optional(Survivors{in_order(std::move(kept)), outside}) : std::nullopt;
}

/// Bounds and tours take turns, each with more effort, since most instances need little of either.
class Preparation {
 public:
  Preparation(const Instance& instance, const cli::Run& run, Incumbent& incumbent)
      : network_(instance),
        budget_(run.budget),
        threads_(instance.size < cities_for_threads ? 1 : run.threads),
        incumbent_(incumbent),
        tours_(network_, run, incumbent) {}

  std::optional<Remainder> run() {
    const int cities = network_.cities();
    const bool large = cities > many_cities;
    std::vector<Edge> core = tours_.start();
    if (large && !over()) {
      tours_.revisit(cities);
    }
    if (over()) {
      return std::nullopt;
    }
    const int early_kicks = large ? cities * std::min(cities / many_cities, 4) : cities / 5;
    RootLp root(network_, with_best_tour(std::move(core)), budget_, threads_);
    if (!stage(root, Cuts::subtours, Stall(20, 0.001), early_kicks) ||
        !stage(root, Cuts::subtours_and_combs, Stall(3, 0.3), cities / 2) ||
        !stage(root, Cuts::subtours_and_combs, Stall(5, 0.03), cities / 2)) {
      return std::nullopt;
    }
    std::optional<Survivors> left = narrow(root);
    if (!left) {
      return std::nullopt;
    }
    // The best tour's edges keep the LP feasible.
    auto graph = std::make_shared<const Graph>(network_, with_best_tour(std::move(left->edges)));
    return Remainder{graph, Relaxation(graph, root.relaxation()).snapshot(), left->outside};
  }

 private:
  bool over() const { return incumbent_.settled() || budget_.expired(); }

  std::vector<Edge> with_best_tour(std::vector<Edge> edges) const {
    const std::vector<Edge> tour = network_.edges_of(incumbent_.tour());
    edges.insert(edges.end(), tour.begin(), tour.end());
    return edges;
  }

  /// False if the run is over.
  bool stage(RootLp& root, Cuts cuts, const Stall& stall, int kicks) {
    incumbent_.enter("root bound");
    if (!root.optimise(cuts, stall, incumbent_) || over()) {
      return false;
    }
    incumbent_.enter("tour");
    tours_.follow(root, kicks);
    return !over();
  }

  /// The more edges survive, the longer the search will be, and the more a shorter tour is worth.
  std::optional<Survivors> narrow(const RootLp& root) {
    constexpr int most_rounds = 24;
    const int cities = network_.cities();
    std::optional<Survivors> left = survivors(root, incumbent_.cost());
    // Three edges for each city earn a first round, and each half an edge more earns another.
    const auto rounds = [&] {
      return left ? std::min(most_rounds, 2 * static_cast<int>(left->edges.size()) / cities - 5)
                  : 0;
    };
    while (tours_.attempts() < rounds()) {
      const std::int64_t before = incumbent_.cost();
      tours_.persist(root, rounds() - tours_.attempts(), threads_);
      if (over()) {
        return std::nullopt;
      }
      if (incumbent_.cost() < before) {
        left = survivors(root, incumbent_.cost());
      }
    }
    return left;
  }

  Network network_;
  cli::Budget budget_;
  unsigned int threads_;
  Incumbent& incumbent_;
  TourFinder tours_;
};

}  // namespace

std::optional<Remainder> prepare(const Instance& instance, const cli::Run& run,
                                 Incumbent& incumbent) {
  incumbent.enter("first tour");
  return Preparation(instance, run, incumbent).run();
}

}  // namespace postpone::tsp
