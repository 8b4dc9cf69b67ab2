#include "learning/exchange.hh"

#include <algorithm>
#include <utility>

#include "learning/learner.hh"

namespace postpone::learning {

void Exchange::publish(Lemmas lemmas) {
  constexpr std::size_t most_clauses = 500'000;
  const std::lock_guard lock(mutex_);
  clauses_ += lemmas.clauses.size();
  kept_.push_back(std::make_shared<const Lemmas>(std::move(lemmas)));
  for (; clauses_ > most_clauses && kept_.size() > 1; ++forgotten_) {
    clauses_ -= kept_.front()->clauses.size();
    kept_.pop_front();
  }
}

void Exchange::clear() {
  const std::lock_guard lock(mutex_);
  forgotten_ += kept_.size();
  kept_.clear();
  clauses_ = 0;
}

std::shared_ptr<const Lemmas> Exchange::next(std::uint64_t& seen) const {
  const std::lock_guard lock(mutex_);
  seen = std::max(seen, forgotten_);
  return seen - forgotten_ < kept_.size() ? kept_[seen - forgotten_] : nullptr;
}

Correspondent::Correspondent(Exchange& exchange, Learner& learner, Term cost, unsigned int number)
    : exchange_(exchange), learner_(learner), number_(number) {
  const auto mix = [&](Wide value) {
    fingerprint_ = (fingerprint_ ^ static_cast<std::uint64_t>(value)) * 0x100000001b3U;
  };
  for (View view = 0; view < 2 * learner.trail().variables(); ++view) {
    mix(known_.emplace_back(learner.trail().lower_at_root(view)));
  }
  learner.store().clauses().for_each([&](const Literals& clause) {
    for (const Literal literal : clause) {
      mix(Wide{literal.view} * 65'537 + literal.bound);
    }
  });
  mix(cost.view);
  mix(cost.offset);
  learner.solver().start_sharing();
}

void Correspondent::correspond(Wide ceiling) {
  Solver& solver = learner_.solver();
  Lemmas own{fingerprint_, ceiling, number_, solver.take_shared()};
  for (View view = 0; view < static_cast<View>(known_.size()); ++view) {
    if (const int bound = learner_.trail().lower_at_root(view); bound > known_[view]) {
      known_[view] = bound;
      own.clauses.push_back({{view, bound}});
    }
  }
  learner_.store().steps += known_.size() / 16;
  if (!own.clauses.empty()) {
    exchange_.publish(std::move(own));
  }
  for (; const std::shared_ptr<const Lemmas> lemmas = exchange_.next(seen_); ++seen_) {
    if (lemmas->author == number_ || lemmas->fingerprint != fingerprint_) {
      continue;
    }
    // They would refuse a solution that this learner has yet to hear of.
    if (lemmas->ceiling < ceiling) {
      return;
    }
    for (const Literals& clause : lemmas->clauses) {
      solver.deduce(clause);
      if (const Literal first = clause.front(); clause.size() == 1) {
        known_[first.view] = std::max(known_[first.view], first.bound);
      }
    }
  }
}

}  // namespace postpone::learning
