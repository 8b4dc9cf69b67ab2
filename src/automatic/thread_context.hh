/// \file
/// What the parts on one thread have in common: roots, the best solution, and the accounts.
#pragma once

#include <postpone/automatic.hh>

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <utility>

#include "automatic/guide.hh"
#include "automatic/incumbent.hh"
#include "automatic/parts.hh"
#include "automatic/prices.hh"
#include "automatic/supervisor.hh"
#include "automatic/watchdog.hh"
#include "random.hh"

namespace postpone::formula {
struct Formula;
struct Graph;
}  // namespace postpone::formula

namespace postpone::learning {
class Exchange;
}

namespace postpone::detail {

/// The count that stands for time, so that a seed fixes a run. Its unit is one run of a small
/// propagator.
using Effort = std::uint64_t;

/// Where the formula comes from. Part::learning does not run without one.
struct LearningOptions {
  /// Its declared variables are those of the root.
  std::shared_ptr<const formula::Formula> formula;
  /// Whether to run in the checking mode.
  bool checks = false;
  /// Whether the search reads the formula from the root, with whatever else is not declared.
  bool reads = false;
};

/// Which of all threads, of all ranks, this is. A method that would do the same on each runs on
/// one.
struct ThreadIndex {
  bool leans_to_proofs() const { return index % 2 == 1; }

  unsigned int index = 0;
  unsigned int count = 1;
};

/// Values for the first so many decisions that are nearly a solution.
struct Draft {
  Values values;
  Part source = Part::received;
  /// How many there have been.
  unsigned int number = 0;
};

/// What all threads share.
struct Shared {
  const AutoOptions& options;
  Goal goal;
  Incumbent& incumbent;
  Supervisor& supervisor;
  const LearningOptions& learning;
  learning::Exchange& exchange;
  /// The first solution is to show the objective, and so must keep all its variables.
  const bool& awaits_objective;
  /// Whether no other process hears of a bound, so that it can be taken back.
  bool alone;
};

class ThreadContext {
 public:
  /// `root` is propagated, and has not failed.
  ThreadContext(const Shared& common, unsigned int thread, ThreadIndex own_place, SpacePtr root);

  /// The claim of a part on this thread's effort. It is 0 if the part is left out.
  double weight_of(Part part) const;
  /// The factor in it that comes of what this thread is for, and of how the search is going.
  double emphasis(Role role) const;
  /// That of the formula, which there must be.
  const formula::Graph& graph();

  // Spaces.

  /// The root with no bound.
  Gecode::Space& root() const { return *loose_; }
  const Declared& declared() const { return declared_; }
  bool has_objective() const { return shared.goal == Goal::best && declared_.has_objective(); }
  bool has_suggestion() const { return has_suggestion_; }

  /// A clone of the root for any solution, or for those better than the best. The second is null if
  /// there are none, which ends the search, or if the watchdog has bitten.
  SpacePtr open_any();
  SpacePtr open_better();
  /// False if `space` fails.
  bool propagate(Gecode::Space& space);
  /// Before a propagation. The longer the search has run, the longer that may take, up to 2 to the
  /// power of `patience` times as long as at first.
  void arm_watchdog(unsigned int patience = 32);
  /// The propagators and the declared variables of the root.
  std::uint64_t root_size() const { return root_size_; }

  /// Whether a dive takes longer than a few sweeps of local search.
  bool is_large() const;
  /// Whether it is so large that few parts can have clones, and a dive would take minutes.
  bool is_huge() const;
  /// What a learner of this thread has spent on translating the formula. Absent until one has.
  std::optional<Effort> translation;
  /// Whether a learner searches the whole problem, and Gecode takes its solutions.
  bool has_able_learner = false;

  const Draft& draft() const { return draft_; }
  void set_draft(Values values, Part source) {
    draft_ = {std::move(values), source, draft_.number + 1};
  }

  // The best solution, as of the last refresh().

  void refresh();
  /// It is 0 while there is none.
  unsigned int generation() const { return generation_; }
  const Gecode::Space* best_space() const { return best_space_.get(); }
  const Valuation& best() const { return best_; }
  /// Its values, and those that they imply for the auxiliary variables.
  const Values& best_in_full();
  /// The geometric mean of its latest gains.
  double usual_gain() const { return usual_gain_; }

  /// Returns whether the solution was accepted.
  bool offer(Incumbent::Found found, const void* tree);
  void raise_bound(ObjectiveCost bound);
  void prove(const void* tree = nullptr);

  // Accounts. All that follows goes to the part that was last named.

  void work_for(Part part);
  void count_run();
  /// Adds to the statistics, and not to the effort.
  void count(const Gecode::Search::Statistics& more);
  /// `size` is that of the space in which the nodes were searched.
  void charge(const Gecode::Search::Statistics& more, std::uint64_t size);
  void charge(Effort more);
  /// For work on the formula.
  void charge_steps(std::uint64_t steps);
  Effort effort() const { return effort_; }
  /// What this thread's solutions have gained.
  double gain() const { return gain_; }
  /// The share of the effort that has been spent since the best solution last changed.
  double idleness() const;
  const std::map<Part, PartReport>& reports() const { return reports_; }

  /// The turn ends at that effort.
  void set_turn(Effort end) { turn_end_ = end; }
  bool turn_over();

  const Shared shared;
  const ThreadIndex place;
  Random random;
  Experience experience;
  Watchdog watchdog;

 private:
  SpacePtr clone(const Gecode::Space& space);

  unsigned int thread_;
  SpacePtr loose_;
  const Declared& declared_;
  bool has_suggestion_;
  std::uint64_t root_size_;
  Prices prices_;
  /// The root under the best solution of `tight_generation_`, unless that is 0. Null if it has
  /// failed.
  SpacePtr tight_;
  unsigned int tight_generation_ = 0;

  std::shared_ptr<const formula::Graph> graph_;
  Draft draft_;

  unsigned int generation_ = 0;
  SpacePtr best_space_;
  Valuation best_;
  Values in_full_;
  unsigned int in_full_generation_ = 0;
  double usual_gain_ = 0;

  std::map<Part, PartReport> reports_;
  PartReport* report_ = nullptr;
  Gecode::Search::Statistics statistics_;
  Effort effort_ = 0;
  Effort improved_at_ = 0;
  Effort turn_end_ = 0;
  double gain_ = 0;
};

}  // namespace postpone::detail
