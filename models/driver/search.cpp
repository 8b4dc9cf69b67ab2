#include "driver/search.hh"

#include <postpone/detail/any_engine.hh>
#include <postpone/thread_regions.hh>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <stdexcept>
#include <string>
#include <utility>

#include "driver/checkpoint.hh"
#include "driver/cluster_engine.hh"
#include "driver/exhaustion.hh"
#include "driver/limits.hh"
#include "driver/memory_watch.hh"

namespace postpone::driver {
namespace {

using SpacePtr = std::unique_ptr<Gecode::Space>;

AutoOptions engine_options(const Run& run, const SearchRequest& request, Limits& limits,
                           CheckpointTimer& timer) {
  AutoOptions options = request.options;
  options.seed = run.seed;
  if (run.method.search == automatic_engine()) {
    // They speak of the paths of the model's own tree.
    options.bounds = {};
  }
  options.clone = false;
  options.threads = run.threads;
  options.stop = &limits;
  options.pause = run.checkpoint ? &timer : nullptr;
  options.profile = run.explain;
  if (run.method.search != Strategy::dfs) {
    if (const std::optional<std::int64_t> headroom = MemoryWatch().headroom()) {
      const auto share = static_cast<std::size_t>(std::max<std::int64_t>(*headroom / 3, 0));
      options.memory_limit = std::min(options.memory_limit, share);
    }
  }
  if (run.progress) {
    options.progress = [&run](const Progress& progress) {
      ProgressUpdate update;
      update.wave = progress.wave;
      update.nodes = progress.statistics.node;
      if (std::isfinite(progress.bound)) {
        update.bound = std::floor(progress.bound);
      }
      run.progress(update);
    };
  }
  return options;
}

/// One engine, from its start or its checkpoint to its end or a limit.
class Driver {
 public:
  Driver(AnyEngine& engine, const Run& run, const SearchRequest& request, const Limits& limits,
         CheckpointTimer& timer, Outcome& outcome)
      : engine_(engine),
        run_(run),
        request_(request),
        limits_(limits),
        timer_(timer),
        outcome_(outcome) {}

  void drive() {
    if (run_.checkpoint) {
      resume();
    }
    advance();
    while (run_.checkpoint) {
      const bool goes_on =
          then_ != Then::stop && engine_.resumable() && limits_.reason() == Limits::Reason::none;
      save();
      if (!goes_on) {
        break;
      }
      advance();
    }
  }

 private:
  void resume() {
    load_checkpoint(*run_.checkpoint, request_.model, engine_);
    if (const SpacePtr first{engine_.first_solution()}) {
      offer(*first, request_.on_recalled ? request_.on_recalled : request_.on_solution);
    }
    save();
  }

  void advance() {
    while (then_ == Then::go_on) {
      const SpacePtr solution(engine_.next());
      if (!solution) {
        return;
      }
      offer(*solution, request_.on_solution);
    }
    if (then_ == Then::count_the_rest) {
      engine_.count();
    }
  }

  void offer(const Gecode::Space& solution, const std::function<Then(const Gecode::Space&)>& take) {
    then_ = take(solution);
    outcome_.discrepancy = engine_.discrepancy();
  }

  /// A full disk must not cost the answer.
  void save() {
    const double start = run_.budget.elapsed();
    try {
      save_checkpoint(*run_.checkpoint, request_.model, engine_);
    } catch (const std::runtime_error& error) {
      if (std::exchange(last_failure_, error.what()) != error.what()) {
        std::cerr << "warning: " << error.what() << "; the search goes on unsaved\n";
      }
    }
    // However large the frontier grows, saving takes a tenth of the time at most.
    timer_.due_in(std::max(run_.checkpoint->interval_seconds, 9 * (run_.budget.elapsed() - start)));
  }

  AnyEngine& engine_;
  const Run& run_;
  const SearchRequest& request_;
  const Limits& limits_;
  CheckpointTimer& timer_;
  Outcome& outcome_;
  Then then_ = Then::go_on;
  std::string last_failure_;
};

}  // namespace

SearchResult search(SpacePtr root, const Run& run, const SearchRequest& request) {
  SearchResult result;
  Limits limits(run.budget, run.limits, request.options.stop);
  CheckpointTimer timer(run.budget);
  const AutoOptions options = engine_options(run, request, limits, timer);
  const SearchOrder& order = run.method.search;
  std::unique_ptr<AnyEngine> engine;
  const bool exhausted = exhausts_memory([&] {
    engine = run.mpi
                 ? cluster_engine(std::move(root), order, request.goal, options, request.model.hash)
                 : std::make_unique<AnyEngine>(root.release(), order, request.goal, options);
    if (run.mpi && !leads_cluster()) {
      engine.reset();  // It serves rank 0 until the search is over.
    } else {
      Driver(*engine, run, request, limits, timer, result.outcome).drive();
    }
  });
  result.outcome.out_of_memory = exhausted || limits.reason() == Limits::Reason::memory;
  if (!engine) {
    return result;
  }
  result.outcome.nodes = engine->statistics().node;
  result.outcome.fails = engine->statistics().fail;
  result.solutions = engine->solutions();
  if (run.explain) {
    result.outcome.profile = engine->profile();
  }
  if (!exhausted) {
    result.complete = engine->complete();
    result.bound = engine->bound();
  }
  return result;
}

}  // namespace postpone::driver
