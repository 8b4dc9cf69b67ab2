#include "learning/learner.hh"

#include <cstddef>
#include <memory>
#include <utility>

namespace postpone::learning {

bool Learner::translate(std::uint64_t steps) {
  const std::uint64_t end = store_.steps + steps;
  while (translator_.post_next()) {
    if (store_.steps >= end) {
      return false;
    }
  }
  Variables& variables = translator_.variables();
  for (const int variable : formula_.declared) {
    variables.ensure(variable);
  }
  std::vector<View> order;
  for (int position = 0; position < decision_count_; ++position) {
    decisions_.push_back(variables.term({formula_.declared[position], true}));
    order.push_back(decisions_.back().view);
  }
  if (formula_.objective) {
    objective_ = variables.term({*formula_.objective, true});
  }
  solver_.emplace(store_, order);
  return true;
}

bool Learner::add(const Formula& more) {
  solver_->reopen();
  Translator translator(more, encoder_);
  bool any = !more.constraints.empty();
  for (std::size_t position = 0; position < formula_.declared.size(); ++position) {
    any = translator.variables().share(more.declared.at(position), translator_.variables(),
                                       formula_.declared[position]) ||
          any;
  }
  store_.steps += formula_.declared.size();
  while (translator.post_next()) {
  }
  solver_->close();
  return any;
}

LinearBound& Learner::add_bound(relaxation::Lp& lp, Term cost) {
  solver_->reopen();
  std::vector<std::optional<Term>> terms;
  for (const auto& [lower, upper, meaning] : lp.columns()) {
    std::optional<Term>& term = terms.emplace_back();
    if (meaning) {
      term = translator_.variables().term({meaning->variable, true});
      term = meaning->value ? encoder_.indicator(encoder_.equals(*term, *meaning->value)) : term;
    }
  }
  auto owned = std::make_unique<LinearBound>(lp, std::move(terms), cost);
  LinearBound& bound = *owned;
  store_.add(std::move(owned));
  solver_->close();
  return bound;
}

int Learner::value(int position) {
  return static_cast<int>(translator_.variables().value(formula_.declared[position],
                                                        [&](Term x) { return trail().lower(x); }));
}

Wide Learner::target(Operand x) {
  const auto of = [&](Term term) { return solver_->target(term); };
  return x.is_variable ? translator_.variables().value(x.value, of) : x.value;
}

Wide Learner::target(const relaxation::Meaning& meaning) {
  const Wide value = target(Operand{meaning.variable, true});
  return meaning.value ? (value == *meaning.value ? 1 : 0) : value;
}

void Learner::know(const std::vector<int>& values, int objective) {
  constexpr std::uint64_t steps = 1'000'000;
  // The same formula gives the same variables.
  Learner twin(formula_, decision_count_);
  while (!twin.translate(steps)) {
  }
  const auto fix = [&](Term x, int value) {
    twin.solver().require({at_least(x, value)});
    twin.solver().require({at_most(x, value)});
  };
  for (std::size_t position = 0; position < decisions_.size(); ++position) {
    fix(decisions_[position], values.at(position));
  }
  fix(objective_, formula_.objective ? objective : 0);
  Solver::End end = Solver::End::paused;
  while (end == Solver::End::paused) {
    end = twin.solver().search(steps);
  }
  if (end == Solver::End::exhausted) {
    throw Unsound("clause learning is unsound: its translation refuses a solution of the model");
  }
  if (end == Solver::End::solution) {
    const Trail& trail = twin.store().trail();
    Assignment solution(trail.variables());
    for (int variable = 0; variable < trail.variables(); ++variable) {
      solution[variable] = trail.lower(2 * variable);
    }
    store_.checker()->know(std::move(solution));
  }
}

}  // namespace postpone::learning
