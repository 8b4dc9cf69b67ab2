#include "search/path.hh"

#include <algorithm>
#include <utility>

#include "invariant.hh"
#include "search/replay.hh"

namespace postpone::detail {

Path::Path(SpacePtr root, const Options& options, const Solutions& solutions,
           Gecode::Search::Statistics& statistics, SpaceCache& spaces)
    : solutions_(solutions),
      statistics_(statistics),
      spaces_(spaces),
      commit_distance_(std::max(options.c_d, 1U)),
      adaptive_distance_(std::max(options.a_d, 1U)) {
  snapshots_.push_back({0, {std::move(root), 0}, true});
}

Clone Path::root() {
  truncate(0);
  Snapshot& root = snapshots_.front();
  return root.clone.space && refresh(root) ? spaces_.copy_of(root.clone) : Clone{};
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
  invariant(frames_.size() == node->depth + 1, "a jump ends at the depth of its node");
  invariant(last <= node->alternatives, "a frame has alternatives of its node only");
  target_ = node;
  first_open_ = node->depth;
  frames_.back() = {node, first, last};
  if (kept.space) {
    snapshots_.push_back({node->depth, std::move(kept), false});
  }
  return true;
}

void Path::push(BranchPtr&& node, unsigned int last, Clone&& state) {
  const std::size_t depth = frames_.size();
  invariant(node->depth == depth, "frame i is at depth i");
  invariant(depth == 0 || node->from.parent.get() == frames_.back().node.get(),
            "a frame is a child of the one before");
  // The root is cloned again after its choice, to keep what a heuristic computed lazily.
  if (depth == 0 ||
      (last > 1 && (clone_used_up_ || depth - snapshots_.back().depth >= commit_distance_))) {
    snapshots_.push_back({depth, spaces_.copy_of(state), depth == 0});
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
  invariant(!frames_.empty() && frames_.back().open(), "the top has an alternative to descend by");
  for (;;) {
    try {
      Clone clone = fresh_.space ? std::move(fresh_) : recompute();
      if (clone.space) {
        solutions_.tighten(clone);
        commit(*clone.space, *frames_.back().node, frames_.back().next, statistics_);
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

/// The space of the top: from the nearest snapshot along route(), by the choices on the path.
Clone Path::recompute() {
  const std::size_t top = frames_.size() - 1;
  std::size_t depth = snapshots_.back().depth;
  invariant(depth <= top, "no snapshot is below the top");
  clone_used_up_ = last_use();
  if (clone_used_up_) {
    Clone clone = std::move(snapshots_.back().clone);
    snapshots_.pop_back();
    return clone;
  }
  if (!refresh(snapshots_.back())) {
    return {};
  }
  const Route way = route();
  Clone& nearest = snapshots_.back().clone;
  Clone clone = way.takes_snapshot ? std::move(nearest) : spaces_.copy_of(nearest);
  if (way.takes_snapshot) {
    snapshots_.pop_back();
  }
  if (way.stop) {
    replay(*clone.space, depth, *way.stop);
    depth = *way.stop;
    if (!propagate(clone, depth)) {
      return {};
    }
    snapshots_.push_back({depth, spaces_.copy_of(clone), depth == top});
  }
  replay(*clone.space, depth, top);
  return clone;
}

/// Whether the nearest snapshot is the top's own, and only its last alternative is left.
bool Path::last_use() const {
  const Snapshot& nearest = snapshots_.back();
  return nearest.depth + 1 == frames_.size() && !nearest.serves_jumps &&
         frames_.back().next + 1 == frames_.back().last;
}

/// A long way leaves a snapshot where the next recomputation is likely to start.
Path::Route Path::route() const {
  const std::size_t top = frames_.size() - 1;
  const std::size_t from = snapshots_.back().depth;
  if (top - from < adaptive_distance_) {
    return {};
  }
  // After a jump that is the top itself, as a wave sweeps down an earlier dive. One snapshot moves
  // along with it, and is left behind only every commit distance.
  if (top == first_open_) {
    return {from > 0 && from - snapshots_[snapshots_.size() - 2].depth < commit_distance_, top};
  }
  // After a backtrack it is the first open frame from halfway down, as in Gecode's engines.
  std::size_t halfway = from + (top + 1 - from) / 2;
  while (!frames_[halfway].open()) {
    ++halfway;
  }
  return {false, halfway < top ? std::optional(halfway) : std::nullopt};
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
  spaces_.discard(std::move(clone.space));
  if (depth < frames_.size()) {
    frames_[depth].node->dead.store(true, std::memory_order_relaxed);
  }
  truncate(depth);
  return false;
}

void Path::replay(Gecode::Space& space, std::size_t from, std::size_t to) const {
  for (std::size_t depth = from; depth < to; ++depth) {
    commit(space, *frames_[depth].node, frames_[depth + 1].node->from.alternative, statistics_);
  }
}

void Path::truncate(std::size_t size) {
  spaces_.discard(std::move(fresh_.space));
  while (frames_.size() > size) {
    frames_.pop_back();
  }
  while (snapshots_.size() > 1 && snapshots_.back().depth >= size) {
    spaces_.discard(std::move(snapshots_.back().clone.space));
    snapshots_.pop_back();
  }
  first_open_ = std::min(first_open_, size == 0 ? 0 : size - 1);
}

}  // namespace postpone::detail
