/// \file
/// The tours of a network: a short one to start from, and moves that keep each a tour.
#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "local/state.hh"
#include "random.hh"

namespace postpone::local {

/// Free variables, and their new values.
using Move = std::vector<std::pair<int, Wide>>;

class Tours {
 public:
  explicit Tours(const Network& network);

  bool has(int variable) const { return places_[variable].tour >= 0; }
  /// Makes each a tour, unless `values` has one for it. Returns whether all were.
  bool complete(Values& values);
  /// Makes each as cheap as Lin and Kernighan's search can, by what each arc adds to `cost` alone.
  void shorten(State& state, const std::function<Wide()>& cost, detail::Random& random);

  /// Moves up to `length` nodes from `value` on to where `variable` leads. Empty if it cannot.
  Move relocate(const Values& values, int variable, Wide value, int length) const;
  /// The move has been made.
  void note(const Move& move);

 private:
  struct Place {
    int tour = -1;
    int node = 0;
  };

  const Network& network_;
  /// By variable.
  std::vector<Place> places_;
  /// By tour and node.
  std::vector<std::vector<int>> previous_;
};

}  // namespace postpone::local
