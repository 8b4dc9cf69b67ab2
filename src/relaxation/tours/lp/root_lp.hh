/// \file
/// The relaxation over the whole network, solved on a sparse core that pricing extends.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "relaxation/tours/best_tour.hh"
#include "relaxation/tours/lp/prices.hh"
#include "relaxation/tours/lp/tailing_off.hh"

namespace postpone::relaxation::tours {

class RootLp {
 public:
  /// `core` must contain a tour. `crew` seeks the cuts, and changes nothing but the time.
  RootLp(const Network& network, std::vector<Edge> core, const Budget& budget, Crew crew = {},
         std::vector<Cut> cuts = {}, Simplex::Code code = own_simplex);

  /// Adds cuts until none is found or `tailing_off` says so, and edges until none has a negative
  /// reduced cost. Tells `incumbent` each bound. False if it ended without prices().
  bool optimise(Cuts kinds, const TailingOff& tailing_off, BestTour& incumbent);

  const Relaxation& relaxation() const { return *relaxation_; }
  const Prices& prices() const { return *prices_; }
  /// Every tour costs at least this plus the positive reduced costs of its edges.
  double bound() const { return bound_; }

 private:
  std::optional<std::vector<Edge>> price();

  Network network_;
  Crew crew_;
  std::unique_ptr<Relaxation> relaxation_;
  std::optional<Prices> prices_;
  double bound_ = 0;
};

}  // namespace postpone::relaxation::tours
