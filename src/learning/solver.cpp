#include "learning/solver.hh"

#include <algorithm>
#include <array>
#include <utility>

namespace postpone::learning {
namespace {

using Status = Store::Status;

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
    low_sides_.push_back(-1);
    if (!target_.empty()) {
      target_.push_back(saved_.back());
    }
  }
}

void Solver::vary(unsigned int number, std::uint64_t seed) {
  random_ = detail::Random(seed);
  constexpr std::array<std::pair<std::uint64_t, double>, 4> manners{
      {{30, 0.95}, {100, 0.97}, {12, 0.9}, {300, 0.99}}};
  std::tie(shortest_run_, decay_) = manners[number % manners.size()];
  shortest_run_ += number / manners.size();
}

Solver::End Solver::search(std::uint64_t steps) {
  for (const std::uint64_t limit = store_.steps + steps;;) {
    const Status status = store_.propagate(limit);
    if (status == Status::paused) {
      return store_.history() > longest_history ? End::overgrown : End::paused;
    }
    const std::optional<End> end = status == Status::fixpoint ? go_deeper()
                                   : store_.failed()          ? End::exhausted
                                                              : learn();
    if (const Checker* const checker = store_.checker();
        checker != nullptr && end == End::exhausted) {
      checker->check_exhausted();
    }
    if (end) {
      return *end;
    }
  }
}

std::optional<Solver::End> Solver::go_deeper() {
  if (counts_.conflicts >= restart_at_ || store_.clauses().crowded()) {
    restart();
  } else if (trail_.level() < assumed_level()) {
    return enter_assumptions() ? std::nullopt : std::optional(End::refuted);
  } else if (aim_ && trail_.fails(*aim_)) {
    return End::missed;
  } else if (aim_ && !trail_.holds(*aim_)) {
    decide(*aim_);
  } else if (adviser_ == nullptr || !adviser_->schedule(store_)) {
    const std::optional<Literal> decision = choose();
    if (!decision) {
      return End::solution;
    }
    ++counts_.decisions;
    store_.steps += 20;
    decide(*decision);
  }
  return std::nullopt;
}

void Solver::decide(Literal literal) {
  fixed_.push_back(fixed_.back());
  store_.decide(literal);
}

Literal Solver::new_selector() {
  backtrack(0);
  const Term x{store_.add_variable(0, greatest_value)};
  close();
  prefer_least(negated(x.view));
  return at_most(x, 0);
}

Literal Solver::renew(Literal selector) {
  backtrack(0);
  store_.add_clause({~selector});
  return {selector.view, selector.bound - 1};
}

void Solver::assume(std::optional<Assumptions> assumptions) {
  backtrack(0);
  assumptions_ = std::move(assumptions);
  aim_.reset();
  tries_.clear();
  analysis_.assume(assumptions_ ? std::optional(assumptions_->selector) : std::nullopt,
                   assumptions_ && assumptions_->exact);
}

void Solver::aim(std::optional<Literal> literal) {
  backtrack(assumed_level());
  aim_ = literal;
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
  activity_.decay(decay_);
  note_depth();
  note_shared(*nogood);
  if (clause.size() <= 1) {
    backtrack(0);
    store_.add_clause(clause);
    return store_.failed() ? std::optional(End::exhausted) : std::nullopt;
  }
  backtrack(level);
  store_.set(clause.front(), store_.clauses().learn(clause, glue));
  return std::nullopt;
}

/// A unit is among the bounds of the root.
void Solver::note_shared(const Nogood& nogood) {
  constexpr std::size_t longest = 30;
  constexpr int most_glue = 6;
  const Literals& clause = nogood.clause;
  if (clause.size() > 1 && clause.size() <= longest && nogood.glue <= most_glue &&
      std::all_of(clause.begin(), clause.end(),
                  [&](Literal any) { return variable_of(any.view) < shared_variables_; })) {
    shared_.push_back(clause);
  }
}

Wide Solver::target(Term x) const {
  const int value = (target_.empty() ? saved_ : target_)[variable_of(x.view)];
  return (is_negated(x.view) ? -Wide{value} : value) + x.offset;
}

Wide Solver::preferred(int variable) const {
  if (const View low = low_sides_[variable]; low >= 0) {
    return is_negated(low) ? greatest_value : -greatest_value;
  }
  return (on_target_ ? target_ : saved_)[variable];
}

std::optional<Literal> Solver::choose() {
  for (; !tries_.empty(); tries_.pop_back()) {
    if (const Literal literal = tries_.back(); !trail_.holds(literal) && !trail_.fails(literal)) {
      tries_.pop_back();
      return literal;
    }
  }
  if (const std::optional<Literal> advice =
          adviser_ != nullptr ? adviser_->advise(store_) : std::nullopt) {
    return advice;
  }
  if (const std::optional<Literal> literal = activity_.most_active()) {
    return preferred(variable_of(literal->view)) >= literal->bound ? *literal : ~*literal;
  }
  for (std::size_t& next = fixed_.back(); next < order_.size(); ++next) {
    ++store_.steps;
    const Term x{2 * order_[next]};
    if (!trail_.fixed(x)) {
      const Wide value = std::clamp(preferred(order_[next]), trail_.lower(x), trail_.upper(x));
      return value > trail_.lower(x) ? at_least(x, value) : at_most(x, value);
    }
  }
  return std::nullopt;
}

void Solver::note_depth() {
  if (has_solution_ || assumptions_) {
    return;
  }
  if (const int size = trail_.size_at(trail_.level() - 1); size > longest_trail_) {
    longest_trail_ = size;
    if (target_.empty()) {
      target_ = saved_;
    }
    save(0, size, target_);
    store_.steps += size / 8;
  }
}

/// Values that have been saved for long may keep the search in a region with no solution.
void Solver::rephase() {
  constexpr std::uint64_t interval = 1000;
  rephase_at_ = counts_.conflicts + interval * ++rephases_;
  longest_trail_ = 0;
  store_.steps += saved_.size();
  for (int variable = 0; variable < trail_.variables(); ++variable) {
    const Wide least = trail_.lower_at_root(2 * variable);
    const Wide width = trail_.upper_at_root({2 * variable}) - least;
    const Wide value = rephases_ % 3 == 1   ? least
                       : rephases_ % 3 == 2 ? least + static_cast<Wide>(random_.below(width + 1))
                                            : target({2 * variable});
    saved_[variable] = static_cast<int>(value);
  }
}

void Solver::restart() {
  const bool aim_decided = aim_ && trail_.holds(*aim_) && !trail_.holds_at_root(*aim_) &&
                           trail_[trail_.cause(*aim_)].level > assumed_level();
  backtrack(store_.clauses().crowded() ? 0 : assumed_level() + (aim_decided ? 1 : 0));
  if (store_.clauses().crowded()) {
    store_.clauses().reduce(store_.steps);
    if (Checker* const checker = store_.checker()) {
      checker->check_reduction();
    }
  }
  if (counts_.conflicts >= rephase_at_ && !assumptions_) {
    rephase();
  }
  ++counts_.restarts;
  on_target_ = !target_.empty() && counts_.restarts % 2 == 0;
  restart_at_ = counts_.conflicts + shortest_run_ * luby_.next();
}

void Solver::save(int first, int end, std::vector<int>& values) const {
  for (int at = first; at < end; ++at) {
    const Event& event = trail_[at];
    int& value = values[variable_of(event.view)];
    value = is_negated(event.view) ? std::min(value, -event.bound) : std::max(value, event.bound);
  }
}

void Solver::backtrack(int level) {
  if (level >= trail_.level()) {
    return;
  }
  save(trail_.size_at(level), trail_.size(), saved_);
  if (adviser_ != nullptr) {
    adviser_->backtrack(level);
  }
  activity_.backtrack(level);
  store_.backtrack(level);
  fixed_.resize(level + 1);
}

void Solver::adopt_target() {
  target_ = saved_;
  on_target_ = true;
  store_.steps += target_.size() / 8;
}

void Solver::follow_solution() {
  has_solution_ = true;
  for (int variable = 0; variable < trail_.variables(); ++variable) {
    saved_[variable] = trail_.lower(2 * variable);
  }
  backtrack(assumed_level());
  adopt_target();
}

void Solver::prefer(const std::vector<std::pair<Term, int>>& values) {
  backtrack(0);
  for (const auto& [x, value] : values) {
    const int bound = at_least(x, value).bound;
    saved_[variable_of(x.view)] = is_negated(x.view) ? -bound : bound;
  }
  adopt_target();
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
      }
    }
  }
  status = status == Status::fixpoint ? store_.propagate(limit) : status;
  backtrack(0);
  adopt_target();
  has_solution_ = true;
  return possible && status != Status::conflict;
}

void Solver::require(const Literals& clause) {
  if (Checker* const checker = store_.checker()) {
    checker->require(clause);
  }
  backtrack(0);
  store_.add_clause(clause);
}

void Solver::deduce(const Literals& clause) {
  if (Checker* const checker = store_.checker()) {
    checker->check_learnt(clause);
  }
  backtrack(0);
  store_.add_clause(clause, /*learnt=*/true);
}

}  // namespace postpone::learning
