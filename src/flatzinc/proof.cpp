#include "flatzinc/proof.hh"

#include <algorithm>
#include <cmath>
#include <optional>

#include "flatzinc/error.hh"
#include "flatzinc/tokens.hh"

namespace postpone::flatzinc {
namespace {

/// An objective that has no optimum ends where some float would overflow.
bool nears_overflow(const Model& solution) {
  constexpr double huge = 1e300;
  return std::any_of(solution.all_floats.begin(), solution.all_floats.end(),
                     [](const Gecode::FloatVar& x) { return x.min() > huge || x.max() < -huge; });
}

/// `best` is null unless the model optimises and has a solution.
bool floats_leave_doubt(const Model& root, const Model* best) {
  const bool by_float = best != nullptr && best->has_float_objective();
  const std::optional<double> refused = root.floats()->doubt();
  if (by_float && nears_overflow(*best)) {
    return true;
  }
  if (!refused || best == nullptr) {
    return refused.has_value();
  }
  const double slack = by_float ? root.step + 1e-9 * std::max(std::abs(*refused), 1.0) : 0;
  return best->cost() > *refused + slack;
}

}  // namespace

void judge_proof(const Problem& problem, Outcome& outcome) {
  const Model* const best = problem.root->optimizes() ? outcome.last.get() : nullptr;
  if (outcome.complete && floats_leave_doubt(*problem.root, best)) {
    outcome.complete = false;
    outcome.bound.reset();
  }
  if (!outcome.complete || !problem.reach) {
    return;
  }
  outcome.beyond = best != nullptr && best->has_int_objective() && !problem.has_hierarchy
                       ? problem.reach->beyond_if_better(static_cast<int>(best->objective()))
                       : problem.reach->beyond_at_all();
  outcome.complete = outcome.beyond != Reach::Beyond::declared;
  if (!outcome.complete && !outcome.last) {
    throw InputError("the model has no solution within Gecode's limits, " + int_limits() +
                     ", and its integers may exceed them");
  }
}

}  // namespace postpone::flatzinc
