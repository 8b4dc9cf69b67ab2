#include "tsp/solver/fast/stored_root.hh"

#include <algorithm>

#include "tsp/solver/root_progress.hh"

namespace postpone::tsp {

driver::RootRecord record_root(const ReducedProblem& reduced, const Incumbent& incumbent) {
  driver::RootRecord record;
  record_incumbent(incumbent, record);
  record.add(reduced.outside);
  record_edges(reduced.graph->edges, record);
  std::vector<RowPointer> rows = reduced.start.rows;
  const auto locals =
      std::stable_partition(rows.begin(), rows.end(), [](const auto& row) { return !row->local; });
  record.add(locals - rows.begin());
  std::for_each(rows.begin(), locals, [&](const auto& row) { record_cut(row->cut, record); });
  std::for_each(locals, rows.end(),
                [&](const auto& row) { record_local_cut(*row->local, record); });
  return record;
}

ReducedProblem restore_root(driver::RootReader record, const Instance& instance,
                            const driver::Budget& budget, Incumbent& incumbent) {
  const Network network(instance);
  restore_incumbent(network, record, incumbent);
  const std::int64_t outside = record.number();
  const auto graph = std::make_shared<const Graph>(network, read_edges(network, record));
  Relaxation lp(graph, budget);
  lp.append_cuts(read_cuts(network, record));
  std::vector<RowPointer> locals;
  while (!record.at_end()) {
    locals.push_back(std::make_shared<const Row>(
        std::make_shared<const LocalCut>(read_local_cut(network, record)), *graph));
  }
  lp.append(locals);
  // Every node that is recomputed starts from this basis.
  lp.solve();
  return {graph, lp.snapshot(), outside};
}

}  // namespace postpone::tsp
