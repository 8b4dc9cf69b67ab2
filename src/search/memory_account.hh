/// \file
/// The memory that open nodes hold, against Options::memory_limit and Options::kept_clones.
#pragma once

#include <atomic>
#include <cstddef>

namespace postpone::detail {

struct BranchNode;
struct OpenNodes;

/// It counts each entry of open nodes from add() to remove(), and each node on the path to one from
/// then until the node is destroyed. So it must outlive those nodes. Any thread may call it.
class MemoryAccount {
 public:
  MemoryAccount(std::size_t byte_limit, unsigned int clone_limit)
      : byte_limit_(byte_limit), clone_limit_(clone_limit) {}

  /// Call it before another thread can reach the path of `nodes`.
  void add(const OpenNodes& nodes);
  /// `nodes` have been started, or have left this search.
  void remove(const OpenNodes& nodes);
  /// For the destructor of a counted node.
  void remove(const BranchNode& node);

  /// Takes a place for a clone in open nodes, if any is left. remove() gives it back.
  bool reserve_clone();
  /// Takes one even beyond the limit.
  void add_clone() { clones_.fetch_add(1, std::memory_order_relaxed); }

  /// Whether nothing more should be postponed.
  bool full() const { return bytes() >= byte_limit_; }
  /// Whether memory should be freed, while there is still room to postpone.
  bool nearly_full() const { return bytes() > byte_limit_ / 8 * 7; }
  bool no_open_nodes() const { return entries_.load(std::memory_order_relaxed) == 0; }

 private:
  std::size_t bytes() const { return bytes_.load(std::memory_order_relaxed); }

  std::size_t byte_limit_;
  std::size_t clone_limit_;
  std::atomic<std::size_t> bytes_{0};
  std::atomic<std::size_t> entries_{0};
  std::atomic<std::size_t> clones_{0};
};

}  // namespace postpone::detail
