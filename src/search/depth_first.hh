/// \file
/// Plain depth-first search by one thread, which builds the path of a node only on demand.
///
/// A Worker can postpone, send or save any node, and where little propagates that costs as much as
/// the node. This visits the same nodes with the same recomputation, on a bare stack. When more is
/// asked of it, the search goes on from its open nodes with a Worker.
#pragma once

#include <gecode/search.hh>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "branching/choice_cost.hh"
#include "branching/solver_host.hh"
#include "search/branch_node.hh"
#include "search/scheduler.hh"

namespace postpone::detail {

class DepthFirst final : private SolverHost {
 public:
  /// Whether the order and the options ask for nothing that takes a Worker.
  static bool suits(const Scheduler& scheduler);

  /// It counts in `scheduler.inherited`. Both arguments must outlive it.
  DepthFirst(Scheduler& scheduler, const Gecode::Space& root);

  /// Null if the search is exhausted or stopped, or needs a Worker.
  SpacePtr next();
  /// Of the solution that next() has just returned.
  std::uint64_t discrepancy() const { return discrepancy_; }

  bool needs_worker() const { return needs_worker_; }
  bool has_work() const;
  /// The open nodes, deepest first.
  std::vector<OpenNodes> list();
  /// The same, for the last time. The deepest keeps its space, if it has just made its choice.
  std::vector<OpenNodes> release();

 private:
  /// A node that has made its choice.
  struct Level {
    Level(const Gecode::Space& home, std::unique_ptr<const Gecode::Choice> made,
          std::uint64_t above)
        : choice(made.get()),
          owned(std::move(made)),
          choice_cost(home, *choice),
          discrepancy(above),
          last(choice->alternatives()) {}

    bool open() const { return next < last; }

    const Gecode::Choice* choice;
    /// The choice, until `node` is built and takes it.
    std::unique_ptr<const Gecode::Choice> owned;
    BranchPtr node;
    ChoiceCost choice_cost;
    std::uint64_t discrepancy;
    unsigned int next = 0;
    unsigned int last;
    /// Most levels have none. The first always has one.
    Clone snapshot;
  };

  void solver_starts() override {}
  void solver_ends() override {}
  bool stop_requested() override;

  bool backtrack();
  bool enter_root();
  bool descend();
  bool recompute();
  bool propagate(Clone& clone, std::size_t depth);
  void replay(std::size_t from, std::size_t to);
  void branch();
  SpacePtr solved();
  Edge path();

  Scheduler& scheduler_;
  Counters& counters_;
  /// Null once it has been entered.
  const Gecode::Space* root_;
  std::size_t commit_distance_;
  std::size_t adaptive_distance_;
  std::vector<Level> levels_;
  /// The space being searched, or that of the top until its first alternative takes it.
  Clone current_;
  /// Of the path to that space.
  std::uint64_t discrepancy_ = 0;
  /// The levels from the nearest snapshot to that space. It is large after one has been used up.
  std::size_t distance_ = 0;
  bool stopped_ = false;
  bool needs_worker_ = false;
};

}  // namespace postpone::detail
