/// \file
/// Inequalities that every tour satisfies.
#pragma once

#include <cstdint>
#include <memory>
#include <tuple>
#include <utility>
#include <vector>

#include "relaxation/tours/network.hh"
#include "relaxation/tours/support.hh"

namespace postpone::relaxation::tours {

using relaxation::NodeSet;
using relaxation::Support;

/// A tour crosses the borders of `sets` at least crossings() times in all. One set makes a subtour
/// cut. More make a comb: a handle, then an odd number of disjoint teeth, each of which has nodes
/// both inside and outside the handle (Grötschel and Padberg, 1979).
///
/// In a domino-parity cut the teeth may overlap, and each is split into two halves in any way. An
/// edge between halves then counts surcharge() times more (Letchford, 2000).
struct Cut {
  std::vector<NodeSet> sets;
  /// For each tooth of a domino-parity cut, how many of its nodes are in the first half.
  std::vector<int> splits = {};

  int teeth() const { return static_cast<int>(sets.size()) - 1; }
  int crossings() const { return teeth() == 0 ? 2 : 3 * teeth() + 1; }

  template <class Self>
  static auto fields(Self& self) {
    return std::tie(self.sets, self.splits);
  }
};

/// For an edge that joins the halves of `teeth` teeth.
constexpr int surcharge(int teeth, bool crosses_handle) {
  return (teeth + (crosses_handle ? 0 : 1)) / 2 * 2;
}

/// The same for equal cuts, whatever the order of their sets and nodes.
std::uint64_t fingerprint(const Cut& cut);

/// An edge counts the distance between the parts that it joins, and a tour has at least `least` in
/// all. The nodes that are in none of `parts` are one more part, the last.
struct LocalCut {
  static constexpr int longest = 255;

  std::vector<NodeSet> parts;
  /// A symmetric matrix, by rows.
  std::vector<std::uint8_t> distances;
  int least = 0;

  int distance(std::size_t a, std::size_t b) const { return distances[a * (parts.size() + 1) + b]; }

  template <class Self>
  static auto fields(Self& self) {
    return std::tie(self.parts, self.distances, self.least);
  }
};

/// A cut over the edges of one graph: the weighted sum of `edges` is at least `least`.
struct Row {
  Row(Cut source, const Graph& graph);
  Row(std::shared_ptr<const LocalCut> source, const Graph& graph);

  /// The same cut over another graph.
  Row over(const Graph& graph) const { return local ? Row(local, graph) : Row(cut, graph); }

  double violation(const double* values) const;

  /// It has no sets if the row is of a local cut.
  Cut cut;
  std::shared_ptr<const LocalCut> local;
  std::uint64_t key = 0;
  /// Every node has degree 2. To leave fewer edges, a node's equation is taken from the cut so many
  /// times.
  std::vector<std::pair<int, int>> equations;
  std::vector<int> edges;
  std::vector<double> weights;
  double least;
};

using RowPointer = std::shared_ptr<const Row>;

}  // namespace postpone::relaxation::tours
