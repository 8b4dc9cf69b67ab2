#include "search/depth_first.hh"

#include <algorithm>
#include <functional>
#include <utility>

#include "invariant.hh"
#include "search/replay.hh"

namespace postpone::detail {

bool DepthFirst::suits(const Scheduler& scheduler) {
  const Options& options = scheduler.options;
  return scheduler.policy.single_wave() && scheduler.single_worker() && options.tracer == nullptr &&
         options.pause == nullptr && !options.progress && !options.profile &&
         !options.discrepancy_limit && !options.bounds.objective;
}

DepthFirst::DepthFirst(Scheduler& scheduler, const Gecode::Space& root)
    : scheduler_(scheduler),
      counters_(scheduler.inherited),
      root_(&root),
      commit_distance_(std::max(scheduler.options.c_d, 1U)),
      adaptive_distance_(std::max(scheduler.options.a_d, 1U)) {}

[[gnu::flatten]] SpacePtr DepthFirst::next() {
  stopped_ = false;
  // Asking only before a node that exists keeps an exhausted search from looking stopped.
  while (!needs_worker_ && (backtrack() || root_ != nullptr) && !stop_requested()) {
    if (!(root_ != nullptr ? enter_root() : descend())) {
      continue;
    }
    ++counters_.statistics.node;
    switch (current_.space->status(counters_.statistics)) {
      case Gecode::SS_FAILED:
        ++counters_.statistics.fail;
        counters_.profile.fails_inside +=
            !levels_.empty() && levels_.back().choice_cost.free() ? 1 : 0;
        current_.space.reset();
        break;
      case Gecode::SS_SOLVED:
        return solved();
      case Gecode::SS_BRANCH:
        branch();
    }
  }
  return nullptr;
}

bool DepthFirst::stop_requested() {
  const Options& options = scheduler_.options;
  if (options.stop != nullptr && !stopped_) {
    stopped_ = options.stop->stop(counters_.statistics, options);
  }
  return stopped_;
}

bool DepthFirst::backtrack() {
  for (; !levels_.empty(); levels_.pop_back()) {
    if (levels_.back().open()) {
      return true;
    }
    current_.space.reset();
  }
  return false;
}

bool DepthFirst::enter_root() {
  current_ = {SpacePtr(std::exchange(root_, nullptr)->clone()), 0};
  return !scheduler_.solutions.tighten(current_) || propagate(current_, 0);
}

/// Commits the next alternative of the top to the current space. False if there is no such space.
bool DepthFirst::descend() try {
  if (!current_.space && !recompute()) {
    return false;
  }
  Level& top = levels_.back();
  scheduler_.solutions.tighten(current_);
  commit(*current_.space, *top.choice, top.choice_cost, top.next, counters_.statistics);
  discrepancy_ = top.discrepancy + scheduler_.policy.discrepancy(top.choice_cost, top.next++);
  ++distance_;
  return true;
} catch (const Gecode::SpaceNoBrancher&) {
  // A propagator that is not monotonic has woken a brancher that the snapshot lacks.
  current_.space.reset();
  needs_worker_ = true;
  return false;
}

/// Makes the space of the top current, as Path::recompute() would.
bool DepthFirst::recompute() {
  const std::size_t top = levels_.size() - 1;
  if (Level& level = levels_.back();
      level.snapshot.space && level.next + 1 == level.last && top > 0) {
    current_ = std::move(level.snapshot);
    distance_ = commit_distance_;
    return true;
  }
  std::size_t from = top;
  for (; !levels_[from].snapshot.space; --from) {
    invariant(from > 0, "the first level has a snapshot");
  }
  Clone& nearest = levels_[from].snapshot;
  if (scheduler_.solutions.tighten(nearest) && !propagate(nearest, from)) {
    return false;
  }
  current_ = nearest.copy();
  if (top - from >= adaptive_distance_) {
    std::size_t halfway = from + (top + 1 - from) / 2;
    while (!levels_[halfway].open()) {
      ++halfway;
    }
    if (halfway < top) {
      replay(std::exchange(from, halfway), halfway);
      if (!propagate(current_, halfway)) {
        return false;
      }
      levels_[halfway].snapshot = current_.copy();
    }
  }
  replay(from, top);
  distance_ = top - from;
  return true;
}

/// If `clone` fails, so do the level at `depth` and all below it.
bool DepthFirst::propagate(Clone& clone, std::size_t depth) {
  if (clone.space->status(counters_.statistics) != Gecode::SS_FAILED) {
    return true;
  }
  ++counters_.statistics.fail;
  current_.space.reset();
  while (levels_.size() > depth) {
    levels_.pop_back();
  }
  return false;
}

void DepthFirst::replay(std::size_t from, std::size_t to) {
  for (std::size_t depth = from; depth < to; ++depth) {
    const Level& level = levels_[depth];
    commit(*current_.space, *level.choice, level.choice_cost, level.next - 1, counters_.statistics);
  }
}

void DepthFirst::branch() {
  std::unique_ptr<const Gecode::Choice> choice(hosted_choice(*current_.space, *this));
  Level& level = levels_.emplace_back(*current_.space, std::move(choice), discrepancy_);
  counters_.statistics.depth =
      std::max<decltype(counters_.statistics.depth)>(counters_.statistics.depth, levels_.size());
  if (levels_.size() == 1 || (level.last > 1 && distance_ >= commit_distance_)) {
    level.snapshot = current_.copy();
    distance_ = 0;
  }
  if (level.choice_cost.skips()) {
    counters_.leave_out(-infinity);
  }
  // A sub-problem that has a share of fails may be put back.
  needs_worker_ = level.choice_cost.fail_share() > 0;
}

SpacePtr DepthFirst::solved() {
  current_.space->choice();  // On a solved space, this deletes the branchers.
  if (scheduler_.solutions.records_next()) {
    scheduler_.solutions.accept(current_, path(), Solutions::Delivery::discarded);
  }
  return std::move(current_.space);
}

/// Builds the nodes of all levels, and returns the edge last taken from the top.
[[gnu::noinline]] Edge DepthFirst::path() {
  Edge edge;
  for (Level& level : levels_) {
    if (!level.node) {
      const Cost cost = scheduler_.policy.cost(edge);
      level.node = std::make_shared<BranchNode>(std::move(edge), std::move(level.owned),
                                                level.choice_cost, cost);
    }
    edge = {level.node, level.next - 1};
  }
  return edge;
}

bool DepthFirst::has_work() const {
  return root_ != nullptr || std::any_of(levels_.begin(), levels_.end(), std::mem_fn(&Level::open));
}

std::vector<OpenNodes> DepthFirst::list() {
  std::vector<OpenNodes> all(root_ != nullptr ? 1 : 0);
  path();
  for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) {
    if (level->open()) {
      all.push_back({level->node, level->next, level->last, 0, {}});
    }
  }
  return all;
}

std::vector<OpenNodes> DepthFirst::release() {
  std::vector<OpenNodes> all = list();
  if (current_.space && levels_.back().open()) {
    scheduler_.memory.add_clone();
    all.front().kept = std::move(current_);
  }
  return all;
}

}  // namespace postpone::detail
