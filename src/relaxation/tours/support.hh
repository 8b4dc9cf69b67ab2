/// \file
/// The edges that a fractional solution uses, in which cuts are sought.
#pragma once

#include <vector>

#include "relaxation/tours/disjoint_sets.hh"
#include "simplex/slice.hh"

namespace postpone::relaxation {

using NodeSet = std::vector<int>;

/// The other nodes, ascending.
NodeSet complement(const NodeSet& set, int nodes);

/// Replaces `set` by the other nodes if they are fewer. Its border stays the same.
void take_smaller_side(NodeSet& set, int nodes);

struct SupportEdge {
  int u;
  int v;
  double weight;
};

/// A value this close to a whole number counts as that number.
constexpr double integrality = 1e-6;

/// A weighted graph, each of whose nodes stands for a set of the network's nodes.
class Support {
 public:
  struct Link {
    int to;
    double weight;
  };

  /// Each of `edges` becomes a link at both its ends, even if it is parallel to another.
  Support(int nodes, const std::vector<SupportEdge>& edges);

  /// This graph with each of `groups` merged into one node.
  Support shrunk(DisjointSets& groups) const;

  int size() const { return static_cast<int>(first_link_.size()) - 1; }
  /// How many nodes the network has.
  int members() const { return static_cast<int>(members_.size()); }

  simplex::Slice<Link> links(int node) const {
    return {links_.data() + first_link_[node], links_.data() + first_link_[node + 1]};
  }

  double degree(int node) const;

  /// The network's nodes for which `nodes` stand.
  NodeSet expand(const std::vector<int>& nodes) const;

  /// The same, or the other nodes if they are fewer.
  NodeSet smaller_side(const std::vector<int>& nodes) const;

 private:
  Support() = default;

  std::vector<int> first_link_{0};
  std::vector<Link> links_;
  std::vector<int> first_member_{0};
  std::vector<int> members_;
};

/// Merges the ends of each edge of value 1 that send 1 in all to a third node. That seldom hides a
/// cut (Padberg and Rinaldi, 1990), and leaves a fraction of the nodes.
Support without_tight_triangles(Support graph);

}  // namespace postpone::relaxation
