#include "search/tree_search.hh"

#include <postpone/exception.hh>

#include <algorithm>
#include <utility>

#include "invariant.hh"
#include "search/replay.hh"

namespace postpone::detail {
namespace {

void validate(const SearchOrder& order, Goal goal, const Options& options) {
  if (!order.wave) {
    throw InvalidOption("postpone::SearchOrder: '" + order.name + "' has no function");
  }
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

/// Asks a search's stop object on behalf of a search within it, once that has left its root.
class StopBeyondRoot final : public Gecode::Search::Stop {
 public:
  StopBeyondRoot(const Gecode::Search::Statistics& outer, const Options& options)
      : outer_(outer), options_(options) {}

  bool stop(const Gecode::Search::Statistics& inner,
            const Gecode::Search::Options& /*options*/) override {
    return inner.node > 0 && options_.stop != nullptr && options_.stop->stop(outer_, options_);
  }

 private:
  Gecode::Search::Statistics outer_;
  const Options& options_;
};

}  // namespace

TreeSearch::TreeSearch(Gecode::Space* root, SearchOrder order, Goal goal, const Options& options)
    : order_(std::move(order)),
      goal_(goal),
      options_(options),
      threads_(std::max(static_cast<unsigned int>(options.expand().threads), 1U)),
      pool_(threads_, [this](unsigned int thread) {
        try {
          workers_[thread]->run();
        } catch (...) {
          scheduler_->interrupt();
          throw;
        }
      }) {
  SpacePtr owned(options.clone ? nullptr : root);
  validate(order_, goal, options);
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
  scheduler_->inherited.statistics += at_root;
}

void TreeSearch::restart(SpacePtr root) {
  start(std::move(root));
  if (!tracing_.empty()) {
    tracing_.front()->restart();
  }
}

void TreeSearch::start(SpacePtr root) {
  depth_first_.reset();
  workers_.clear();
  pending_.clear();
  scheduler_ = std::make_unique<Scheduler>(order_, goal_, options_, threads_);
  root_ = std::move(root);
  returned_ = 0;
  broken_ = false;
  if (!root_ || root_->status(scheduler_->inherited.statistics) == Gecode::SS_FAILED) {
    root_.reset();
    ++scheduler_->inherited.statistics.fail;
    return;
  }
  for (unsigned int k = 0; k < threads_; ++k) {
    workers_.push_back(std::make_unique<Worker>(*scheduler_, k, SpacePtr(root_->clone()),
                                                tracing_.empty() ? nullptr : tracing_[k].get()));
  }
  if (DepthFirst::suits(*scheduler_)) {
    depth_first_ = std::make_unique<DepthFirst>(*scheduler_, *root_);
  } else {
    add_work(std::vector<OpenNodes>(1));
  }
}

void TreeSearch::leave_to_workers() {
  if (const std::unique_ptr<DepthFirst> leaving = std::move(depth_first_)) {
    add_work(leaving->release());
  }
}

void TreeSearch::run_round(std::size_t wanted) {
  if (broken_ || !root_) {
    return;
  }
  leave_to_workers();
  if (!pending_.empty()) {
    const bool stopped = !recompute_pending();
    if (wanted == 0) {
      discard_waiting();
    }
    if (stopped || solutions().waiting() > 0) {
      return;
    }
  }
  scheduler_->start_round(wanted);
  run_workers();
  invariant(scheduler_->frontier.empty() == scheduler_->memory.no_open_nodes(),
            "between rounds, the open nodes in the memory account are those on the frontier");
}

void TreeSearch::run_workers() {
  if (const std::exception_ptr error = pool_.run()) {
    broken_ = true;
    std::rethrow_exception(error);
  }
}

SpacePtr TreeSearch::next() { return depth_first_ ? next_depth_first() : next_from_workers(); }

SpacePtr TreeSearch::next_depth_first() {
  SpacePtr solution;
  try {
    solution = depth_first_->next();
  } catch (...) {
    broken_ = true;
    depth_first_.reset();
    throw;
  }
  if (!solution) {
    return depth_first_->needs_worker() ? next_from_workers() : nullptr;
  }
  ++returned_;
  discrepancy_ = depth_first_->discrepancy();
  return solution;
}

SpacePtr TreeSearch::next_from_workers() {
  if (solutions().waiting() == 0) {
    // Waking threads for each solution would cost more than finding it, so a caller that keeps
    // asking is served in growing batches.
    constexpr std::uint64_t largest_batch = 256;
    const bool batched = threads_ > 1 && goal_ == Goal::all;
    run_round(batched ? std::clamp<std::uint64_t>(returned_, 1, largest_batch) : 1);
  }
  std::optional<Solution> solution = solutions().dequeue();
  if (!solution) {
    return nullptr;
  }
  ++returned_;
  discrepancy_ = policy().cost(solution->path).discrepancy;
  return std::move(solution->space);
}

void TreeSearch::discard_waiting() {
  while (solutions().dequeue()) {
    ++returned_;
  }
}

bool TreeSearch::any_worker_has_work() const {
  return std::any_of(workers_.begin(), workers_.end(),
                     [](const auto& worker) { return worker->has_work(); });
}

bool TreeSearch::has_work() const {
  if (depth_first_) {
    return depth_first_->has_work();
  }
  return !broken_ && (!scheduler_->frontier.empty() || !pending_.empty() || any_worker_has_work());
}

double TreeSearch::bound() const {
  if (broken_ || !options_.bounds.objective) {
    return -infinity;
  }
  double open = std::min(scheduler_->frontier.bound(), counters().left_out_bound);
  for (const auto& worker : workers_) {
    open = std::min(open, worker->bound());
  }
  for (const Pending& solution : pending_) {
    open = std::min(open, bound_of(solution.path));
  }
  if (options_.bounds.wave) {
    open = std::max(open, options_.bounds.wave(0));
  }
  return std::min(open, scheduler_->solutions.objective());
}

void TreeSearch::add_work(std::vector<OpenNodes> nodes) {
  leave_to_workers();
  for (const OpenNodes& open : nodes) {
    scheduler_->memory.add(open);
  }
  scheduler_->give(nodes);
}

std::vector<OpenNodes> TreeSearch::list_work() const {
  if (depth_first_) {
    return depth_first_->list();
  }
  std::vector<OpenNodes> all;
  for (const auto& worker : workers_) {
    worker->list(all);
  }
  scheduler_->frontier.list(all);
  return all;
}

std::vector<OpenNodes> TreeSearch::take_all_work() {
  leave_to_workers();
  std::vector<OpenNodes> released;
  for (const auto& worker : workers_) {
    worker->release_work(released);
  }
  scheduler_->give(released);
  return scheduler_->frontier.extract(scheduler_->frontier.size(), 1);
}

std::vector<OpenNodes> TreeSearch::take_share(std::size_t parts) {
  constexpr std::size_t largest_share = 4096;
  leave_to_workers();
  Frontier& frontier = scheduler_->frontier;
  if (frontier.empty()) {
    for (const auto& worker : workers_) {
      worker->share();
    }
  }
  const std::size_t spare = frontier.size() - (any_worker_has_work() || frontier.empty() ? 0 : 1);
  return frontier.extract(std::min((spare + parts - 1) / parts, largest_share), parts);
}

void TreeSearch::add_solution(const Edge& path, Solutions::Delivery delivery) {
  leave_to_workers();
  pending_.push_back({path, delivery});
  // Each best solution is recomputed under the bound of the one before.
  if (pending_.size() == 1) {
    recompute_pending();
  }
}

/// False if the stop object fired.
bool TreeSearch::recompute_pending() {
  for (; !pending_.empty(); pending_.pop_front()) {
    const auto& [path, delivery] = pending_.front();
    std::optional<Clone> solved = recompute_solution(path);
    if (!solved) {
      return false;
    }
    if (solved->space) {
      solutions().accept(*solved, path, delivery);
    }
  }
  return true;
}

// A propagator that is not monotonic may assign less on replay than it did in the search, so the
// replayed node is searched. Any solution below it is the one sought, or under branch and bound
// the last one is at least as good. That search can be long, and gives nothing if it is stopped.
std::optional<Clone> TreeSearch::recompute_solution(const Edge& path) const {
  Clone clone{SpacePtr(root_->clone()), 0};
  scheduler_->solutions.tighten(clone);
  replay(*clone.space, path);
  StopBeyondRoot stop(statistics(), options_);
  Options options;
  options.clone = false;
  options.stop = goal_ == Goal::best ? &stop : nullptr;
  TreeSearch below(clone.space.release(), Strategy::dfs, goal_, options);
  while (SpacePtr solution = below.next()) {
    clone.space = std::move(solution);
    if (goal_ == Goal::all) {
      return clone;
    }
  }
  return below.resumable() ? std::nullopt : std::optional(std::move(clone));
}

Counters TreeSearch::counters() const {
  Counters sum = scheduler_->inherited;
  sum.solutions += returned_;
  for (const auto& worker : workers_) {
    sum += worker->counters();
  }
  return sum;
}

Counters TreeSearch::take_counters() {
  Counters taken = counters();
  scheduler_->inherited = {};
  returned_ = 0;
  for (const auto& worker : workers_) {
    worker->clear_counters();
  }
  return taken;
}

}  // namespace postpone::detail
