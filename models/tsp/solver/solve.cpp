#include "tsp/solver/solve.hh"

#include <numeric>

#include "driver/exhaustion.hh"
#include "relaxation/tours/local_search/construct.hh"
#include "tsp/solver/presets.hh"

namespace postpone::tsp {

driver::Method default_method(driver::Preset preset) {
  driver::Method method;
  method.preset = preset;
  return method;
}

Result solve(const Instance& instance, const driver::Run& run, const Settings& settings) {
  constexpr std::int64_t no_other_tour = max_tour_length + 1;
  Incumbent incumbent(instance, run, settings);
  incumbent.offer(settings.start);
  driver::Outcome outcome;
  const bool exhausted = driver::exhausts_memory([&] {
    if (instance.size < 3) {
      Tour only(instance.size);
      std::iota(only.begin(), only.end(), 0);
      incumbent.offer(only);
      incumbent.raise_bound(no_other_tour);
    } else if (!fixed_edges_admit_tour(instance)) {
      incumbent.raise_bound(no_other_tour);
    } else if (run.method.preset == driver::Preset::paper) {
      outcome = solve_paper(instance, run, settings, incumbent);
    } else {
      outcome = solve_fast(instance, run, incumbent);
    }
  });
  outcome.out_of_memory = outcome.out_of_memory || exhausted;
  return std::move(incumbent).result(outcome);
}

}  // namespace postpone::tsp
