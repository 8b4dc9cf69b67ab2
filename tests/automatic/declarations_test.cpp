// What a model declares, against what its `constrain` and its branchers do.

#include <gmock/gmock.h>

#include <algorithm>
#include <set>
#include <utility>

#include "automatic/shapes.hh"

namespace postpone::test {
namespace {

using namespace Gecode;

/// All parts on one thread and on two, and each part that can prove.
std::vector<AutoOptions> every_race() {
  AutoOptions threads;
  threads.threads = 2;
  return {{},
          threads,
          only({Part::model}),
          only({Part::discrepancy}),
          only({Part::restarts}),
          only({Part::local, Part::similar, Part::restarts})};
}

std::unique_ptr<Shape> gecodes_best(Shape& model) {
  BAB<Shape> engine(&model);
  return std::move(all_from(engine).back());
}

Shape::Build priced(unsigned int seed, Sense sense, unsigned int dearest = 3000) {
  return [=](Shape& m) {
    price_pairs(m, seed, 7, dearest);
    linear(m, IntArgs::create(m.x.size(), 1), m.x, IRT_EQ, m.second);
    branch_on_all(m);
    decisions(m, m.x, m.cost, sense);
  };
}

/// `sense` is the true one. The bound must never pass the optimum, and must end there.
void expect_optimum(Shape& model, int optimum, Sense sense) {
  const int sign = sense == Sense::minimize ? 1 : -1;
  for (const AutoOptions& options : every_race()) {
    bab::Auto<Shape> engine(&model, options);
    std::optional<int> last;
    while (const std::unique_ptr<Shape> solution{engine.next()}) {
      last = solution->cost.val();
      EXPECT_LE(sign * engine.bound().value(), sign * optimum);
    }
    EXPECT_EQ(last, optimum);
    EXPECT_EQ(engine.bound(), optimum);
    EXPECT_TRUE(engine.complete());
  }
}

TEST(Declarations, TheSenseIsThatOfConstrain) {
  for (unsigned int seed = 0; seed < 3; ++seed) {
    for (const Sense named : {Sense::minimize, Sense::maximize}) {
      Shape rising(priced(seed, named), Shape::raise);
      expect_optimum(rising, gecodes_best(rising)->cost.val(), Sense::maximize);
      Shape falling(priced(seed, named), Shape::lower);
      expect_optimum(falling, gecodes_best(falling)->cost.val(), Sense::minimize);
    }
  }
}

TEST(Declarations, TheSenseShowsAtEitherEndOfTheObjective) {
  for (const IntValBranch& first : {INT_VAL_MIN(), INT_VAL_MAX()}) {
    Shape model(
        [&](Shape& m) {
          m.x = IntVarArray(m, 3, 0, 3);
          linear(m, m.x, IRT_EQ, m.cost);
          branch(m, m.x, INT_VAR_NONE(), first);
          decisions(m, m.x, m.cost);
        },
        Shape::raise);
    expect_optimum(model, 9, Sense::maximize);
  }
}

TEST(Declarations, AnImposedSolutionIsCheckedToo) {
  Shape model(priced(1, Sense::minimize), Shape::raise);
  const std::unique_ptr<Shape> first(DFS<Shape>(&model).next());
  const auto engine = detail::make_auto(&model, Goal::best, {});
  engine->constrain(*first);
  std::unique_ptr<Space> last;
  while (Space* const solution = engine->next()) {
    last.reset(solution);
  }
  ASSERT_TRUE(last && engine->complete());
  EXPECT_EQ(static_cast<Shape&>(*last).cost.val(), gecodes_best(model)->cost.val());
}

TEST(Declarations, AStepIsKeptAndLeavesTheBoundShort) {
  for (unsigned int seed = 0; seed < 3; ++seed) {
    Shape plain(priced(seed, Sense::minimize));
    const int optimum = gecodes_best(plain)->cost.val();
    Shape model(priced(seed, Sense::minimize),
                [](Shape& m, const Shape& best) { rel(m, m.cost <= best.cost.val() - 1000); });
    for (const AutoOptions& options : every_race()) {
      bab::Auto<Shape> engine(&model, options);
      const Solutions found = all_from(engine);
      for (std::size_t k = 1; k < found.size(); ++k) {
        EXPECT_LE(found[k]->cost.val(), found[k - 1]->cost.val() - 1000);
      }
      EXPECT_TRUE(engine.complete());
      EXPECT_LE(engine.bound().value(), optimum);
      EXPECT_GT(engine.bound().value(), found.back()->cost.val() - 1000);
    }
  }
}

template <IntRelType better>
void lexicographic(Shape& m, const Shape& best) {
  rel(m, IntVarArgs{m.cost, m.second}, better, IntArgs{best.cost.val(), best.second.val()});
}

TEST(Declarations, ALexicographicObjectiveIsFollowedToItsEnd) {
  for (unsigned int seed = 0; seed < 3; ++seed) {
    for (const Shape::Constrain order : {lexicographic<IRT_LE>, lexicographic<IRT_GR>}) {
      Shape model(priced(seed, Sense::minimize, 2), order);
      const std::unique_ptr<Shape> best = gecodes_best(model);
      for (const AutoOptions& options : every_race()) {
        bab::Auto<Shape> engine(&model, options);
        const Solutions found = all_from(engine);
        EXPECT_EQ(std::pair(found.back()->cost.val(), found.back()->second.val()),
                  std::pair(best->cost.val(), best->second.val()));
        EXPECT_TRUE(engine.complete());
        EXPECT_EQ(engine.bound(), best->cost.val());
      }
    }
  }
}

TEST(Declarations, AnotherVariableIsFollowedAndTheBoundStillHolds) {
  Shape plain(priced(1, Sense::minimize));
  const int least_cost = gecodes_best(plain)->cost.val();
  Shape model(priced(1, Sense::minimize),
              [](Shape& m, const Shape& best) { rel(m, m.second > best.second.val()); });
  for (const AutoOptions& options : every_race()) {
    bab::Auto<Shape> engine(&model, options);
    EXPECT_EQ(all_from(engine).back()->second.val(), 3 * (7 * 8 / 2));
    EXPECT_TRUE(engine.complete());
    EXPECT_LE(engine.bound().value(), least_cost);
  }
}

TEST(Declarations, TheObjectiveDecidesWhereConstrainAdmitsTies) {
  Shape plain(priced(2, Sense::minimize));
  const int optimum = gecodes_best(plain)->cost.val();
  Shape weak(priced(2, Sense::minimize),
             [](Shape& m, const Shape& best) { rel(m, m.cost <= best.cost.val()); });
  expect_optimum(weak, optimum, Sense::minimize);
  Shape silent(priced(2, Sense::minimize), [](Shape&, const Shape&) {});
  expect_optimum(silent, optimum, Sense::minimize);
}

TEST(Declarations, AConstrainThatOrdersNothingIsRefused) {
  Shape model(priced(1, Sense::minimize),
              [](Shape& m, const Shape& best) { rel(m, m.second <= best.second.val() + 40); });
  bab::Auto<Shape> engine(&model);
  EXPECT_THAT([&] { all_from(engine); },
              testing::ThrowsMessage<InvalidObjective>(testing::HasSubstr("constrain")));
  EXPECT_FALSE(engine.complete());
}

TEST(Declarations, AnObjectiveThatPropagationLeavesOpenMayBeAUnixTime) {
  Shape model(
      [](Shape& m) {
        m.x = IntVarArray(m, 2, 1700000100, 1700000131);
        rel(m, m.cost >= 1700000000 && m.cost <= m.x[0] && m.cost <= m.x[1]);
        branch(m, m.x, INT_VAR_NONE(), INT_VAL_MAX());
        decisions(m, m.x, m.cost, Sense::maximize);
      },
      Shape::raise);
  expect_optimum(model, 1700000131, Sense::maximize);
}

TEST(Declarations, ABrancherThatIsPostedDuringSearchGoesBeforeTheObjective) {
  Shape model([](Shape& m) {
    price_pairs(m, 1);
    branch(m, m.x.slice(0, 1, 4), INT_VAR_NONE(), INT_VAL_MIN());
    branch(m, &branch_on_all);
    decisions(m, m.x.slice(0, 1, 4), m.cost);
  });
  expect_optimum(model, gecodes_best(model)->cost.val(), Sense::minimize);
  BAB<Shape> stock(&model);
  bab::Auto<Shape> ours(&model, only({Part::model}));
  EXPECT_EQ(all_from(ours).size(), all_from(stock).size());
  EXPECT_LE(ours.statistics().node, 2 * stock.statistics().node);
}

TEST(Declarations, AssignCutsNoDecision) {
  const auto any = [](const Space&, IntVar, int) { return true; };
  const std::vector<Shape::Build> assignments{
      [](Shape& m) { assign(m, m.x, INT_ASSIGN_MIN()); },
      [&](Shape& m) { assign(m, m.x, INT_ASSIGN_MED(), any); },
      [](Shape& m) {
        branch(m, [](Space& home) { assign(home, static_cast<Shape&>(home).x, INT_ASSIGN_MIN()); });
      }};
  for (const Shape::Build& assignment : assignments) {
    Shape model([&](Shape& m) {
      m.x = IntVarArray(m, 2, 0, 3);
      rel(m, m.cost == 6 - m.x[0] - m.x[1]);
      assignment(m);
      decisions(m, m.x, m.cost);
    });
    expect_optimum(model, 0, Sense::minimize);
    for (const AutoOptions& options : every_race()) {
      Auto<Shape> engine(&model, options);
      EXPECT_EQ(all_from(engine).size(), 16U);
    }
  }
}

TEST(Declarations, AssignCutsNoBooleanDecisionButOtherVariables) {
  Shape model([](Shape& m) {
    const BoolVarArgs b(m, 3, 0, 1);
    linear(m, b, IRT_EQ, m.cost);
    assign(m, b, BOOL_ASSIGN_MAX());
    assign(m, m.second, INT_ASSIGN_MIN());
    decisions(m, b, m.cost);
  });
  expect_optimum(model, 0, Sense::minimize);
  Auto<Shape> engine(&model);
  EXPECT_EQ(all_from(engine).size(), 8U);
}

void colour(Shape& m, unsigned int seed, int size, unsigned int percent) {
  std::mt19937 random(seed);
  m.x = IntVarArray(m, size, 0, 3);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < i; ++j) {
      if (random() % 100 < percent) {
        rel(m, m.x[i], IRT_NQ, m.x[j]);
      }
    }
  }
}

void break_symmetries(Space& home) {
  Symmetries symmetries;
  symmetries << ValueSymmetry(IntArgs::create(4, 0));
  branch(home, static_cast<Shape&>(home).x, INT_VAR_NONE(), INT_VAL_MIN(), symmetries);
}

std::multiset<std::vector<int>> listed_by(Search::Base<Shape>&& engine) {
  std::multiset<std::vector<int>> all;
  for (const auto& solution : all_from(engine)) {
    all.insert(solution->values());
  }
  return all;
}

TEST(Declarations, UnderLdsbTheSolutionsAreThoseOfGecode) {
  for (unsigned int seed = 0; seed < 4; ++seed) {
    Shape model([&](Shape& m) {
      colour(m, seed, 14, 40);
      break_symmetries(m);
      decisions(m, m.x);
    });
    const auto stock = listed_by(DFS<Shape>(&model));
    for (AutoOptions options : every_race()) {
      options.restarts = [] { return 1; };
      EXPECT_EQ(listed_by(Auto<Shape>(&model, options)), stock);
    }
    Shape late([&](Shape& m) {
      colour(m, seed, 14, 40);
      branch(m, &break_symmetries);
      decisions(m, m.x);
    });
    EXPECT_EQ(listed_by(Auto<Shape>(&late)), stock);
  }
}

TEST(Declarations, LdsbAfterTheSearchsOwnChoicesIsNoProof) {
  // Once the decision has a colour, LDSB tries only that one for the others. No propagator objects.
  Shape model([](Shape& m) {
    m.x = IntVarArray(m, 3, 0, 3);
    wait(m, m.x, [](Space& home) { distinct(home, static_cast<Shape&>(home).x); });
    rel(m, m.cost, IRT_EQ, 0);
    break_symmetries(m);
    decisions(m, m.x.slice(1, 1, 1), m.cost);
  });
  bab::Auto<Shape> guided(&model, only({Part::restarts}));
  EXPECT_TRUE(!all_from(guided).empty() || !guided.complete());
  AutoOptions options;
  options.threads = 2;
  bab::Auto<Shape> engine(&model, options);
  EXPECT_EQ(all_from(engine).size(), 1U);
}

TEST(Declarations, TheStartIsTheFirstSolution) {
  Shape model([](Shape& m) {
    price_pairs(m, 1, 30);
    branch_on_all(m);
    decisions(m, m.x, m.cost);
  });
  std::mt19937 random(1);
  for (AutoOptions options : every_race()) {
    options.start.resize(options.threads > 1 ? 20 : 30);
    std::generate(options.start.begin(), options.start.end(), [&] { return random() % 4; });
    for (const Goal goal : {Goal::best, Goal::all}) {
      const std::unique_ptr<Space> first(detail::make_auto(&model, goal, options)->next());
      std::vector<int> values = static_cast<Shape&>(*first).values();
      values.resize(options.start.size());
      EXPECT_EQ(values, options.start);
    }
  }
}

TEST(Declarations, EachSolutionComesOnceAfterAnyStart) {
  Shape model([](Shape& m) {
    colour(m, 1, 7, 50);
    branch_on_all(m);
    decisions(m, m.x);
  });
  const auto stock = listed_by(DFS<Shape>(&model));
  for (const std::vector<int>& start : {*stock.rbegin(), std::vector<int>(7, 2), {9, -9}}) {
    AutoOptions options;
    options.start = start;
    EXPECT_EQ(listed_by(Auto<Shape>(&model, options)), stock);
  }
}

}  // namespace
}  // namespace postpone::test
