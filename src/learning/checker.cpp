#include "learning/checker.hh"

#include <algorithm>
#include <string>
#include <utility>

#include "learning/box.hh"
#include "learning/store.hh"

namespace postpone::learning {
namespace {

bool satisfies(const Assignment& solution, const Literals& clause) {
  return std::any_of(clause.begin(), clause.end(), [&](Literal literal) {
    // A variable that was made later has no known value.
    if (variable_of(literal.view) >= static_cast<int>(solution.size())) {
      return true;
    }
    const int value = solution[variable_of(literal.view)];
    return (is_negated(literal.view) ? -value : value) >= literal.bound;
  });
}

void expect(bool holds, const char* fault, const Literals& literals) {
  if (holds) {
    return;
  }
  std::string text = std::string("clause learning is unsound: ") + fault + ":";
  for (const Literal literal : literals) {
    text += " [x" + std::to_string(variable_of(literal.view)) +
            (is_negated(literal.view) ? " <= " + std::to_string(-literal.bound)
                                      : " >= " + std::to_string(literal.bound)) +
            "]";
  }
  throw Unsound(text);
}

}  // namespace

void Checker::check_explanation(const Propagator* propagator, const Literals& reasons,
                                Literal literal, int position) {
  ++counts_.explanations;
  Box box(trail_);
  Literals clause{literal};
  box.assume(~literal);
  for (const Literal reason : reasons) {
    expect(trail_.held_before(reason, position), "a reason did not hold in time", {reason});
    box.assume(reason);
    clause.push_back(~reason);
  }
  expect(propagator == nullptr || box.empty() || propagator->is_violated(box),
         "an explanation does not follow from its constraint", clause);
  for (const Assignment& solution : known_) {
    expect(satisfies(solution, clause), "an explanation cuts off a solution", clause);
  }
}

void Checker::check_learnt(const Literals& clause) {
  counts_.clauses += known_.empty() ? 0 : 1;
  for (const Assignment& solution : known_) {
    expect(satisfies(solution, clause), "a learnt clause cuts off a solution", clause);
  }
}

void Checker::check_reduction() {
  counts_.reductions += known_.empty() ? 0 : 1;
  for (const Assignment& solution : known_) {
    check_all_clauses(solution);
  }
}

void Checker::check_all_clauses(const Assignment& solution) const {
  for (View view = 0; view < 2 * trail_.variables(); ++view) {
    const Literals unit{{view, trail_.lower_at_root(view)}};
    expect(satisfies(solution, unit), "a bound at the root cuts off a solution", unit);
  }
  clauses_.for_each([&](const Literals& clause) {
    expect(satisfies(solution, clause), "a clause cuts off a solution", clause);
  });
}

void Checker::know(Assignment solution) {
  check_all_clauses(solution);
  known_.push_back(std::move(solution));
}

void Checker::require(const Literals& clause) {
  const auto breaks = [&](const Assignment& solution) { return !satisfies(solution, clause); };
  known_.erase(std::remove_if(known_.begin(), known_.end(), breaks), known_.end());
}

void Checker::check_exhausted() const {
  expect(known_.empty(), "the search has ended, and missed a solution", {});
}

}  // namespace postpone::learning
