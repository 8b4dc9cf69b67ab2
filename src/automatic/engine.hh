/// \file
/// The automatic search of one process.
#pragma once

#include <postpone/automatic.hh>

#include <chrono>
#include <exception>
#include <memory>
#include <optional>
#include <vector>

#include "automatic/objective_check.hh"
#include "automatic/rules.hh"
#include "automatic/searcher.hh"
#include "learning/exchange.hh"
#include "search/thread_pool.hh"

namespace postpone::detail {

/// One sum for each part that has run.
std::vector<PartReport> merged(const std::vector<PartReport>& reports);

/// What searches that are gone have done.
struct Accounts {
  void add(const AutoCore& search);

  Gecode::Search::Statistics statistics;
  std::vector<PartReport> parts;
  TieProfile profile;
};

class AutoSearch final : public AutoCore {
 public:
  /// `rank` is the place of this process among others that search the same model.
  AutoSearch(Gecode::Space* root, Goal goal, const AutoOptions& options, ThreadIndex rank = {},
             LearningOptions learning = {nullptr, false, /*reads=*/true});

  Gecode::Space* next() override;
  Gecode::Search::Statistics statistics() const override;
  bool stopped() const override { return stopped_; }
  void constrain(const Gecode::Space& best) override;
  void reset(Gecode::Space* root) override;

  bool complete() const override;
  std::optional<int> bound() const override;
  std::uint64_t discrepancy() const override { return discrepancy_; }
  std::vector<PartReport> parts() const override;
  TieProfile profile() const override;
  std::vector<int> core() override;
  bool core_is_minimal() const override;

  /// Whether it has stopped for AutoOptions::gap.
  bool is_within_gap() const;

  // What other processes give and take, between calls of next().

  learning::Exchange& exchange() { return exchange_; }
  Incumbent& incumbent() { return *incumbent_; }
  /// What costs are counted in: Declared::sign(), or 0 if no objective guides the search. A search
  /// may change it, so a cost that comes with another sign says nothing.
  int cost_sign() const;
  /// bound() as a cost, which holds whatever the best solution of another process is.
  ObjectiveCost cost_bound() const {
    return cost_sign() == 0 ? 0 : cost_sign() * bound().value_or(0);
  }
  void receive(Valuation valuation, int sign);
  void receive_bound(ObjectiveCost bound, int sign);
  /// Whether all solutions that were received have been rebuilt.
  bool has_caught_up() const;
  /// Whether the last next() ended by the stop object, and not for want of work.
  bool interrupted() const { return supervisor_->interrupted(); }

 private:
  void start(SpacePtr root);
  /// Declares what the model has left out. False if `root` fails.
  bool read(Gecode::Space& root);
  void make_searchers(SpacePtr root);
  SpacePtr clone_root() const;
  /// Drops all that the searchers have found, but for their accounts.
  void start_again(SpacePtr root);
  void run_threads();
  /// Tells of a solution, or with none of the bound if it has risen.
  void report(const Incumbent::Found* solution);
  bool has_no_solution() const { return complete() && incumbent_->generation() == 0; }
  /// Holds a solution against the formula and the objective, before the caller gets it.
  void review(Incumbent::Found& found);
  bool impose(const Gecode::Space& best);
  /// Starts again, with `best` and with a corrected objective, unless `constrain` agrees.
  void follow_constrain(const Gecode::Space& best);
  void correct_objective(ObjectiveCheck::Finding finding);
  /// Starts again if the first solution shows an objective.
  void adopt_objective(Gecode::Space& first);
  /// Goes on without the formula, from the best solution.
  void drop_formula();
  const Declared& declared() const { return searchers_.front()->context().declared(); }

  Goal goal_;
  AutoOptions options_;
  ThreadIndex rank_;
  LearningOptions learning_;
  unsigned int threads_;
  Gecode::Search::Statistics at_root_;
  Accounts earlier_;
  /// Null if the model has none.
  std::unique_ptr<Rules> rules_;
  learning::Exchange exchange_;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  /// What AutoOptions::progress was last told.
  Progress reported_;
  std::optional<Incumbent> incumbent_;
  std::optional<Supervisor> supervisor_;
  /// None if the root has failed.
  std::vector<std::unique_ptr<Searcher>> searchers_;
  /// Unless no objective is named, or it is vouched for.
  std::optional<ObjectiveCheck> check_;
  std::uint64_t discrepancy_ = 0;
  /// The model has named no objective, and the first solution is to show one.
  bool awaits_objective_ = false;
  bool mistrusts_formula_ = false;
  /// Only the first thread is to run.
  bool starting_ = false;
  bool stopped_ = false;
  /// An exception has cost a node.
  bool broken_ = false;
  ThreadPool pool_;
};

}  // namespace postpone::detail
