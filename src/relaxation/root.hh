/// \file
/// Solves the LP of the whole problem, with rounds of cuts for as long as they raise its bound.
#pragma once

#include <cstdint>
#include <optional>

#include "relaxation/cuts.hh"

namespace postpone::relaxation {

class Root {
 public:
  explicit Root(Lp& lp) : lp_(lp) {}
  /// It also cuts by what `probe` finds.
  Root(Lp& lp, Probe probe) : lp_(lp), implications_(std::move(probe)) {}

  /// Goes on for about that much work. The LP's bounds hold for all solutions that are wanted.
  /// Returns End::stopped until it has finished.
  Lp::End advance(std::uint64_t work);

 private:
  bool add_cuts();

  Lp& lp_;
  std::optional<Implications> implications_;
  std::optional<Conflicts> conflicts_;
  int rounds_ = 0;
  /// In a row, that have gained next to nothing.
  int idle_rounds_ = 0;
  double first_objective_ = 0;
  double last_objective_ = 0;
};

}  // namespace postpone::relaxation
