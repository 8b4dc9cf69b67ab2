/// \file
/// The explored part of the search tree, as far as open nodes still need it.
#pragma once

#include <gecode/kernel.hh>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <limits>
#include <memory>
#include <vector>

#include "branching/choice_cost.hh"
#include "search/fail_share.hh"
#include "search/memory_account.hh"

namespace postpone::detail {

constexpr double infinity = std::numeric_limits<double>::infinity();

using SpacePtr = std::unique_ptr<Gecode::Space>;

struct BranchNode;
using BranchPtr = std::shared_ptr<BranchNode>;

/// A node, named by the choice above it and the alternative taken. The root has no parent.
struct Edge {
  BranchPtr parent;
  unsigned int alternative = 0;
};

/// A node that has made its choice. Following `from` up to the root gives the path that recomputes
/// it. Once another thread can reach it, only `dead` and its share change.
struct BranchNode {
  BranchNode(Edge edge, std::unique_ptr<const Gecode::Choice> made, const ChoiceCost& of_choice,
             Cost of_path)
      : from(std::move(edge)),
        choice(std::move(made)),
        choice_cost(of_choice),
        cost(of_path),
        depth(from.parent ? from.parent->depth + 1 : 0),
        alternatives(choice->alternatives()),
        share(from.parent ? from.parent->share : nullptr) {
    if (share == nullptr && (choice_cost.free() || choice_cost.gives_up())) {
      const unsigned int fails = std::max(choice_cost.fail_share(),
                                          from.parent ? from.parent->choice_cost.fail_share() : 0);
      own_share_ = fails > 0 ? std::make_unique<FailShare>(fails) : nullptr;
      share = own_share_.get();
    }
  }

  ~BranchNode() {
    if (account != nullptr) {
      account->remove(*this);
    }
    if (from.parent.use_count() == 1) {
      release(std::move(from.parent));
    }
  }

  BranchNode(const BranchNode&) = delete;
  BranchNode& operator=(const BranchNode&) = delete;

  /// With the allocator's headers and the shared pointer's counts.
  std::size_t bytes() const {
    constexpr std::size_t overhead = 64;
    return sizeof(*this) + overhead + choice_cost.bytes() + bounds.size() * sizeof(double) +
           (own_share_ ? sizeof(FailShare) : 0);
  }

  /// The least lower bound of the alternatives from `first` up to `last`.
  double bound(unsigned int first, unsigned int last) const {
    if (first >= last) {
      return infinity;
    }
    return bounds.empty() ? -infinity
                          : *std::min_element(bounds.begin() + first, bounds.begin() + last);
  }

  Edge from;
  std::unique_ptr<const Gecode::Choice> choice;
  ChoiceCost choice_cost;
  /// Of the path to this node.
  Cost cost;
  unsigned int depth;
  /// Those within the discrepancy limit.
  unsigned int alternatives;
  /// Of the sub-problem that the node is in, if that has one. Its first node owns it.
  FailShare* share;
  /// One for each alternative, or none if the search has no bounds.
  std::vector<double> bounds;
  /// Where this node's bytes are counted, once an open node keeps it alive.
  MemoryAccount* account = nullptr;
  unsigned int traced_worker = 0;
  unsigned int traced_node = 0;
  /// A better solution has made this node fail, and so everything below it.
  std::atomic<bool> dead{false};

 private:
  /// Frees a chain of ancestors in a loop. By recursion, a deep path would overflow the stack.
  static void release(BranchPtr node) {
    thread_local BranchPtr* deferred = nullptr;
    if (deferred != nullptr) {
      *deferred = std::move(node);
      return;
    }
    BranchPtr next;
    deferred = &next;
    while (node) {
      node.reset();
      node.swap(next);
    }
    deferred = nullptr;
  }

  std::unique_ptr<FailShare> own_share_;
};

/// A clone, and the number of the best solution that constrains it.
struct Clone {
  SpacePtr space;
  unsigned int generation = 0;

  Clone copy() const { return {SpacePtr(space->clone()), generation}; }
};

/// The alternatives of `parent` from `first` up to `last`, waiting for their wave. With no parent
/// it is the root.
struct OpenNodes {
  BranchPtr parent;
  unsigned int first = 0;
  unsigned int last = 1;
  /// An infinite wave is searched to the end, with nothing postponed.
  double wave = 0;
  /// Of the parent, under Options::kept_clones.
  Clone kept;

  double bound() const { return parent ? parent->bound(first, last) : -infinity; }
};

inline double bound_of(const Edge& edge) {
  return edge.parent ? edge.parent->bound(edge.alternative, edge.alternative + 1) : -infinity;
}

inline double least_bound(const std::vector<OpenNodes>& all) {
  double least = infinity;
  for (const OpenNodes& nodes : all) {
    least = std::min(least, nodes.bound());
  }
  return least;
}

}  // namespace postpone::detail
