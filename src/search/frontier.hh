/// \file
/// The open nodes that wait for a later wave, or for an idle worker.
///
/// Waves that search again from the root are unsound: a better bound or a dynamic variable order
/// changes what a path costs, and can move it into a wave that has passed. Here each choice is made
/// once and kept, so the tree is one fixed partition of the space, and nothing is visited twice.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "search/branch_node.hh"

namespace postpone::detail {

/// Only charge(), settle(), full() and reserve_clone() may be called without the owner's lock.
class Frontier {
 public:
  Frontier(std::size_t memory_limit, unsigned int kept_clones)
      : memory_limit_(memory_limit), spare_clones_(static_cast<std::int64_t>(kept_clones)) {}

  /// Counts the path that `nodes` keeps alive. Call it before the path is shared, and before
  /// push().
  void charge(const OpenNodes& nodes);

  /// Gives back what `nodes` had of the budgets for bytes and clones, once they are started.
  void settle(const OpenNodes& nodes);

  /// Whether nothing more should be postponed.
  bool full() const { return bytes_.load(std::memory_order_relaxed) >= memory_limit_; }

  /// Takes a place for one kept clone, if any is left. settle() gives it back.
  bool reserve_clone();

  void push(OpenNodes nodes);

  /// The earliest wave first, and within a wave the oldest: neighbours in the tree then follow each
  /// other, shallowest first. Short of memory, deep nodes come first and are searched to the end.
  /// It appends one to `taken`, and up to `most` if they are of one wave. They stay charged.
  void pop(std::size_t most, std::vector<OpenNodes>& taken);

  /// Removes up to `count` open nodes: in the order of their turns, the first of every `stride`.
  std::vector<OpenNodes> extract(std::size_t count, std::size_t stride);

  bool empty() const { return waiting_.empty() && draining_.empty(); }
  std::size_t size() const { return waiting_.size() + draining_.size(); }

  /// The least lower bound of all open nodes.
  double bound() const;

  /// Copies without clones, in the order of their turns.
  std::vector<OpenNodes> list() const;

 private:
  struct Entry {
    OpenNodes nodes;
    std::uint64_t arrival;
  };

  static bool later(const Entry& a, const Entry& b) {
    return a.nodes.wave != b.nodes.wave ? a.nodes.wave > b.nodes.wave : a.arrival > b.arrival;
  }

  OpenNodes take();
  void start_draining();

  /// Vectors may hold twice what they need.
  static constexpr std::size_t entry_bytes = 2 * sizeof(Entry);

  // Declared first: the nodes below subtract from it as they are destroyed.
  std::atomic<std::size_t> bytes_{0};
  std::size_t memory_limit_;
  std::atomic<std::int64_t> spare_clones_;
  std::uint64_t arrivals_ = 0;
  /// A heap.
  std::vector<Entry> waiting_;
  /// A stack of nodes with an infinite wave.
  std::vector<OpenNodes> draining_;
};

}  // namespace postpone::detail
