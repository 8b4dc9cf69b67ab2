#include "automatic/learner/thread_learner.hh"

#include <stdexcept>
#include <utility>

#include "learning/penalties.hh"

namespace postpone::detail {

using namespace learning;

ThreadLearner::ThreadLearner(ThreadContext& thread)
    : Learner(*thread.shared.learning.formula, thread.declared().decisions()), thread_(thread) {
  if (thread.shared.learning.checks) {
    store().check();
  }
}

bool ThreadLearner::translate_more() try {
  translate(steps_at_once);
  return true;
} catch (const TooLarge&) {
  return false;
} catch (const std::out_of_range&) {
  return false;  // The arrays of a constraint differ in size, and Gecode has let that pass.
}

void ThreadLearner::account() {
  thread_.charge_steps(store().steps - steps_);
  steps_ = store().steps;
  if (translated()) {
    const Solver::Counts now = solver().counts();
    const Solver::Counts before = std::exchange(counts_, now);
    Gecode::Search::Statistics more;
    more.fail = now.conflicts - before.conflicts;
    more.node = now.decisions - before.decisions + more.fail;
    thread_.count(more);
  }
}

LearnerContext ThreadLearner::context() {
  const Term cost = !thread_.has_objective()        ? Term{}
                    : thread_.declared().sign() > 0 ? objective()
                                                    : -objective();
  return {thread_, *this, cost};
}

void ThreadLearner::prefer_low_costs() try {
  const Term cost = context().cost;
  solver().prefer_least(cost.view);
  for (const Weighted& term : expanded(encoder(), cost).summands) {
    solver().prefer_least(term.view);
  }
} catch (const TooLarge&) {
  return;  // The terms would overflow, and the learner can do without them.
}

Valuation ThreadLearner::solution() {
  const Declared& declared = thread_.declared();
  Valuation found{{}, trail().lower(declared.sign() > 0 ? objective() : -objective())};
  for (int position = 0; position < declared.size(); ++position) {
    found.values.push_back(value(position));
  }
  return found;
}

}  // namespace postpone::detail
