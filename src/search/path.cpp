#include "search/path.hh"

#include <algorithm>
#include <utility>

namespace postpone::detail {

Path::Path(SpacePtr root, const Options& options, const Solutions& solutions,
           Gecode::Search::Statistics& statistics, Recycler& recycler)
    : solutions_(solutions),
      statistics_(statistics),
      recycler_(recycler),
      commit_distance_(std::max(options.c_d, 1U)),
      adaptive_distance_(std::max(options.a_d, 1U)) {
  snapshots_.push_back({0, {std::move(root), 0}, true});
}

Clone Path::root() {
  truncate(0);
  Snapshot& root = snapshots_.front();
  return root.clone.space && refresh(root) ? recycler_.copy_of(root.clone) : Clone{};
}

bool Path::jump(const BranchPtr& node, unsigned int first, unsigned int last, Clone kept) {
  if (!snapshots_.front().clone.space) {
    return false;
  }
  ancestors_.clear();
  const BranchPtr* at = &node;
  for (; *at && ((*at)->depth >= frames_.size() || frames_[(*at)->depth].node != *at);
       at = &(*at)->from.parent) {
    if ((*at)->dead.load(std::memory_order_relaxed)) {
      return false;
    }
    ancestors_.push_back(at);
  }
  truncate(*at ? (*at)->depth + 1 : 0);
  for (auto ancestor = ancestors_.rbegin(); ancestor != ancestors_.rend(); ++ancestor) {
    frames_.push_back({BranchPtr(BranchPtr(), (*ancestor)->get()), 0, 0});
  }
  target_ = node;
  first_open_ = node->depth;
  frames_.back() = {node, first, last};
  if (kept.space) {
    snapshots_.push_back({node->depth, std::move(kept), false});
  }
  return true;
}

void Path::push(BranchPtr node, unsigned int last, Clone state) {
  const std::size_t depth = frames_.size();
  // The root is cloned again after its choice, to keep what a heuristic computed lazily.
  if (depth == 0 ||
      (last > 1 && (clone_used_up_ || depth - snapshots_.back().depth >= commit_distance_))) {
    snapshots_.push_back({depth, recycler_.copy_of(state), depth == 0});
    clone_used_up_ = false;
  }
  frames_.push_back({std::move(node), 0, last});
  fresh_ = std::move(state);
}

Path::Frame* Path::backtrack() {
  std::size_t size = frames_.size();
  while (size > first_open_ + 1 && !frames_[size - 1].open()) {
    --size;
  }
  if (size < frames_.size()) {
    truncate(size);
  }
  return size > 0 && frames_.back().open() ? &frames_.back() : nullptr;
}

Clone Path::descend() {
  for (;;) {
    try {
      Clone clone = fresh_.space ? std::move(fresh_) : recompute();
      if (clone.space) {
        solutions_.tighten(clone);
        clone.space->commit(*frames_.back().node->choice, frames_.back().next);
        skip();
      }
      return clone;
    } catch (const Gecode::SpaceNoBrancher&) {
      // Under a propagator that is not monotonic, a weaker recomputation can wake a brancher that
      // one of these clones has already deleted. The root has them all.
      if (snapshots_.size() == 1) {
        throw;
      }
      snapshots_.erase(snapshots_.begin() + 1, snapshots_.end());
    }
  }
}

Clone Path::recompute() {
  const std::size_t top = frames_.size() - 1;
  Snapshot& nearest = snapshots_.back();
  const std::size_t from = nearest.depth;
  if (from == top && !nearest.lasting && frames_.back().next + 1 == frames_.back().last) {
    Clone clone = std::move(nearest.clone);
    snapshots_.pop_back();
    clone_used_up_ = true;
    return clone;
  }
  clone_used_up_ = false;
  if (!refresh(nearest)) {
    return {};
  }
  if (top - from < adaptive_distance_) {
    return replay_from_nearest();
  }

  // A wave sweeps down an earlier dive, jump after jump. One clone moves along with it, and is left
  // behind only every commit distance.
  const bool jumped = top == first_open_;
  const bool moves =
      jumped && from > 0 && from - snapshots_[snapshots_.size() - 2].depth < commit_distance_;
  Clone clone = moves ? std::move(nearest.clone) : recycler_.copy_of(nearest.clone);
  if (moves) {
    snapshots_.pop_back();
  }
  const std::size_t stop = jumped ? top : waypoint(from);
  replay(*clone.space, from, stop);
  if (jumped || stop < top) {
    if (!propagate(clone, stop)) {
      return {};
    }
    // This node branched before. A propagator that solves it now may have kept one of several best
    // solutions, and another next time, so that each alternative would lose its own.
    if (clone.space->status(statistics_) == Gecode::SS_SOLVED) {
      return replay_from_nearest();
    }
    snapshots_.push_back({stop, recycler_.copy_of(clone), jumped});
  }
  replay(*clone.space, stop, top);
  return clone;
}

/// The top by commits alone, with no propagation on the way.
Clone Path::replay_from_nearest() {
  Clone clone = recycler_.copy_of(snapshots_.back().clone);
  replay(*clone.space, snapshots_.back().depth, frames_.size() - 1);
  return clone;
}

/// The first open frame from halfway between `from` and the top.
std::size_t Path::waypoint(std::size_t from) const {
  std::size_t depth = from + (frames_.size() - from) / 2;
  while (!frames_[depth].open()) {
    ++depth;
  }
  return depth;
}

/// Brings a snapshot up to the best solution, so that all below it share the propagation.
bool Path::refresh(Snapshot& snapshot) {
  return !solutions_.tighten(snapshot.clone) || propagate(snapshot.clone, snapshot.depth);
}

bool Path::propagate(Clone& clone, std::size_t depth) {
  if (clone.space->status(statistics_) != Gecode::SS_FAILED) {
    return true;
  }
  ++statistics_.fail;
  recycler_.discard(std::move(clone.space));
  if (depth < frames_.size()) {
    frames_[depth].node->dead.store(true, std::memory_order_relaxed);
  }
  truncate(depth);
  return false;
}

void Path::replay(Gecode::Space& space, std::size_t from, std::size_t to) const {
  for (std::size_t depth = from; depth < to; ++depth) {
    space.commit(*frames_[depth].node->choice, frames_[depth + 1].node->from.alternative);
  }
}

void Path::truncate(std::size_t size) {
  recycler_.discard(std::move(fresh_.space));
  while (frames_.size() > size) {
    frames_.pop_back();
  }
  while (snapshots_.size() > 1 && snapshots_.back().depth >= size) {
    recycler_.discard(std::move(snapshots_.back().clone.space));
    snapshots_.pop_back();
  }
  first_open_ = std::min(first_open_, size == 0 ? 0 : size - 1);
}

}  // namespace postpone::detail
