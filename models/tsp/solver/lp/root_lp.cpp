#include "tsp/solver/lp/root_lp.hh"

#include <algorithm>

namespace postpone::tsp {

RootLp::RootLp(const Network& network, std::vector<Edge> core, const driver::Budget& budget,
               Crew crew, std::vector<Cut> cuts, Simplex::Code code)
    : network_(network),
      crew_(crew),
      relaxation_(
          std::make_unique<Relaxation>(std::make_shared<const Graph>(network, std::move(core)),
                                       budget, std::make_shared<CutPool>(), code)) {
  if (!cuts.empty()) {
    relaxation_->append_cuts(std::move(cuts));
  }
}

bool RootLp::optimise(Cuts kinds, const TailingOff& tailing_off, Incumbent& incumbent) {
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
  constexpr double negligible = 1e-6;
  constexpr std::size_t most_at_a_city = 3;
  Prices prices(network_, relaxation_->multipliers());
  double bound = prices.constant();
  std::vector<std::vector<std::pair<double, Edge>>> wanted(network_.cities());
  const bool done = prices.each_edge(relaxation_->budget(), [&](Edge edge, double reduced) {
    if (reduced >= 0) {
      return;
    }
    bound += reduced;
    auto& best = wanted[edge.u];
    const std::pair entry(reduced, edge);
    if (reduced < -negligible && (best.size() < most_at_a_city || entry < best.back()) &&
        relaxation_->graph().find(edge) < 0) {
      best.insert(std::upper_bound(best.begin(), best.end(), entry), entry);
      best.resize(std::min(best.size(), most_at_a_city));
    }
  });
  if (!done) {
    return std::nullopt;
  }
  prices_ = std::move(prices);
  bound_ = bound;
  std::vector<Edge> entering;
  for (const auto& best : wanted) {
    for (const auto& entry : best) {
      entering.push_back(entry.second);
    }
  }
  return entering;
}

}  // namespace postpone::tsp
