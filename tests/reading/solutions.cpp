#include "reading/solutions.hh"

#include <cstdlib>
#include <string>

namespace postpone::test {

Seeds seeds(unsigned int usual) {
  const auto setting = [](const char* name, unsigned int otherwise) {
    const char* const text = std::getenv(name);
    return text != nullptr ? static_cast<unsigned int>(std::stoul(text)) : otherwise;
  };
  return {1'000'003 * setting("POSTPONE_FUZZ_SEED", 0), usual * setting("POSTPONE_FUZZ_SCALE", 1)};
}

std::unique_ptr<Draw> clone(const Draw& space) {
  return std::unique_ptr<Draw>(static_cast<Draw*>(space.clone()));
}

void list_by_gecode(Draw& space, Solutions& all) {
  if (space.status() == Gecode::SS_FAILED) {
    return;
  }
  std::vector<int> values;
  for (std::size_t k = 0; k < space.variables.size(); ++k) {
    const detail::Variable x = space.variables[k];
    for (unsigned int which = 0; !x.assigned() && which < x.size(); ++which) {
      const std::unique_ptr<Draw> child = clone(space);
      if (child->variables[k].assign(*child, x.value(which))) {
        list_by_gecode(*child, all);
      }
    }
    if (!x.assigned()) {
      return;
    }
    values.push_back(x.min());
  }
  all.insert(values);
}

formula::Formula formula_of(const Draw& space, reading::Tally& tally) {
  detail::Numbering numbering;
  std::vector<int> declared;
  declared.reserve(space.variables.size());
  for (const detail::Variable& x : space.variables) {
    declared.push_back(numbering.operand(x).value);
  }
  formula::Formula formula = reading::read_propagators(space, numbering, &tally);
  formula.declared = declared;
  formula.domains = numbering.domains();
  return formula;
}

Solutions list_by_learner(learning::Learner& learner) {
  Solutions all;
  while (learner.solver().search(ample_steps) == learning::Solver::End::solution) {
    std::vector<int> values;
    learning::Literals another;
    for (int position = 0; position < static_cast<int>(learner.decisions().size()); ++position) {
      values.push_back(learner.value(position));
      another.push_back(~learner.is_at_least(position, values.back()));
      another.push_back(learner.is_at_least(position, values.back() + 1LL));
    }
    all.insert(values);
    learner.solver().require(another);
  }
  return all;
}

}  // namespace postpone::test
