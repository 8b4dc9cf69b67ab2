#include "tsp/solver/tour_space.hh"

#include <postpone/automatic.hh>

#include <algorithm>

#include "relaxation/tours/lp/relaxation.hh"

namespace postpone::tsp {

std::function<driver::Then(const Gecode::Space&)> offering_to(Incumbent& incumbent) {
  return [&incumbent](const Gecode::Space& solution) {
    incumbent.offer(static_cast<const TourSpace&>(solution).tour());
    return incumbent.settled() ? driver::Then::stop : driver::Then::go_on;
  };
}

driver::Outcome minimise(std::unique_ptr<TourSpace> root, driver::SearchRequest request,
                         std::int64_t outside, const driver::Run& run, Incumbent& incumbent) {
  request.goal = Goal::best;
  request.options.bounds.objective = [](const Gecode::Space& solution) {
    return static_cast<const TourSpace&>(solution).length().val();
  };
  request.on_solution = offering_to(incumbent);
  if (run.method.search == automatic_engine()) {
    decisions(*root, Gecode::IntVarArgs(), root->length());
  }
  incumbent.enter("search");
  const driver::SearchResult result = driver::search(std::move(root), run, request);
  incumbent.raise_bound(result.complete ? outside : std::min(outside, round_up(result.bound)));
  return result.outcome;
}

}  // namespace postpone::tsp
