#include "learning/probing.hh"

#include <algorithm>

#include "learning/lookahead.hh"

namespace postpone::learning {
namespace {

/// Cuts ever longer stretches off the lower end, while they fail. Returns the bound that is left.
Literal shave(Lookahead& lookahead, const Trail& trail, Term x) {
  const Wide least = trail.lower(x);
  Literal bound = always;
  for (Wide length = 1; least + length <= trail.upper(x) && !lookahead.is_spent(); length *= 2) {
    const Literal rest = at_least(x, least + length);
    if (!lookahead.decide(~rest)) {
      break;
    }
    bound = rest;
  }
  lookahead.undo_all();
  return bound;
}

/// What follows both from the literal and from its negation.
Literals either_way(Lookahead& lookahead, const Trail& trail, Literal literal) {
  if (lookahead.decide(~literal)) {
    return {literal};
  }
  if (lookahead.is_spent()) {
    return {};
  }
  Literals common = lookahead.consequences();
  lookahead.undo_all();
  if (lookahead.decide(literal)) {
    return {~literal};
  }
  for (Literal& any : common) {
    any.bound = std::min(any.bound, trail.lower(any.view));
  }
  return common;
}

/// Bounds on any variables that hold at the root, as propagation from the ends of `x` shows.
Literals probe(Learner& learner, Term x) {
  const Trail& trail = learner.trail();
  Lookahead lookahead(learner, steps_of_a_probe);
  if (lookahead.is_spent() || trail.fixed(x)) {
    return {};
  }
  Literals bounds = trail.upper(x) - trail.lower(x) == 1
                        ? either_way(lookahead, trail, at_least(x, trail.upper(x)))
                        : Literals{shave(lookahead, trail, x), shave(lookahead, trail, -x)};
  const auto is_known = [&](Literal any) { return trail.holds_at_root(any); };
  bounds.erase(std::remove_if(bounds.begin(), bounds.end(), is_known), bounds.end());
  return bounds;
}

}  // namespace

Probing::Probing(Learner& learner, double start)
    : learner_(learner),
      variables_(learner.trail().variables()),
      first_(static_cast<int>(start * variables_)) {}

void Probing::catch_up() {
  const Store& store = learner_.store();
  while (!store.failed() && due_ < store.steps) {
    probe_next();
  }
}

void Probing::probe_next() {
  // The learner's steps for each of its own: within a round, and after one with or without a gain.
  constexpr std::uint64_t pace = 10;
  constexpr std::uint64_t short_rest = 5;
  constexpr std::uint64_t long_rest = 50;
  Store& store = learner_.store();
  const std::uint64_t before = store.steps;
  store.steps += 5;
  for (const Literal bound : probe(learner_, {2 * ((first_ + probed_++) % variables_)})) {
    has_gained_ = true;
    learner_.solver().deduce({bound});
  }
  round_steps_ += store.steps - before;
  due_ += pace * (store.steps - before);
  if (probed_ == variables_) {
    due_ = store.steps + round_steps_ * (has_gained_ ? short_rest : long_rest);
    probed_ = 0;
    round_steps_ = 0;
    has_gained_ = false;
  }
}

}  // namespace postpone::learning
