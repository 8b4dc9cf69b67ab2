#include "learning/lookahead.hh"

#include <algorithm>
#include <cstddef>
#include <utility>

namespace postpone::learning {

using Status = Store::Status;

Lookahead::Lookahead(Learner& learner, std::uint64_t steps)
    : store_(learner.store()), trail_(learner.trail()), limit_(store_.steps + steps) {
  learner.solver().assume(std::nullopt);
  spent_ = store_.propagate(limit_) != Status::fixpoint;
}

Literals Lookahead::decisions_behind(Literals literals) {
  asked_.resize(std::max<std::size_t>(asked_.size(), trail_.size()));
  std::vector<int> events;
  while (!literals.empty()) {
    const Literal literal = literals.back();
    literals.pop_back();
    if (trail_.holds_at_root(literal)) {
      continue;
    }
    const int event = trail_.cause(literal);
    if (asked_[event] >= literal.bound) {
      continue;
    }
    if (!std::exchange(asked_[event], literal.bound)) {
      events.push_back(event);
    }
    if (trail_[event].reason.kind != Reason::Kind::decision) {
      store_.explain(literal, trail_[event].reason, event, literals);
    }
  }
  std::sort(events.begin(), events.end());
  for (const int event : events) {
    asked_[event].reset();
    if (trail_[event].reason.kind == Reason::Kind::decision) {
      literals.push_back({trail_[event].view, trail_[event].bound});
    }
  }
  return literals;
}

std::optional<Literals> Lookahead::decide(Literal literal) {
  invariant(!spent_, "a decision is made at a fixpoint");
  if (trail_.holds(literal)) {
    return std::nullopt;
  }
  if (trail_.fails(literal)) {
    Literals blamed = decisions_behind({~literal});
    blamed.push_back(literal);
    return blamed;
  }
  store_.decide(literal);
  const Status status = store_.propagate(limit_);
  spent_ = status == Status::paused;
  if (status != Status::conflict) {
    return std::nullopt;
  }
  Literals reasons{literal};
  store_.explain_conflict(reasons);
  Literals blamed = decisions_behind(std::move(reasons));
  store_.backtrack(trail_.level() - 1);
  return blamed;
}

Literals Lookahead::consequences() const {
  Literals all;
  for (int at = 1; trail_.level() > 0 && at < trail_.size(); ++at) {
    if (const Event& event = trail_[at]; event.bound == trail_.lower(event.view)) {
      all.push_back({event.view, event.bound});
    }
  }
  return all;
}

// The literal at which the others fail is needed, and goes first from then on.
Literals shrink(Learner& learner, Literals core) {
  constexpr std::size_t most_rounds = 8;
  constexpr std::uint64_t most_steps = 300'000;
  Lookahead lookahead(learner, most_steps);
  for (std::size_t round = 0; round < std::min(core.size(), most_rounds) && core.size() > 1;
       ++round) {
    std::optional<Literals> blamed;
    for (auto next = core.begin(); next != core.end() && !blamed && !lookahead.is_spent(); ++next) {
      blamed = lookahead.decide(*next);
    }
    if (!blamed) {
      break;
    }
    lookahead.undo_all();
    core = std::move(*blamed);
    std::rotate(core.begin(), core.end() - 1, core.end());
  }
  return core;
}

}  // namespace postpone::learning
