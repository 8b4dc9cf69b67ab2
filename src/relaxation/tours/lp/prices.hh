/// \file
/// Reduced costs of all the edges of a network, of which the LP holds only a few.
#pragma once

#include <optional>
#include <vector>

#include "relaxation/tours/lp/relaxation.hh"
#include "relaxation/tours/work/budget.hh"
#include "simplex/slice.hh"

namespace postpone::relaxation::tours {

using simplex::Slice;

/// A tour's length is at least constant() plus the reduced costs of its edges. Required edges are
/// paid for in the constant, and have reduced cost 0.
class Prices {
 public:
  Prices(const Network& network, Multipliers multipliers);
  Prices(Prices&&) = default;
  Prices& operator=(Prices&&) = default;

  double constant() const { return multipliers_.constant; }
  const std::vector<Multipliers::Border>& borders() const { return multipliers_.borders; }

  /// Writes the reduced cost of going from `from` to each city.
  void row(int from, std::vector<double>& reduced) const;

  /// Calls `visit(edge, reduced_cost)` for each edge between two cities. False if time ran out.
  template <class Visit>
  bool each_edge(const Budget& budget, Visit visit) const {
    std::vector<double> reduced(network_.cities());
    for (int from = 0; from < network_.cities(); ++from) {
      if (budget.expired()) {
        return false;
      }
      row(from, reduced);
      for (int to = network_.directed() ? 0 : from; to < network_.cities(); ++to) {
        if (to != from) {
          visit(network_.edge(from, to), reduced[to]);
        }
      }
    }
    return true;
  }

 private:
  struct Tooth {
    int cut;
    /// The nodes of the other half.
    Slice<int> across;
  };

  void subtract_surcharges(int from, std::vector<double>& reduced) const;

  Network network_;
  Multipliers multipliers_;
  /// For each node, its own multiplier and those of the sets that contain it.
  std::vector<double> charge_;
  std::vector<std::vector<int>> borders_at_;
  /// For each node, the teeth of domino-parity cuts in which it lies, by cut.
  std::vector<std::vector<Tooth>> teeth_at_;
  std::vector<std::vector<bool>> in_handle_;
  std::vector<std::vector<int>> required_from_;
};

}  // namespace postpone::relaxation::tours
