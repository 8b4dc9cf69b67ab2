// The ways of running a learner, in the checking mode, against the optima of Gecode's own search.

#include <gmock/gmock.h>

#include <algorithm>

#include "automatic/engine.hh"
#include "automatic/inference.hh"
#include "automatic/shapes.hh"
#include "learning/cores.hh"

namespace postpone::test {
namespace {

using namespace Gecode;

int draw(std::mt19937& random, int least, int greatest) {
  return least + static_cast<int>(random() % (greatest - least + 1));
}

/// Two machines, on which each job has a time of its own. It runs on one.
void flexible_shop(Shape& m, std::mt19937& random) {
  constexpr int jobs = 7;
  m.x = IntVarArray(m, jobs, 0, 40);
  const BoolVarArgs first(m, jobs, 0, 1);
  BoolVarArgs second;
  IntArgs one;
  IntArgs other;
  for (int job = 0; job < jobs; ++job) {
    second << expr(m, !first[job]);
    one << draw(random, 1, 9);
    other << draw(random, 1, 9);
    rel(m, m.x[job] >= draw(random, 0, 8));
    rel(m,
        m.x[job] + one[job] * first[job] + other[job] * second[job] + draw(random, 0, 8) <= m.cost);
  }
  unary(m, m.x, one, first);
  unary(m, m.x, other, second);
  Gecode::branch(m, first, BOOL_VAR_NONE(), BOOL_VAL_MIN());
  Gecode::branch(m, m.x, INT_VAR_MIN_MIN(), INT_VAL_MIN());
}

/// So many tasks that their reasons are given late. Most of them can hardly move.
void crowded_resource(Shape& m, std::mt19937& random) {
  constexpr int tasks = 46;
  m.x = IntVarArray(m, tasks, 0, 160);
  IntArgs durations;
  IntArgs usages;
  for (int task = 0; task < tasks; ++task) {
    durations << draw(random, 2, 4);
    usages << (task < 5 ? draw(random, 2, 3) : draw(random, 1, 2));
    dom(m, m.x[task], task < 5 ? 0 : 4 * (task - 5),
        task < 5 ? 160 : 4 * (task - 5) + (task < 9 ? 3 : 0));
  }
  cumulative(m, 4, m.x, durations, usages);
  linear(m, IntVarArgs(m.x).slice(0, 1, 5), IRT_EQ, m.cost);
  Gecode::branch(m, m.x, INT_VAR_MIN_MIN(), INT_VAL_MIN());
}

/// A Golomb ruler, whose differences have wide domains.
void ruler(Shape& m, std::mt19937& random) {
  const int marks = draw(random, 5, 6);
  m.x = IntVarArray(m, marks, 0, 400);
  IntVarArgs differences;
  for (int i = 0; i < marks; ++i) {
    for (int j = 0; j < i; ++j) {
      differences << expr(m, m.x[i] - m.x[j]);
    }
  }
  rel(m, differences, IRT_GQ, draw(random, 1, 3));
  distinct(m, differences, IPL_BND);
  rel(m, m.cost == m.x[marks - 1]);
  dom(m, m.x[0], 0);
  branch_on_all(m);
}

void tour(Shape& m, std::mt19937& random) {
  const int size = draw(random, 5, 8);
  IntArgs distances(size * size);
  std::generate(distances.begin(), distances.end(), [&] { return draw(random, 0, 30); });
  m.x = IntVarArray(m, size, 0, size - 1);
  circuit(m, distances, m.x, m.cost);
  branch_on_all(m);
}

/// Weighted items, of which some pairs and triples cannot all be left out.
void cover(Shape& m, std::mt19937& random) {
  constexpr int items = 16;
  m.x = IntVarArray(m, items, 0, 2);
  IntArgs weights;
  for (int item = 0; item < items; ++item) {
    weights << draw(random, 1, 4) * (item % 4 == 0 ? 10 : 1);
  }
  for (int row = 0; row < 40; ++row) {
    const auto any = [&] { return m.x[draw(random, 0, items - 1)]; };
    const IntVarArgs some =
        row % 4 == 0 ? IntVarArgs{any(), any(), any()} : IntVarArgs{any(), any()};
    linear(m, some, IRT_GQ, some.size() - 1);
  }
  const IntVar twos(m, 0, items);
  count(m, m.x, 2, IRT_EQ, twos);
  rel(m, m.cost == sum(weights, m.x) + 3 * twos);
  branch_on_all(m);
}

/// Tables with many rows for their values. Some have several words of rows.
void dense_tables(Shape& m, std::mt19937& random) {
  constexpr int size = 10;
  const IntArgs values{-2, -1, 0, 1, 2, 5};
  m.x = IntVarArray(m, size, -3, 6);
  for (int table = 0; table < 9; ++table) {
    const int width = table % 3 == 0 ? 4 : 3;
    IntVarArgs columns;
    for (int k = 0; k < width; ++k) {
      columns << m.x[(table + k * (1 + table % 3)) % size];
    }
    TupleSet rows(width);
    for (int row = 0; row < (width == 4 ? 700 : 110); ++row) {
      IntArgs cells(width);
      std::generate(cells.begin(), cells.end(), [&] { return values[draw(random, 0, 5)]; });
      rows.add(cells);
    }
    rows.finalize();
    extensional(m, columns, rows);
  }
  IntArgs weights(size);
  std::generate(weights.begin(), weights.end(), [&] { return draw(random, -4, 4); });
  rel(m, m.cost == 300 + sum(weights, m.x));
  branch_on_all(m);
}

struct Family {
  const char* name;
  void (*post)(Shape&, std::mt19937&);

  friend std::ostream& operator<<(std::ostream& out, const Family& family) {
    return out << family.name;
  }
};

class Courses : public testing::TestWithParam<Family> {
 protected:
  static Shape::Build build(unsigned int seed) {
    return [seed](Shape& m) {
      std::mt19937 random(seed);
      GetParam().post(m, random);
      Gecode::branch(m, m.cost, INT_VAL_MIN());
      decisions(m, m.x, m.cost);
    };
  }

  static void expect_optimum(unsigned int seed, AutoOptions options) {
    Shape model(build(seed));
    BAB<Shape> stock(&model);
    const int optimum = all_from(stock).back()->cost.val();
    options.seed = seed;
    options.progress = [&](const Progress& now) { EXPECT_LE(now.bound, optimum); };
    detail::AutoSearch search(&model, Goal::best, options, {},
                              {nullptr, /*checks=*/true, /*reads=*/true});
    int last = -1;
    while (const std::unique_ptr<Space> better{search.next()}) {
      last = static_cast<Shape&>(*better).cost.val();
    }
    EXPECT_EQ(last, optimum) << "seed " << seed;
    EXPECT_TRUE(search.complete());
  }
};

TEST_P(Courses, EndAtGecodesOptimum) {
  for (unsigned int seed = 0; seed < 6; ++seed) {
    expect_optimum(seed, seed % 2 == 0
                             ? only({Part::learning})
                             : only({Part::learning, Part::cores, Part::linked, Part::reorder}));
  }
}

TEST_P(Courses, LearnersOnThreadsShareNothingFalse) {
  AutoOptions options = only({Part::learning, Part::cores});
  options.threads = 3;
  for (unsigned int seed = 0; seed < 3; ++seed) {
    expect_optimum(seed, options);
  }
}

TEST_P(Courses, CoresAloneEndAtGecodesOptimum) {
  using namespace learning;
  for (unsigned int seed = 0; seed < 6; ++seed) {
    Shape model(build(seed));
    BAB<Shape> stock(&model);
    const std::unique_ptr<Shape> best = std::move(all_from(stock).back());
    const auto formula = detail::read_model(model, Goal::best);
    Learner learner(*formula, model.x.size());
    learner.store().check();
    ASSERT_TRUE(learner.translate(1'000'000'000));
    learner.know(best->values(), best->cost.val());
    const Term cost = learner.objective();
    Cores cores(learner, cost);
    Wide last = -1;
    for (Solver::End end = Solver::End::paused; end != Solver::End::exhausted;) {
      end = cores.search(10'000);
      if (end == Solver::End::solution) {
        last = learner.trail().lower(cost);
        learner.solver().require({at_most(cost, last - 1)});
      }
    }
    EXPECT_EQ(last, best->cost.val()) << "seed " << seed;
  }
}

INSTANTIATE_TEST_SUITE_P(Families, Courses,
                         testing::Values(Family{"flexible_shop", flexible_shop},
                                         Family{"crowded_resource", crowded_resource},
                                         Family{"ruler", ruler}, Family{"tour", tour},
                                         Family{"cover", cover},
                                         Family{"dense_tables", dense_tables}),
                         testing::PrintToStringParamName());

/// Twin learners of three variables that all differ.
struct Twins : testing::Test {
  Twins() {
    sender.translate(1'000'000);
    receiver.translate(1'000'000);
  }

  static formula::Formula three_distinct() {
    formula::Formula made;
    made.domains.assign(3, {{0, 9}});
    made.declared = {0, 1, 2};
    made.constraints.emplace_back(formula::Distinct{{{0, true}, {1, true}, {2, true}}, {}});
    return made;
  }

  formula::Formula formula = three_distinct();
  learning::Learner sender{formula, 3};
  learning::Learner receiver{formula, 3};
  learning::Exchange exchange;
};

TEST_F(Twins, ABoundArrivesOnlyOnceTheReceiverSeeksNoMoreThanItsSender) {
  const learning::Term x = sender.decisions()[0];
  learning::Correspondent from(exchange, sender, {}, 0);
  learning::Correspondent to(exchange, receiver, {}, 1);
  sender.solver().require({at_least(x, 4)});
  from.correspond(/*ceiling=*/10);
  to.correspond(11);
  EXPECT_EQ(receiver.trail().lower(x), 0);
  to.correspond(10);
  EXPECT_EQ(receiver.trail().lower(x), 4);
}

TEST_F(Twins, NothingArrivesFromALearnerWithAnotherCost) {
  const learning::Term x = sender.decisions()[0];
  learning::Correspondent from(exchange, sender, x, 0);
  learning::Correspondent to(exchange, receiver, -x, 1);
  sender.solver().require({at_least(x, 4)});
  from.correspond(10);
  to.correspond(10);
  EXPECT_EQ(receiver.trail().lower(x), 0);
}

TEST(Learner, FollowsASolutionExceptInTheViewsThatItPrefersLow) {
  learning::Store store;
  const learning::Term kept{store.add_variable(0, 9)};
  const learning::Term lowered{store.add_variable(0, 9)};
  const learning::Term raised{store.add_variable(0, 9)};
  learning::Solver solver(store, {});
  ASSERT_TRUE(solver.follow({{kept, 5}, {lowered, 5}, {raised, 5}}));
  solver.prefer_least(lowered.view);
  solver.prefer_least((-raised).view);
  ASSERT_EQ(solver.search(100'000), learning::Solver::End::solution);
  EXPECT_EQ(store.trail().lower(kept), 5);
  EXPECT_EQ(store.trail().lower(lowered), 0);
  EXPECT_EQ(store.trail().lower(raised), 9);
  EXPECT_EQ(solver.target(lowered), 5);
}

TEST(Stride, ACostOfAMillionUnitsFallsInFewSolutions) {
  Shape model([](Shape& m) {
    m.x = IntVarArray(m, 3, 0, 500'000);
    distinct(m, m.x);
    rel(m, m.cost == 1'500'000 - sum(m.x));
    branch_on_all(m);
  });
  Search::NodeStop stop(100'000);
  AutoOptions options = only({Part::learning});
  options.stop = &stop;
  bab::Auto<Shape> engine(&model, options);
  const Solutions all = all_from(engine);
  EXPECT_EQ(all.back()->cost.val(), 3);
  EXPECT_GT(all.front()->cost.val(), 1'000'000);
  EXPECT_LT(all.size(), 100U);
}

}  // namespace
}  // namespace postpone::test
