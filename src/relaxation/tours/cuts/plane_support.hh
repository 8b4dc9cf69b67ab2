/// \file
/// A support drawn in the plane, where a cut is a cycle through the faces.
#pragma once

#include <optional>
#include <random>
#include <vector>

#include "relaxation/tours/cuts/planar.hh"
#include "relaxation/tours/cuts/support_of.hh"

namespace postpone::relaxation::tours {

struct PlaneSupport {
  /// Over `edge` to a node, or across it to a face.
  struct Step {
    int to;
    int edge;
    double weight;
  };

  int faces() const { return static_cast<int>(across.size()); }

  std::vector<Edge> edges;
  std::vector<std::vector<Step>> along;
  std::vector<std::vector<Step>> across;
};

/// An edge that would cross others adds its weight to a short path instead, so that no cut becomes
/// lighter. Empty if `support` is far from planar, or if time runs out.
std::optional<PlaneSupport> drawn(const Support& support, std::mt19937& random,
                                  const Budget& budget);

}  // namespace postpone::relaxation::tours
