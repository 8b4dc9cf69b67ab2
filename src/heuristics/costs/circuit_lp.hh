/// \file
/// The LP with all subtour cuts, over the edges that are left at one node of a search.
#pragma once

#include <postpone/detail/priced_circuit.hh>

#include <memory>
#include <optional>
#include <vector>

#include "relaxation/tours/lp/pricing_round.hh"

namespace postpone::detail {

namespace tours = relaxation::tours;

/// The simplex sees a core of the edges, which pricing extends. The bound and the prices come from
/// the multipliers alone, so an error in the simplex can weaken them but never make them wrong.
class CircuitLp {
 public:
  /// An arc, or with symmetric costs an edge whose `from` is its lower end.
  struct Link {
    int from = 0;
    int to = 0;
    /// Every tour has it.
    bool forced = false;
    float value = 0;
    /// Its reduced cost, rounded towards 0.
    double price = 0;
  };

  /// `links` are ascending, and there are at least three cities. It is not yet solved.
  CircuitLp(std::shared_ptr<const tours::Distances> costs, std::vector<Link> links);

  /// `parent` with some of its links, of which more may be forced. Its bound and prices still hold.
  CircuitLp(const CircuitLp& parent, std::vector<Link> links);

  const tours::Distances& costs() const { return *costs_; }
  int cities() const { return costs_->size; }
  bool directed() const { return !costs_->symmetric; }
  const std::vector<Link>& links() const { return links_; }

  /// No tour costs less. One that has a link of positive price, or lacks one of negative price,
  /// costs that much more, unless the link is forced.
  double bound() const { return bound_; }

  /// False if no tour costs at most `cutoff`. After `rounds` of cuts or of pricing it keeps the
  /// bound that it has reached.
  bool solve(double cutoff, int rounds);

  /// The costs with the cuts moved into them, if the LP has been solved.
  std::optional<Lagrangean> lagrangean() const;

 private:
  class Spare;

  tours::Edge edge_of(const Link& link) const { return core_->network.edge(link.from, link.to); }
  template <class Visit>
  void each_in_core(Visit visit);
  template <class Visit>
  void each_priced(const tours::Prices& prices, Visit visit);

  std::unique_ptr<tours::Relaxation> extended(const tours::Relaxation& lp,
                                              std::vector<tours::Edge> entering);
  void set_ranges(tours::Relaxation& lp);
  std::vector<tours::Edge> price(const tours::Relaxation& lp);
  std::vector<tours::Edge> remedies(const tours::Relaxation& lp);

  std::shared_ptr<const tours::Distances> costs_;
  std::vector<Link> links_;
  std::shared_ptr<const tours::Graph> core_;
  /// It goes with `core_`.
  std::shared_ptr<Spare> spare_;
  /// The cuts and the basis, over `core_`. It is empty until the LP is solved.
  tours::Relaxation::Snapshot snapshot_;
  double bound_;
};

}  // namespace postpone::detail
