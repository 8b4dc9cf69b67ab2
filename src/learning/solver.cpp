#include "learning/solver.hh"

#include <algorithm>
#include <utility>

namespace postpone::learning {
namespace {

using Status = Store::Status;

/// In conflicts.
constexpr std::uint64_t shortest_run = 30;
constexpr std::size_t longest_history = 4'000'000;

}  // namespace

Solver::Solver(Store& store, const std::vector<View>& order)
    : store_(store), trail_(store.trail()), activity_(trail_), analysis_(store, activity_) {
  for (const View view : order) {
    order_.push_back(variable_of(view));
  }
  close();
  for (const View view : order) {
    saved_[variable_of(view)] = is_negated(view) ? -trail_.lower(view) : trail_.lower(view);
  }
}

void Solver::close() {
  store_.close();
  activity_.grow();
  for (auto variable = static_cast<int>(saved_.size()); variable < trail_.variables(); ++variable) {
    order_.push_back(variable);
    saved_.push_back(trail_.lower(2 * variable));
    if (!target_.empty()) {
      target_.push_back(saved_.back());
    }
  }
}

Solver::End Solver::search(std::uint64_t steps) {
  for (const std::uint64_t limit = store_.steps + steps;;) {
    const Status status = store_.propagate(limit);
    if (status == Status::paused) {
      return store_.history() > longest_history ? End::overgrown : End::paused;
    }
    if (status == Status::conflict) {
      if (const std::optional<End> end = store_.failed() ? End::exhausted : learn()) {
        if (const Checker* const checker = store_.checker();
            checker != nullptr && end == End::exhausted) {
          checker->check_exhausted();
        }
        return *end;
      }
    } else if (counts_.conflicts >= restart_at_ || store_.clauses().crowded()) {
      restart();
    } else if (assumptions_ && trail_.level() == 0) {
      if (!enter_assumptions()) {
        return End::refuted;
      }
    } else if (adviser_ != nullptr && adviser_->is_due(store_)) {
      store_.schedule(*adviser_);
    } else if (const std::optional<Literal> decision = choose()) {
      ++counts_.decisions;
      store_.steps += 20;
      decide(*decision);
    } else {
      return End::solution;
    }
  }
}

void Solver::decide(Literal literal) {
  fixed_.push_back(fixed_.back());
  store_.decide(literal);
}

void Solver::assume(std::optional<Assumptions> assumptions) {
  backtrack(0);
  assumptions_ = std::move(assumptions);
  analysis_.assume(assumptions_ ? std::optional(assumptions_->selector) : std::nullopt);
}

bool Solver::enter_assumptions() {
  const Literal selector = assumptions_->selector;
  if (trail_.fails(selector)) {
    core_ = {{}, true};
    return false;
  }
  decide(selector);
  for (const Literal literal : assumptions_->literals) {
    if (!trail_.fails(literal)) {
      store_.set(literal, Reason{Reason::Kind::literal, selector.view, selector.bound});
    }
  }
  store_.steps += assumptions_->literals.size();
  return true;
}

std::optional<Solver::End> Solver::learn() {
  ++counts_.conflicts;
  const Nogood* const nogood = analysis_.analyse();
  if (nogood == nullptr) {
    core_ = analysis_.core();
    backtrack(0);
    return End::refuted;
  }
  const auto& [clause, level, glue] = *nogood;
  if (Checker* const checker = store_.checker()) {
    checker->check_learnt(clause);
  }
  activity_.decay();
  if (clause.size() <= 1) {
    backtrack(0);
    store_.add_clause(clause);
    return store_.failed() ? std::optional(End::exhausted) : std::nullopt;
  }
  backtrack(level);
  store_.set(clause.front(), store_.clauses().learn(clause, glue));
  return std::nullopt;
}

Wide Solver::target(Term x) const {
  const int value = (target_.empty() ? saved_ : target_)[variable_of(x.view)];
  return (is_negated(x.view) ? -Wide{value} : value) + x.offset;
}

std::optional<Literal> Solver::choose() {
  if (const std::optional<Literal> advice =
          adviser_ != nullptr ? adviser_->advise(store_) : std::nullopt) {
    return advice;
  }
  const std::vector<int>& values = on_target_ ? target_ : saved_;
  if (const std::optional<Literal> literal = activity_.most_active()) {
    return values[variable_of(literal->view)] >= literal->bound ? *literal : ~*literal;
  }
  for (std::size_t& next = fixed_.back(); next < order_.size(); ++next) {
    ++store_.steps;
    const Term x{2 * order_[next]};
    if (!trail_.fixed(x)) {
      const Wide value = std::clamp<Wide>(values[order_[next]], trail_.lower(x), trail_.upper(x));
      return value > trail_.lower(x) ? at_least(x, value) : at_most(x, value);
    }
  }
  return std::nullopt;
}

void Solver::restart() {
  backtrack(assumptions_ && !store_.clauses().crowded() ? 1 : 0);
  if (store_.clauses().crowded()) {
    store_.clauses().reduce(store_.steps);
    if (Checker* const checker = store_.checker()) {
      checker->check_reduction();
    }
  }
  ++counts_.restarts;
  on_target_ = !target_.empty() && counts_.restarts % 2 == 0;
  restart_at_ = counts_.conflicts + shortest_run * luby_.next();
}

void Solver::backtrack(int level) {
  if (level >= trail_.level()) {
    return;
  }
  for (int at = trail_.size_at(level); at < trail_.size(); ++at) {
    const Event& event = trail_[at];
    int& value = saved_[variable_of(event.view)];
    value = is_negated(event.view) ? std::min(value, -event.bound) : std::max(value, event.bound);
  }
  if (adviser_ != nullptr) {
    adviser_->backtrack(level);
  }
  activity_.backtrack(level);
  store_.backtrack(level);
  fixed_.resize(level + 1);
}

void Solver::follow_solution() {
  backtrack(0);
  target_ = saved_;
  on_target_ = true;
  store_.steps += target_.size() / 8;
}

bool Solver::follow(const std::vector<std::pair<Term, int>>& values) {
  backtrack(0);
  // Bounds that creep must not hold up the search for long.
  const std::uint64_t limit = store_.steps + 4 * longest_history;
  Status status = store_.propagate(limit);
  bool possible = true;
  for (const auto& [x, value] : values) {
    for (const Literal literal : {at_least(x, value), at_most(x, value)}) {
      possible = possible && !trail_.fails(literal);
      if (status == Status::fixpoint && !trail_.holds(literal) && !trail_.fails(literal)) {
        decide(literal);
        status = store_.propagate(limit);
      }
    }
  }
  follow_solution();
  return possible && status != Status::conflict;
}

void Solver::require(const Literals& clause) {
  if (Checker* const checker = store_.checker()) {
    checker->require(clause);
  }
  backtrack(0);
  store_.add_clause(clause);
}

}  // namespace postpone::learning
