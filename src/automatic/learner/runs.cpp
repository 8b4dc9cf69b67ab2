#include "automatic/learner/runs.hh"

#include <algorithm>

namespace postpone::detail {

using namespace learning;

Runs::Runs(const LearnerContext& context)
    : context_(context),
      probing_(context.learner,
               static_cast<double>(context.thread.place.index) / context.thread.place.count) {
  ThreadContext& thread = context.thread;
  const auto [index, count] = thread.place;
  context.learner.solver().vary(index, thread.random.below(1U << 30U));
  // Without an objective, each learner takes in what `constrain` asks for in its own variables.
  if (count > 1 && (thread.has_objective() || thread.shared.goal == Goal::all)) {
    correspondent_.emplace(thread.shared.exchange, context.learner, context.cost, index);
  }
  add_plain_runs(context, courses_);
  add_repair_runs(context, courses_);
  add_core_runs(context, courses_);
  add_relaxed_runs(context, courses_);
  shares_ = Shares(courses_.size());
  shares_.set_greed(0.6);
}

double Runs::weight() const {
  double sum = 0;
  for (const auto& course : courses_) {
    sum += course->weight();
  }
  return sum;
}

bool Runs::is_urgent() const {
  return std::any_of(courses_.begin(), courses_.end(),
                     [](const auto& course) { return course->is_urgent(); });
}

bool Runs::is_over() const {
  constexpr std::uint64_t enough_conflicts = 30;
  const std::uint64_t usual = 200'000 + std::min<std::uint64_t>(run_->steps / 50, 50'000'000);
  const std::uint64_t most = 50'000'000 + run_->steps / 2;
  const std::uint64_t steps = context_.steps() - run_->steps;
  const std::uint64_t conflicts = context_.conflicts() - run_->conflicts;
  return courses_[run_->course]->is_over(
      {steps, conflicts, steps >= usual,
       run_->has_solution || conflicts >= enough_conflicts || steps >= most});
}

void Runs::end_run() {
  const Course::Result result{
      context_.steps() - run_->steps, context_.thread.gain() - run_->gain,
      std::max<Wide>(std::min(context_.bound(), context_.ceiling()) - run_->bound, 0)};
  shares_.record(run_->course, static_cast<double>(result.steps),
                 courses_[run_->course]->finish(result));
}

void Runs::start_run(Wide ceiling) {
  Solver& solver = context_.learner.solver();
  solver.assume(std::nullopt);
  solver.consult(nullptr);
  if (correspondent_) {
    correspondent_->correspond(ceiling);
  }
  probing_.catch_up();
  const bool urgent = is_urgent();
  for (std::size_t k = 0; k < courses_.size(); ++k) {
    shares_.set_weight(k, urgent && !courses_[k]->is_urgent() ? 0 : courses_[k]->weight());
  }
  run_ = {shares_.pick().value(), context_.steps(), context_.conflicts(), context_.thread.gain(),
          context_.bound()};
  context_.thread.work_for(part());
  courses_[run_->course]->start();
}

Course::End Runs::search(std::uint64_t steps, Wide ceiling) {
  const Store& store = context_.learner.store();
  if (!store.failed() && is_between_runs()) {
    if (run_) {
      end_run();
    }
    start_run(ceiling);
  }
  context_.thread.work_for(part());
  const Course::End end =
      store.failed() ? Course::End::exhausted : courses_[run_->course]->search(steps);
  if (end == Course::End::solution) {
    run_->has_solution = true;
  }
  return store.failed() ? Course::End::exhausted : end;
}

}  // namespace postpone::detail
