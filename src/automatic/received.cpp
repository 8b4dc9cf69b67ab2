#include "automatic/received.hh"

namespace postpone::detail {

void Received::start_run(const Valuation& valuation) {
  if (context_.shared.goal == Goal::best) {
    tree_.start_rebuilding(valuation);
    return;
  }
  // This tree will own the search, so it must leave nothing out.
  Tactic tactic{Tactic::Order::afc};
  tactic.hint = &valuation.values;
  tree_.start_run(context_.open_better(), Tree::Scope::whole, tactic);
}

void Received::step() {
  context_.work_for(Part::received);
  if (!tree_.running()) {
    start_run(queue_.front());
  }
  const Tree::End end = tree_.advance();
  // Where `constrain` has a step, a better solution may not be good enough here. Its finder's proof
  // then covers too little.
  const bool passed_over = end == Tree::End::exhausted && context_.has_objective() &&
                           context_.generation() > 0 && queue_.front().cost < context_.best().cost;
  lost_any_ = lost_any_ || end == Tree::End::spent || passed_over;
  // With no objective to go by, only the end of the tree shows that its solution is as good.
  const bool as_good =
      end == Tree::End::solution && context_.has_objective() && queue_.front().cost != unknown_cost;
  if (as_good || end == Tree::End::exhausted || end == Tree::End::spent) {
    tree_.end_run();
    queue_.pop_front();
  }
}

}  // namespace postpone::detail
