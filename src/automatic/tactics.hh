/// \file
/// The tactics of runs over the whole problem, and which of them promise a small tree.
#pragma once

#include <cstddef>
#include <vector>

#include "automatic/shares.hh"
#include "automatic/tree.hh"

namespace postpone::detail {

class Tactics {
 public:
  explicit Tactics(ThreadContext& context);

  /// Each gets short runs, and the promising ones get more.
  std::size_t next();
  /// With a choice of values, which changes from run to run.
  Tactic tactic(std::size_t k);

  /// A run of tactic `k` has been cut off.
  void record(std::size_t k, const Tree& tree, double gain);
  /// Keeps the deepest assignment of a run that found no solution, as a hint for later ones.
  void keep_deepest(const Values& values) { deepest_ = values; }

 private:
  struct Entry {
    Tactic tactic;
    /// The binary logarithm of Tree::estimate(), averaged over the latest runs. 0 if it had none.
    double size = 0;
  };

  ThreadContext& context_;
  std::vector<Entry> entries_;
  Shares shares_;
  Values deepest_;
};

}  // namespace postpone::detail
