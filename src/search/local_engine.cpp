#include "search/local_engine.hh"

#include <postpone/exception.hh>

#include <algorithm>
#include <utility>

namespace postpone::detail {
namespace {

/// Waking threads for each solution would cost more than finding it, so a caller that keeps asking
/// is served in growing batches.
constexpr std::uint64_t largest_batch = 256;

void validate(Goal goal, const Options& options) {
  if (options.step == 0) {
    throw InvalidOption("postpone::Options: step must be at least 1");
  }
  const Bounds& bounds = options.bounds;
  if ((bounds.wave || bounds.alternative) && !bounds.objective) {
    throw InvalidOption("postpone::Options: bounds need bounds.objective");
  }
  if (bounds.objective && goal != Goal::best) {
    throw InvalidOption("postpone::Options: bounds need a branch-and-bound engine");
  }
}

}  // namespace

std::unique_ptr<EngineCore> make_engine(Gecode::Space* root, Strategy strategy, Goal goal,
                                        const Options& options) {
  return std::make_unique<LocalEngine>(root, strategy, goal, options);
}

LocalEngine::LocalEngine(Gecode::Space* root, Strategy strategy, Goal goal, const Options& options)
    : strategy_(strategy),
      goal_(goal),
      options_(options),
      threads_(std::max(static_cast<unsigned int>(options.expand().threads), 1U)),
      crew_(threads_, [this](unsigned int member) {
        try {
          workers_[member]->run();
        } catch (...) {
          errors_[member] = std::current_exception();
          team_->end_round();
        }
      }) {
  SpacePtr owned(options.clone ? nullptr : root);
  validate(goal, options);
  errors_.resize(threads_);
  Gecode::Search::Statistics at_root;
  if (options.clone && root != nullptr && root->status(at_root) != Gecode::SS_FAILED) {
    owned.reset(root->clone());
  }
  if (options.tracer != nullptr) {
    Gecode::Search::WrapTraceRecorder::engine(options.tracer, Gecode::SearchTracer::AOE, threads_);
    for (unsigned int k = 0; k < threads_; ++k) {
      tracing_.push_back(std::make_unique<Tracing>(*options.tracer));
    }
  }
  start(std::move(owned));
  team_->inherited.statistics += at_root;
}

void LocalEngine::start(SpacePtr root) {
  workers_.clear();
  pending_.clear();
  team_ = std::make_unique<Team>(strategy_, goal_, options_, threads_);
  root_ = std::move(root);
  returned_ = 0;
  stopped_ = false;
  broken_ = false;
  if (!root_ || root_->status(team_->inherited.statistics) == Gecode::SS_FAILED) {
    root_.reset();
    ++team_->inherited.statistics.fail;
    return;
  }
  for (unsigned int k = 0; k < threads_; ++k) {
    workers_.push_back(std::make_unique<Worker>(*team_, k, SpacePtr(root_->clone()),
                                                tracing_.empty() ? nullptr : tracing_[k].get()));
  }
  add_work(std::vector<OpenNodes>(1));
}

void LocalEngine::reset(Gecode::Space* root) {
  start(SpacePtr(root));
  if (!tracing_.empty()) {
    tracing_.front()->restart();
  }
}

void LocalEngine::constrain(const Gecode::Space& best) {
  if (goal_ != Goal::best) {
    throw Gecode::Search::NoBest("postpone::Engine::constrain");
  }
  team_->solutions.impose(best);
}

void LocalEngine::run_round(std::size_t wanted) {
  if (broken_ || !root_) {
    return;
  }
  if (!pending_.empty()) {
    const bool stopped = !adopt_pending();
    if (wanted == 0) {
      discard_waiting();
    }
    if (stopped || found().waiting() > 0) {
      return;
    }
  }
  team_->start_round(wanted);
  crew_.run();
  for (std::exception_ptr& error : errors_) {
    if (error) {
      broken_ = true;
      stopped_ = true;
      const std::exception_ptr first = error;
      std::fill(errors_.begin(), errors_.end(), nullptr);
      std::rethrow_exception(first);
    }
  }
}

Gecode::Space* LocalEngine::next() {
  if (found().waiting() == 0) {
    const bool batched = threads_ > 1 && goal_ == Goal::all;
    run_round(batched ? std::clamp<std::uint64_t>(returned_, 1, largest_batch) : 1);
  }
  std::optional<Solution> solution = found().dequeue();
  stopped_ = !solution && !complete();
  if (!solution) {
    return nullptr;
  }
  ++returned_;
  discrepancy_ = team_->policy.cost(solution->path).discrepancy;
  return solution->space.release();
}

void LocalEngine::discard_waiting() {
  while (found().dequeue()) {
    ++returned_;
  }
}

std::uint64_t LocalEngine::count() {
  discard_waiting();
  run_round(0);
  stopped_ = !complete();
  return solutions();
}

bool LocalEngine::has_work() const {
  return !broken_ && (!team_->frontier.empty() || !pending_.empty() ||
                      std::any_of(workers_.begin(), workers_.end(),
                                  [](const auto& worker) { return worker->has_work(); }));
}

bool LocalEngine::resumable() const { return has_work() || team_->solutions.waiting() > 0; }

Tally LocalEngine::tally() const {
  Tally sum = team_->inherited;
  sum.solutions += returned_;
  for (const auto& worker : workers_) {
    sum += worker->tally();
  }
  return sum;
}

TieProfile LocalEngine::profile() const {
  return options_.profile ? tally().tie_profile() : TieProfile{};
}

double LocalEngine::bound() const {
  if (broken_ || !options_.bounds.objective) {
    return -infinity;
  }
  double open = std::min(team_->frontier.bound(), tally().left_out_bound);
  for (const auto& worker : workers_) {
    open = std::min(open, worker->bound());
  }
  for (const auto& [path, fate] : pending_) {
    open = std::min(open, bound_of(path));
  }
  if (options_.bounds.wave) {
    open = std::max(open, options_.bounds.wave(0));
  }
  return std::min(open, team_->solutions.objective());
}

}  // namespace postpone::detail
