#include "relaxation/tours/support.hh"

#include <algorithm>
#include <numeric>
#include <utility>

namespace postpone::relaxation {

NodeSet complement(const NodeSet& set, int nodes) {
  std::vector<char> inside(nodes);
  for (const int node : set) {
    inside[node] = 1;
  }
  NodeSet rest;
  rest.reserve(nodes - set.size());
  for (int node = 0; node < nodes; ++node) {
    if (!inside[node]) {
      rest.push_back(node);
    }
  }
  return rest;
}

void take_smaller_side(NodeSet& set, int nodes) {
  if (2 * static_cast<int>(set.size()) > nodes) {
    set = complement(set, nodes);
  }
}

Support::Support(int nodes, const std::vector<SupportEdge>& edges)
    : first_link_(nodes + 1), links_(2 * edges.size()), first_member_(nodes + 1), members_(nodes) {
  std::iota(first_member_.begin(), first_member_.end(), 0);
  std::iota(members_.begin(), members_.end(), 0);
  for (const SupportEdge& edge : edges) {
    ++first_link_[edge.u + 1];
    ++first_link_[edge.v + 1];
  }
  std::partial_sum(first_link_.begin(), first_link_.end(), first_link_.begin());
  std::vector<int> next = first_link_;
  for (const auto& [u, v, weight] : edges) {
    links_[next[u]++] = {v, weight};
    links_[next[v]++] = {u, weight};
  }
}

Support Support::shrunk(DisjointSets& groups) const {
  std::vector<int> group_of(size(), -1);
  std::vector<int> head;
  std::vector<int> next(size());
  head.reserve(groups.count());
  for (int node = 0; node < size(); ++node) {
    int& group = group_of[groups.find(node)];
    if (group < 0) {
      group = static_cast<int>(head.size());
      head.push_back(-1);
    }
    group_of[node] = group;
    next[node] = std::exchange(head[group], node);
  }
  Support result;
  result.links_.reserve(links_.size());
  result.members_.reserve(members_.size());
  result.first_link_.reserve(head.size() + 1);
  result.first_member_.reserve(head.size() + 1);
  std::vector<int> slot(head.size(), -1);
  for (int group = 0; group < static_cast<int>(head.size()); ++group) {
    for (int node = head[group]; node >= 0; node = next[node]) {
      result.members_.insert(result.members_.end(), members_.begin() + first_member_[node],
                             members_.begin() + first_member_[node + 1]);
      for (const Link& link : links(node)) {
        const int to = group_of[link.to];
        if (slot[to] >= result.first_link_.back()) {
          result.links_[slot[to]].weight += link.weight;
        } else if (to != group) {
          slot[to] = static_cast<int>(result.links_.size());
          result.links_.push_back({to, link.weight});
        }
      }
    }
    result.first_link_.push_back(static_cast<int>(result.links_.size()));
    result.first_member_.push_back(static_cast<int>(result.members_.size()));
  }
  return result;
}

double Support::degree(int node) const {
  double sum = 0;
  for (const Link& link : links(node)) {
    sum += link.weight;
  }
  return sum;
}

NodeSet Support::expand(const std::vector<int>& nodes) const {
  NodeSet set;
  for (const int node : nodes) {
    set.insert(set.end(), members_.begin() + first_member_[node],
               members_.begin() + first_member_[node + 1]);
  }
  return set;
}

NodeSet Support::smaller_side(const std::vector<int>& nodes) const {
  NodeSet set = expand(nodes);
  take_smaller_side(set, static_cast<int>(members_.size()));
  return set;
}

Support without_tight_triangles(Support graph) {
  while (graph.size() > 3) {
    DisjointSets groups(graph.size());
    std::vector<char> paired(graph.size());
    std::vector<double> from_u(graph.size());
    for (int u = 0; u < graph.size(); ++u) {
      for (const auto [to, weight] : graph.links(u)) {
        from_u[to] = weight;
      }
      for (const auto [v, weight] : graph.links(u)) {
        const auto closes = [&](const Support::Link& link) {
          return link.to != u && link.weight + from_u[link.to] > 1 - integrality;
        };
        if (weight > 1 - integrality && !paired[u] && !paired[v] &&
            std::any_of(graph.links(v).begin(), graph.links(v).end(), closes)) {
          paired[u] = paired[v] = 1;
          groups.unite(u, v);
        }
      }
      for (const auto [to, weight] : graph.links(u)) {
        from_u[to] = 0;
      }
    }
    if (groups.count() == graph.size()) {
      break;
    }
    graph = graph.shrunk(groups);
  }
  return graph;
}

}  // namespace postpone::relaxation
