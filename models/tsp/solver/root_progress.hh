/// \file
/// The work before the search, kept in the checkpoint so that a run which ends there is not lost.
#pragma once

#include <optional>
#include <vector>

#include "driver/root_record.hh"
#include "relaxation/tours/lp/root_lp.hh"
#include "tsp/solver/incumbent.hh"

namespace postpone::tsp {

/// It keeps the best tour, the bound, the LP's edges and cuts, and how many of its steps a preset
/// has finished. Without `--checkpoint` it does nothing. driver/checkpoint.hh has the format.
class RootProgress {
 public:
  /// Tells `incumbent` what an earlier run has found.
  RootProgress(const Network& network, const driver::Run& run, Incumbent& incumbent);

  int steps() const { return steps_; }

  /// The LP over `core`, with the edges and cuts of the earlier run. It lives as long as this does.
  RootLp& start_lp(std::vector<Edge> core, Simplex::Code code, Crew crew = {});

  /// Counts a step unless time has cut it short, and saves if a checkpoint is due.
  void finish_step();
  void save();

 private:
  Network network_;
  const driver::Run& run_;
  const Incumbent& incumbent_;
  int steps_ = 0;
  std::vector<Edge> edges_;
  std::vector<Cut> cuts_;
  std::optional<RootLp> lp_;
  double last_save_ = 0;
};

// Parts of a record, which the root of a fast search has too.

void record_edges(const std::vector<Edge>& edges, driver::RootRecord& record);
std::vector<Edge> read_edges(const Network& network, driver::RootReader& record);

void record_cut(const Cut& cut, driver::RootRecord& record);
std::vector<Cut> read_cuts(const Network& network, driver::RootReader& record);

void record_local_cut(const LocalCut& cut, driver::RootRecord& record);
LocalCut read_local_cut(const Network& network, driver::RootReader& record);

void record_incumbent(const Incumbent& incumbent, driver::RootRecord& record);
void restore_incumbent(const Network& network, driver::RootReader& record, Incumbent& incumbent);

}  // namespace postpone::tsp
