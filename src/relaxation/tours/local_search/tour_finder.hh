/// \file
/// The short tours that are found before a search.
#pragma once

#include <random>
#include <vector>

#include "relaxation/tours/best_tour.hh"
#include "relaxation/tours/local_search/costs.hh"
#include "relaxation/tours/local_search/neighbours.hh"
#include "relaxation/tours/lp/root_lp.hh"

namespace postpone::relaxation::tours {

/// Offers each tour to the incumbent, along with any bound that it meets on the way.
class TourFinder {
 public:
  TourFinder(const Network& network, const Budget& budget, std::mt19937::result_type seed,
             BestTour& incumbent);

  /// Finds a first tour, even if there is no time left. Returns edges for the LP to start from.
  std::vector<Edge> start();

  /// The incumbent's tour. Until it has one, the tour that comes nearest, with missing arcs.
  const Tour& best() const { return incumbent_.tour().empty() ? draft_ : incumbent_.tour(); }

  /// Builds a tour from the LP's solution and improves it over the edges of least reduced cost.
  void follow(const RootLp& root, int kicks);

  /// Improves the incumbent's tour over the shortest edges.
  void revisit(int kicks);

  /// Builds several tours from the solution of `lp`, improves them as follow() does, and returns
  /// their edges. The result does not depend on `crew`.
  std::vector<Edge> sample(const RootLp& root, const Relaxation& lp, int kicks, Crew crew);

 private:
  /// Where a local search starts, and the edges that it may add.
  struct Start {
    Tour tour;
    Neighbours neighbours;
  };

  void start_from_assignment(std::vector<Edge>& core);
  Start from_best() const { return {best(), nearest_}; }
  Tour from_lp(const Relaxation& lp, std::mt19937& random) const;
  Neighbours by_price(const RootLp& root) const;
  bool improves_draft(const Tour& tour) const;
  void offer(const Tour& tour);
  Tour improved(Start start, int kicks, std::mt19937& random) const;

  Network network_;
  TourCosts costs_;
  Budget budget_;
  BestTour& incumbent_;
  std::mt19937 random_;
  Neighbours nearest_;
  Tour draft_;
};

}  // namespace postpone::relaxation::tours
