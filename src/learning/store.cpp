#include "learning/store.hh"

#include <algorithm>
#include <tuple>
#include <utility>

namespace postpone::learning {

void Store::add_clause(Literals clause, bool learnt) {
  invariant(trail_.level() == 0, "the model's clauses are added at the root");
  steps += 10 + 5 * clause.size();
  if (std::any_of(clause.begin(), clause.end(), [&](Literal any) { return trail_.holds(any); })) {
    return;
  }
  clause.erase(
      std::remove_if(clause.begin(), clause.end(), [&](Literal any) { return trail_.fails(any); }),
      clause.end());
  // Of the literals on one view, the weakest stays.
  std::sort(clause.begin(), clause.end(), [](Literal a, Literal b) {
    return std::tie(a.view, a.bound) < std::tie(b.view, b.bound);
  });
  clause.erase(std::unique(clause.begin(), clause.end(),
                           [](Literal a, Literal b) { return a.view == b.view; }),
               clause.end());
  if (clause.empty()) {
    failed_ = true;
  } else if (clause.size() == 1) {
    trail_.push(clause.front(), {});
  } else if (learnt) {
    clauses_.learn(clause, static_cast<int>(clause.size()));
  } else {
    clauses_.add(clause);
  }
}

void Store::add(std::unique_ptr<Propagator> propagator) {
  steps += 50;
  propagator->number_ = static_cast<int>(propagators_.size());
  alarms_.emplace_back().cost = propagator->cost();
  propagators_.push_back(std::move(propagator));
}

void Store::close() {
  clauses_.close();
  subscriptions_.resize(2 * static_cast<std::size_t>(trail_.variables()));
  if (subscribed_ == 0) {
    woken_ = trail_.size();
  }
  while (woken_ < trail_.size()) {
    wake(trail_[woken_++]);
  }
  for (; subscribed_ < propagators_.size(); ++subscribed_) {
    propagators_[subscribed_]->subscribe(*this);
    enqueue(static_cast<int>(subscribed_));
  }
}

void Store::subscribe(const Propagator& propagator, View view, Wide weight) {
  steps += 5;
  if (!trail_.fixed({view})) {
    subscriptions_[view].push_back({propagator.number_, weight});
  }
}

void Store::set_slack(const Propagator& propagator, Wide slack, Wide enough, Literal guard) {
  alarms_[propagator.number_] = {slack, enough, guard, propagator.cost()};
}

bool Store::set(Literal literal, const Literals& reasons) {
  if (trail_.holds(literal)) {
    return true;
  }
  const Reason reason{Reason::Kind::listed, static_cast<int>(listed_.size()),
                      static_cast<int>(reasons.size())};
  listed_.insert(listed_.end(), reasons.begin(), reasons.end());
  return set(literal, reason);
}

void Store::decide(Literal literal) {
  if (trail_.level() == 0) {
    trail_.forget_root();
    watched_ = woken_ = 0;
    listed_.clear();
  }
  listed_at_.push_back(listed_.size());
  trail_.open_level();
  trail_.push(literal, {});
}

void Store::enqueue(int propagator) {
  Alarm& alarm = alarms_[propagator];
  alarm.queued = true;
  queues_[static_cast<std::size_t>(alarm.cost)].push_back(propagator);
}

Propagator* Store::dequeue() {
  for (std::deque<int>& queue : queues_) {
    if (!queue.empty()) {
      const int propagator = queue.front();
      queue.pop_front();
      alarms_[propagator].queued = false;
      return propagators_[propagator].get();
    }
  }
  return nullptr;
}

void Store::wake(const Event& event) {
  const Wide rise = Wide{event.bound} - event.before;
  steps += 1 + subscriptions_[event.view].size();
  for (const auto& [propagator, weight] : subscriptions_[event.view]) {
    Alarm& alarm = alarms_[propagator];
    alarm.slack -= weight * rise;
    if (alarm.slack < alarm.enough && !alarm.queued &&
        (alarm.slack < 0 ? !trail_.fails(alarm.guard) : trail_.holds(alarm.guard))) {
      enqueue(propagator);
    }
  }
}

Store::Status Store::propagate(std::uint64_t limit) {
  while (!failed_) {
    if (steps >= limit) {
      return Status::paused;
    }
    bool holds = true;
    if (watched_ < trail_.size()) {
      steps += 3;
      holds = clauses_.propagate(watched_++, steps, conflict_);
    } else {
      while (woken_ < trail_.size()) {
        wake(trail_[woken_++]);
      }
      running_ = dequeue();
      if (running_ == nullptr) {
        return Status::fixpoint;
      }
      steps += 4;
      holds = running_->propagate(*this);
      running_ = nullptr;
    }
    if (!holds) {
      failed_ = trail_.level() == 0;
      break;
    }
  }
  return Status::conflict;
}

void Store::backtrack(int level) {
  if (level >= trail_.level()) {
    return;
  }
  const int size = trail_.size_at(level);
  for (; woken_ > size; --woken_) {
    const Event& event = trail_[woken_ - 1];
    for (const auto& [propagator, weight] : subscriptions_[event.view]) {
      alarms_[propagator].slack += weight * (Wide{event.bound} - event.before);
    }
  }
  watched_ = std::min(watched_, size);
  trail_.backtrack(level);
  listed_.resize(listed_at_[level]);
  listed_at_.resize(level);
  // Each level was at its fixpoint before the next began.
  while (dequeue() != nullptr) {
  }
}

void Store::explain_conflict(Literals& out) {
  explain(conflict_.literal, conflict_.reason, trail_.size(), out);
  out.push_back(~conflict_.literal);
}

void Store::explain(Literal literal, Reason reason, int position, Literals& out) {
  const auto before = static_cast<std::ptrdiff_t>(out.size());
  append_reasons(literal, reason, position, out);
  steps += 3 + 2 * (out.size() - before);
  // A list has been held against its constraint already, but this may be a weaker literal.
  if (checker_) {
    const bool lazy = reason.kind == Reason::Kind::propagator;
    checker_->check_explanation(lazy ? propagators_[reason.source].get() : nullptr,
                                {out.begin() + before, out.end()}, literal, position);
  }
}

void Store::check_inference(Literal literal, Reason reason) {
  Literals reasons;
  append_reasons(literal, reason, trail_.size(), reasons);
  checker_->check_explanation(running_, reasons, literal, trail_.size());
}

void Store::append_reasons(Literal literal, Reason reason, int position, Literals& out) const {
  switch (reason.kind) {
    case Reason::Kind::literal:
      out.push_back({reason.source, reason.detail});
      break;
    case Reason::Kind::clause:
      clauses_.explain(reason.source, literal.view, out);
      break;
    case Reason::Kind::listed:
      out.insert(out.end(), listed_.begin() + reason.source,
                 listed_.begin() + reason.source + reason.detail);
      break;
    case Reason::Kind::propagator:
      propagators_[reason.source]->explain(trail_, literal, reason.detail, position, out);
      break;
    case Reason::Kind::decision:
      detail::invariant_broken("a decision is never explained");
  }
}

bool Store::is_brief(Reason reason) const {
  return reason.kind == Reason::Kind::propagator
             ? alarms_[reason.source].cost == Propagator::Cost::low
             : reason.kind != Reason::Kind::decision;
}

}  // namespace postpone::learning
