#include "search/worker.hh"

#include <algorithm>
#include <chrono>
#include <memory>
#include <utility>

#include "branching/interruption.hh"

namespace postpone::detail {

using Gecode::SearchTracer;

Worker::Worker(Team& team, unsigned int index, SpacePtr root, Tracing* tracing)
    : team_(team),
      options_(team.options),
      index_(index),
      tracing_(tracing),
      recycler_(team.published.size() > 1),
      path_(std::move(root), team.options, team.solutions, tally_.statistics, recycler_),
      batch_(team, index) {}

void Worker::run() {
  Interruption interruption([this] {
    if (options_.stop != nullptr) {
      poll_stop();
    }
    const Team::Clock::time_point now = Team::Clock::now();
    batch_.give_back_if_stale(now);
    if (team_.hungry()) {
      surrender();  // The sub-problem that is being solved is work enough.
    }
    team_.poll_clock(now);
    return team_.round_over();
  });
  until_poll_ = 0;
  work();
  recycler_.clear();
  batch_.give_back();
  if (!outbox_.empty()) {
    team_.give(outbox_);
  }
  team_.published[index_].write(tally_.statistics);
}

void Worker::work() {
  while (!team_.round_over()) {
    Path::Frame* frame = path_.backtrack();
    if (frame == nullptr && !at_root_) {
      if (std::optional<OpenNodes> nodes = batch_.next(outbox_)) {
        adopt(std::move(*nodes));
      }
      continue;
    }
    if (frame != nullptr && pruned(*frame->node, frame->next, frame->next + 1)) {
      path_.skip();
      continue;
    }
    // Polling only before a node that exists keeps an exhausted search from looking stopped.
    poll();
    if (team_.round_over()) {
      return;
    }
    if (frame == nullptr) {
      at_root_ = false;
      expand({}, path_.root());
    } else {
      const Edge edge{frame->node, frame->next};
      expand(edge, path_.descend());
    }
    if (team_.hungry()) {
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

void Worker::expand(const Edge& edge, Clone clone) {
  if (!clone.space) {
    return;
  }
  ++tally_.statistics.node;
  if (tracing_ != nullptr) {
    tracing_->enter(edge, *clone.space);
  }
  switch (clone.space->status(tally_.statistics)) {
    case Gecode::SS_FAILED:
      ++tally_.statistics.fail;
      tally_.profile.fails_inside += edge.parent && edge.parent->tariff.free() ? 1 : 0;
      if (tracing_ != nullptr) {
        tracing_->leaf(SearchTracer::FAILED, *clone.space);
      }
      break;
    case Gecode::SS_SOLVED:
      solved(edge, clone);
      break;
    case Gecode::SS_BRANCH:
      branch(edge, std::move(clone));
      return;
  }
  recycler_.discard(std::move(clone.space));
}

void Worker::solved(const Edge& edge, Clone& clone) {
  if (tracing_ != nullptr) {
    tracing_->leaf(SearchTracer::SOLVED, *clone.space);
  }
  if (team_.counting()) {
    tally_.solutions += team_.solutions.accept(clone, edge, Solutions::Fate::discarded) ? 1 : 0;
    return;
  }
  clone.space->choice();  // On a solved space, this deletes the branchers.
  if (team_.solutions.accept(clone, edge, Solutions::Fate::queued)) {
    team_.solution_queued();
  }
}

void Worker::branch(const Edge& edge, Clone clone) {
  std::unique_ptr<const Gecode::Choice> choice(clone.space->choice());
  const Tariff tariff(*clone.space, *choice);
  auto node =
      std::make_shared<BranchNode>(edge, std::move(choice), tariff, team_.policy.cost(edge));
  if (options_.bounds.objective) {
    set_bounds(*node, *clone.space);
  }
  if (options_.discrepancy_limit) {
    apply_limit(*node);
  }
  if (tariff.skips()) {
    leave_out(*node, 0);
  }
  if (options_.profile) {
    tariff.add_to(tally_.profile);
  }
  if (tracing_ != nullptr) {
    tracing_->branch(*node, *clone.space);
  }
  tally_.statistics.depth =
      std::max<decltype(tally_.statistics.depth)>(tally_.statistics.depth, node->depth + 1);
  const unsigned int last = postpone_later_waves(node, 0, node->alternatives, clone);
  path_.push(std::move(node), last, std::move(clone));
}

void Worker::set_bounds(BranchNode& node, const Gecode::Space& space) const {
  const Bounds& given = options_.bounds;
  node.bounds.assign(node.alternatives, bound_of(node.from));
  for (unsigned int a = 0; a < node.alternatives; ++a) {
    if (given.wave) {
      node.bounds[a] = std::max(node.bounds[a], given.wave(team_.policy.cost(node, a).discrepancy));
    }
    if (given.alternative) {
      node.bounds[a] = std::max(node.bounds[a], given.alternative(space, *node.choice, a));
    }
  }
}

void Worker::apply_limit(BranchNode& node) {
  unsigned int within = 0;
  while (within < node.alternatives &&
         team_.policy.cost(node, within).discrepancy <= options_.discrepancy_limit) {
    ++within;
  }
  if (within < node.alternatives) {
    leave_out(node, within);
    node.alternatives = within;
  }
}

void Worker::leave_out(const BranchNode& node, unsigned int first) {
  if (!pruned(node, first, node.alternatives)) {
    tally_.leave_out(node.bound(first, node.alternatives));
  }
}

/// Returns where the alternatives of this wave end. `state` is the space of `node`, or empty.
unsigned int Worker::postpone_later_waves(const BranchPtr& node, unsigned int first,
                                          unsigned int last, const Clone& state) {
  if (first == last || team_.policy.wave(*node, last - 1) <= wave_ || team_.frontier.full()) {
    return last;
  }
  while (team_.policy.wave(*node, first) <= wave_) {
    ++first;
  }
  if (!pruned(*node, first, last)) {
    OpenNodes later{node, first, last, team_.policy.wave(*node, first), {}};
    if (state.space && team_.frontier.reserve_clone()) {
      later.kept = recycler_.copy_of(state);
    }
    team_.frontier.charge(later);
    outbox_.push_back(std::move(later));
  }
  return first;
}

bool Worker::pruned(const BranchNode& node, unsigned int first, unsigned int last) const {
  return !node.bounds.empty() && node.bound(first, last) >= team_.solutions.objective();
}

void Worker::hand_over(Path::Frame& frame) {
  OpenNodes nodes{frame.node, frame.next, frame.last, wave_, {}};
  team_.frontier.charge(nodes);
  outbox_.push_back(std::move(nodes));
  frame.last = frame.next;
}

void Worker::share() {
  batch_.give_back();
  const auto open = [](const Path::Frame& frame) { return frame.open(); };
  Path::Frame* shallowest = std::find_if(path_.begin(), path_.end(), open);
  if (shallowest != path_.end() && std::any_of(shallowest + 1, path_.end(), open)) {
    hand_over(*shallowest);
  }
  if (!outbox_.empty()) {
    team_.give(outbox_);
  }
}

void Worker::surrender() {
  batch_.give_back();
  if (std::exchange(at_root_, false)) {
    team_.frontier.charge(outbox_.emplace_back());
  }
  for (Path::Frame* frame = path_.end(); frame != path_.begin();) {
    if ((--frame)->open()) {
      hand_over(*frame);
    }
  }
  team_.give(outbox_);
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

void Worker::clear_tally() {
  tally_ = {};
  team_.published[index_].write(tally_.statistics);
}

bool Worker::has_work() const {
  return at_root_ || std::any_of(path_.begin(), path_.end(),
                                 [](const Path::Frame& frame) { return frame.open(); });
}

double Worker::bound() const {
  double least = at_root_ ? -infinity : std::min(batch_.bound(), least_bound(outbox_));
  for (const Path::Frame& frame : path_) {
    least = std::min(least, frame.node->bound(frame.next, frame.last));
  }
  return least;
}

/// A lone worker asks the stop object before every node. In a team that would be a point of
/// contention, so while nodes are quick each worker asks before only some.
void Worker::poll() {
  const bool alone = team_.published.size() == 1;
  const bool due = until_poll_-- == 0;
  if (options_.stop != nullptr && (alone || due)) {
    poll_stop();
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
  const Team::Clock::time_point now = Team::Clock::now();
  poll_stride_ = now - last_poll_ < quick ? std::min(2 * poll_stride_, longest_stride) : 1;
  until_poll_ = poll_stride_ - 1;
  last_poll_ = now;
  batch_.give_back_if_stale(now);
  if (options_.progress) {
    team_.published[index_].write(tally_.statistics);
    if (now - last_bound_ > bound_interval) {
      team_.published[index_].bound.store(bound(), std::memory_order_relaxed);
      last_bound_ = now;
    }
  }
  team_.poll_clock(now);
}

void Worker::poll_stop() {
  team_.published[index_].write(tally_.statistics);
  team_.poll_stop();
}

}  // namespace postpone::detail
