#include "relaxation/tours/cuts/plane_support.hh"

#include <algorithm>
#include <utility>

namespace postpone::relaxation::tours {

namespace {

struct WeightedEdge {
  Edge ends;
  double weight;
  double priority;
};

/// Heavy edges first. The noise moves the detours about from one round to the next.
std::vector<WeightedEdge> by_weight(const Support& support, std::mt19937& random) {
  constexpr double noise = 0.5 / std::mt19937::max();
  std::vector<WeightedEdge> edges;
  for (int node = 0; node < support.size(); ++node) {
    for (const auto [to, weight] : support.links(node)) {
      if (node < to) {
        edges.push_back({{node, to}, weight, weight * (1 + noise * random())});
      }
    }
  }
  std::stable_sort(edges.begin(), edges.end(), [](const WeightedEdge& a, const WeightedEdge& b) {
    return a.priority > b.priority;
  });
  return edges;
}

std::vector<Edge> ends_of(const std::vector<WeightedEdge>& edges) {
  std::vector<Edge> ends(edges.size());
  std::transform(edges.begin(), edges.end(), ends.begin(),
                 [](const WeightedEdge& edge) { return edge.ends; });
  return ends;
}

/// The edges of a path with the fewest. One exists, as an edge between components crosses nothing.
std::vector<int> detour(const PlaneSupport& plane, Edge ends) {
  std::vector<int> via(plane.along.size(), -1);
  std::vector<int> reached{ends.u};
  for (std::size_t i = 0; via[ends.v] < 0; ++i) {
    for (const PlaneSupport::Step& step : plane.along[reached.at(i)]) {
      if (via[step.to] < 0) {
        via[step.to] = step.edge;
        reached.push_back(step.to);
      }
    }
  }
  std::vector<int> path;
  for (int node = ends.v; node != ends.u;) {
    const Edge edge = plane.edges[path.emplace_back(via[node])];
    node = edge.u + edge.v - node;
  }
  return path;
}

}  // namespace

std::optional<PlaneSupport> drawn(const Support& support, std::mt19937& random,
                                  const Budget& budget) {
  std::vector<WeightedEdge> edges = by_weight(support, random);
  const std::optional<std::vector<int>> crossing =
      crossing_edges(support.size(), ends_of(edges), 5 + support.size() / 5, budget);
  if (!crossing) {
    return std::nullopt;
  }
  std::vector<WeightedEdge> left_out;
  for (auto e = crossing->rbegin(); e != crossing->rend(); ++e) {
    left_out.push_back(edges[*e]);
    edges.erase(edges.begin() + *e);
  }
  PlaneSupport plane{ends_of(edges), {}, {}};
  plane.along.resize(support.size());
  for (int e = 0; e < static_cast<int>(edges.size()); ++e) {
    const auto [u, v] = edges[e].ends;
    plane.along[u].push_back({v, e, edges[e].weight});
    plane.along[v].push_back({u, e, edges[e].weight});
  }
  for (const WeightedEdge& edge : left_out) {
    for (const int e : detour(plane, edge.ends)) {
      edges[e].weight += edge.weight;
    }
  }
  const Faces faces = planar_faces(support.size(), plane.edges).value();
  plane.across.resize(faces.count);
  for (int e = 0; e < static_cast<int>(edges.size()); ++e) {
    const auto [f, g] = faces.beside[e];
    plane.across[f].push_back({g, e, edges[e].weight});
    plane.across[g].push_back({f, e, edges[e].weight});
  }
  for (std::vector<PlaneSupport::Step>& steps : plane.across) {
    std::stable_sort(steps.begin(), steps.end(),
                     [](const auto& a, const auto& b) { return a.weight < b.weight; });
  }
  return plane;
}

}  // namespace postpone::relaxation::tours
