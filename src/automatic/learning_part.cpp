#include "automatic/learning_part.hh"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "automatic/refusal.hh"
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

  /// Refusals are a slow way to learn a constraint, so many in a row cost it effort.
  double weight() const override {
    constexpr double halving = 100;
    const double usual = weight_of(Part::learning);
    return retired_ ? 0 : std::max(usual / (1 + static_cast<double>(refusals_) / halving), 1.0);
  }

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
    handed_ = {{}, learner_->store().trail().lower(cost())};
    SpacePtr space = context_.open_any();
    const Declared& x = Declared::in(*space);
    bool holds = x.limit_cost(*space, handed_.cost);
    for (int position = 0; position < x.size(); ++position) {
      handed_.values.push_back(learner_->value(position));
      holds = holds && x[position].assign(*space, handed_.values.back());
    }
    tree_.start_run(holds ? std::move(space) : nullptr, Tree::Scope::aside, {});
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
    own_cost_ = handed_.cost;
    retired_ = end != Tree::End::solution || !context_.has_objective();
  }

  /// The formula lacks a constraint that matters.
  void learn_from_refusal() {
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
  /// The solution that Gecode is rebuilding.
  Valuation handed_;
  /// Since Gecode last took one, and the size of the no-goods of all.
  std::uint64_t refusals_ = 0;
  std::size_t refused_literals_ = 0;
  bool retired_ = false;
};

}  // namespace

std::unique_ptr<Method> make_learning(ThreadContext& context, Tactics& /*tactics*/) {
  return context.shared.learning.formula ? std::make_unique<Learning>(context) : nullptr;
}

}  // namespace postpone::detail
