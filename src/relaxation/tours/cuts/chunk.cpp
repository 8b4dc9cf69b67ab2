#include "relaxation/tours/cuts/chunk.hh"

#include <algorithm>
#include <limits>
#include <numeric>

namespace postpone::relaxation::tours {

namespace {

/// Takes nodes by their distance in edges, and sooner if much of their weight leads to those taken.
std::vector<int> around(const Support& support, int centre, int size, std::mt19937& random) {
  constexpr double unreached = std::numeric_limits<double>::infinity();
  constexpr double noise = 0.5 / std::mt19937::max();
  std::vector<double> distance(support.size(), unreached);
  std::vector<double> attached(support.size());
  const auto nearer = [&](int a, int b) {
    return distance[a] - attached[a] < distance[b] - attached[b];
  };
  std::vector<int> nodes;
  std::vector<int> reached{centre};
  distance[centre] = 0;
  while (static_cast<int>(nodes.size()) < size && !reached.empty()) {
    const auto nearest = std::min_element(reached.begin(), reached.end(), nearer);
    const int node = nodes.emplace_back(*nearest);
    reached.erase(nearest);
    for (const auto [to, weight] : support.links(node)) {
      if (distance[to] == unreached) {
        reached.push_back(to);
      }
      attached[to] += weight;
      distance[to] = std::min(distance[to], distance[node] + 1 + noise * random());
    }
  }
  return nodes;
}

}  // namespace

Chunk::Chunk(const Support& support, std::vector<int> members) {
  constexpr int outside = -2;
  constexpr int waiting = -1;
  std::vector<int> number(support.size(), outside);
  for (const int node : members) {
    number[node] = waiting;
  }
  const auto open_links = [&](int node) {
    const Slice<Support::Link> links = support.links(node);
    return std::count_if(links.begin(), links.end(),
                         [&](const Support::Link& link) { return number[link.to] == waiting; });
  };
  // A node may stay open itself, and has a share in closing each of its numbered neighbours.
  const auto widening = [&](int node) {
    double width = open_links(node) > 0 ? 1 : 0;
    for (const Support::Link& link : support.links(node)) {
      width -= number[link.to] >= 0 ? 1 / static_cast<double>(open_links(link.to)) : 0;
    }
    return width;
  };
  const int hub = static_cast<int>(members.size());
  std::vector<double> widths;
  while (!members.empty()) {
    widths.resize(members.size());
    std::transform(members.begin(), members.end(), widths.begin(), widening);
    // Of equal nodes this takes the last, which is the farthest from the centre.
    const auto next =
        members.end() - 1 - (std::min_element(widths.rbegin(), widths.rend()) - widths.rbegin());
    number[*next] = static_cast<int>(nodes.size());
    const int node = nodes.emplace_back(*next);
    members.erase(next);
    double leaving = 0;
    for (const auto [to, weight] : support.links(node)) {
      if (number[to] >= 0) {
        edges.push_back({number[to], number[node]});
        values.push_back(weight);
      }
      leaving += number[to] == outside ? weight : 0;
    }
    if (leaving > 0) {
      edges.push_back({number[node], hub});
      values.push_back(leaving);
    }
  }
}

std::vector<std::vector<int>> neighbourhoods(const Support& support, int size, int cover,
                                             std::mt19937& random) {
  std::vector<int> centres(support.size());
  std::iota(centres.begin(), centres.end(), 0);
  std::shuffle(centres.begin(), centres.end(), random);
  std::vector<int> covered(support.size());
  std::vector<std::vector<int>> sets;
  for (const int centre : centres) {
    if (covered[centre] < cover) {
      sets.push_back(around(support, centre, std::min(size, support.size() - 1), random));
      for (const int node : sets.back()) {
        ++covered[node];
      }
    }
  }
  return sets;
}

}  // namespace postpone::relaxation::tours
