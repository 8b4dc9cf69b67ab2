#include "tsp/solver/fast/model.hh"
#include "tsp/solver/fast/root.hh"
#include "tsp/solver/fast/stored_root.hh"
#include "tsp/solver/presets.hh"

namespace postpone::tsp {

driver::Outcome solve_fast(const Instance& instance, const driver::Run& run, Incumbent& incumbent) {
  if (std::optional<driver::RootReader> stored = driver::stored_root(run)) {
    return search_edges(restore_root(std::move(*stored), instance, run.budget, incumbent), run,
                        incumbent);
  }
  std::optional<ReducedProblem> reduced = prepare(instance, run, incumbent);
  if (!reduced) {
    return {};
  }
  return search_edges(std::move(*reduced), run, incumbent);
}

}  // namespace postpone::tsp
