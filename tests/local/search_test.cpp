// Local search takes for solutions just those of the formula, and finds them.

#include <gtest/gtest.h>

#include <memory>

#include "local/search.hh"
#include "reading/solutions.hh"

namespace postpone::test {
namespace {

using namespace Gecode;

class Violations : public testing::TestWithParam<Family> {};

TEST_P(Violations, AreNoneJustInASolution) {
  const auto [first, draws] = seeds(24);
  unsigned int solvable = 0;
  unsigned int solved = 0;
  for (unsigned int seed = first; seed < first + draws; ++seed) {
    const auto space = std::make_unique<Draw>(std::mt19937(seed)());
    GetParam().post(*space);
    if (space->status() == SS_FAILED) {
      continue;
    }
    reading::Tally tally;
    const formula::Formula formula = formula_of(*space, tally);
    const std::optional<local::Network> network = local::network_of(formula);
    if (!network) {
      continue;
    }
    // The reader's own test holds these against Gecode's.
    learning::Learner learner(formula, static_cast<int>(formula.declared.size()));
    learner.translate(ample_steps);
    const std::set<std::vector<int>> all = list_by_learner(learner);
    bool any = false;
    for (unsigned int attempt = 0; attempt < 4; ++attempt) {
      detail::Random random(attempt);
      local::Search::Start start;
      for (const formula::Ranges& domain : formula.domains) {
        start.emplace_back(random.among(domain).first + static_cast<int>(random.below(4)));
      }
      local::Search search(*network, {}, start, random);
      if (search.search(50'000)) {
        std::vector<int> values;
        values.reserve(formula.declared.size());
        for (const int variable : formula.declared) {
          values.push_back(static_cast<int>(search.best()[variable]));
        }
        EXPECT_EQ(all.count(values), 1U) << "seed " << seed;
        any = true;
      }
    }
    solvable += all.empty() ? 0 : 1;
    solved += any ? 1 : 0;
  }
  EXPECT_GE(2 * solved, solvable);
}

TEST(Network, ComputesTheWidestSummandOfAnEquationThatNamesNone) {
  formula::Formula sum;
  sum.domains = {{{1, 5}}, {{0, 100}}, {{1, 5}}};
  sum.constraints.emplace_back(formula::Linear{{3, -1, 7},
                                               {{0, true}, {1, true}, {2, true}},
                                               formula::Relation::equal,
                                               {-4},
                                               {},
                                               false,
                                               {}});
  const local::Network network = local::network_of(sum).value();
  const local::State state(network, {2, 0, 5});
  EXPECT_EQ(state.values()[1], 3 * 2 + 7 * 5 + 4);
  EXPECT_TRUE(state.violated().empty());
}

INSTANTIATE_TEST_SUITE_P(Numbers, Violations, testing::ValuesIn(number_families()),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(Globals, Violations, testing::ValuesIn(global_families()),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(Tasks, Violations, testing::ValuesIn(task_families()),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace postpone::test
