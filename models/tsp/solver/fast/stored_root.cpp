#include "tsp/solver/fast/stored_root.hh"

#include <algorithm>
#include <numeric>

namespace postpone::tsp {

cli::RootRecord record_root(const Remainder& remainder, const Incumbent& incumbent) {
  cli::RootRecord record;
  record.add_list(incumbent.tour());
  record.add(incumbent.bound().value_or(-max_tour_length - 1));
  record.add(remainder.outside);
  record.add(remainder.graph->size());
  for (const Edge edge : remainder.graph->edges) {
    record.add(edge.u);
    record.add(edge.v);
  }
  record.add(static_cast<std::int64_t>(remainder.start.rows.size()));
  for (const RowPointer& row : remainder.start.rows) {
    record.add(static_cast<std::int64_t>(row->cut.sets.size()));
    for (const NodeSet& set : row->cut.sets) {
      record.add_list(set);
    }
  }
  return record;
}

Remainder restore_root(cli::RootReader record, const Instance& instance, const cli::Budget& budget,
                       Incumbent& incumbent) {
  const Network network(instance);
  const Tour tour = record.indices(network.cities());
  Tour cities(network.cities());
  std::iota(cities.begin(), cities.end(), 0);
  record.require(std::is_permutation(tour.begin(), tour.end(), cities.begin(), cities.end()) &&
                 incumbent.offer(tour));
  incumbent.raise_bound(record.number());
  const std::int64_t outside = record.number();

  std::vector<Edge> edges(record.count());
  for (Edge& edge : edges) {
    edge = {record.index(network.cities()), record.index(network.nodes())};
    record.require(edge.u < edge.v && network.head(edge) >= 0);
  }
  const auto graph = std::make_shared<const Graph>(network, std::move(edges));

  std::vector<RowPointer> rows(record.count());
  for (RowPointer& row : rows) {
    Cut cut{std::vector<NodeSet>(record.count())};
    for (NodeSet& set : cut.sets) {
      set = record.indices(network.nodes());
    }
    row = std::make_shared<const Row>(std::move(cut), *graph);
  }
  Relaxation lp(graph, budget);
  lp.append(rows);
  // Every node that is recomputed starts from this basis.
  lp.solve();
  return {graph, lp.snapshot(), outside};
}

}  // namespace postpone::tsp
