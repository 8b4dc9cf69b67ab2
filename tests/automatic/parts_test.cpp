// The parts on models of their own kind, and what keeps one from starving the others.

#include <gmock/gmock.h>

#include <algorithm>
#include <utility>

#include "automatic/declared.hh"
#include "automatic/engine.hh"
#include "automatic/shapes.hh"

namespace postpone::test {
namespace {

using namespace Gecode;

void tour(Shape& m, int size, Sense sense) {
  std::mt19937 random(1);
  IntArgs distances(size * size);
  std::generate(distances.begin(), distances.end(), [&] { return random() % 1000; });
  m.x = IntVarArray(m, size, 0, size - 1);
  circuit(m, distances, m.x, m.cost);
  branch_on_all(m);
  decisions(m, m.x, m.cost, sense);
}

/// One machine, and the sum of the start times. The longest job is listed first.
void one_machine(Shape& m) {
  constexpr int jobs = 12;
  m.x = IntVarArray(m, jobs, 0, 200);
  unary(m, m.x, IntArgs::create(jobs, jobs, -1));
  linear(m, m.x, IRT_EQ, m.cost);
  branch_on_all(m);
  decisions(m, m.x, m.cost);
}

/// The cost of the model's first solution, and that to which `part` alone then takes it.
std::pair<int, int> improved_by(Part part, Shape& model) {
  const std::unique_ptr<Shape> first(DFS<Shape>(&model).next());
  Search::NodeStop stop(5000);
  AutoOptions options = only({part});
  options.stop = &stop;
  // It reads nothing, and so has no bound from the costs.
  const auto engine = std::make_unique<detail::AutoSearch>(
      &model, Goal::best, options, detail::ThreadIndex(), detail::LearningOptions());
  engine->constrain(*first);
  int last = first->cost.val();
  while (const std::unique_ptr<Space> better{engine->next()}) {
    last = static_cast<Shape&>(*better).cost.val();
  }
  EXPECT_FALSE(engine->complete());
  EXPECT_EQ(engine->parts().at(0).part, part);
  return {first->cost.val(), last};
}

TEST(Parts, RouteShortensATourAndLengthensOne) {
  Shape shortest([](Shape& m) { tour(m, 30, Sense::minimize); });
  const auto [first, shorter] = improved_by(Part::route, shortest);
  EXPECT_LT(shorter, first / 2);
  Shape longest([](Shape& m) { tour(m, 30, Sense::maximize); }, Shape::raise);
  EXPECT_GT(improved_by(Part::route, longest).second, first + first / 2);
}

TEST(Parts, ReorderBringsTheShortJobsForward) {
  // Shortest first is optimal, and the job of length k then delays the 12 - k after it.
  int optimum = 0;
  for (int length = 1; length <= 12; ++length) {
    optimum += length * (12 - length);
  }
  Shape model(one_machine);
  const auto [first, last] = improved_by(Part::reorder, model);
  EXPECT_EQ(first, 2 * optimum);
  EXPECT_THAT(last, testing::AllOf(testing::Ge(optimum), testing::Le(optimum + optimum / 10)));
}

TEST(Parts, AllTogetherMaximiseAsGecodeDoes) {
  Shape model([](Shape& m) { tour(m, 10, Sense::maximize); }, Shape::raise);
  BAB<Shape> stock(&model);
  const int optimum = all_from(stock).back()->cost.val();
  for (const AutoOptions& options : {AutoOptions(), only({Part::learning, Part::cores})}) {
    bab::Auto<Shape> engine(&model, options);
    EXPECT_EQ(all_from(engine).back()->cost.val(), optimum);
    EXPECT_EQ(engine.bound(), optimum);
    EXPECT_TRUE(engine.complete());
  }
}

/// That of the last of its first solutions.
int cost_by_local_search(Shape& model, int solutions) {
  bab::Auto<Shape> engine(&model, only({Part::local}));
  int cost = -1;
  for (int k = 0; k < solutions; ++k) {
    cost = std::unique_ptr<Shape>(engine.next())->cost.val();
  }
  return cost;
}

TEST(LocalSearch, GoesRoundPointsOnALineOutAndBack) {
  constexpr int size = 40;
  Shape model([](Shape& m) {
    IntArgs distances;
    for (int k = 0; k < size * size; ++k) {
      distances << std::abs(k / size * 17 % size - k % size * 17 % size);
    }
    m.x = IntVarArray(m, size, 0, size - 1);
    circuit(m, distances, m.x, m.cost);
    branch_on_all(m);
    decisions(m, m.x, m.cost);
  });
  EXPECT_EQ(cost_by_local_search(model, 1), 2 * (size - 1));
}

Shape::Build colouring(int size) {
  return [size](Shape& m) {
    m.x = IntVarArray(m, size, 0, 4);
    IntArgs weights;
    for (int i = 0; i < size; ++i) {
      rel(m, m.x[i], IRT_NQ, m.x[(i + 1) % size]);
      rel(m, m.x[i], IRT_NQ, m.x[(i + 37) % size]);
      weights << 1 + i * i % 9;
    }
    linear(m, weights, m.x, IRT_EQ, m.cost);
    branch_on_all(m);
    decisions(m, m.x, m.cost);
  };
}

TEST(LocalSearch, ImprovesOnItsFirstSolution) {
  Shape first(colouring(3000));
  Shape later(colouring(3000));
  EXPECT_LT(cost_by_local_search(later, 4), cost_by_local_search(first, 1) * 0.95);
}

TEST(LocalSearch, SolvesALargeModelBeforeAnyDive) {
  Shape model(colouring(8000));
  bab::Auto<Shape> engine(&model);
  EXPECT_TRUE(std::unique_ptr<Shape>(engine.next()));
  EXPECT_THAT(engine.parts(), testing::ElementsAre(testing::Field(&PartReport::part, Part::local)));
}

/// If the first decision is 0, two variables must each exceed the other.
void creeping(Shape& m) {
  m.x = IntVarArray(m, 3, 0, 2'000'000'000);
  dom(m, m.x[0], 0, 2);
  const BoolVar crossed = expr(m, m.x[0] == 0);
  rel(m, m.x[1], IRT_LE, m.x[2], imp(crossed));
  rel(m, m.x[2], IRT_LE, m.x[1], imp(crossed));
  rel(m, m.x[0] == 0 || (m.x[0] == 2 && m.x[1] == 0 && m.x[2] == 0));
  rel(m, m.cost == m.x[0]);
  branch_on_all(m);
  decisions(m, m.x, m.cost);
}

/// Tasks on one resource, which an objective ends. Any order gives a schedule with no fail.
void many_tasks(Shape& m, int tasks) {
  std::mt19937 random(1);
  IntArgs durations(tasks);
  IntArgs usages(tasks);
  m.x = IntVarArray(m, tasks, 0, 10 * tasks);
  for (int task = 0; task < tasks; ++task) {
    durations[task] = 2 + static_cast<int>(random() % 8);
    usages[task] = 1 + static_cast<int>(random() % 10);
    rel(m, m.x[task] + durations[task] <= m.cost);
  }
  cumulative(m, 25, m.x, durations, usages);
  branch_on_all(m);
  branch(m, m.cost, INT_VAL_MIN());
  decisions(m, m.x, m.cost);
}

PartReport report_of(const AutoEngine<Shape>& engine, Part part) {
  for (const PartReport& report : engine.parts()) {
    if (report.part == part) {
      return report;
    }
  }
  return {};
}

TEST(Parts, ALearnerFinishesADiveThatTakesManyUsualRuns) {
  constexpr int tasks = 200;
  Shape model([](Shape& m) { many_tasks(m, tasks); });
  Search::NodeStop stop(2UL * tasks);
  AutoOptions options = only({Part::learning});
  options.stop = &stop;
  bab::Auto<Shape> engine(&model, options);
  EXPECT_NE(std::unique_ptr<Shape>(engine.next()), nullptr);
}

TEST(Parts, ALargePropagatorCostsMoreThanASmallOne) {
  // The model's search is the same with a formula and without one, which has no prices.
  const auto effort_of_a_dive = [](int tasks, bool reads) {
    Shape model([&](Shape& m) { many_tasks(m, tasks); });
    detail::AutoSearch engine(&model, Goal::best, only({Part::model, Part::learning}), {},
                              {nullptr, false, reads});
    EXPECT_NE(std::unique_ptr<Space>(engine.next()), nullptr);
    return engine.parts().at(0).effort;
  };
  EXPECT_GT(effort_of_a_dive(100, true), 2 * effort_of_a_dive(100, false));
  EXPECT_LT(effort_of_a_dive(5, true), 2 * effort_of_a_dive(5, false));
}

TEST(Parts, FurtherTreesRestOnceALearnerHasASolutionToBeat) {
  Shape model([](Shape& m) {
    price_pairs(m, 1, 10);
    branch_on_all(m);
    decisions(m, m.x, m.cost);
  });
  bab::Auto<Shape> engine(&model, only({Part::restarts, Part::learning}));
  while (report_of(engine, Part::learning).solutions == 0) {
    ASSERT_NE(std::unique_ptr<Shape>(engine.next()), nullptr);
  }
  const std::uint64_t before = report_of(engine, Part::restarts).nodes;
  all_from(engine);
  EXPECT_EQ(report_of(engine, Part::restarts).nodes, before);
  EXPECT_TRUE(engine.complete());
}

/// Five colours are too few for this random graph.
void too_few_colours(Shape& m) {
  constexpr int size = 45;
  std::mt19937 random(1);
  m.x = IntVarArray(m, size, 1, 5);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < i; ++j) {
      if (random() % 100 < 30) {
        rel(m, m.x[i], IRT_NQ, m.x[j]);
      }
    }
  }
  branch(m, m.x, INT_VAR_AFC_SIZE_MAX(), INT_VAL_MIN());
}

TEST(Parts, NoOtherTreeChangesTheFailureCountsOfAnEasyModel) {
  const auto fails_of_model = [](const AutoOptions& options) {
    Shape model(too_few_colours);
    Auto<Shape> engine(&model, options);
    EXPECT_THAT(all_from(engine), testing::IsEmpty());
    return report_of(engine, Part::model).fails;
  };
  const std::uint64_t alone = fails_of_model(only({Part::model}));
  EXPECT_GT(alone, 1000U);
  EXPECT_EQ(fails_of_model(only({Part::model, Part::restarts, Part::discrepancy})), alone);
}

TEST(Parts, BoundsThatCreepStarveNoOtherPart) {
  Shape model(creeping);
  bab::Auto<Shape> engine(&model);
  const std::unique_ptr<Shape> first(engine.next());
  ASSERT_TRUE(first);
  EXPECT_EQ(first->cost.val(), 2);
  EXPECT_LT(engine.statistics().propagate, 50'000'000U);
}

TEST(Parts, APropagationThatWasCutShortRefutesNothing) {
  // These bounds come to rest, but only after 100,000 steps of 20.
  Shape model([](Shape& m) {
    m.x = IntVarArray(m, 3, 0, 2'000'100);
    dom(m, m.x[0], 0, 1);
    const BoolVar cheap = expr(m, m.x[0] == 0);
    rel(m, cheap >> (m.x[1] >= min(m.x[2] + 20, 2'000'000) && m.x[2] >= m.x[1]));
    rel(m, m.cost == m.x[0]);
    branch_on_all(m);
    decisions(m, m.x, m.cost);
  });
  bab::Auto<Shape> engine(&model, only({Part::model}));
  EXPECT_EQ(all_from(engine).back()->cost.val(), 0);
  EXPECT_TRUE(engine.complete());
  EXPECT_GT(engine.parts().at(0).runs, 1U);
}

/// It counts its living clones.
struct Chain : Shape {
  static inline int alive = 0;
  static inline int most_alive = 0;

  explicit Chain(int size)
      : Shape([size](Shape& m) {
          m.x = IntVarArray(m, size, 0, 3);
          for (int i = 1; i < size; ++i) {
            rel(m, m.x[i], IRT_NQ, m.x[i - 1]);
          }
          branch_on_all(m);
          decisions(m, m.x);
        }) {
    ++alive;
  }
  Chain(Chain& other) : Shape(other) { most_alive = std::max(most_alive, ++alive); }
  ~Chain() override { --alive; }
  Space* copy() override { return new Chain(*this); }
};

TEST(Parts, ADiveThatNeverFailsSharesTheEffortAndKeepsFewClones) {
  Chain model(8000);
  AutoOptions options;
  options.memory_limit = std::size_t{16} << 20U;
  Auto<Chain> engine(&model, options);
  EXPECT_TRUE(std::unique_ptr<Chain>(engine.next()));
  EXPECT_GT(engine.parts().size(), 1U);
  EXPECT_LT(Chain::most_alive, 40);
}

TEST(Parts, ASuggestionIsDroppedWhileOnlyItsPropagatorsAreScheduled) {
  Shape model([](Shape& m) {
    m.x = IntVarArray(m, 2, 0, 9);
    rel(detail::suggestion(m), m.x[0], IRT_LE, m.x[1]);
  });
  ASSERT_NE(model.status(), SS_FAILED);
  rel(model, model.x[0], IRT_GQ, 5);
  detail::drop_suggestion(model);
  ASSERT_NE(model.status(), SS_FAILED);
  EXPECT_EQ(model.x[1].min(), 1);
}

}  // namespace
}  // namespace postpone::test
