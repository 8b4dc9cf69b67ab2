#include "relaxation/tours/lp/reduced_problem.hh"

#include <algorithm>

namespace postpone::relaxation::tours {

namespace {

/// A search over more edges than this could not finish, and might not fit into memory.
constexpr std::size_t most_edges = 50'000;

}  // namespace

std::optional<PromisingEdges> promising_edges(const RootLp& root, const BestTour& incumbent) {
  std::int64_t outside = incumbent.longest_wanted() + 1;
  const Network& network = root.relaxation().graph().network;
  std::vector<std::pair<std::int64_t, Edge>> kept;
  const bool done =
      root.prices().each_edge(root.relaxation().budget(), [&](Edge edge, double price) {
        const double bound = root.bound() + std::max(0.0, surely(price));
        if (bound > static_cast<double>(outside - 1) ||
            !network.instance().has_arc(edge.u, network.head(edge))) {
          return;
        }
        kept.emplace_back(round_up(bound), edge);
        if (kept.size() == 2 * most_edges) {
          std::nth_element(kept.begin(), kept.begin() + most_edges, kept.end());
          outside = kept[most_edges].first;
          kept.resize(most_edges);
        }
      });
  return done ? std::optional(PromisingEdges{in_order(std::move(kept)), outside}) : std::nullopt;
}

std::vector<Edge> promising_edges(const Graph& graph, const Certificate& certificate,
                                  const BestTour& incumbent) {
  std::vector<Edge> edges;
  for (int e = 0; e < graph.size(); ++e) {
    if (round_up(certificate.bound + surely(certificate.reduced[e])) <=
        incumbent.longest_wanted()) {
      edges.push_back(graph.edges[e]);
    }
  }
  return edges;
}

}  // namespace postpone::relaxation::tours
