#include "tsp/solver/fast/root.hh"

#include <algorithm>
#include <array>

#include "driver/bulletin.hh"
#include "relaxation/tours/local_search/tour_finder.hh"
#include "tsp/solver/fast/model.hh"
#include "tsp/solver/root_progress.hh"

namespace postpone::tsp {

namespace {

/// Above this the LP is slow enough that a time limit may end it, so good tours come first.
constexpr int many_cities = 300;

/// Above this the last stage of cuts takes so long that tours are worth merging before it.
constexpr int very_many_cities = 1500;

/// Below this a round of cuts is over before a thread has started.
constexpr int cities_for_a_crew = 150;

/// With fewer edges to spare, the search is over before local cuts have paid for themselves.
constexpr int surplus_for_local_cuts = 400;

/// Bounds and tours take turns, each with more effort, since most instances need little of either.
class Preparation {
 public:
  Preparation(const Instance& instance, const driver::Run& run, Incumbent& incumbent)
      : network_(instance),
        budget_(run.budget),
        crew_(instance.size < cities_for_a_crew
                  ? Crew()
                  : Crew{run.threads, run.mpi ? driver::cluster_bulletin() : nullptr}),
        incumbent_(incumbent),
        progress_(network_, run, incumbent),
        tours_(network_, run.budget, run.seed, incumbent) {}

  std::optional<ReducedProblem> run() {
    std::optional<ReducedProblem> reduced = incumbent_.settled() ? std::nullopt : reduce();
    if (!reduced || budget_.expired()) {
      progress_.save();
      return std::nullopt;
    }
    return reduced;
  }

 private:
  struct Stage {
    Cuts cuts;
    TailingOff tailing_off;
  };

  /// Its steps are the first tours, and then each stage. It skips those of an earlier run.
  std::optional<ReducedProblem> reduce() {
    const int cities = network_.cities();
    const bool large = cities > many_cities;
    std::vector<Edge> core = tours_.start();
    if (progress_.steps() == 0) {
      if (large && !over()) {
        tours_.revisit(cities / 5);
      }
      progress_.finish_step();
    }
    if (over()) {
      return std::nullopt;
    }
    const std::array<Stage, 3> stages{{{Cuts::subtours, TailingOff(20, 0.001)},
                                       {Cuts::combs, TailingOff(3, 0.3)},
                                       {Cuts::eager_domino_parities, TailingOff(5, 0.02)}}};
    RootLp& root = progress_.start_lp(with_best_tour(std::move(core)), own_simplex, crew_);
    // The last stage always runs, as it leaves the prices.
    for (std::size_t k = std::min<std::size_t>(progress_.steps(), stages.size()) - 1;
         k < stages.size(); ++k) {
      if (!run_stage(root, stages[k])) {
        return std::nullopt;
      }
    }
    return narrow(root);
  }

  bool over() const { return incumbent_.settled() || budget_.expired(); }

  std::vector<Edge> with_best_tour(std::vector<Edge> edges) const {
    const std::vector<Edge> tour = network_.edges_of(tours_.best());
    edges.insert(edges.end(), tour.begin(), tour.end());
    return edges;
  }

  /// False if the run is over.
  bool run_stage(RootLp& root, const Stage& stage) {
    incumbent_.enter("root bound");
    if (!root.optimise(stage.cuts, stage.tailing_off, incumbent_) || over()) {
      return false;
    }
    incumbent_.enter("tour");
    const int cities = network_.cities();
    if (stage.cuts == Cuts::subtours) {
      // Beyond a thousand cities the next stage takes long enough for a time limit to end it.
      tours_.follow(root, std::max(cities / 5, cities / 1000 * (cities - 1000)));
    } else if (cities <= (stage.cuts == Cuts::combs ? very_many_cities : many_cities)) {
      // Merging would cost more than it saves.
      tours_.sample(root, root.relaxation(), cities / 10, crew_);
    } else {
      merge_tours(root, root.relaxation(), cities / 10);
    }
    progress_.finish_step();
    return !over();
  }

  /// Good tours differ here and there, and the best tour among all their edges takes the best of
  /// each (Cook and Seymour, 2003). The tours start from `lp`.
  void merge_tours(const RootLp& root, const Relaxation& lp, int kicks) {
    std::vector<Edge> edges = tours_.sample(root, lp, kicks, crew_);
    if (!over()) {
      search_subproblem(lp, with_best_tour(std::move(edges)), budget_, incumbent_);
    }
  }

  /// How many edges there are beyond two and a half for each city. The more, the longer the search
  /// will be, and the more a shorter tour or a higher bound is worth.
  int surplus(const std::vector<Edge>& edges) const {
    return static_cast<int>(edges.size()) - 5 * network_.cities() / 2;
  }

  /// A surplus earns a round of merging, and one more for each third of an edge at a city.
  bool earns_round(const std::vector<Edge>& edges) const {
    constexpr int most_rounds = 12;
    return rounds_ < most_rounds && 3 * surplus(edges) >= rounds_ * network_.cities() && !over();
  }

  void run_round(const RootLp& root, const Relaxation& lp) {
    incumbent_.enter("tour");
    ++rounds_;
    merge_tours(root, lp, (network_.cities() / 10) << (rounds_ / 3));
    progress_.finish_step();
  }

  std::optional<ReducedProblem> narrow(const RootLp& root) {
    std::optional<PromisingEdges> left = promising_edges(root, incumbent_);
    // After one round, tours are better sought from the LP with local cuts.
    const auto earns_local_cuts = [&] {
      return !network_.directed() && surplus(left->edges) >= surplus_for_local_cuts;
    };
    while (left && earns_round(left->edges) && (rounds_ == 0 || !earns_local_cuts())) {
      const std::int64_t before = incumbent_.longest_wanted();
      run_round(root, root.relaxation());
      if (!over() && incumbent_.longest_wanted() < before) {
        left = promising_edges(root, incumbent_);
      }
    }
    if (!left || over()) {
      return std::nullopt;
    }
    const auto graph = graph_of(left->edges);
    Relaxation lp(graph, root.relaxation());
    if (earns_local_cuts() && cut_locally(lp)) {
      return narrow_again(root, lp, left->outside);
    }
    return ReducedProblem{graph, lp.snapshot(), left->outside};
  }

  /// Local cuts have no prices, so they wait for a graph that holds all shorter tours. Leaves `lp`
  /// solved, or returns false.
  bool cut_locally(Relaxation& lp) {
    incumbent_.enter("root bound");
    TailingOff tailing_off(4, 0.2);
    return lp.strengthen(Cuts::local, tailing_off, incumbent_.longest_wanted(), crew_);
  }

  std::optional<ReducedProblem> narrow_again(const RootLp& root, const Relaxation& lp,
                                             std::int64_t outside) {
    const Certificate certificate = lp.certify();
    incumbent_.raise_bound(std::min(outside, round_up(certificate.bound)));
    while (earns_round(promising_edges(lp.graph(), certificate, incumbent_))) {
      run_round(root, lp);
    }
    if (over()) {
      return std::nullopt;
    }
    const auto graph = graph_of(promising_edges(lp.graph(), certificate, incumbent_));
    return ReducedProblem{graph, Relaxation(graph, lp).snapshot(), outside};
  }

  /// The best tour's edges keep its LP feasible.
  std::shared_ptr<const Graph> graph_of(std::vector<Edge> edges) const {
    return std::make_shared<const Graph>(network_, with_best_tour(std::move(edges)));
  }

  Network network_;
  driver::Budget budget_;
  Crew crew_;
  Incumbent& incumbent_;
  RootProgress progress_;
  TourFinder tours_;
  int rounds_ = 0;
};

}  // namespace

std::optional<ReducedProblem> prepare(const Instance& instance, const driver::Run& run,
                                      Incumbent& incumbent) {
  incumbent.enter("first tour");
  return Preparation(instance, run, incumbent).run();
}

}  // namespace postpone::tsp
