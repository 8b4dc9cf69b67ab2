#include "search/worker.hh"

#include <algorithm>
#include <chrono>
#include <iterator>
#include <memory>
#include <utility>

#include "invariant.hh"

namespace postpone::detail {

using Gecode::SearchTracer;

Worker::Worker(Scheduler& scheduler, unsigned int index, SpacePtr root, Tracing* tracing)
    : scheduler_(scheduler),
      options_(scheduler.options),
      index_(index),
      tracing_(tracing),
      spaces_(!scheduler.single_worker()),
      path_(std::move(root), scheduler.options, scheduler.solutions, counters_.statistics, spaces_),
      batch_(scheduler, index) {}

void Worker::run() {
  moved_ = false;
  until_poll_ = 0;
  polls_ = options_.stop != nullptr || options_.pause != nullptr || options_.progress ||
           !scheduler_.single_worker();
  work();
  spaces_.clear();
  batch_.give_back();
  if (!postponed_.empty()) {
    scheduler_.give(postponed_);
  }
  scheduler_.published[index_].write(counters_.statistics);
}

void Worker::work() {
  while (!scheduler_.round_over()) {
    Path::Frame* frame = path_.backtrack();
    if (frame == nullptr && !at_root_) {
      if (std::optional<OpenNodes> nodes = batch_.next(postponed_)) {
        adopt(std::move(*nodes));
      }
      continue;
    }
    if (frame != nullptr && pruned(*frame->node, frame->next, frame->next + 1)) {
      path_.skip();
      continue;
    }
    if (frame != nullptr && frame->node->share != nullptr && put_back(*frame)) {
      continue;
    }
    // Polling only before a node that exists keeps an exhausted search from looking stopped.
    if (polls_) {
      poll();
      if (scheduler_.round_over()) {
        return;
      }
    }
    if (frame == nullptr) {
      at_root_ = false;
      expand({}, path_.root());
    } else {
      Edge edge{frame->node, frame->next};
      expand(std::move(edge), path_.descend());
    }
    moved_ = true;
    if (scheduler_.has_idle_worker()) {
      share();
    }
  }
}

void Worker::adopt(OpenNodes nodes) {
  wave_ = nodes.wave;
  if (!nodes.parent) {
    at_root_ = true;
  } else if (!pruned(*nodes.parent, nodes.first, nodes.last)) {
    const unsigned int last =
        postpone_later_waves(nodes.parent, nodes.first, nodes.last, nodes.kept);
    path_.jump(nodes.parent, nodes.first, last, std::move(nodes.kept));
  }
}

void Worker::expand(Edge edge, Clone clone) {
  if (!clone.space) {
    return;
  }
  ++counters_.statistics.node;
  if (tracing_ != nullptr) {
    tracing_->enter(edge, *clone.space);
  }
  switch (clone.space->status(counters_.statistics)) {
    case Gecode::SS_FAILED:
      failed(edge);
      if (tracing_ != nullptr) {
        tracing_->leaf(SearchTracer::FAILED, *clone.space);
      }
      break;
    case Gecode::SS_SOLVED:
      solved(std::move(edge), clone);
      break;
    case Gecode::SS_BRANCH:
      branch(std::move(edge), std::move(clone));
      return;
  }
  spaces_.discard(std::move(clone.space));
}

void Worker::failed(const Edge& edge) {
  ++counters_.statistics.fail;
  if (!edge.parent) {
    return;
  }
  counters_.profile.fails_inside += edge.parent->choice_cost.free() ? 1 : 0;
  FailShare* share = edge.parent->share;
  if (share != nullptr && share->used_up_by_fail() && wave_ < infinity) {
    const double lag = wave_ - scheduler_.policy.wave(*edge.parent, edge.alternative);
    share->put_back(std::max(lag, share->delay()), options_.step);
  }
}

void Worker::solved(Edge&& edge, Clone& clone) {
  if (tracing_ != nullptr) {
    tracing_->leaf(SearchTracer::SOLVED, *clone.space);
  }
  if (scheduler_.counting()) {
    counters_.solutions +=
        scheduler_.solutions.accept(clone, std::move(edge), Solutions::Delivery::discarded) ? 1 : 0;
    return;
  }
  clone.space->choice();  // On a solved space, this deletes the branchers.
  if (scheduler_.solutions.accept(clone, std::move(edge), Solutions::Delivery::queued)) {
    scheduler_.solution_queued();
  }
}

void Worker::branch(Edge&& edge, Clone&& clone) {
  std::unique_ptr<const Gecode::Choice> choice(hosted_choice(*clone.space, *this));
  const ChoiceCost choice_cost(*clone.space, *choice);
  const Cost cost = scheduler_.policy.cost(edge);
  auto node = std::make_shared<BranchNode>(std::move(edge), std::move(choice), choice_cost, cost);
  if (options_.bounds.objective) {
    set_bounds(*node, *clone.space);
  }
  if (options_.discrepancy_limit) {
    apply_limit(*node);
  }
  if (choice_cost.skips()) {
    leave_out(*node, 0);
  }
  if (options_.profile) {
    choice_cost.add_to(counters_.profile);
  }
  if (tracing_ != nullptr) {
    tracing_->branch(*node, *clone.space);
  }
  counters_.statistics.depth =
      std::max<decltype(counters_.statistics.depth)>(counters_.statistics.depth, node->depth + 1);
  const bool postpones = !scheduler_.policy.single_wave() || node->share != nullptr;
  const unsigned int last =
      postpones ? postpone_later_waves(node, 0, node->alternatives, clone) : node->alternatives;
  path_.push(std::move(node), last, std::move(clone));
}

void Worker::set_bounds(BranchNode& node, const Gecode::Space& space) const {
  const Bounds& given = options_.bounds;
  node.bounds.assign(node.alternatives, bound_of(node.from));
  for (unsigned int a = 0; a < node.alternatives; ++a) {
    if (given.wave) {
      node.bounds[a] =
          std::max(node.bounds[a], given.wave(scheduler_.policy.cost(node, a).discrepancy));
    }
    if (given.alternative) {
      node.bounds[a] = std::max(node.bounds[a], given.alternative(space, *node.choice, a));
    }
  }
}

void Worker::apply_limit(BranchNode& node) {
  unsigned int within = 0;
  while (within < node.alternatives &&
         scheduler_.policy.cost(node, within).discrepancy <= options_.discrepancy_limit) {
    ++within;
  }
  if (within < node.alternatives) {
    leave_out(node, within);
    node.alternatives = within;
  }
}

/// Postpones what is left of `frame` if its sub-problem has been delayed beyond this wave.
bool Worker::put_back(Path::Frame& frame) {
  const double delay = frame.node->share->delay();
  const double wave = scheduler_.policy.wave(*frame.node, frame.next, delay);
  if (delay == 0 || wave <= wave_ || scheduler_.memory.full()) {
    return false;
  }
  postponed_.push_back(close(frame));
  postponed_.back().wave = wave;
  return true;
}

void Worker::leave_out(const BranchNode& node, unsigned int first) {
  if (!pruned(node, first, node.alternatives)) {
    counters_.leave_out(node.bound(first, node.alternatives));
  }
}

/// Returns where the alternatives of this wave end. `state` is the space of `node`, or empty.
unsigned int Worker::postpone_later_waves(const BranchPtr& node, unsigned int first,
                                          unsigned int last, const Clone& state) {
  const double delay = node->share != nullptr ? node->share->delay() : 0;
  if (first == last || scheduler_.policy.wave(*node, last - 1, delay) <= wave_ ||
      scheduler_.memory.full()) {
    return last;
  }
  while (scheduler_.policy.wave(*node, first, delay) <= wave_) {
    ++first;
  }
  if (!pruned(*node, first, last)) {
    OpenNodes later{node, first, last, scheduler_.policy.wave(*node, first, delay), {}};
    if (state.space && scheduler_.memory.reserve_clone()) {
      later.kept = spaces_.copy_of(state);
    }
    scheduler_.memory.add(later);
    postponed_.push_back(std::move(later));
  }
  return first;
}

bool Worker::pruned(const BranchNode& node, unsigned int first, unsigned int last) const {
  return !node.bounds.empty() && node.bound(first, last) >= scheduler_.solutions.objective();
}

/// Takes the alternatives that are left out of `frame`.
OpenNodes Worker::close(Path::Frame& frame) {
  invariant(frame.node.use_count() > 0, "an open frame owns its node");
  OpenNodes nodes{frame.node, frame.next, frame.last, wave_, {}};
  scheduler_.memory.add(nodes);
  frame.last = frame.next;
  return nodes;
}

void Worker::share() {
  batch_.give_back();
  const auto open = [](const Path::Frame& frame) { return frame.open(); };
  Path::Frame* shallowest = std::find_if(path_.begin(), path_.end(), open);
  if (shallowest != path_.end() && std::any_of(shallowest + 1, path_.end(), open)) {
    postponed_.push_back(close(*shallowest));
  }
  if (!postponed_.empty()) {
    scheduler_.give(postponed_);
  }
}

void Worker::release_work(std::vector<OpenNodes>& nodes) {
  batch_.release(nodes);
  std::move(postponed_.begin(), postponed_.end(), std::back_inserter(nodes));
  postponed_.clear();
  if (std::exchange(at_root_, false)) {
    scheduler_.memory.add(nodes.emplace_back());
  }
  for (Path::Frame* frame = path_.end(); frame != path_.begin();) {
    if ((--frame)->open()) {
      nodes.push_back(close(*frame));
    }
  }
}

void Worker::solver_starts() {
  if (!scheduler_.single_worker()) {
    scheduler_.allow_stealing(*this);
  }
}

void Worker::solver_ends() {
  if (!scheduler_.single_worker()) {
    scheduler_.forbid_stealing(*this);
  }
}

bool Worker::stop_requested() {
  if (options_.stop != nullptr) {
    poll_stop();
  }
  return scheduler_.interrupted();
}

void Worker::list(std::vector<OpenNodes>& all) const {
  if (at_root_) {
    all.emplace_back();
  }
  for (const Path::Frame* frame = path_.end(); frame != path_.begin();) {
    if ((--frame)->open()) {
      all.push_back({frame->node, frame->next, frame->last, wave_, {}});
    }
  }
}

void Worker::clear_counters() {
  counters_ = {};
  scheduler_.published[index_].write(counters_.statistics);
}

bool Worker::has_work() const {
  return at_root_ || std::any_of(path_.begin(), path_.end(),
                                 [](const Path::Frame& frame) { return frame.open(); });
}

double Worker::bound() const {
  double least = at_root_ ? -infinity : std::min(batch_.bound(), least_bound(postponed_));
  for (const Path::Frame& frame : path_) {
    least = std::min(least, frame.node->bound(frame.next, frame.last));
  }
  return least;
}

/// A lone worker asks the stop object before every node. Among several that would be a point of
/// contention, so while nodes are quick each worker asks before only some.
void Worker::poll() {
  const bool alone = scheduler_.single_worker();
  const bool due = until_poll_-- == 0;
  if (options_.stop != nullptr && (alone || due)) {
    poll_stop();
  }
  if (options_.pause != nullptr && moved_ && (alone || due)) {
    scheduler_.published[index_].write(counters_.statistics);
    scheduler_.poll_pause();
  }
  if (!due) {
    return;
  }
  constexpr unsigned int longest_stride = 32;
  if (alone && !options_.progress) {
    until_poll_ = longest_stride;
    return;
  }
  constexpr std::chrono::microseconds quick{100};
  constexpr std::chrono::milliseconds bound_interval{50};
  const Scheduler::Clock::time_point now = Scheduler::Clock::now();
  poll_stride_ = now - last_poll_ < quick ? std::min(2 * poll_stride_, longest_stride) : 1;
  until_poll_ = poll_stride_ - 1;
  last_poll_ = now;
  batch_.give_back_if_stale(now);
  if (options_.progress) {
    scheduler_.published[index_].write(counters_.statistics);
    if (now - last_bound_ > bound_interval) {
      scheduler_.published[index_].bound.store(bound(), std::memory_order_relaxed);
      last_bound_ = now;
    }
  }
  scheduler_.poll_clock(now);
}

void Worker::poll_stop() {
  scheduler_.published[index_].write(counters_.statistics);
  scheduler_.poll_stop();
}

}  // namespace postpone::detail
