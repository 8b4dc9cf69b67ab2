// The automatic search on models that declare nothing, against Gecode's engines.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <gecode/set.hh>

#include <algorithm>
#include <memory>
#include <sstream>

#include "automatic/engine.hh"
#include "automatic/inference.hh"
#include "automatic/shapes.hh"

namespace postpone::test {
namespace {

using namespace Gecode;
using testing::HasSubstr;
using testing::Pair;
using testing::UnorderedElementsAre;

constexpr std::uint64_t many_nodes = 200'000;

std::vector<std::vector<int>> sorted_values(const Solutions& solutions) {
  std::vector<std::vector<int>> all;
  for (const auto& solution : solutions) {
    all.push_back(solution->values());
  }
  std::sort(all.begin(), all.end());
  return all;
}

PartReport report_of(const std::vector<PartReport>& parts, Part part) {
  const auto found = std::find_if(parts.begin(), parts.end(),
                                  [&](const PartReport& any) { return any.part == part; });
  return found != parts.end() ? *found : PartReport();
}

/// A constraint that cannot be read: the sum is not a multiple of three.
class NoThird final : public NaryPropagator<Int::IntView, Int::PC_INT_VAL> {
 public:
  static void post(Shape& m) {
    ViewArray<Int::IntView> x(m, IntVarArgs(m.x));
    new (m) NoThird(m, x);
  }
  Actor* copy(Space& home) override { return new (home) NoThird(home, *this); }
  ExecStatus propagate(Space& home, const ModEventDelta& /*events*/) override {
    if (!x.assigned()) {
      return ES_FIX;
    }
    int sum = 0;
    for (const Int::IntView view : x) {
      sum += view.val();
    }
    return sum % 3 == 0 ? ES_FAILED : home.ES_SUBSUMED(*this);
  }

 private:
  NoThird(Shape& home, ViewArray<Int::IntView>& views) : NaryPropagator(Home(home), views) {}
  NoThird(Space& home, NoThird& other) : NaryPropagator(home, other) {}
};

/// It gives the first open variable each of its values in turn.
class OwnBrancher final : public Brancher {
 public:
  static void post(Shape& m) { new (m) OwnBrancher(Home(m)); }
  Actor* copy(Space& home) override { return new (home) OwnBrancher(home, *this); }
  bool status(const Space& home) const override {
    return !static_cast<const Shape&>(home).x.assigned();
  }
  const Choice* choice(Space& home) override {
    const IntVarArray& x = static_cast<Shape&>(home).x;
    int first = 0;
    while (x[first].assigned()) {
      ++first;
    }
    return new PosValChoice<int>(*this, 2, Pos(first), x[first].min());
  }
  const Choice* choice(const Space& /*home*/, Archive& /*archive*/) override { return nullptr; }
  ExecStatus commit(Space& home, const Choice& any, unsigned int alternative) override {
    const auto& made = static_cast<const PosValChoice<int>&>(any);
    rel(home, static_cast<Shape&>(home).x[made.pos().pos], alternative == 0 ? IRT_EQ : IRT_NQ,
        made.val());
    return ES_OK;
  }

 private:
  explicit OwnBrancher(Home home) : Brancher(home) {}
  OwnBrancher(Space& home, OwnBrancher& other) : Brancher(home, other) {}
};

void raise_sum(Shape& m, const Shape& best) {
  const IntArgs weights = IntArgs::create(m.x.size(), 3, 2);
  int sum = 0;
  for (int i = 0; i < m.x.size(); ++i) {
    sum += weights[i] * best.x[i].val();
  }
  linear(m, weights, m.x, IRT_GR, sum);
}

void lower_both(Shape& m, const Shape& best) {
  rel(m, IntVarArgs({m.x[0], m.cost}), IRT_LE, IntArgs({best.x[0].val(), best.cost.val()}));
}

void lower_by_a_step(Shape& m, const Shape& best) { rel(m, m.cost <= best.cost.val() - 300); }

/// It improves another variable once the cost is low.
void lower_then_raise(Shape& m, const Shape& best) {
  if (best.cost.val() > 12'000) {
    Shape::lower(m, best);
  } else {
    rel(m, m.cost <= 12'000 && m.x[1] > best.x[1].val());
  }
}

void limit_pairs(Shape& m, unsigned int seed) {
  price_pairs(m, seed, 7);
  rel(m, m.x[0] + m.x[3] + m.x[5] <= 6 && m.x[1] != m.x[2]);
}

/// Gecode finds no solution that `constrain` admits after the last.
void expect_unbeaten(Shape& model, const Solutions& found) {
  ASSERT_FALSE(found.empty());
  model.status();
  const std::unique_ptr<Space> rest(model.clone());
  rest->constrain(*found.back());
  EXPECT_EQ(std::unique_ptr<Space>(dfs(rest.get())), nullptr);
}

TEST(Inference, FollowsEveryShapeOfConstrain) {
  for (const Shape::Constrain improve :
       {Shape::lower, Shape::raise, raise_sum, lower_both, lower_by_a_step, lower_then_raise}) {
    for (unsigned int seed = 0; seed < 8; ++seed) {
      SCOPED_TRACE(seed);
      Shape model(
          [&](Shape& m) {
            limit_pairs(m, seed);
            if (seed % 4 == 1) {
              NoThird::post(m);
            }
            if (seed % 4 == 2) {
              OwnBrancher::post(m);
            } else {
              branch_on_all(m);
            }
          },
          improve);
      AutoOptions options = seed % 8 < 4 ? only({Part::learning}) : AutoOptions();
      options.threads = seed == 7 ? 2 : 1;
      testing::internal::CaptureStderr();
      bab::Auto<Shape> engine(&model, options);
      const Solutions found = all_from(engine);
      EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
      EXPECT_TRUE(engine.complete());
      expect_unbeaten(model, found);
      if (improve == Shape::lower || improve == Shape::raise) {
        EXPECT_EQ(engine.bound(), found.back()->cost.val());
      } else if (improve == raise_sum || improve == lower_both) {
        EXPECT_EQ(engine.bound(), std::nullopt);
      }
    }
  }
}

TEST(Inference, ListsTheSolutionsOfGecodesEngine) {
  const std::vector<Shape::Build> branchings{
      branch_on_all,
      OwnBrancher::post,
      [](Shape& m) { branch(m, &branch_on_all); },
      [](Shape& m) {
        branch(m, m.x.slice(0, 1, 3), INT_VAR_NONE(), INT_VAL_MAX());
        assign(m, m.x, INT_ASSIGN_MIN());
      },
      [](Shape& m) {
        assign(m, m.x[0], INT_ASSIGN_MIN());
        branch_on_all(m);
      },
      [](Shape& m) {
        const auto is_early = [](const Space&, IntVar, int i) { return i < 3; };
        branch(m, m.x, INT_VAR_NONE(), INT_VAL_MIN(), is_early);
        assign(m, m.x, INT_ASSIGN_MIN());
      },
      [](Shape& m) {
        // No brancher fixes it, so it repeats no solution.
        rel(m, m.x[0] <= IntVar(m, 0, 9));
        NoThird::post(m);
        branch_on_all(m);
      }};
  for (unsigned int seed = 0; seed < 3 * branchings.size(); ++seed) {
    SCOPED_TRACE(seed);
    Shape model([&](Shape& m) {
      limit_pairs(m, seed);
      rel(m, m.cost < 11'000);
      branchings[seed / 3](m);
    });
    DFS<Shape> stock(&model);
    const AutoOptions options = seed % 3 == 0   ? AutoOptions()
                                : seed % 3 == 1 ? only({Part::restarts, Part::learning})
                                                : only({Part::restarts});
    Auto<Shape> engine(&model, options);
    EXPECT_EQ(sorted_values(all_from(engine)), sorted_values(all_from(stock)));
    EXPECT_TRUE(engine.complete());
  }
}

TEST(Inference, LearningRefutesWhatTheModelsSearchRepeats) {
  Shape model([](Shape& m) {
    m.x = IntVarArray(m, 44, 0, 2);
    for (int i = 1; i < 40; ++i) {
      rel(m, m.x[i - 1] != m.x[i]);
    }
    distinct(m, m.x.slice(40), IPL_VAL);
    branch_on_all(m);
  });
  Search::NodeStop stop(many_nodes);
  AutoOptions options = only({Part::model, Part::learning});
  options.stop = &stop;
  Auto<Shape> engine(&model, options);
  EXPECT_TRUE(all_from(engine).empty());
  EXPECT_TRUE(report_of(engine.parts(), Part::learning).proved);
}

TEST(Inference, DecidesAndLearnsOnSets) {
  Shape model([](Shape& m) {
    const SetVarArgs teams(m, 3, IntSet::empty, 0, 8, 3, 3);
    rel(m, SOT_DUNION, teams, SetVar(m, 0, 8, 0, 8));
    m.x = IntVarArray(m, 3, 0, 999);
    for (int k = 0; k < 3; ++k) {
      weights(m, IntArgs::create(9, 0), IntArgs({71, 13, 58, 90, 34, 27, 65, 49, 82}), teams[k],
              m.x[k]);
    }
    max(m, m.x, m.cost);
    branch(m, teams, SET_VAR_NONE(), SET_VAL_MIN_INC());
  });
  BAB<Shape> stock(&model);
  bab::Auto<Shape> engine(&model, only({Part::learning, Part::similar}));
  EXPECT_EQ(all_from(engine).back()->cost.val(), all_from(stock).back()->cost.val());
  EXPECT_TRUE(engine.complete());
  EXPECT_GT(report_of(engine.parts(), Part::learning).solutions, 0U);
}

TEST(Inference, RecognisesTheCostsOfAPlainCircuit) {
  constexpr int size = 24;
  std::mt19937 random(1);
  IntArgs costs(size * size);
  for (int& cost : costs) {
    cost = static_cast<int>(random() % 1000);
  }
  const auto best = [&](bool plain) {
    Shape model([&](Shape& m) {
      m.x = IntVarArray(m, size, 0, size - 1);
      if (plain) {
        circuit(m, costs, m.x, m.cost);
        branch_on_all(m);
      } else {
        branch(m, m.x, INT_VAR_SIZE_MIN(), cost_circuit(m, costs, m.x, m.cost));
      }
    });
    Search::NodeStop stop(many_nodes / 10);
    AutoOptions options = only({Part::discrepancy});
    options.stop = &stop;
    bab::Auto<Shape> engine(&model, options);
    const int cost = all_from(engine).back()->cost.val();
    EXPECT_TRUE(engine.complete());
    return cost;
  };
  EXPECT_EQ(best(true), best(false));
}

TEST(Inference, TakesASolutionOfAnotherEngine) {
  Shape model([](Shape& m) {
    limit_pairs(m, 1);
    branch_on_all(m);
  });
  BAB<Shape> stock(&model);
  const Solutions theirs = all_from(stock);
  ASSERT_GT(theirs.size(), 3U);
  for (const bool after_its_own : {false, true}) {
    detail::AutoSearch search(&model, Goal::best, {});
    std::unique_ptr<Space> last(after_its_own ? search.next() : nullptr);
    search.constrain(**(theirs.end() - 2));
    while (Space* const next = search.next()) {
      last.reset(next);
    }
    EXPECT_TRUE(search.complete());
    EXPECT_EQ(static_cast<Shape&>(*last).cost.val(), theirs.back()->cost.val());
  }
}

TEST(Inference, AMisreadingIsReportedAndProvesNothing) {
  Shape model([](Shape& m) {
    price_pairs(m, 3, 10);
    decisions(m, m.x, m.cost);
    branch_on_all(m);
  });
  bab::Auto<Shape> sound(&model);
  const int optimum = all_from(sound).back()->cost.val();
  // The first solutions of the model's search break it.
  formula::Formula wrong = *detail::read_model(model, Goal::best);
  wrong.constraints.emplace_back(
      formula::Comparison{{optimum}, formula::Relation::less, {*wrong.objective, true}, {}});
  wrong.constraints.emplace_back(
      formula::Comparison{{wrong.declared[0], true}, formula::Relation::unequal, {0}, {}});
  detail::AutoSearch search(&model, Goal::best, only({Part::model, Part::learning}), {},
                            {std::make_shared<formula::Formula>(wrong)});
  testing::internal::CaptureStderr();
  int last = 0;
  while (const std::unique_ptr<Space> next{search.next()}) {
    last = static_cast<Shape&>(*next).cost.val();
    EXPECT_LE(search.bound(), optimum);
  }
  EXPECT_THAT(testing::internal::GetCapturedStderr(), HasSubstr("without clause learning"));
  EXPECT_EQ(last, optimum);
  EXPECT_TRUE(search.complete());
}

TEST(ReadingOf, CountsWhatIsReadAndNamesTheRest) {
  Shape model([](Shape& m) {
    m.x = IntVarArray(m, 4, 0, 5);
    distinct(m, m.x);
    linear(m, m.x, IRT_LQ, 12);
    linear(m, m.x, IRT_GQ, 7);
    PropagatorGroup off;
    rel(m(off), m.x[0], IRT_LE, m.x[1]);
    off.disable(m);
    NoThird::post(m);
    decisions(m, m.x);
    branch(m, m.x.slice(1), INT_VAR_ACTION_MAX(), INT_VAL_MIN());
    OwnBrancher::post(m);
  });
  const Reading reading = reading_of(model);
  EXPECT_THAT(reading.read, UnorderedElementsAre(Pair("distinct", 1), Pair("linear", 2)));
  EXPECT_THAT(reading.unread, UnorderedElementsAre(Pair("Gecode::Int::Rel::Le (disabled)", 1),
                                                   Pair(HasSubstr("NoThird"), 1)));
  EXPECT_THAT(reading.unread_branchers, UnorderedElementsAre(Pair(HasSubstr("OwnBrancher"), 1)));
  std::ostringstream text;
  text << reading;
  EXPECT_THAT(text.str(),
              HasSubstr("Read 3 of 5 propagators, on 4 variables. The branchers name 3."));
  model.fail();
  EXPECT_TRUE(reading_of(model).failed);
}

}  // namespace
}  // namespace postpone::test
