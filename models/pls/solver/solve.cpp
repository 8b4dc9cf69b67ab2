#include "pls/solver/solve.hh"

#include <algorithm>
#include <memory>
#include <utility>

#include "driver/exhaustion.hh"
#include "driver/search.hh"
#include "pls/solver/fast_model.hh"
#include "pls/solver/filter.hh"
#include "pls/solver/paper_model.hh"
#include "pls/solver/subproblem.hh"

namespace postpone::pls {

namespace {

using driver::Status;

/// Up to this many candidates, the tree is a match for local search and gets half of a round.
/// Beyond it, the tree seldom ends.
constexpr int small_square = 2500;
constexpr std::int64_t sweeps_per_node_if_small = 4;
constexpr std::int64_t sweeps_per_node_if_large = 48;
/// A run under MPI or with a checkpoint has a single tree, and so a single round.
constexpr std::int64_t sweeps_in_a_sole_round = 200'000;

Options tuning(const Candidates& candidates) {
  // Cloning a small square costs less than propagating again. But a path is about as deep as there
  // are holes, and a clone of a large square takes megabytes.
  constexpr int candidates_per_commit = 2000;
  Options options;
  options.c_d = std::max(1, candidates.size() / candidates_per_commit);
  return options;
}

/// The searches of one run, and what they add up to.
class Solver {
 public:
  Solver(const driver::Run& run, const Settings& settings, Result& result)
      : run_(run), settings_(settings), result_(result) {}

  void solve(const Square& square) {
    const bool paper = run_.method.preset == driver::Preset::paper;
    const std::optional<Candidates> candidates =
        paper ? Candidates::of(square) : propagated_candidates(square);
    if (!candidates) {
      result_.outcome.fails = 1;
      result_.outcome.status = Status::unsatisfiable;
    } else if (paper) {
      search(paper_model(*candidates, run_), tuning(*candidates));
    } else {
      solve_fast(*candidates);
    }
  }

 private:
  void solve_fast(const Candidates& candidates) {
    if (settings_.count) {
      search(fast_model(candidates, Guide::impacts, run_, nullptr), tuning(candidates));
    } else if (run_.method.subproblem != driver::SubproblemMethod::local ||
               run_.method.search == automatic_engine()) {
      search(fast_model(candidates, Guide::beliefs, run_, nullptr), tuning(candidates));
    } else if (run_.mpi || run_.checkpoint) {
      search(local_search_then_tree(candidates, sweeps_in_a_sole_round), tuning(candidates));
    } else {
      search_in_rounds(candidates);
    }
  }

  /// Local search wins on hard squares, but only the tree can refute one. So each round gives the
  /// whole square to local search and then to the tree, with twice the effort of the round before.
  void search_in_rounds(const Candidates& candidates) {
    const bool small = candidates.size() <= small_square;
    const std::int64_t sweeps_per_node =
        small ? sweeps_per_node_if_small : sweeps_per_node_if_large;
    bool dives = small;
    for (std::int64_t nodes = 2 * candidates.holes() + 1;; nodes *= 2) {
      Gecode::Search::NodeStop stop(nodes * run_.threads);
      Options options = tuning(candidates);
      options.stop = &stop;
      if (search(std::exchange(dives, false)
                     ? fast_model(candidates, Guide::beliefs, run_, nullptr)
                     : local_search_then_tree(candidates, sweeps_per_node * nodes),
                 options)) {
        return;
      }
    }
  }

  std::unique_ptr<Model> local_search_then_tree(const Candidates& candidates,
                                                std::int64_t sweeps) const {
    return fast_model(candidates, Guide::impacts, run_,
                      whole_square_solver(candidates, run_, sweeps));
  }

  /// Whether the run is over.
  bool search(std::unique_ptr<Model> model, const Options& options) {
    driver::SearchRequest request;
    request.options = options;
    request.on_solution = [this](const Gecode::Space& solution) {
      result_.completion = static_cast<const Model&>(solution).completion();
      return settings_.count ? driver::Then::count_the_rest : driver::Then::stop;
    };
    if (settings_.on_completion) {
      const auto keep = [this](const Gecode::Space& solution) {
        Square completion = static_cast<const Model&>(solution).completion();
        result_.completion = result_.completion ? result_.completion : completion;
        return completion;
      };
      request.on_recalled = [keep](const Gecode::Space& solution) {
        keep(solution);
        return driver::Then::go_on;
      };
      request.on_solution = [this, keep](const Gecode::Space& solution) {
        return settings_.on_completion(keep(solution)) ? driver::Then::go_on : driver::Then::stop;
      };
    }
    driver::Outcome& outcome = result_.outcome;
    driver::Run rest = run_;
    rest.limits.spend(outcome.nodes, outcome.fails);
    const driver::SearchResult found = driver::search(std::move(model), rest, request);

    const driver::Outcome before = std::exchange(outcome, found.outcome);
    outcome.nodes += before.nodes;
    outcome.fails += before.fails;
    if (outcome.profile && before.profile) {
      *outcome.profile += *before.profile;
    }
    result_.solutions = settings_.count ? found.solutions : 0;
    if (found.complete && found.solutions == 0) {
      outcome.status = Status::unsatisfiable;
    } else if (settings_.count ? found.complete : result_.completion.has_value()) {
      outcome.status = Status::solved;
    }
    return outcome.status != Status::unknown || outcome.out_of_memory || run_.budget.expired() ||
           run_.limits.reached_by(outcome.nodes, outcome.fails);
  }

  const driver::Run& run_;
  const Settings& settings_;
  Result& result_;
};

}  // namespace

driver::Method default_method(driver::Preset preset, const Settings& settings) {
  driver::Method method;
  method.preset = preset;
  if (preset == driver::Preset::fast && settings.count) {
    method.branching = driver::Branching::label;
    method.search = Strategy::dfs;
  } else if (preset == driver::Preset::fast) {
    method.search = Strategy::best_first;
    method.subproblem = driver::SubproblemMethod::local;
  }
  return method;
}

Result solve(const Square& square, const driver::Run& run, const Settings& settings) {
  Result result;
  if (driver::exhausts_memory([&] { Solver(run, settings, result).solve(square); })) {
    result.outcome.out_of_memory = true;
  }
  return result;
}

}  // namespace postpone::pls
