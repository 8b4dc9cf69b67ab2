#include "relaxation/tours/lp/root_lp.hh"

#include "relaxation/tours/lp/pricing_round.hh"

namespace postpone::relaxation::tours {

RootLp::RootLp(const Network& network, std::vector<Edge> core, const Budget& budget, Crew crew,
               std::vector<Cut> cuts, Simplex::Code code)
    : network_(network),
      crew_(crew),
      relaxation_(
          std::make_unique<Relaxation>(std::make_shared<const Graph>(network, std::move(core)),
                                       budget, std::make_shared<CutPool>(), code)) {
  if (!cuts.empty()) {
    relaxation_->append_cuts(std::move(cuts));
  }
}

bool RootLp::optimise(Cuts kinds, const TailingOff& tailing_off, BestTour& incumbent) {
  TailingOff progress = tailing_off;
  while (relaxation_->strengthen(kinds, progress, incumbent.longest_wanted(), crew_)) {
    std::optional<std::vector<Edge>> entering = price();
    if (!entering) {
      break;
    }
    incumbent.raise_bound(round_up(bound_));
    if (entering->empty() || incumbent.settled()) {
      return true;
    }
    // If the new edges undo much of what the cuts gained, the bound has not stalled.
    const double objective = relaxation_->objective();
    if (kinds != Cuts::subtours &&
        objective - bound_ > (incumbent.longest_wanted() - objective) / 5) {
      progress = tailing_off;
    }
    const std::vector<Edge>& core = relaxation_->graph().edges;
    entering->insert(entering->end(), core.begin(), core.end());
    relaxation_ = std::make_unique<Relaxation>(
        std::make_shared<const Graph>(network_, std::move(*entering)), *relaxation_);
  }
  return false;
}

/// Sets the prices and the bound, and returns the most negative edges that the core lacks.
std::optional<std::vector<Edge>> RootLp::price() {
  Prices prices(network_, relaxation_->multipliers());
  PricingRound round(relaxation_->graph(), prices);
  if (!prices.each_edge(relaxation_->budget(), [&](Edge edge, double reduced) {
        round.may_use(edge, reduced, reduced);
      })) {
    return std::nullopt;
  }
  prices_ = std::move(prices);
  bound_ = round.bound();
  return round.entering();
}

}  // namespace postpone::relaxation::tours
