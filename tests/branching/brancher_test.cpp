// The branchers under Gecode's own engines.

#include <gmock/gmock.h>

#include <algorithm>
#include <future>
#include <memory>
#include <set>
#include <sstream>
#include <string>

#include "library/problem.hh"

namespace postpone::test {
namespace {

using namespace Gecode;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(Brancher, GivesBruteForcesAnswersUnderGecodesEngines) {
  for (unsigned int seed = 0; seed < 12; ++seed) {
    const Problem problem = Problem::random(seed);
    const std::vector<Assignment> expected = problem.solutions();
    for (const NamedBrancher& brancher : branchers(problem)) {
      for (const unsigned int distance : {1U, 3U, 100U}) {
        SCOPED_TRACE(testing::Message() << brancher.name << ", seed " << seed);
        Search::Options options;
        options.c_d = distance;
        Model model(problem, brancher.post);
        Gecode::DFS<Model> all(&model, options);
        EXPECT_EQ(sorted(drain(all)), expected);
        BAB<Model> best(&model, options);
        EXPECT_EQ(last_cost(problem, drain(best)), problem.optimum());
      }
    }
  }
}

// Gecode 6.2.0 counts a thief as busy only after it has taken work, so under any brancher its
// parallel engines now and then end early. The next three tests ask only what that race cannot
// touch.

TEST(Brancher, GivesNothingWrongUnderGecodesThreads) {
  const Problem problem = Problem::random(1, 7, 4, 0.1);
  const std::vector<Assignment> expected = problem.solutions();
  Search::Options options;
  options.threads = 3;
  for (const NamedBrancher& brancher : branchers(problem)) {
    SCOPED_TRACE(brancher.name);
    Model model(problem, brancher.post);
    Gecode::DFS<Model> all(&model, options);
    const std::vector<Assignment> found = sorted(drain(all));
    EXPECT_FALSE(found.empty());
    EXPECT_TRUE(std::includes(expected.begin(), expected.end(), found.begin(), found.end()));
  }
}

/// As in work stealing, each thread commits a choice that another has made, to a clone.
TEST(Brancher, LosesNothingWhenThreadsShareItsClonesAndChoices) {
  const Problem problem = Problem::random(1, 7, 4, 0.1);
  for (const NamedBrancher& brancher : branchers(problem)) {
    Model model(problem, brancher.post);
    ASSERT_EQ(model.status(), SS_BRANCH);
    const std::unique_ptr<const Choice> choice(model.choice());
    std::vector<std::future<std::vector<Assignment>>> parts;
    for (unsigned int a = 0; a < choice->alternatives(); ++a) {
      const std::shared_ptr<Model> stolen(static_cast<Model*>(model.clone()));
      parts.push_back(std::async(std::launch::async, [stolen, &choice, a] {
        stolen->commit(*choice, a);
        Gecode::DFS<Model> engine(stolen.get());
        return drain(engine);
      }));
    }
    std::vector<Assignment> found;
    for (auto& part : parts) {
      const std::vector<Assignment> more = part.get();
      found.insert(found.end(), more.begin(), more.end());
    }
    EXPECT_EQ(sorted(found), problem.solutions()) << brancher.name;
  }
}

TEST(Brancher, ReachesTheOptimumInAParallelPortfolio) {
  const Problem problem = Problem::random(1, 7, 4, 0.1);
  for (const NamedBrancher& brancher : branchers(problem)) {
    Search::Options portfolio;
    portfolio.threads = portfolio.assets = 2;
    Model asset(problem, [](Model&) {});
    asset.in_slave = brancher.post;
    PBS<Model, BAB> race(&asset, portfolio);
    EXPECT_EQ(last_cost(problem, drain(race)), problem.optimum()) << brancher.name;
  }
}

TEST(Brancher, NoGoodsFromRestartsLoseNoOptimum) {
  unsigned long nogoods = 0;
  for (unsigned int seed = 0; seed < 12; ++seed) {
    const Problem problem = Problem::random(seed, 7, 4, 0.15);
    const std::optional<int> optimum = problem.optimum();
    for (const NamedBrancher& brancher : branchers(problem)) {
      SCOPED_TRACE(testing::Message() << brancher.name << ", seed " << seed);
      Search::Options options;
      options.cutoff = Search::Cutoff::luby(1);
      options.nogoods_limit = 128;
      Model model(problem, brancher.post);
      RBS<Model, BAB> engine(&model, options);
      EXPECT_EQ(last_cost(problem, drain(engine)), optimum);
      nogoods += std::string(brancher.name) == "partition" ? engine.statistics().nogood : 0;
    }
  }
  EXPECT_GT(nogoods, 0U);
}

/// With every value ranked apart, labelling is Gecode's INT_VALUES_MIN.
TEST(Brancher, SelectsVariablesAsGecodeDoes) {
  const Problem problem = Problem::random(5, 6, 4, 0.12);
  const auto merit = [](const Space&, IntVar x, int i) { return (x.max() + i) % 3; };
  const auto near_best = [](const Space&, double, double best) { return best + 1; };
  const std::vector<std::function<TieBreak<IntVarBranch>()>> orders{
      [] { return INT_VAR_SIZE_MAX(); },
      [] { return INT_VAR_RND(Rnd(4)); },
      [] { return INT_VAR_REGRET_MIN_MAX(); },
      [] { return INT_VAR_DEGREE_SIZE_MAX(); },
      [&] { return tiebreak(INT_VAR_SIZE_MIN(near_best), INT_VAR_MERIT_MAX(merit)); },
      [&] {
        return tiebreak(INT_VAR_MERIT_MIN(merit), INT_VAR_MIN_MIN(), INT_VAR_SIZE_MAX(),
                        INT_VAR_MAX_MAX());
      }};
  const IntBranchFilter odd = [](const Space&, IntVar, int i) { return i % 2 == 1; };
  const Ranking by_value = lowest([](const Space&, IntVar, int, int value) { return value; });
  for (const auto& order : orders) {
    for (const IntBranchFilter& filter : {IntBranchFilter(), odd}) {
      Model ours(problem, [&](Model& m) {
        branch(m, m.x, order(), by_value, filter);
        branch(m, m.x, INT_VAR_NONE(), INT_VAL_MAX());
      });
      Model stock(problem, [&](Model& m) {
        branch(m, m.x, order(), INT_VALUES_MIN(), filter);
        branch(m, m.x, INT_VAR_NONE(), INT_VAL_MAX());
      });
      Gecode::DFS<Model> first(&ours);
      Gecode::DFS<Model> second(&stock);
      EXPECT_EQ(drain(first), drain(second));
    }
  }
}

TEST(Brancher, OrdersDomainsOfEverySizeByRankAndThenByValue) {
  for (int width = 2; width <= 16; ++width) {
    const Problem problem = Problem::random(width, 1, width, 0);
    const std::vector<double>& ranks = problem.ranks.front();
    std::vector<Assignment> expected = problem.solutions();
    std::stable_sort(expected.begin(), expected.end(),
                     [&](const auto& a, const auto& b) { return ranks[a[0]] < ranks[b[0]]; });
    Model model(problem, partitioning(problem));
    DFS<Model> engine(&model);
    for (const Assignment& next : expected) {
      const std::unique_ptr<Model> solution(engine.next());
      ASSERT_NE(solution, nullptr);
      EXPECT_EQ(solution->assignment(), next);
      EXPECT_EQ(engine.discrepancy(), std::count_if(ranks.begin(), ranks.end(), [&](double rank) {
                  return rank < ranks[next[0]];
                }));
    }
  }
}

TEST(Brancher, BranchesOnBooleans) {
  // x[0] ties, x[1] prefers 1 and x[2] prefers 0.
  const Ranking ranking =
      lowest([](const Space&, auto, int i, int value) { return i == 0 ? 0 : (i + value) % 2; });
  const auto run = [&](bool partitions) {
    Model model(Problem(3, 2), [&](Model& m) {
      const BoolVarArgs b(m, 3, 0, 1);
      for (int i = 0; i < 3; ++i) {
        channel(m, b[i], m.x[i]);
      }
      if (partitions) {
        branch(m, b, tiebreak(BOOL_VAR_DEGREE_MAX(), BOOL_VAR_NONE()), ranking);
      } else {
        label(m, b, BOOL_VAR_NONE(), ranking);
      }
    });
    Gecode::DFS<Model> engine(&model);
    std::vector<Assignment> solutions = drain(engine);
    EXPECT_EQ(solutions.size(), 8U);
    solutions.resize(3);
    return solutions;
  };
  EXPECT_EQ(run(true), (std::vector<Assignment>{{0, 1, 0}, {1, 1, 0}, {0, 1, 1}}));
  EXPECT_EQ(run(false), (std::vector<Assignment>{{0, 1, 0}, {0, 1, 1}, {0, 0, 0}}));
}

TEST(Brancher, ShufflesOnlyWithinTies) {
  std::set<std::vector<Assignment>> orders;
  Rnd random(1);
  for (int trial = 0; trial < 100; ++trial) {
    Model model(Problem(1, 4), [&](Model& m) {
      label(m, m.x, INT_VAR_NONE(), lowest({{1, 1, 0, 1}}), random);
    });
    Gecode::DFS<Model> engine(&model);
    const std::vector<Assignment> order = drain(engine);
    EXPECT_THAT(order.front(), ElementsAre(2));
    orders.insert(order);
  }
  EXPECT_EQ(orders.size(), 6U);
}

template <template <class> class AnyEngine>
std::string trace_of(const IntVarValPrint& print) {
  Model model(Problem(1, 4), [&](Model& m) { branch(m, m.x[0], lowest({{0, 1, 0, 0}}), print); });
  std::ostringstream text;
  StdSearchTracer tracer(text);
  Search::Options options;
  options.tracer = &tracer;
  {
    AnyEngine<Model> engine(&model, options);
    drain(engine);
  }
  return text.str();
}

TEST(Brancher, PrintsAlternativesForTracers) {
  for (const std::string& trace :
       {trace_of<Gecode::DFS>(nullptr), trace_of<postpone::LDS>(nullptr)}) {
    EXPECT_THAT(trace, HasSubstr("x[0] in {0,2,3}"));
    EXPECT_THAT(trace, HasSubstr("x[0] = 1"));
    EXPECT_THAT(trace, HasSubstr("trace<Search>::done()"));
  }
  const auto print = [](const Space&, const Brancher&, unsigned int a, IntVar x, int,
                        const int& value, std::ostream& out) {
    out << "max " << x.max() << (a == 0 ? " is " : " is not ") << value;
  };
  EXPECT_THAT(trace_of<Gecode::DFS>(print), HasSubstr("max 3 is 0 or max 3 is 2 or max 3 is 3"));
}

TEST(Brancher, PostsNothingOnAFailedSpace) {
  const Problem problem(2, 2);
  Model model(problem, [&](Model& m) {
    m.fail();
    partitioning(problem)(m);
  });
  postpone::LDS<Model> engine(&model);
  EXPECT_EQ(engine.next(), nullptr);
  EXPECT_TRUE(engine.complete());
  EXPECT_EQ(engine.statistics().fail, 1U);
}

}  // namespace
}  // namespace postpone::test
