#include "automatic/learner/learning_part.hh"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "automatic/inference.hh"
#include "automatic/learner/refusal.hh"
#include "automatic/learner/runs.hh"
#include "automatic/learner/thread_learner.hh"
#include "reading/propagators.hh"

namespace postpone::detail {
namespace {

using namespace learning;

class Learning final : public Method {
 public:
  explicit Learning(ThreadContext& context) : Method(context) {}

  /// Refusals are a slow way to learn a constraint, so many in a row cost it effort.
  double weight() const override {
    constexpr double halving = 100;
    const double usual = runs_ ? runs_->weight() : context_.weight_of(Part::learning);
    return retired_ ? 0 : std::max(usual / (1 + static_cast<double>(refusals_) / halving), 1.0);
  }

  bool clones() const override { return false; }

  bool is_starting() const override {
    return !retired_ && !improving() &&
           (runs_ ? runs_->is_urgent()
                  : context_.draft().source == Part::received && context_.draft().number > 0);
  }

  void step() override {
    context_.work_for(runs_ ? runs_->part() : Part::learning);
    if (tree_.running()) {
      rebuild();
    } else if (!learner_ || !learner_->translated()) {
      translate();
    } else {
      search(learner_->solver());
    }
    if (learner_) {
      learner_->account();
    }
    if (retired_) {
      runs_.reset();
      learner_.reset();
    }
    constexpr std::uint64_t few_refusals = 10;
    context_.has_able_learner = runs_ && refusals_ <= few_refusals;
  }

  void inspect(const Incumbent::Found& solution) override {
    if (context_.shared.goal != Goal::best || solution.generation <= generation_) {
      return;
    }
    if (exhausted_) {
      context_.shared.incumbent.report_mismatch();
    } else if (learner_ && learner_->translated() && may_test()) {
      const Effort before = context_.effort();
      context_.work_for(Part::learning);
      follow(solution.valuation);
      learner_->account();
      testing_ += context_.effort() - before;
    }
  }

 private:
  void translate() try {
    if (!learner_) {
      context_.count_run();
      learner_ = std::make_unique<ThreadLearner>(context_);
    }
    retired_ = !learner_->translate_more();
    if (learner_->translated()) {
      learner_->account();
      context_.translation = context_.reports().at(Part::learning).effort;
      runs_.emplace(learner_->context());
    }
  } catch (const TooLarge&) {
    retired_ = true;
  }

  Term cost() const { return learner_->context().cost; }

  /// A test propagates the whole formula, and thousands of solutions may come in a second. One that
  /// the learner takes as its bound is tested in any case.
  bool may_test() const {
    constexpr Effort for_each_in_tests = 50;
    return context_.place.index == 0 &&
           (context_.shared.learning.checks || for_each_in_tests * testing_ <= context_.effort());
  }

  bool is_behind() const {
    return context_.shared.goal == Goal::best && generation_ != context_.generation();
  }

  /// A new solution takes the solver back to the root. The first thread takes each, and the others
  /// finish their runs, or they would get nowhere while solutions come fast.
  bool must_catch_up() const {
    return is_behind() &&
           (context_.place.index == 0 || has_handed_over_ || runs_->is_between_runs());
  }

  void search(Solver& solver) try {
    if (must_catch_up()) {
      take_best();
      if (retired_) {
        return;
      }
    }
    const Solver::End end = runs_->search(ThreadLearner::steps_at_once, ceiling_);
    has_handed_over_ = end == Solver::End::solution;
    if (end == Solver::End::exhausted && is_behind()) {
      context_.shared.incumbent.report_mismatch();
    } else if (end == Solver::End::exhausted) {
      exhausted_ = true;
      context_.prove(&tree_);
    } else if (end == Solver::End::solution) {
      // Without decisions, the tree that lists all solutions could not be led to this one.
      if (context_.shared.goal == Goal::all && learner_->decisions().empty()) {
        retired_ = true;
        return;
      }
      handed_ = learner_->solution();
      tree_.start_rebuilding(handed_);
      solver.follow_solution();
    } else if (context_.has_objective() && context_.shared.alone && !is_behind()) {
      context_.raise_bound(learner_->context().bound());
    }
    retired_ = end == Solver::End::exhausted || end == Solver::End::overgrown;
  } catch (const TooLarge&) {
    retired_ = true;
  }

  /// It is also the test of the formula, so the old bound must still admit the solution.
  void follow(const Valuation& solution) {
    if (solution.cost == followed_.cost && solution.values == followed_.values) {
      return;
    }
    followed_ = solution;
    if (context_.shared.learning.checks) {
      learner_->know(solution.values, static_cast<int>(context_.declared().sign() * solution.cost));
    }
    std::vector<std::pair<Term, int>> values = learner_->context().valued(solution.values);
    if (context_.has_objective()) {
      values.emplace_back(cost(), solution.cost);
    }
    if (!learner_->solver().follow(values)) {
      context_.shared.incumbent.report_mismatch();
      retired_ = true;
    }
  }

  void take_best() {
    if (std::exchange(generation_, context_.generation()) == 0) {
      learner_->prefer_low_costs();
    }
    const Valuation& best = context_.best();
    follow(best);
    if (retired_) {
      return;
    }
    if (!context_.has_objective()) {
      retired_ = !take_constrain();
      return;
    }
    ceiling_ = best.cost - 1;
    // `constrain` may ask for a step.
    if (!context_.declared().vouched_for()) {
      const SpacePtr better = context_.open_better();
      ceiling_ = better ? Declared::in(*better).greatest_cost() : ceiling_;
    }
    learner_->solver().require({at_most(cost(), ceiling_)});
  }

  /// Returns whether anything that `constrain` asks for could be read.
  bool take_constrain() {
    const SpacePtr space = context_.open_any();
    const unsigned int first_id = reading::next_id(*space);
    space->constrain(*context_.best_space());
    if (space->failed()) {
      learner_->solver().require({});
      return true;
    }
    return context_.shared.learning.reads && learner_->add(read_additions(*space, first_id));
  }

  void rebuild() {
    const Tree::End end = tree_.advance();
    if (tree_.owns_search()) {
      retired_ = end != Tree::End::solution && end != Tree::End::paused;
      return;
    }
    if (end == Tree::End::paused || end == Tree::End::abandoned) {
      return;
    }
    tree_.end_run();
    if (end == Tree::End::exhausted) {
      learn_from_refusal();
      return;
    }
    refusals_ = 0;
    if (end == Tree::End::solution) {
      followed_ = tree_.found();
    }
    retired_ = end != Tree::End::solution || context_.shared.goal == Goal::all;
  }

  /// The formula lacks a constraint that matters.
  void learn_from_refusal() {
    // Gecode may have refused it for a better solution, which the learner must still admit.
    if (is_behind()) {
      return;
    }
    const std::vector<Premise> premises = explain_refusal(context_, handed_);
    if (context_.watchdog.calm()) {
      return;
    }
    Literals nogood;
    for (const auto& [kind, position, value] : premises) {
      nogood.push_back(kind == Premise::Kind::at_least  ? ~learner_->is_at_least(position, value)
                       : kind == Premise::Kind::at_most ? learner_->is_at_least(position, value + 1)
                                                        : at_least(cost(), value + 1));
    }
    learner_->solver().require(nogood);
    ++refusals_;
    // These clauses are never deleted.
    constexpr std::size_t most_literals = 2'000'000;
    refused_literals_ += nogood.size();
    retired_ = refused_literals_ > most_literals;
  }

  std::unique_ptr<ThreadLearner> learner_;
  /// Once the learner has translated the formula.
  std::optional<Runs> runs_;
  /// The greatest cost that it has been told to seek.
  ObjectiveCost ceiling_ = std::numeric_limits<ObjectiveCost>::max();
  /// Of the best solution that the solver knows of.
  unsigned int generation_ = 0;
  /// The last solution that it has found or tested.
  Valuation followed_{{}, std::numeric_limits<ObjectiveCost>::max()};
  /// The solution that Gecode is rebuilding.
  Valuation handed_;
  /// Since Gecode last took one, and the size of the no-goods of all.
  std::uint64_t refusals_ = 0;
  std::size_t refused_literals_ = 0;
  /// What it has spent on testing solutions outside its turns.
  Effort testing_ = 0;
  /// Whether its last search ended with a solution.
  bool has_handed_over_ = false;
  bool exhausted_ = false;
  bool retired_ = false;
};

}  // namespace

std::unique_ptr<Method> make_learning(ThreadContext& context) {
  return context.shared.learning.formula ? std::make_unique<Learning>(context) : nullptr;
}

}  // namespace postpone::detail
