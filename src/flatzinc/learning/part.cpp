#include "flatzinc/learning/part.hh"

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "flatzinc/learning/solver.hh"
#include "flatzinc/learning/translator.hh"

namespace postpone::flatzinc::learning {
namespace {

using detail::ObjectiveCost;
using detail::Tree;

/// Between two looks at the stop object.
constexpr std::uint64_t steps_at_once = 20'000;

/// A formula in a store, and its search.
struct Copy {
  explicit Copy(const Formula& formula) : translator(formula, store) {}

  Store store;
  Translator translator;
  /// Once all is posted.
  std::optional<Solver> solver;
  Term cost;
  /// What the accounts have been told of.
  std::uint64_t steps = 0;
  Solver::Counts counts;
};

class Learning final : public detail::Method {
 public:
  Learning(detail::ThreadContext& context, const Formula& formula)
      : Method(context), formula_(formula) {}

  double weight() const override { return retired_ ? 0 : improving() ? 9 : 14; }

  bool clones() const override { return false; }

  void step() override {
    context_.work_for(Part::learning);
    if (tree_.running()) {
      rebuild();
    } else if (!copy_ || !copy_->solver) {
      translate();
    } else {
      search(*copy_->solver);
    }
    if (copy_) {
      account();
    }
    if (retired_) {
      copy_.reset();
    }
  }

 private:
  void translate() {
    if (!copy_) {
      context_.count_run();
      copy_ = std::make_unique<Copy>(formula_);
    }
    try {
      const std::uint64_t end = copy_->store.steps + steps_at_once;
      while (copy_->translator.post_next()) {
        if (copy_->store.steps >= end) {
          return;
        }
      }
      close();
    } catch (const TooLarge&) {
      retired_ = true;
    } catch (const std::out_of_range&) {
      retired_ = true;  // The arrays of an item differ in size, and Gecode has let that pass.
    }
  }

  void close() {
    Variables& variables = copy_->translator.variables();
    for (const int variable : formula_.declared) {
      variables.ensure(variable);
    }
    std::vector<View> order;
    for (int position = 0; position < context_.declared().decisions(); ++position) {
      decisions_.push_back(variables.term({formula_.declared[position], true}));
      order.push_back(decisions_.back().view);
    }
    if (formula_.objective) {
      const Term objective = variables.term({*formula_.objective, true});
      copy_->cost = context_.declared().sign() > 0 ? objective : -objective;
    }
    copy_->store.close();
    copy_->solver.emplace(copy_->store, order);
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
      const Term cost = copy_->cost;
      context_.raise_bound(copy_->store.trail().lower_at_root(cost.view) + cost.offset);
    }
    retired_ = end == Solver::End::exhausted || end == Solver::End::overgrown;
  }

  /// The solution is followed while the old bound still admits it.
  void take_best(Solver& solver) {
    const detail::Valuation& best = context_.best();
    if (best.cost != own_cost_) {
      std::vector<std::pair<Term, int>> values;
      values.reserve(decisions_.size());
      for (std::size_t position = 0; position < decisions_.size(); ++position) {
        values.emplace_back(decisions_[position], best.values[position]);
      }
      solver.follow(values);
    }
    solver.require({at_most(copy_->cost, best.cost - 1)});
  }

  void hand_over() {
    own_cost_ = copy_->store.trail().lower(copy_->cost);
    detail::SpacePtr space = context_.open_any();
    const detail::Declared& x = detail::Declared::in(*space);
    bool holds = x.limit_cost(*space, *own_cost_);
    for (int position = 0; holds && position < x.size(); ++position) {
      holds = x[position].assign(*space,
                                 copy_->translator.variables().value(formula_.declared[position]));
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
    const detail::Effort effort = (copy_->store.steps - copy_->steps) / steps_a_propagation + 1;
    copy_->steps = copy_->store.steps;
    context_.charge(effort);
    if (copy_->solver) {
      const Solver::Counts now = copy_->solver->counts();
      const Solver::Counts before = std::exchange(copy_->counts, now);
      Gecode::Search::Statistics more;
      more.fail = now.conflicts - before.conflicts;
      more.node = now.decisions - before.decisions + more.fail;
      context_.count(more);
    }
  }

  const Formula& formula_;
  std::unique_ptr<Copy> copy_;
  Terms decisions_;
  /// Of the best solution that the solver knows of.
  unsigned int generation_ = 0;
  /// Of its own last solution.
  std::optional<ObjectiveCost> own_cost_;
  bool retired_ = false;
};

}  // namespace

std::unique_ptr<detail::Method> make_part(detail::ThreadContext& context, const Formula& formula) {
  return std::make_unique<Learning>(context, formula);
}

}  // namespace postpone::flatzinc::learning
