/// \file
/// The engine of one process, with any number of threads.
#pragma once

#include <postpone/engine.hh>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <exception>
#include <memory>
#include <optional>
#include <vector>

#include "search/crew.hh"
#include "search/parcel.hh"
#include "search/team.hh"
#include "search/tracing.hh"
#include "search/worker.hh"

namespace postpone::detail {

class LocalEngine final : public EngineCore {
 public:
  LocalEngine(Gecode::Space* root, Strategy strategy, Goal goal, const Options& options);

  Gecode::Space* next() override;
  Gecode::Search::Statistics statistics() const override { return team_->statistics(); }
  bool stopped() const override { return stopped_; }
  void constrain(const Gecode::Space& best) override;
  void reset(Gecode::Space* root) override;

  std::uint64_t count() override;
  std::uint64_t solutions() const override { return tally().solutions; }
  std::uint64_t discrepancy() const override { return discrepancy_; }
  bool complete() const override { return !resumable() && !broken_ && !tally().left_out; }
  bool resumable() const override;
  double bound() const override;
  TieProfile profile() const override;
  Gecode::Space* first_solution() override;
  void save(std::ostream& out) override;
  void load(std::istream& in) override;

  // The rest lets several engines over the same model act as one.

  /// Searches until `wanted` solutions wait (never, if 0), the stop object fires or work runs out.
  void run_round(std::size_t wanted);
  bool has_work() const;
  Solutions& found() { return team_->solutions; }
  /// Counts the solutions that wait as returned.
  void discard_waiting();
  Tally tally() const;
  /// The counts since the last call.
  Tally take_tally();
  void inherit(const Tally& tally) { team_->inherited += tally; }

  Parcel unpack(WordReader& in) const;
  void add_work(std::vector<OpenNodes> nodes);
  std::vector<OpenNodes> take_all_work();
  /// One in `parts` of the most promising open nodes, evenly spread. It never takes the last work.
  std::vector<OpenNodes> take_share(std::size_t parts);
  /// Recomputes a solution that another engine found, and takes it unless the best is as good.
  /// Under Goal::best the stop object can put that off until the next round.
  void adopt_solution(const Edge& path, Solutions::Fate fate);

 private:
  /// A solution that has yet to be recomputed.
  struct Pending {
    Edge path;
    Solutions::Fate fate;
  };

  void start(SpacePtr root);
  bool adopt_pending();
  std::optional<Clone> recompute_solution(const Edge& path) const;
  Words fingerprint() const;

  Strategy strategy_;
  Goal goal_;
  Options options_;
  unsigned int threads_;
  std::vector<std::unique_ptr<Tracing>> tracing_;
  /// Null if it failed.
  SpacePtr root_;
  std::unique_ptr<Team> team_;
  std::vector<std::unique_ptr<Worker>> workers_;
  /// In the order that they were found.
  std::deque<Pending> pending_;
  std::vector<std::exception_ptr> errors_;
  std::uint64_t returned_ = 0;
  std::uint64_t discrepancy_ = 0;
  bool stopped_ = false;
  /// An exception has cost a node, and perhaps left a space half-copied.
  bool broken_ = false;
  Crew crew_;
};

}  // namespace postpone::detail
