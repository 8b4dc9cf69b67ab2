#include <gmock/gmock.h>

#include <csignal>
#include <sstream>

#include "library/problem.hh"
#include "support/scratch.hh"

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

TEST(Compare, HasTheAutomaticSearchAndGecodesEngineAsRows) {
  const Problem problem = Problem::random(2, 7, 4, 0.1);
  const auto post = [&](Model& m) {
    partitioning(problem)(m);
    decisions(m, m.x, m.cost);
  };
  std::ostringstream out;
  Comparison comparison;
  comparison.branchings.clear();
  comparison.orders = {parse_engine("gecode"), parse_engine("automatic")};
  comparison.objective = [](const Space& s) { return static_cast<const Model&>(s).cost.val(); };
  comparison.out = &out;
  const std::vector<ComparedRun> runs = compare<Model>(comparison, problem, post);
  for (const ComparedRun& run : runs) {
    EXPECT_TRUE(run.complete);
    EXPECT_EQ(run.objective, problem.optimum());
  }
  Model model(problem, post);
  BAB<Model> stock(&model);
  drain(stock);
  EXPECT_EQ(runs.at(0).statistics.node, stock.statistics().node);
  EXPECT_THAT(out.str(), testing::ContainsRegex("gecode +optimal.*\n.* automatic +optimal"));

  comparison.fails = 1;
  for (const ComparedRun& run : compare<Model>(comparison, problem, post)) {
    EXPECT_FALSE(run.complete || run.finished);
  }
  EXPECT_THROW(Engine<Model>(&model, gecode_engine(), Goal::best).count(), InvalidOption);
}

/// It maximises a digit. Labelling takes the ranking's 7 first, and unranked search the 0.
struct Greatest : Space {
  Greatest() : digit(*this, 0, 9) { branch(*this, digit, near({7})); }
  Greatest(Greatest& other) : Space(other) { digit.update(*this, other.digit); }
  Space* copy() override { return new Greatest(*this); }
  IntVar cost() const { return digit; }
  void constrain(const Space& best) override {
    rel(*this, digit, IRT_GR, static_cast<const Greatest&>(best).digit.val());
  }

  IntVar digit;
};

TEST(Compare, LearnsFromConstrainWhichObjectiveWins) {
  const Scratch scratch;
  std::ostringstream out;
  Comparison comparison;
  comparison.branchings = {Branching::unranked, Branching::label};
  comparison.seeds = parse_seeds("3,5-6");
  comparison.nodes = 2;
  comparison.plot = scratch.path("runs.svg");
  comparison.out = &out;
  const std::vector<ComparedRun> runs = compare<Greatest>(comparison);
  ASSERT_EQ(runs.size(), 6U);
  EXPECT_EQ(runs[0].objective, 0);
  EXPECT_EQ(runs[5].objective, 7);
  EXPECT_EQ(runs[5].change.seed, 6U);
  EXPECT_THAT(out.str(), testing::ContainsRegex("\nlabel +3 [^\n]* 3 +0\n"));
  EXPECT_THAT(read_file(comparison.plot), testing::HasSubstr(">objective<"));

  comparison.plot = scratch.path("absent/runs.svg");
  EXPECT_THROW(compare<Greatest>(comparison), InvalidOption);
}

TEST(Compare, PrintsTheRunsSoFarAtCtrlC) {
  const auto interrupted = [] {
    std::signal(SIGINT, SIG_DFL);
    Comparison comparison;
    comparison.seeds = parse_seeds("1-9");
    comparison.out = &std::cerr;
    const auto make = [](unsigned int seed) {
      if (seed == 3) {
        std::raise(SIGINT);
      }
      return std::make_unique<Greatest>();
    };
    compare_seeded(make, Goal::best, comparison);
  };
  EXPECT_EXIT(interrupted(), testing::KilledBySignal(SIGINT),
              "safe +2 of 2.*Only 7 of the 27 runs");
}

TEST(Seeds, AreListsAndRanges) {
  EXPECT_THAT(parse_seeds("7, 0-2,4294967294..4294967295"),
              testing::ElementsAre(7, 0, 1, 2, 4'294'967'294, 4'294'967'295));
  for (const char* list :
       {"", "1,", "3-1", "-1", "1-", "1.5", "1-3,2", "0-4294967295", "4294967296"}) {
    EXPECT_THROW(parse_seeds(list), InvalidOption) << list;
  }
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
