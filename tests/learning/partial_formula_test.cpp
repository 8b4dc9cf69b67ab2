// Clause learning on a formula that lacks some of the model's constraints.

#include <gtest/gtest.h>

#include <memory>

#include "automatic/engine.hh"
#include "automatic/shapes.hh"
#include "formula/formula.hh"
#include "library/problem.hh"

namespace postpone::test {
namespace {

using formula::Operand;

/// It has one in `every` of the conflicts. Without `costs`, nothing ties its objective to the rest.
detail::LearningOptions partial(const Problem& problem, std::size_t every, bool costs) {
  formula::Formula f;
  const auto variable = [&](int least, int most) {
    f.domains.push_back({{least, most}});
    return Operand{static_cast<int>(f.domains.size()) - 1, true};
  };
  for (int i = 0; i < problem.size; ++i) {
    f.declared.push_back(variable(0, problem.width - 1).value);
  }
  for (std::size_t k = 0; k < problem.conflicts.size(); k += every) {
    const auto [i, a, j, b] = problem.conflicts[k];
    const formula::Control first{formula::Control::Mode::equivalent, variable(0, 1)};
    f.constraints.emplace_back(
        formula::Comparison{{i, true}, formula::Relation::equal, {a}, first});
    f.constraints.emplace_back(
        formula::Comparison{{j, true},
                            formula::Relation::unequal,
                            {b},
                            {formula::Control::Mode::implied, first.literal}});
  }
  formula::Linear sum{{}, {}, formula::Relation::equal, variable(-9999, 9999), {}, false, {}};
  for (int i = 0; i < problem.size && costs; ++i) {
    formula::Operands row;
    for (const double cost : problem.costs[i]) {
      row.push_back({static_cast<int>(cost)});
    }
    sum.factors.push_back(1);
    sum.x.push_back(variable(-9999, 9999));
    f.constraints.emplace_back(
        formula::Element{{i, true}, 0, std::make_shared<formula::Operands>(row), sum.x.back()});
  }
  f.objective = sum.total.value;
  if (costs) {
    f.constraints.emplace_back(sum);
  }
  return {std::make_shared<formula::Formula>(f), /*checks=*/true};
}

std::vector<Assignment> found_by(detail::AutoSearch& search) {
  std::vector<Assignment> all;
  while (const std::unique_ptr<Gecode::Space> solution{search.next()}) {
    all.push_back(static_cast<const Model&>(*solution).assignment());
  }
  EXPECT_TRUE(search.complete());
  return all;
}

TEST(PartialFormula, RefusalsTeachTheRest) {
  for (unsigned int seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = Problem::random(seed, 7, 4, 0.1 + 0.015 * seed);
    Model model(problem, [](Model& m) { decisions(m, m.x, m.cost); });
    const detail::LearningOptions learning = partial(problem, 1 + seed % 4, seed % 3 != 0);
    detail::AutoSearch best(&model, Goal::best, only({Part::learning}), {}, learning);
    EXPECT_EQ(last_cost(problem, found_by(best)), problem.optimum());
    detail::AutoSearch all(&model, Goal::all, only({Part::learning}), {}, learning);
    EXPECT_EQ(sorted(found_by(all)), problem.solutions());
  }
}

TEST(PartialFormula, ANogoodCoversManyAssignments) {
  // The last two variables have no values that go together. The others have a million.
  Problem problem(12, 4);
  for (int pair = 0; pair < 16; ++pair) {
    problem.conflicts.push_back({10, pair / 4, 11, pair % 4});
  }
  Model model(problem, [](Model& m) { decisions(m, m.x, m.cost); });
  detail::AutoSearch search(&model, Goal::best, only({Part::learning}), {},
                            partial(problem, 99, true));
  EXPECT_TRUE(found_by(search).empty());
  EXPECT_LE(search.parts().at(0).runs, 20U);
}

}  // namespace
}  // namespace postpone::test
