/// \file
/// The one traversal of all strategies: take open nodes from the frontier, search below them
/// depth-first within their wave, and postpone the alternatives that belong to a later one.
#pragma once

#include <gecode/search.hh>

#include <optional>
#include <vector>

#include "search/batch.hh"
#include "search/path.hh"
#include "search/tally.hh"
#include "search/team.hh"
#include "search/tracing.hh"

namespace postpone::detail {

class alignas(64) Worker {
 public:
  Worker(Team& team, unsigned int index, SpacePtr root, Tracing* tracing);

  /// Works until the team's round is over.
  void run();

  /// Appends this worker's open nodes, deepest first.
  void list(std::vector<OpenNodes>& all) const;
  /// Moves the shallowest open nodes to the frontier, unless they are the only ones.
  void share();
  /// Moves all open nodes to the frontier.
  void surrender();

  bool has_work() const;
  /// The least lower bound of this worker's open nodes.
  double bound() const;
  const Tally& tally() const { return tally_; }
  void clear_tally();

 private:
  void work();
  void adopt(OpenNodes nodes);
  void expand(const Edge& edge, Clone clone);
  void solved(const Edge& edge, Clone& clone);
  void branch(const Edge& edge, Clone clone);
  void set_bounds(BranchNode& node, const Gecode::Space& space) const;
  void apply_limit(BranchNode& node);
  void leave_out(const BranchNode& node, unsigned int first);
  unsigned int postpone_later_waves(const BranchPtr& node, unsigned int first, unsigned int last,
                                    const Clone& state);
  void hand_over(Path::Frame& frame);
  bool pruned(const BranchNode& node, unsigned int first, unsigned int last) const;
  void poll();
  void poll_stop();

  Team& team_;
  const Options& options_;
  unsigned int index_;
  Tracing* tracing_;
  Tally tally_;
  Recycler recycler_;
  Path path_;
  /// Empty between rounds.
  Batch batch_;
  double wave_ = 0;
  /// The worker holds the root, which has yet to be expanded.
  bool at_root_ = false;
  /// Postponed, but not yet on the frontier: one lock serves a whole dive.
  std::vector<OpenNodes> outbox_;

  unsigned int poll_stride_ = 1;
  unsigned int until_poll_ = 0;
  Team::Clock::time_point last_poll_;
  Team::Clock::time_point last_bound_;
};

}  // namespace postpone::detail
