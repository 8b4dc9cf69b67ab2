/// \file
/// Splits of the nodes into three parts, between which a solution has little more than the three
/// edges that a tour needs.
#pragma once

#include <tuple>
#include <vector>

#include "relaxation/tours/cuts/plane_support.hh"

namespace postpone::relaxation::tours {

/// In the plane the three parts meet in two faces, and their borders are three paths between those.
struct Domino {
  int from;
  int to;
  /// The weight of `edges`, less 3.
  double surplus;
  std::vector<int> edges;

  template <class Self>
  static auto fields(Self& self) {
    return std::tie(self.from, self.to, self.surplus, self.edges);
  }
};

/// The lightest domino between `face` and each later face, if its surplus is below `most`. Some
/// may be missed while a subtour cut is violated.
std::vector<Domino> dominoes_from(const PlaneSupport& plane, int face, double most);

}  // namespace postpone::relaxation::tours
