// Probing moves the bounds that it should, and loses none of Gecode's solutions.

#include "learning/probing.hh"

#include <gtest/gtest.h>

#include <algorithm>
#include <utility>

#include "reading/solutions.hh"

namespace postpone::test {
namespace {

using namespace Gecode;
using learning::Learner;
using Bounds = std::pair<learning::Wide, learning::Wide>;

Draw& propagated(Draw& space) {
  EXPECT_NE(space.status(), SS_FAILED);
  return space;
}

/// A learner on the space, after a round of probing or more.
struct Probed {
  explicit Probed(Draw& space)
      : formula(formula_of(propagated(space), tally)),
        learner(formula, static_cast<int>(formula.declared.size())) {
    learner.store().check();
    learner.translate(ample_steps);
    learning::Probing probing(learner, 0.5);
    learner.store().steps += ample_steps;
    probing.catch_up();
  }

  Bounds bounds(int position) const {
    const learning::Term x = learner.decisions().at(position);
    return {learner.trail().lower(x), learner.trail().upper(x)};
  }

  reading::Tally tally;
  formula::Formula formula;
  Learner learner;
};

IntVar whole(Draw& space, int least, int most) {
  const IntVar x(space, least, most);
  space.variables.emplace_back(x);
  return x;
}

TEST(Probing, KeepsWhatFollowsFromBothValues) {
  Draw space(0);
  const IntVar x = whole(space, 0, 100);
  const BoolVar b = space.boolean();
  rel(space, x, IRT_GQ, 70, imp(b));
  rel(space, x, IRT_LE, 40, pmi(b));
  ASSERT_EQ(Probed(space).bounds(0), Bounds(40, 100));
}

TEST(Probing, RefutesAValueThatPropagationAdmits) {
  Draw space(0);
  const BoolVarArgs b = space.booleans(3);
  rel(space, b[0], BOT_IMP, b[1], 1);
  rel(space, b[0], BOT_IMP, b[2], 1);
  rel(space, b[1], BOT_AND, b[2], 0);
  const Probed probed(space);
  EXPECT_EQ(probed.bounds(0), Bounds(0, 0));
  EXPECT_EQ(probed.bounds(1), Bounds(0, 1));
}

TEST(Probing, ShavesAWideDomainInLongStretches) {
  Draw space(0);
  const IntVar x = whole(space, 0, 1'000'000);
  const IntVar y = whole(space, 0, 1'000'000);
  const IntVar z = whole(space, 0, 1'000'000);
  rel(space, y, IRT_LQ, x);
  rel(space, z, IRT_LQ, x);
  linear(space, IntVarArgs{y, z}, IRT_GQ, 1'000'000);
  const auto [least, greatest] = Probed(space).bounds(0);
  EXPECT_GT(least, 250'000);
  EXPECT_LE(least, 500'000);
  EXPECT_EQ(greatest, 1'000'000);
}

class ProbedFamily : public testing::TestWithParam<Family> {};

TEST_P(ProbedFamily, KeepsEverySolution) {
  const auto [first, draws] = seeds(12);
  for (unsigned int seed = first; seed < first + draws; ++seed) {
    Draw space(std::mt19937{seed}());
    GetParam().post(space);
    if (space.status() == SS_FAILED) {
      continue;
    }
    Solutions expected;
    list_by_gecode(*clone(space), expected);
    Probed probed(space);
    const Solutions found = list_by_learner(probed.learner);
    EXPECT_TRUE(std::includes(found.begin(), found.end(), expected.begin(), expected.end()))
        << "seed " << seed;
  }
}

INSTANTIATE_TEST_SUITE_P(Numbers, ProbedFamily, testing::ValuesIn(number_families()),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(Globals, ProbedFamily, testing::ValuesIn(global_families()),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(Tasks, ProbedFamily, testing::ValuesIn(task_families()),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace postpone::test
