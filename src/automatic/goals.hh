/// \file
/// Goals in order of priority. Each has an automatic search of its own, in which those before it
/// keep their best values.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "automatic/engine.hh"
#include "search/stop_function.hh"

namespace postpone::detail {

class GoalSearch final : public AutoCore {
 public:
  /// Whether `root`, which may be null, has goals and has named no objective but the first.
  static bool applies(Gecode::Space* root, Criteria criteria);

  /// It applies. A formula of `learning` has the goals among its declared variables.
  GoalSearch(Gecode::Space* root, const AutoOptions& options, Criteria criteria,
             LearningOptions learning = {nullptr, false, /*reads=*/true});

  Gecode::Space* next() override;
  Gecode::Search::Statistics statistics() const override;
  bool stopped() const override { return stopped_; }
  void constrain(const Gecode::Space& best) override;
  void reset(Gecode::Space* root) override;

  bool complete() const override;
  std::optional<int> bound() const override { return searches_.front()->bound(); }
  std::uint64_t discrepancy() const override { return discrepancy_; }
  std::vector<PartReport> parts() const override;
  TieProfile profile() const override;
  std::vector<int> core() override;
  bool core_is_minimal() const override { return searches_.front()->core_is_minimal(); }

 private:
  void start(SpacePtr root);
  /// Starts the search of the next goal.
  void add_search();
  /// Keeps that many searches, and the accounts of the others.
  void drop_searches(std::size_t kept);
  bool is_settled(std::size_t goal) const;
  /// Gives the turn to the next goal that is not settled. False if there is none.
  bool pass_turn();
  void extend_turn();

  AutoOptions options_;
  Criteria criteria_;
  LearningOptions learning_;
  StopFunction stop_;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  /// Null if it has failed.
  SpacePtr root_;
  std::size_t goals_ = 1;
  SpacePtr best_;
  /// Those of the first goals.
  std::vector<std::unique_ptr<AutoSearch>> searches_;
  Accounts dropped_;
  /// The goal that has the turn, up to that many nodes of all searches.
  std::size_t turn_ = 0;
  std::uint64_t last_node_ = 0;
  /// Of all searches but the one that has the turn.
  Gecode::Search::Statistics others_;
  std::uint64_t discrepancy_ = 0;
  bool caller_stops_ = false;
  bool stopped_ = false;
};

}  // namespace postpone::detail
