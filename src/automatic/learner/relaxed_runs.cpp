// Clause learning with the linear relaxation: on the whole problem, and on two kinds of
// sub-problem.

#include <optional>
#include <utility>

#include "automatic/learner/induced.hh"
#include "automatic/learner/shared_lp.hh"
#include "automatic/learner/waves.hh"

namespace postpone::detail {
namespace {

using namespace learning;
using Stage = SharedLp::Stage;

class RelaxedRuns : public Course {
 public:
  Part part() const override { return part_; }
  double weight() const override {
    return applies() ? context_.thread.weight_of(part_) * lp_->promise() : 0;
  }
  double finish(const Result& result) override { return lp_->note(result); }

 protected:
  RelaxedRuns(const LearnerContext& context, Part part, std::shared_ptr<SharedLp> lp)
      : Course(context), lp_(std::move(lp)), part_(part) {}

  virtual bool applies() const { return lp_->solution() != nullptr; }

  std::shared_ptr<SharedLp> lp_;

 private:
  Part part_;
};

class SubproblemRuns : public RelaxedRuns {
 public:
  End search(std::uint64_t steps) override {
    const End end = solver_.search(steps);
    refuted_ = end == End::refuted;
    return refuted_ ? End::paused : end;
  }

 protected:
  using RelaxedRuns::RelaxedRuns;

  /// It keeps the selector, and so what has been learnt, if the literals are the same.
  void assume(Literals literals) {
    if (!held_) {
      held_ = {solver_.new_selector(), std::move(literals)};
    } else if (held_->literals != literals) {
      held_ = {solver_.renew(held_->selector), std::move(literals)};
    }
    solver_.assume(held_);
    refuted_ = false;
  }

  bool refuted() const { return refuted_; }

 private:
  std::optional<Assumptions> held_;
  bool refuted_ = false;
};

class WholeRuns final : public RelaxedRuns {
 public:
  WholeRuns(const LearnerContext& context, std::shared_ptr<SharedLp> lp)
      : RelaxedRuns(context, Part::relaxation, std::move(lp)) {}

  void start() override {
    at_root_ = lp_->stage() != Stage::solved;
    if (!at_root_) {
      lp_->consult();
    }
  }

  End search(std::uint64_t steps) override {
    if (!at_root_) {
      return solver_.search(steps);
    }
    lp_->advance(steps);
    return End::paused;
  }

  bool is_over(const Progress& run) const override {
    return at_root_ ? run.due || lp_->stage() != Stage::at_root : Course::is_over(run);
  }

 private:
  bool applies() const override { return true; }

  bool at_root_ = true;
};

class WaveRuns final : public SubproblemRuns {
 public:
  WaveRuns(const LearnerContext& context, std::shared_ptr<SharedLp> lp)
      : SubproblemRuns(context, Part::waves, std::move(lp)) {}

  void start() override {
    if (!waves_) {
      waves_.emplace(*lp_->solution());
    }
    lp_->consult();
    assume(waves_->subproblem(context_.thread.generation() > 0 ? &context_.learner : nullptr));
  }

  End search(std::uint64_t steps) override {
    const End end = SubproblemRuns::search(steps);
    if (refuted()) {
      solver_.deduce({at_least(context_.cost, waves_->widen(solver_.core()))});
    }
    return end;
  }

  bool is_over(const Progress& run) const override { return refuted() || Course::is_over(run); }

 private:
  std::optional<Waves> waves_;
};

class InducedRuns final : public SubproblemRuns {
 public:
  InducedRuns(const LearnerContext& context, std::shared_ptr<SharedLp> lp)
      : SubproblemRuns(context, Part::induced, std::move(lp)) {}

  void start() override {
    if (!induced_) {
      induced_.emplace(*lp_->solution(), context_.thread.random);
    }
    lp_->consult();
    assume(induced_->subproblem(context_.learner));
  }

  bool is_over(const Progress& run) const override {
    constexpr std::uint64_t conflicts = 200;
    constexpr std::uint64_t steps = 5'000'000;
    return refuted() || run.conflicts >= conflicts || (run.steps >= steps && Course::is_over(run));
  }

  double finish(const Result& result) override {
    induced_->record(refuted(), static_cast<double>(result.steps), result.gain);
    return SubproblemRuns::finish(result);
  }

 private:
  bool applies() const override {
    return SubproblemRuns::applies() && (!induced_ || induced_->applies());
  }

  std::optional<Induced> induced_;
};

}  // namespace

void add_relaxed_runs(const LearnerContext& context, Courses& courses) {
  const auto lp = std::make_shared<SharedLp>(context);
  courses.push_back(std::make_unique<WholeRuns>(context, lp));
  courses.push_back(std::make_unique<WaveRuns>(context, lp));
  courses.push_back(std::make_unique<InducedRuns>(context, lp));
}

}  // namespace postpone::detail
