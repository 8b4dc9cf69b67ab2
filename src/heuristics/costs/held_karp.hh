/// \file
/// The bound of Held and Karp (1970) on a circuit: the LP with all subtour cuts.
#pragma once

#include <postpone/detail/priced_circuit.hh>

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "heuristics/costs/circuit_lp.hh"
#include "heuristics/costs/views.hh"

namespace postpone::detail {

/// The LP of one node, which a clone shares until it has to solve it again. At the root it also
/// looks ahead: it seeks the shortest circuit within the domains, as if there were no other
/// constraint. That bounds the total once, and guides the search for as long as it fits.
class HeldKarp {
 public:
  /// Whether a circuit's LP is small enough for the root, and for every node.
  static bool fits_root(int size, bool symmetric) { return size <= (symmetric ? 1000 : 500); }
  static bool fits_nodes(int size, bool symmetric) { return size <= (symmetric ? 300 : 200); }

  /// Solves the LP on the arcs that `next` has. `costs` is the square matrix, row by row.
  HeldKarp(const std::vector<int>& costs, bool symmetric, const ArcViews& next);

  /// The costs with the cuts of this LP moved into them, unless it could not be solved.
  std::optional<Lagrangean> lagrangean() const { return lp_->lagrangean(); }

  /// Sets each of `ranks` to the reduced cost of the arc from `from` to that value less `offset`.
  /// That of the guide is 0.
  void reduced_costs(int from, const std::vector<int>& values, int offset,
                     std::vector<double>& ranks) const;

  /// The guide's successor of `from`. Without a guide, the node that the LP's solution joins most
  /// to it, of `values` less `offset`.
  int likeliest(int from, const std::vector<int>& values, int offset) const;

  Gecode::ExecStatus propagate(Gecode::Space& home, ArcViews& next, Gecode::Int::IntView total);

 private:
  class Arcs;

  /// A circuit to follow.
  struct Guide {
    std::vector<int> next;
    std::int64_t cost;
  };

  template <class Number>
  std::vector<double> row_of(int from, Number CircuitLp::Link::*number) const;
  bool outdated(const Arcs& arcs) const;
  std::vector<CircuitLp::Link> links_left(const Arcs& arcs, double gap) const;
  std::int64_t look_ahead(const Arcs& arcs, int longest);
  void drop_unfit_guides(const Arcs& arcs, Gecode::Int::IntView total);
  Gecode::ExecStatus fix_by_reduced_costs(Gecode::Space& home, ArcViews& next, const Arcs& arcs,
                                          double gap) const;

  std::shared_ptr<const CircuitLp> lp_;
  bool looked_ahead_ = false;
  /// The first is followed. With symmetric costs the second is its reverse.
  std::vector<std::shared_ptr<const Guide>> guides_;
};

/// Posts the propagator of `state`, which is the handle of a HeldKarp.
void post_held_karp(Gecode::Home home, const SpaceState& state, ArcViews next,
                    Gecode::IntVar total);

}  // namespace postpone::detail
