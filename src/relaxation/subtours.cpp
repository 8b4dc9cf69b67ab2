#include "relaxation/subtours.hh"

#include <algorithm>
#include <iterator>
#include <queue>
#include <utility>

namespace postpone::relaxation {

namespace {

DisjointSets components(const Support& graph) {
  DisjointSets groups(graph.size());
  for (int node = 0; node < graph.size(); ++node) {
    for (const auto& link : graph.links(node)) {
      groups.unite(node, link.to);
    }
  }
  return groups;
}

/// A node that sends half its weight to one neighbour can follow it across any cut at no loss
/// (Padberg and Rinaldi, 1990). That stays true for several such pairs if they are disjoint.
DisjointSets heavy_pairs(const Support& graph) {
  DisjointSets groups(graph.size());
  std::vector<char> paired(graph.size());
  for (int node = 0; node < graph.size(); ++node) {
    const double half = graph.degree(node) / 2 - integrality;
    for (const auto& link : graph.links(node)) {
      if (link.weight >= half && !paired[node] && !paired[link.to]) {
        paired[node] = paired[link.to] = 1;
        groups.unite(node, link.to);
      }
    }
  }
  return groups;
}

/// Visits the nodes most attached first. No cut lighter than a node's attachment parts it from the
/// node just visited (Nagamochi and Ibaraki, 1992). The lightest prefix is reported if light.
DisjointSets inseparable_pairs(const Support& graph, double below, std::vector<NodeSet>& cuts) {
  DisjointSets groups(graph.size());
  std::vector<double> attachment(graph.size());
  std::vector<char> visited(graph.size());
  std::vector<int> order;
  std::priority_queue<std::pair<double, int>> queue;
  double border = 0;
  double lightest = below;
  std::size_t prefix = 0;
  for (queue.emplace(0, 0); !queue.empty();) {
    const int node = queue.top().second;
    queue.pop();
    if (std::exchange(visited[node], 1)) {
      continue;
    }
    order.push_back(node);
    border += graph.degree(node) - 2 * attachment[node];
    if (border < lightest && static_cast<int>(order.size()) < graph.size()) {
      lightest = border;
      prefix = order.size();
    }
    for (const auto& link : graph.links(node)) {
      if (!visited[link.to]) {
        attachment[link.to] += link.weight;
        queue.emplace(attachment[link.to], link.to);
        if (attachment[link.to] >= below) {
          groups.unite(node, link.to);
        }
      }
    }
  }
  groups.unite(order[order.size() - 2], order.back());
  if (prefix > 0) {
    order.resize(prefix);
    cuts.push_back(graph.smaller_side(order));
  }
  return groups;
}

}  // namespace

std::vector<NodeSet> light_cuts(const Support& support, double below) {
  std::vector<NodeSet> cuts;
  DisjointSets groups = components(support);
  if (groups.count() > 1) {
    const Support parts = support.shrunk(groups);
    for (int part = 0; part < parts.size(); ++part) {
      cuts.push_back(parts.smaller_side({part}));
    }
    return cuts;
  }
  for (Support graph = support; graph.size() > 1; graph = graph.shrunk(groups)) {
    for (int node = 0; node < graph.size(); ++node) {
      if (graph.degree(node) < below) {
        cuts.push_back(graph.smaller_side({node}));
      }
    }
    groups = heavy_pairs(graph);
    if (groups.count() == graph.size()) {
      groups = inseparable_pairs(graph, below, cuts);
    }
  }
  return cuts;
}

std::vector<std::vector<int>> light_cuts(int nodes, const std::vector<SupportEdge>& edges,
                                         double below) {
  if (below <= 0) {
    return {};
  }
  std::vector<SupportEdge> used;
  std::copy_if(edges.begin(), edges.end(), std::back_inserter(used),
               [](const SupportEdge& edge) { return edge.weight > 0; });
  // Shrinking drops the loops and adds up parallel edges, even if it merges no nodes.
  DisjointSets apart(nodes);
  std::vector<NodeSet> cuts = light_cuts(Support(nodes, used).shrunk(apart), below);
  for (NodeSet& set : cuts) {
    std::sort(set.begin(), set.end());
    if (2 * static_cast<int>(set.size()) == nodes && set.front() != 0) {
      set = complement(set, nodes);
    }
  }
  std::sort(cuts.begin(), cuts.end());
  cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
  return cuts;
}

}  // namespace postpone::relaxation
