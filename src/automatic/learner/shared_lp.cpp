#include "automatic/learner/shared_lp.hh"

#include <algorithm>
#include <cmath>
#include <utility>

namespace postpone::detail {

using namespace learning;

SharedLp::SharedLp(const LearnerContext& context)
    : context_(context),
      first_step_(2 * context.steps() + 200'000),
      plain_bound_(context.bound()) {}

/// It is about 1 where the LP closes most of the gap, and fades while nothing comes of it.
double SharedLp::promise() const {
  constexpr double flat = 0.02;
  if (stage_ == Stage::useless || context_.steps() < first_step_) {
    return 0;
  }
  double strength = flat;
  double patience = 2e6;
  if (stage_ != Stage::solved) {
    const bool rises = lp_ && lp_->objective() > first_objective_.value_or(lp_->objective()) + 1;
    // The root is paid for once, and may be all that a proof needs.
    strength = rises ? 1 : 0.5;
    patience = rises ? 100e6 : 40e6;
  } else if (solution_ && root_bound_ > plain_bound_) {
    const auto rise = static_cast<double>(root_bound_ - plain_bound_);
    const auto left =
        static_cast<double>(std::max<Wide>(context_.thread.best().cost - root_bound_, 0));
    const double closed = context_.thread.generation() > 0 ? rise / (rise + left) : 0.7;
    strength = std::max(std::pow(closed, 3), light_lp_ ? 0.15 : 2 * flat);
    patience += 300e6 * std::pow(strength, 3);
  }
  return strength / (1 + static_cast<double>(idle_steps_) / patience);
}

void SharedLp::make() {
  context_.thread.count_run();
  const int sign = context_.has_cost() ? context_.thread.declared().sign() : 0;
  lp_.emplace(relaxation::relax(context_.learner.formula(), sign));
  stage_ = lp_->relaxation().rows.empty() ? Stage::useless : Stage::at_root;
  if (stage_ == Stage::at_root) {
    linear_bound_ = &context_.learner.add_bound(*lp_, context_.cost);
    root_.emplace(*lp_, [this](int literal) { return probe(literal); });
    linear_bound_->take_bounds(context_.learner.store());
  }
}

std::vector<relaxation::Implied> SharedLp::probe(int literal) {
  constexpr std::uint64_t most_steps = 10'000'000;
  if (probing_steps_ > most_steps) {
    return {};
  }
  const std::uint64_t before = context_.steps();
  std::vector<relaxation::Implied> implied = linear_bound_->probe(context_.learner, literal);
  probing_steps_ += context_.steps() - before;
  return implied;
}

void SharedLp::advance(std::uint64_t steps) {
  const std::uint64_t before = lp_ ? lp_->work() : 0;
  if (stage_ == Stage::unmade) {
    make();
  } else {
    if (const relaxation::Lp::End end = root_->advance(steps);
        end != relaxation::Lp::End::stopped) {
      take_root(end);
    }
    first_objective_ = first_objective_.value_or(lp_->objective());
  }
  context_.learner.store().steps += lp_->work() - before;
}

void SharedLp::take_root(relaxation::Lp::End end) {
  Solver& solver = context_.learner.solver();
  root_.reset();
  std::optional<relaxation::Certificate> certificate = lp_->certify(end);
  if (!certificate || end == relaxation::Lp::End::infeasible) {
    if (certificate) {
      solver.deduce({});
    }
    stage_ = Stage::useless;
    return;
  }
  stage_ = Stage::solved;
  lp_->remember();
  if (!context_.has_cost()) {
    return;
  }
  root_bound_ = certificate->cost_for(certificate->excess(lp_->columns()));
  solver.deduce({at_least(context_.cost, root_bound_)});
  idle_steps_ = root_bound_ > plain_bound_ ? 0 : idle_steps_;
  solution_.emplace(RootSolution{lp_->relaxation(), linear_bound_->terms(), lp_->columns(),
                                 lp_->values(), std::move(*certificate)});
  add_light_lp();
}

void SharedLp::add_light_lp() {
  constexpr double most_of_the_rows = 0.6;
  relaxation::Relaxation priced = lp_->priced_part();
  const auto rows = static_cast<double>(priced.rows.size());
  if (rows > 0 && rows <= most_of_the_rows * static_cast<double>(lp_->active().size())) {
    light_bound_ = &context_.learner.add_bound(light_lp_.emplace(std::move(priced)), context_.cost);
  }
}

/// The solution of the light LP is a poor guide, and that of the whole is so on many models.
void SharedLp::consult() {
  using Style = LinearBound::Style;
  constexpr std::uint64_t light_for_each_whole = 3;
  const bool dives = !std::exchange(consulted_, true) || context_.thread.generation() == 0;
  is_light_ = light_lp_ && !dives && light_steps_ <= light_for_each_whole * whole_steps_;
  LinearBound& bound = is_light_ ? *light_bound_ : *linear_bound_;
  context_.thread.count_run();
  context_.learner.solver().consult(&bound);
  bound.start(dives                                             ? Style::dive
              : is_light_ || context_.thread.random.chance(0.5) ? Style::bound
                                                                : Style::prove);
}

double SharedLp::note(const Course::Result& result) {
  (is_light_ ? light_steps_ : whole_steps_) += consulted_ ? result.steps : 0;
  const bool gained = result.gain > 0 || (result.rise > 0 && consulted_);
  idle_steps_ = gained ? idle_steps_ / 2 : idle_steps_ + result.steps;
  // The rise at the root comes only once, and before there is a solution any may be far off.
  const bool counts = consulted_ && context_.thread.generation() > 0;
  return result.gain + (counts ? static_cast<double>(result.rise) / 4 : 0);
}

}  // namespace postpone::detail
