#include <gmock/gmock.h>

#include <sstream>

#include "library/problem.hh"

namespace postpone::test {
namespace {

using namespace Gecode;

std::vector<Assignment> order_of(Model& model) {
  postpone::LDS<Model> engine(&model);
  return drain(engine);
}

TEST(Rebranch, GivesTheSearchOfAModelThatWasWrittenSo) {
  const Problem problem = Problem::random(1, 6, 4, 0.1);
  const Ranking ranking = lowest(problem.costs).within_absolute(2);
  const auto ascending = [](const Space&, IntVar, int, int value) { return value; };
  const std::vector<std::pair<BranchingChange, Model::Post>> cases{
      {{Branching::label, Ties()},
       [&](Model& m) { label(m, m.x, INT_VAR_NONE(), lowest(problem.costs)); }},
      {{Branching::partition, parse_ties("top:0.5")},
       [&](Model& m) { branch(m, m.x, INT_VAR_NONE(), ranking.top(0.5)); }},
      {{Branching::safe, std::nullopt},
       [&](Model& m) { branch(m, m.x, INT_VAR_NONE(), ranking.safe()); }},
      {{Branching::label_random, std::nullopt, 5},
       [&](Model& m) { label(m, m.x, INT_VAR_NONE(), ranking, Rnd(5)); }},
      {{Branching::unranked, std::nullopt},
       [&](Model& m) { label(m, m.x, INT_VAR_NONE(), lowest(ascending)); }},
  };
  for (const auto& [change, post] : cases) {
    Model written(problem, post);
    const std::vector<Assignment> expected = order_of(written);
    Model partitioned(problem, [&](Model& m) { branch(m, m.x, INT_VAR_NONE(), ranking.safe()); });
    Model labelled(problem, [&](Model& m) { label(m, m.x, INT_VAR_NONE(), ranking); });
    for (Model* model : {&partitioned, &labelled}) {
      rebranch(*model, change);
      EXPECT_EQ(order_of(*model), expected) << name_of(change.branching.value_or(Branching::safe));
    }
  }
}

TEST(Rebranch, TellsTheSeed0From1) {
  const Problem problem = Problem::random(1, 6, 4, 0.1);
  const auto order = [&](unsigned int seed) {
    Model model(problem,
                [&](Model& m) { branch(m, m.x, INT_VAR_NONE(), lowest(problem.costs).top(1)); });
    rebranch(model, {Branching::label_random, std::nullopt, seed});
    return order_of(model);
  };
  EXPECT_NE(order(0), order(1));
}

TEST(Compare, RunsEachCombinationAndPrintsIt) {
  const Problem problem = Problem::random(2, 6, 4, 0.1);
  std::ostringstream out;
  Comparison comparison;
  comparison.ties = {parse_ties("exact"), parse_ties("top:0.5")};
  comparison.orders = {Strategy::lds, Strategy::dfs};
  comparison.objective = [](const Space& s) { return static_cast<const Model&>(s).cost.val(); };
  comparison.out = &out;
  const std::vector<ComparedRun> runs = compare<Model>(comparison, problem, partitioning(problem));
  ASSERT_EQ(runs.size(), 12U);
  for (const ComparedRun& run : runs) {
    EXPECT_TRUE(run.complete);
    EXPECT_EQ(run.objective, problem.optimum());
    EXPECT_EQ(run.profile.subproblems == 0, run.change.branching == Branching::label);
  }
  EXPECT_THAT(out.str(),
              testing::ContainsRegex("safe +top:0.5 +dfs +optimal +" +
                                     std::to_string(problem.optimum().value_or(0)) + " "));
  EXPECT_THAT(out.str(), testing::HasSubstr("\nlabel, ties exact, lds\nchoices: "));
}

TEST(Compare, ALimitIsNoProof) {
  const Problem problem = Problem::random(2, 8, 4, 0.1);
  std::ostringstream out;
  Comparison comparison;
  comparison.nodes = 2;
  comparison.out = &out;
  for (const ComparedRun& run : compare<Model>(comparison, problem, partitioning(problem))) {
    EXPECT_FALSE(run.complete);
    EXPECT_EQ(run.statistics.node, 2U);
  }
  EXPECT_THAT(out.str(), testing::HasSubstr("unknown"));
}

TEST(Compare, AModelWithoutConstrainIsEnumerated) {
  struct Digit : Space {
    Digit() { branch(*this, IntVar(*this, 0, 9), near({4})); }
    Digit(Digit& other) = default;
    Space* copy() override { return new Digit(*this); }
  };
  Comparison comparison;
  comparison.out = nullptr;
  EXPECT_EQ(compare<Digit>(comparison).front().solutions, 1U);
  comparison.solutions = 0;
  EXPECT_EQ(compare<Digit>(comparison).back().solutions, 10U);
}

}  // namespace
}  // namespace postpone::test
