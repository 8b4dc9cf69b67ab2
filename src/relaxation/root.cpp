#include "relaxation/root.hh"

#include <algorithm>
#include <limits>
#include <utility>

namespace postpone::relaxation {

bool Root::add_cuts() {
  constexpr int most_rounds = 40;
  constexpr int most_idle_rounds = 3;
  constexpr double least_share_of_the_gain = 0.005;
  const double objective = lp_.objective();
  first_objective_ = rounds_ == 0 ? objective : first_objective_;
  const bool gained = objective - std::exchange(last_objective_, objective) >
                      std::max(least_share_of_the_gain * (objective - first_objective_), 1e-3);
  idle_rounds_ = rounds_++ == 0 || gained ? 0 : idle_rounds_ + 1;
  Cuts cuts;
  if (rounds_ <= 4 * most_rounds) {
    separate_subtours(lp_, cuts);
  }
  // On a large LP, the search has more use for the time, unless every round gains.
  const std::uint64_t most_work = idle_rounds_ == 0 ? 30'000'000 : 6'000'000;
  if (rounds_ <= most_rounds && lp_.work() < most_work && idle_rounds_ < most_idle_rounds) {
    if (!conflicts_) {
      conflicts_.emplace(lp_);
    }
    if (implications_) {
      for (const int literal : implications_->probe_fractional(lp_)) {
        conflicts_->add(lp_, literal, implications_->of(literal));
      }
      implications_->separate(lp_, cuts);
    }
    conflicts_->separate(lp_, cuts);
    separate_knapsacks(lp_, cuts);
    separate_paths(lp_, cuts);
    separate_energy(lp_, cuts);
  }
  // A row that leaves an LP which does not gain would only come back.
  if (gained) {
    lp_.tidy();
  }
  const bool any = !cuts.empty();
  lp_.add_cuts(std::move(cuts));
  return any;
}

Lp::End Root::advance(std::uint64_t work) {
  for (const std::uint64_t limit = lp_.work() + work; lp_.work() < limit;) {
    const Lp::End end = lp_.solve(limit - lp_.work(), std::numeric_limits<double>::infinity());
    if (end != Lp::End::optimal || !add_cuts()) {
      return end;
    }
  }
  return Lp::End::stopped;
}

}  // namespace postpone::relaxation
