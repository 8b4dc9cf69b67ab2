#include "automatic/learning_part.hh"

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "learning/learner.hh"

namespace postpone::detail {
namespace {

using namespace learning;

/// Between two looks at the stop object.
constexpr std::uint64_t steps_at_once = 20'000;

class Learning final : public Method {
 public:
  explicit Learning(ThreadContext& context)
      : Method(context),
        formula_(*context.shared.learning.formula),
        checks_(context.shared.learning.checks) {}

  double weight() const override { return retired_ ? 0 : improving() ? 9 : 14; }

  bool clones() const override { return false; }

  void step() override {
    context_.work_for(Part::learning);
    if (tree_.running()) {
      rebuild();
    } else if (!learner_ || !learner_->translated()) {
      translate();
    } else {
      search(learner_->solver());
    }
    if (learner_) {
      account();
    }
    if (retired_) {
      learner_.reset();
    }
  }

 private:
  void translate() {
    if (!learner_) {
      context_.count_run();
      learner_ = std::make_unique<Learner>(formula_, context_.declared().decisions());
      if (checks_) {
        learner_->store().check();
      }
    }
    try {
      learner_->translate(steps_at_once);
    } catch (const TooLarge&) {
      retired_ = true;
    } catch (const std::out_of_range&) {
      retired_ = true;  // The arrays of a constraint differ in size, and Gecode has let that pass.
    }
  }

  Term cost() const {
    return context_.declared().sign() > 0 ? learner_->objective() : -learner_->objective();
  }

  void search(Solver& solver) {
    if (context_.has_objective() &&
        std::exchange(generation_, context_.generation()) != context_.generation()) {
      take_best(solver);
    }
    const Solver::End end = solver.search(steps_at_once);
    if (end == Solver::End::exhausted) {
      context_.prove(&tree_);
    } else if (end == Solver::End::solution) {
      hand_over();
      solver.follow_solution();
    } else if (context_.has_objective()) {
      context_.raise_bound(learner_->store().trail().lower_at_root(cost().view) + cost().offset);
    }
    retired_ = end == Solver::End::exhausted || end == Solver::End::overgrown;
  }

  /// The solution is followed while the old bound still admits it.
  void take_best(Solver& solver) {
    const Valuation& best = context_.best();
    if (best.cost != own_cost_) {
      if (checks_) {
        learner_->know(best.values, static_cast<int>(context_.declared().sign() * best.cost));
      }
      const Terms& decisions = learner_->decisions();
      std::vector<std::pair<Term, int>> values;
      values.reserve(decisions.size());
      for (std::size_t position = 0; position < decisions.size(); ++position) {
        values.emplace_back(decisions[position], best.values[position]);
      }
      solver.follow(values);
    }
    solver.require({at_most(cost(), best.cost - 1)});
  }

  void hand_over() {
    own_cost_ = learner_->store().trail().lower(cost());
    SpacePtr space = context_.open_any();
    const Declared& x = Declared::in(*space);
    bool holds = x.limit_cost(*space, *own_cost_);
    for (int position = 0; holds && position < x.size(); ++position) {
      holds = x[position].assign(*space, learner_->value(position));
    }
    tree_.start_run(holds ? std::move(space) : nullptr, Tree::Scope::aside, {});
  }

  /// If Gecode refuses the solution, the formula lacks a constraint that matters.
  void rebuild() {
    const Tree::End end = tree_.advance();
    if (end != Tree::End::paused && end != Tree::End::abandoned) {
      tree_.end_run();
      retired_ = end != Tree::End::solution || !context_.has_objective();
    }
  }

  void account() {
    constexpr std::uint64_t steps_a_propagation = 8;
    const Effort effort = (learner_->store().steps - steps_) / steps_a_propagation + 1;
    steps_ = learner_->store().steps;
    context_.charge(effort);
    if (learner_->translated()) {
      const Solver::Counts now = learner_->solver().counts();
      const Solver::Counts before = std::exchange(counts_, now);
      Gecode::Search::Statistics more;
      more.fail = now.conflicts - before.conflicts;
      more.node = now.decisions - before.decisions + more.fail;
      context_.count(more);
    }
  }

  const Formula& formula_;
  bool checks_;
  std::unique_ptr<Learner> learner_;
  /// What the accounts have been told of.
  std::uint64_t steps_ = 0;
  Solver::Counts counts_;
  /// Of the best solution that the solver knows of.
  unsigned int generation_ = 0;
  /// Of its own last solution.
  std::optional<ObjectiveCost> own_cost_;
  bool retired_ = false;
};

}  // namespace

std::unique_ptr<Method> make_learning(ThreadContext& context) {
  return std::make_unique<Learning>(context);
}

}  // namespace postpone::detail
