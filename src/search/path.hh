/// \file
/// A worker's path from the root, and the recomputation of spaces along it.
#pragma once

#include <postpone/options.hh>

#include <cstddef>
#include <optional>
#include <vector>

#include "search/branch_node.hh"
#include "search/solutions.hh"
#include "search/space_cache.hh"

namespace postpone::detail {

/// Hybrid, adaptive recomputation as in Gecode's engines, with jumps: moving to another open node
/// keeps the clones that the two paths share.
class Path {
 public:
  struct Frame {
    BranchPtr node;
    /// The alternatives that this worker has yet to take.
    unsigned int next = 0;
    unsigned int last = 0;

    bool open() const { return next < last; }
  };

  Path(SpacePtr root, const Options& options, const Solutions& solutions,
       Gecode::Search::Statistics& statistics, SpaceCache& spaces);

  /// The root, constrained by the best solution. It holds no space if that has failed.
  Clone root();

  /// Makes `node` the top, for its alternatives from `first` up to `last`. `kept` is a clone of
  /// it, or empty. Returns false if the node is known to fail.
  bool jump(const BranchPtr& node, unsigned int first, unsigned int last, Clone kept);

  /// Adds a child of the top, for its alternatives up to `last`. `state` is its space.
  void push(BranchPtr&& node, unsigned int last, Clone&& state);

  /// Backtracks to the deepest frame with an alternative left, if there is one.
  Frame* backtrack();

  /// Drops the next alternative of the top.
  void skip() { ++frames_.back().next; }

  /// The space for the next alternative of the top, committed but not propagated. It is empty if
  /// recomputation failed, which closes the frames below the failure.
  Clone descend();

  /// The frames that may be open, shallowest first.
  Frame* begin() { return frames_.data() + first_open_; }
  Frame* end() { return frames_.data() + frames_.size(); }
  const Frame* begin() const { return frames_.data() + first_open_; }
  const Frame* end() const { return frames_.data() + frames_.size(); }

 private:
  struct Snapshot {
    std::size_t depth;
    Clone clone;
    /// Later jumps start from it too, so the last alternative must not use it up.
    bool serves_jumps;
  };

  /// How to get from the nearest snapshot to the top.
  struct Route {
    /// Nothing else needs that snapshot, so it is taken in place of being copied.
    bool takes_snapshot = false;
    /// The depth at which to propagate and leave a new one.
    std::optional<std::size_t> stop;
  };

  Clone recompute();
  Route route() const;
  bool last_use() const;
  bool refresh(Snapshot& snapshot);
  bool propagate(Clone& clone, std::size_t depth);
  void replay(Gecode::Space& space, std::size_t from, std::size_t to) const;
  void truncate(std::size_t size);

  const Solutions& solutions_;
  Gecode::Search::Statistics& statistics_;
  SpaceCache& spaces_;
  std::size_t commit_distance_;
  std::size_t adaptive_distance_;
  /// Frame i is at depth i.
  std::vector<Frame> frames_;
  /// The frame last jumped to. Those above it only lead there.
  std::size_t first_open_ = 0;
  /// The node of that frame. It keeps its ancestors alive, so their frames need not own them, and
  /// threads do not contend for the reference counts near the root.
  BranchPtr target_;
  /// By rising depth. The first is the root before any choice, and holds no space once that fails.
  std::vector<Snapshot> snapshots_;
  /// The top's own space, until its first alternative takes it.
  Clone fresh_;
  /// A last alternative has taken a clone, so the next choice below it gets a new one.
  bool clone_used_up_ = false;
  std::vector<const BranchPtr*> ancestors_;
};

}  // namespace postpone::detail
