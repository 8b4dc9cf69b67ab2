#include <gmock/gmock.h>

#include <algorithm>
#include <gecode/float.hh>
#include <gecode/set.hh>
#include <memory>
#include <numeric>
#include <sstream>
#include <stdexcept>

#include "automatic/shapes.hh"
#include "library/problem.hh"

namespace postpone::test {
namespace {

using namespace Gecode;

enum class Names { nothing, some_decisions, decisions, objective };

Model::Post naming(Names names, const Model::Post& post = {}) {
  return [=](Model& m) {
    if (post) {
      post(m);
    }
    if (names == Names::objective) {
      decisions(m, m.x, m.cost);
    } else if (names == Names::decisions) {
      decisions(m, m.x);
    } else if (names == Names::some_decisions) {
      decisions(m, m.x.slice(0, 1, 2));
      auxiliaries(m, m.x.slice(2));
    }
  };
}

PartReport report_of(const AutoEngine<Model>& engine, Part part) {
  for (const PartReport& report : engine.parts()) {
    if (report.part == part) {
      return report;
    }
  }
  return {};
}

void expect_optimum(const Problem& problem, Model& model, const AutoOptions& options) {
  bab::Auto<Model> best(&model, options);
  EXPECT_EQ(last_cost(problem, drain(best)), problem.optimum());
  EXPECT_TRUE(best.complete() && !best.stopped());
}

void expect_all(const Problem& problem, Model& model, const AutoOptions& options) {
  Auto<Model> all(&model, options);
  EXPECT_EQ(sorted(drain(all)), problem.solutions());
  EXPECT_TRUE(all.complete() && !all.stopped());
}

/// Too large for brute force, and for the model's own search to end in its head start.
Problem harder(unsigned int seed) { return Problem::random(seed, 14, 5, 0.07); }
/// No test proves this one.
Problem hardest() { return Problem::random(1, 40, 6, 0.02); }

std::optional<int> gecodes_optimum(const Problem& problem) {
  Model model(problem, [](Model& m) { branch(m, m.x, INT_VAR_AFC_SIZE_MAX(), INT_VAL_MIN()); });
  BAB<Model> engine(&model);
  return last_cost(problem, drain(engine));
}

TEST(Automatic, GivesBruteForcesAnswersBesideEveryBrancher) {
  for (unsigned int seed = 0; seed < 4; ++seed) {
    const Problem problem = Problem::random(seed, 6, 4, seed < 3 ? 0.15 : 0.6);
    for (const NamedBrancher& brancher : branchers(problem)) {
      for (const Names names :
           {Names::nothing, Names::some_decisions, Names::decisions, Names::objective}) {
        SCOPED_TRACE(testing::Message() << brancher.name << ", " << static_cast<int>(names));
        Model model(problem, naming(names, brancher.post));
        AutoOptions options;
        options.without = {seed % 2 == 0 ? Part::given : Part::model};
        expect_all(problem, model, options);
        expect_optimum(problem, model, options);
      }
    }
  }
}

TEST(Automatic, EachCompletePartIsRightAlone) {
  for (unsigned int seed = 0; seed < 12; ++seed) {
    const Problem problem = Problem::random(seed, 7, 4, 0.05 + 0.03 * seed);
    Model model(problem, naming(Names::objective));
    // A program may still count on `proof`.
    for (const Part part : {Part::model, Part::discrepancy, Part::restarts, Part::proof}) {
      SCOPED_TRACE(name_of(part));
      expect_all(problem, model, only({part}));
      expect_optimum(problem, model, only({part}));
    }
    expect_optimum(problem, model, only({Part::learning, Part::cores}));
  }
}

TEST(Automatic, HasGecodesOptimumWhereAllPartsRun) {
  for (unsigned int seed = 0; seed < 6; ++seed) {
    const Problem problem = harder(seed);
    Model model(problem, naming(Names::objective, partitioning(problem)));
    const std::optional<int> optimum = gecodes_optimum(problem);
    // The other trees wait while the model's own looks short.
    for (const bool has_own_tree : {true, false}) {
      AutoOptions options;
      options.seed = seed;
      options.keep = 0.7;
      if (!has_own_tree) {
        options.without = {Part::model};
      }
      bab::Auto<Model> engine(&model, options);
      EXPECT_EQ(last_cost(problem, drain(engine)), optimum);
      EXPECT_EQ(engine.bound(), optimum);
      EXPECT_TRUE(engine.complete());
      EXPECT_GT(engine.parts().size(), has_own_tree ? 2U : 4U);
    }
  }
}

TEST(Automatic, EachNeighbourhoodImprovesAndNeverProves) {
  const Problem problem = hardest();
  Model model(problem, naming(Names::objective, partitioning(problem)));
  const std::unique_ptr<Model> first(DFS<Model>(&model).next());
  for (const Part part : {Part::similar, Part::ranked, Part::given}) {
    SCOPED_TRACE(name_of(part));
    Search::NodeStop stop(500);
    AutoOptions options = only({part});
    options.stop = &stop;
    options.keep = 0.8;
    const auto engine = detail::make_auto(&model, Goal::best, options);
    engine->constrain(*first);
    const std::unique_ptr<Space> better(engine->next());
    ASSERT_TRUE(better);
    EXPECT_LT(static_cast<Model&>(*better).cost.val(), first->cost.val());
    while (const std::unique_ptr<Space> more{engine->next()}) {
    }
    EXPECT_TRUE(engine->stopped() && !engine->complete());
    EXPECT_EQ(engine->parts().at(0).part, part);
  }
}

TEST(Automatic, ASeedAndANodeLimitFixARun) {
  const Problem problem = hardest();
  const auto run = [&](unsigned int seed) {
    Model model(problem, naming(Names::objective, partitioning(problem)));
    Search::NodeStop stop(3000);
    AutoOptions options;
    options.stop = &stop;
    options.seed = seed;
    bab::Auto<Model> engine(&model, options);
    const std::vector<Assignment> solutions = drain(engine);
    std::ostringstream table;
    table << engine.parts();
    return std::pair(solutions, table.str());
  };
  const auto first = run(1);
  EXPECT_EQ(run(1), first);
  EXPECT_NE(run(2), first);
}

TEST(Automatic, ResumesAfterEachStop) {
  const Problem problem = Problem::random(3, 8, 4, 0.1);
  Model model(problem, naming(Names::objective, partitioning(problem)));
  Search::NodeStop stop(0);
  AutoOptions options;
  options.stop = &stop;
  options.without = {Part::model};
  const auto in_pieces = [&](AutoEngine<Model>& engine) {
    std::vector<Assignment> all;
    int pieces = 0;
    for (; !engine.complete(); ++pieces) {
      stop.limit(engine.statistics().node + 7);
      const std::vector<Assignment> more = drain(engine);
      all.insert(all.end(), more.begin(), more.end());
      EXPECT_NE(engine.stopped(), engine.complete());
    }
    EXPECT_GT(pieces, 2);
    return all;
  };
  Auto<Model> all(&model, options);
  EXPECT_EQ(sorted(in_pieces(all)), problem.solutions());
  bab::Auto<Model> best(&model, options);
  EXPECT_EQ(last_cost(problem, in_pieces(best)), problem.optimum());
}

TEST(Automatic, TheReportAddsUp) {
  const Problem problem = harder(1);
  Model model(problem, naming(Names::objective, partitioning(problem)));
  bab::Auto<Model> engine(&model);
  const std::vector<Assignment> found = drain(engine);
  PartReport sum;
  int proofs = 0;
  for (const PartReport& part : engine.parts()) {
    sum.solutions += part.solutions;
    sum.gain += part.gain;
    sum.nodes += part.nodes;
    proofs += part.proved ? 1 : 0;
    EXPECT_EQ(parse_part(name_of(part.part)), part.part);
  }
  EXPECT_EQ(sum.solutions, found.size());
  EXPECT_EQ(sum.gain, problem.cost_of(found.front()) - problem.cost_of(found.back()));
  EXPECT_EQ(sum.nodes, engine.statistics().node);
  EXPECT_EQ(proofs, 1);
}

TEST(Automatic, StartsFromTheGivenValuesAndRestartsAsAsked) {
  const Problem problem = Problem::random(2, 8, 4, 0.05);
  Model model(problem, naming(Names::objective));
  AutoOptions options = only({Part::model});
  options.start = problem.solutions().back();
  options.restarts = [fails = 0]() mutable { return ++fails; };
  bab::Auto<Model> engine(&model, options);
  const std::vector<Assignment> found = drain(engine);
  EXPECT_EQ(found.front(), options.start);
  EXPECT_EQ(last_cost(problem, found), problem.optimum());
  EXPECT_GT(report_of(engine, Part::model).runs, 1U);
}

TEST(Automatic, CallsTheModelsSubproblemSolver) {
  const Problem problem = Problem::random(1, 6, 4, 0.1);
  int calls = 0;
  Model model(problem, [&](Model& m) {
    partition(m, m.x, INT_VAR_NONE(), lowest(problem.ranks));
    const auto solver = [&](const Subproblem&) {
      ++calls;
      return Answer::gave_up();
    };
    branch(subproblem(m, m.x, solver), m.x, INT_VAR_NONE(), INT_VAL_MIN());
    decisions(m, m.x, m.cost);
  });
  expect_optimum(problem, model, {});
  EXPECT_GT(calls, 0);
}

TEST(Automatic, ASkippedSubproblemCostsTheProof) {
  Model model(Problem(3, 2), [](Model& m) {
    subproblem(
        m, m.x, [](const Subproblem&) { return Answer::gave_up(); }, OnGiveUp::skip);
  });
  Auto<Model> engine(&model);
  EXPECT_TRUE(drain(engine).empty());
  EXPECT_TRUE(engine.stopped() && !engine.complete());
}

TEST(Automatic, RefusesWhatItCannotHonour) {
  Model model(Problem(2, 2), naming(Names::decisions));
  AutoOptions options;
  options.discrepancy_limit = 1;
  EXPECT_THROW(Auto<Model>(&model, options), InvalidOption);
  options = {};
  options.keep = 2;
  EXPECT_THROW(Auto<Model>(&model, options), InvalidOption);
  EXPECT_THAT([] { parse_part("best"); },
              testing::ThrowsMessage<InvalidOption>(testing::HasSubstr("restarts")));
}

/// A set of k of the numbers to 5, and a float that is half their sum.
class Mixed : public Space {
 public:
  Mixed() : k(*this, 1, 3), numbers(*this, IntSet::empty, 1, 5), half(*this, 0, 10) {
    const IntVar sum(*this, 0, 15);
    const FloatVar whole(*this, 0, 15);
    cardinality(*this, numbers, k);
    weights(*this, IntArgs::create(5, 1), IntArgs::create(5, 1), numbers, sum);
    channel(*this, whole, sum);
    mult(*this, half, FloatVar(*this, 2, 2), whole);
    branch(*this, numbers, SET_VAL_MIN_EXC());
    decisions(*this, IntVarArgs{k});
  }
  Mixed(Mixed& other) : Space(other) {
    k.update(*this, other.k);
    numbers.update(*this, other.numbers);
    half.update(*this, other.half);
  }
  Space* copy() override { return new Mixed(*this); }
  void constrain(const Space& best) override {
    rel(*this, half, FRT_GQ, static_cast<const Mixed&>(best).half.max() + 0.25);
  }

  IntVar k;
  SetVar numbers;
  FloatVar half;
};

TEST(Automatic, SetsAndFloatsAreLeftToTheModelsBranchers) {
  Mixed model;
  AutoOptions options;
  options.without = {Part::model};
  Auto<Mixed> all(&model, options);
  int count = 0;
  while (const std::unique_ptr<Mixed> solution{all.next()}) {
    ++count;
  }
  EXPECT_EQ(count, 5 + 10 + 10);
  bab::Auto<Mixed> best(&model, options);
  double last = 0;
  while (const std::unique_ptr<Mixed> solution{best.next()}) {
    last = solution->half.med();
  }
  EXPECT_DOUBLE_EQ(last, (3 + 4 + 5) / 2.0);
  EXPECT_TRUE(all.complete() && best.complete());
}

TEST(AutomaticThreads, GiveTheAnswersOfOne) {
  for (unsigned int seed = 0; seed < 6; ++seed) {
    AutoOptions options;
    options.threads = 2 + seed % 3;
    const Problem small = Problem::random(seed, 7, 4, 0.05 + 0.06 * seed);
    Model model(small, naming(seed < 2 ? Names::decisions : Names::objective, labelling(small)));
    expect_all(small, model, options);
    expect_optimum(small, model, options);
    if (seed < 2) {
      const Problem problem = harder(seed);
      Model larger(problem, naming(Names::objective, partitioning(problem)));
      bab::Auto<Model> engine(&larger, options);
      EXPECT_EQ(last_cost(problem, drain(engine)), gecodes_optimum(problem));
    }
  }
}

TEST(AutomaticThreads, AnExceptionReachesTheCallerAndCostsTheProof) {
  const auto rank = [](const Space&, IntVar, int i, int value) {
    return i < 2 ? value : throw std::domain_error("bad rank");
  };
  Model model(Problem(4, 3), [&](Model& m) { label(m, m.x, INT_VAR_NONE(), lowest(rank)); });
  AutoOptions options = only({Part::model, Part::discrepancy});
  options.threads = 2;
  Auto<Model> engine(&model, options);
  EXPECT_THROW(drain(engine), std::domain_error);
  EXPECT_TRUE(drain(engine).empty());
  EXPECT_FALSE(engine.complete());
}

}  // namespace
}  // namespace postpone::test
