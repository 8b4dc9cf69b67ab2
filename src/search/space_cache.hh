/// \file
/// Keeps the memory of a worker's spaces on its own core.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "search/branch_node.hh"

namespace postpone::detail {

/// All clones of a root take their memory from one stack of chunks, under one global lock. What a
/// thread returns there the next thread to clone takes, along with a cache miss for each line.
///
/// So one of several workers keeps a dead space until it next clones. It then gets the same chunks
/// back, and fetches the lock and the shared reference counts once for both steps.
class SpaceCache {
 public:
  /// One that is not `active` clones and deletes at once.
  explicit SpaceCache(bool active) : active_(active) {}

  Clone copy_of(const Clone& clone) {
    if (!dead_.empty()) {
      dead_.pop_back();
    }
    Clone copy = clone.copy();
    // Gecode builds a small space from a dozen chunks, and locks for each. A request for a large
    // block, never touched, replaces the small ones on the stack with one that holds a whole space.
    if (active_ && ++copies_ % copies_between_blocks == 0) {
      copy.space->ralloc(block_bytes);
    }
    return copy;
  }

  void discard(SpacePtr space) {
    if (active_ && space && dead_.size() < most_dead) {
      dead_.push_back(std::move(space));
    }
  }

  void clear() { dead_.clear(); }

 private:
  static constexpr std::size_t most_dead = 32;
  static constexpr std::size_t block_bytes = std::size_t{64} << 10U;
  static constexpr unsigned int copies_between_blocks = 64;

  bool active_;
  unsigned int copies_ = 0;
  std::vector<SpacePtr> dead_;
};

}  // namespace postpone::detail
