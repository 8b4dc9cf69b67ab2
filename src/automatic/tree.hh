/// \file
/// The search tree of one part, from one run to the next. A run can span many turns.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>

#include "automatic/thread_context.hh"
#include "search/tree_search.hh"

namespace postpone::detail {

class Tree final : private Gecode::Search::Stop {
 public:
  static constexpr std::uint64_t no_cutoff = std::numeric_limits<std::uint64_t>::max();

  /// What a run searches.
  enum class Scope {
    whole,  ///< All better solutions, so to exhaust it is the proof.
    slice,  ///< Some of them.
    aside   ///< Some solutions, which need not be better than the best.
  };

  enum class End {
    solution,   ///< See found(). It has been offered.
    paused,     ///< The turn is over.
    cut_off,    ///< The run has had its fails. It can go on after extend().
    exhausted,  ///< Nothing was left out.
    spent,      ///< The model's sub-problem solver or its LDSB may have left something out.
    abandoned   ///< It would be exhausted, had it not lost a node. The run has been ended.
  };

  explicit Tree(ThreadContext& context, Strategy strategy = Strategy::dfs);

  /// Starts a run. `root` is null, or failed, if there is nothing to search.
  void start_run(SpacePtr root, Scope scope, Tactic tactic, std::uint64_t cutoff = no_cutoff);
  /// Starts a run for a solution that has those values, and costs no more.
  void start_rebuilding(const Valuation& valuation, std::uint64_t cutoff = no_cutoff);
  /// Ends the run, and frees its spaces.
  void end_run();
  bool running() const { return running_; }
  /// Whether it is in a run of start_rebuilding() that should be about to end.
  bool is_rebuilding() const { return running_ && rebuilding_ && seen_.node < 50 && !owns_search_; }

  End advance();
  void extend(std::uint64_t cutoff) { cutoff_ = cutoff; }

  const Valuation& found() const { return found_; }
  /// Whether it lists all solutions, being the first to find one under Goal::all.
  bool owns_search() const { return owns_search_; }

  /// Of this run.
  std::uint64_t fails() const { return seen_.fail; }
  Effort effort() const { return effort_; }
  /// The effort that the whole of a depth-first run would take, were the siblings of each node
  /// alike (Kilby et al., 2006). It may be infinite.
  double estimate() const;

  Guide& guide() { return guide_; }
  TieProfile profile() const;

 private:
  bool stop(const Gecode::Search::Statistics& statistics, const Gecode::Search::Options&) override;
  void account(const Gecode::Search::Statistics& statistics);
  void offer(SpacePtr solution);
  void find_again(Gecode::Space& solution);
  Options options(Strategy strategy);

  ThreadContext& context_;
  Guide guide_;
  TreeSearch search_;
  bool running_ = false;
  bool rebuilding_ = false;
  bool owns_search_ = false;
  /// The run may have lost solutions, as to the watchdog. It goes on, and proves nothing.
  bool spoilt_ = false;
  /// The runs that were abandoned. Each lets the next propagate for longer.
  unsigned int abandoned_ = 0;
  /// A solution to be found again.
  Values hint_;
  Scope scope_ = Scope::whole;
  std::uint64_t cutoff_ = no_cutoff;
  /// Of the best solution that bounds the run.
  unsigned int generation_ = 0;
  /// The propagators and variables at the root of the run.
  std::uint64_t size_ = 0;
  Gecode::Search::Statistics seen_;
  Effort effort_ = 0;
  Valuation found_;
  TieProfile earlier_profile_;
};

}  // namespace postpone::detail
