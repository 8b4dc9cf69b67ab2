#include "automatic/relaxed_runs.hh"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "automatic/parts.hh"

namespace postpone::detail {

using namespace learning;
using Style = LinearBound::Style;

RelaxedRuns::RelaxedRuns(ThreadContext& context, Learner& learner, Term cost)
    : context_(context),
      learner_(learner),
      cost_(cost),
      first_step_(2 * learner.store().steps + 200'000) {
  run_.gain = context.gain();
  run_.bound = bound();
}

Wide RelaxedRuns::bound() const {
  return learner_.store().trail().lower_at_root(cost_.view) + cost_.offset;
}

/// It is about 1 where the LP closes most of the gap, and fades while nothing comes of it.
double RelaxedRuns::promise() const {
  constexpr double flat = 0.02;
  double strength = flat;
  double patience = 2e6;
  if (!lp_ || root_) {
    const bool rises = root_ && lp_->objective() > first_objective_.value_or(lp_->objective()) + 1;
    strength = rises ? 1 : 0.25;
    patience = rises ? 15e6 : patience;
  } else if (solution_ && root_bound_ > plain_bound_) {
    const auto rise = static_cast<double>(root_bound_ - plain_bound_);
    const auto left = static_cast<double>(std::max<Wide>(context_.best().cost - root_bound_, 0));
    const double closed = context_.generation() > 0 ? rise / (rise + left) : 0.7;
    strength = std::max(std::pow(closed, 3), 2 * flat);
    patience += 300e6 * std::pow(strength, 3);
  }
  return strength / (1 + static_cast<double>(idle_steps_) / patience);
}

double RelaxedRuns::weight_of(Part part) const {
  const bool improving = context_.generation() > 0;
  const double usual = improving ? entry_of(part).improving : entry_of(part).searching;
  const auto wanted = [&](Part any) { return context_.shared.options.without.count(any) == 0; };
  if (part == Part::learning) {
    return usual;
  }
  const bool can_run = part == Part::relaxation ? learner_.store().steps >= first_step_
                       : part == Part::waves    ? waves_.has_value()
                                                : induced_ && induced_->applies();
  return can_run && !useless_ && wanted(part) ? usual * promise() : 0;
}

double RelaxedRuns::weight() const {
  double sum = 0;
  for (const Part part : parts) {
    sum += weight_of(part);
  }
  return sum;
}

void RelaxedRuns::end_run() {
  const std::uint64_t steps = learner_.store().steps - run_.steps;
  const double gain = context_.gain() - run_.gain;
  // Before there is a solution, a bound may have come from anywhere.
  const double rise =
      run_.generation > 0
          ? static_cast<double>(std::min(bound(), context_.best().cost) - run_.bound)
          : 0;
  shares_.record(run_.option, static_cast<double>(steps), gain + std::max(rise, 0.0) / 4);
  if (part() == Part::induced) {
    induced_->record(run_.refuted, static_cast<double>(steps), gain);
  }
  if (part() != Part::learning) {
    idle_steps_ = gain > 0 || bound() > run_.bound ? idle_steps_ / 2 : idle_steps_ + steps;
  }
}

void RelaxedRuns::assume(std::optional<Assumptions>& held, Literals literals) {
  if (held && held->literals != literals) {
    learner_.solver().require({~held->selector});
    held.reset();
  }
  if (!held) {
    held = {learner_.new_boolean(), std::move(literals)};
  }
  learner_.solver().assume(held);
}

void RelaxedRuns::start_run() {
  Solver& solver = learner_.solver();
  for (std::size_t option = 0; option < parts.size(); ++option) {
    shares_.set_weight(option, weight_of(parts[option]));
  }
  shares_.set_greed(!lp_ || root_ ? 0 : 0.6);
  const std::size_t last = run_.option;
  const std::uint64_t steps = learner_.store().steps;
  run_ = {shares_.pick().value_or(0),
          steps,
          context_.gain(),
          bound(),
          context_.generation(),
          steps + 200'000 + steps / 50,
          std::numeric_limits<std::uint64_t>::max()};
  if (part() == Part::learning && last == run_.option) {
    return;
  }
  solver.assume(std::nullopt);
  solver.consult(part() == Part::learning || root_ ? nullptr : linear_bound_);
  context_.work_for(part());
  if (part() == Part::learning || linear_bound_ == nullptr || root_) {
    return;
  }
  context_.count_run();
  linear_bound_->start(std::exchange(dives_, false) || run_.generation == 0 ? Style::dive
                                                                            : Style::prove);
  if (part() == Part::waves) {
    assume(wave_, waves_->subproblem(run_.generation > 0 ? &learner_ : nullptr));
  } else if (part() == Part::induced) {
    assume(neighbourhood_, induced_->subproblem(learner_));
    constexpr std::uint64_t conflicts = 200;
    constexpr std::uint64_t more_steps = 5'000'000;
    run_.last_conflict = solver.counts().conflicts + conflicts;
    run_.last_step += more_steps;
  }
}

void RelaxedRuns::solve_root(std::uint64_t steps) {
  Store& store = learner_.store();
  std::uint64_t before = 0;
  if (!lp_) {
    context_.count_run();
    const int sign = variable_of(cost_.view) == 0 ? 0 : context_.declared().sign();
    lp_.emplace(relaxation::relax(*context_.shared.learning.formula, sign));
    useless_ = lp_->relaxation().rows.empty();
    if (!useless_) {
      linear_bound_ = &learner_.add_bound(*lp_, cost_);
      root_.emplace(*lp_);
      linear_bound_->take_bounds(store);
      plain_bound_ = bound();
    }
  } else {
    before = lp_->work();
    if (const relaxation::Lp::End end = root_->advance(steps);
        end != relaxation::Lp::End::stopped) {
      take_root(end);
    }
    first_objective_ = first_objective_.value_or(lp_->objective());
  }
  store.steps += lp_->work() - before;
}

void RelaxedRuns::take_root(relaxation::Lp::End end) {
  root_.reset();
  run_.last_step = 0;
  std::optional<relaxation::Certificate> certificate = lp_->certify(end);
  if (!certificate || end == relaxation::Lp::End::infeasible) {
    if (certificate) {
      learner_.solver().require({});
    }
    useless_ = true;
    return;
  }
  if (variable_of(cost_.view) == 0) {
    return;
  }
  root_bound_ = certificate->cost_for(certificate->excess(lp_->columns()));
  learner_.solver().require({at_least(cost_, root_bound_)});
  // That rise comes only once, and earns no more effort.
  run_.bound = bound();
  idle_steps_ = root_bound_ > plain_bound_ ? 0 : idle_steps_;
  solution_.emplace(RootSolution{lp_->relaxation(), linear_bound_->terms(), lp_->columns(),
                                 lp_->values(), std::move(*certificate)});
  waves_.emplace(*solution_);
  induced_.emplace(*solution_, context_.random);
}

Solver::End RelaxedRuns::search(std::uint64_t steps) {
  Solver& solver = learner_.solver();
  if (run_.refuted || learner_.store().steps >= run_.last_step ||
      solver.counts().conflicts >= run_.last_conflict) {
    end_run();
    start_run();
  }
  context_.work_for(part());
  if (learner_.store().failed()) {
    return Solver::End::exhausted;
  }
  if (part() == Part::relaxation && (!lp_ || root_)) {
    solve_root(steps);
    run_.last_step = useless_ ? 0 : run_.last_step;
    return learner_.store().failed() ? Solver::End::exhausted : Solver::End::paused;
  }
  const Solver::End end = solver.search(steps);
  run_.refuted = end == Solver::End::refuted;
  if (run_.refuted && part() == Part::waves) {
    solver.require({at_least(cost_, waves_->widen(solver.core()))});
  }
  return learner_.store().failed() ? Solver::End::exhausted
         : run_.refuted            ? Solver::End::paused
                                   : end;
}

}  // namespace postpone::detail
