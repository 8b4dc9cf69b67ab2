#include "automatic/received.hh"

#include <utility>

namespace postpone::detail {

void Received::start_run(const Valuation& valuation) {
  SpacePtr root = context_.open_better();
  Tactic tactic;
  if (context_.shared.goal == Goal::all) {
    // This tree will own the search, so it must leave nothing out.
    tactic.order = Tactic::Order::afc;
    tactic.hint = &valuation.values;
    tree_.start_run(std::move(root), Tree::Scope::whole, tactic);
    return;
  }
  if (root) {
    const Declared& x = Declared::in(*root);
    bool holds = x.limit_cost(*root, valuation.cost);
    for (int i = 0; holds && i < x.decisions(); ++i) {
      holds = valuation.values.at(i) == no_value || x[i].assign(*root, valuation.values[i]);
    }
    root.reset(holds ? root.release() : nullptr);
  }
  tree_.start_run(std::move(root), Tree::Scope::slice, tactic);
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
