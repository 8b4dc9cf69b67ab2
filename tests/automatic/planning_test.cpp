// The work after the first solve: rules that clash, goals in turn, progress, gaps and repairs.

#include <gmock/gmock.h>

#include <algorithm>
#include <functional>
#include <limits>
#include <numeric>
#include <set>

#include "automatic/shapes.hh"

namespace postpone::test {
namespace {

using namespace Gecode;
using testing::ElementsAre;
using testing::IsEmpty;

/// `x[a] + shift <= x[b]`, or that they differ, on five variables of four values.
struct Rule {
  bool holds(const std::vector<int>& x) const {
    return differ ? x[a] != x[b] : x[a] + shift <= x[b];
  }

  int a;
  int b;
  int shift;
  bool differ;
};

std::vector<Rule> draw_rules(unsigned int seed) {
  std::mt19937 random(seed);
  std::vector<Rule> rules(6 + random() % 14);
  for (Rule& rule : rules) {
    const auto a = static_cast<int>(random() % 5);
    rule = {a, (a + 1 + static_cast<int>(random() % 4)) % 5, static_cast<int>(random() % 4) - 2,
            random() % 2 == 0};
  }
  return rules;
}

/// The model has this too, in a way that cannot be read.
bool sum_is_odd(const std::vector<int>& x) {
  return std::accumulate(x.begin(), x.end(), 0) % 2 == 1;
}

int count_solutions(const std::vector<Rule>& rules, const std::vector<int>& kept) {
  int count = 0;
  for (int code = 0; code < 1024; ++code) {
    const std::vector<int> x{code & 3, code >> 2 & 3, code >> 4 & 3, code >> 6 & 3, code >> 8};
    const auto holds = [&](int position) { return rules[position].holds(x); };
    count += sum_is_odd(x) && std::all_of(kept.begin(), kept.end(), holds) ? 1 : 0;
  }
  return count;
}

void post_rules(Shape& m, const std::vector<Rule>& rules) {
  m.x = IntVarArray(m, 5, 0, 3);
  wait(m, m.x, [](Space& home) {
    if (!sum_is_odd(static_cast<Shape&>(home).values())) {
      home.fail();
    }
  });
  BoolVarArgs switches(m, static_cast<int>(rules.size()), 0, 1);
  for (int k = 0; k < switches.size(); ++k) {
    const auto [a, b, shift, differ] = rules[k];
    rel(m,
        switches[k] >> (differ ? BoolExpr(m.x[a] != m.x[b]) : BoolExpr(m.x[a] + shift <= m.x[b])));
  }
  assume(m, switches.slice(0, 1, 3));
  assume(m, switches.slice(3));
  rel(m, m.cost == sum(m.x));
  branch_on_all(m);
}

TEST(Rules, ACoreClashesAndIsMinimalByBruteForce) {
  int clashes = 0;
  for (unsigned int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const std::vector<Rule> rules = draw_rules(seed);
    std::vector<int> all(rules.size());
    std::iota(all.begin(), all.end(), 0);
    Shape model([&](Shape& m) { post_rules(m, rules); });
    const auto expected = static_cast<std::size_t>(count_solutions(rules, all));
    Gecode::DFS<Shape> stock(&model);
    EXPECT_EQ(all_from(stock).size(), expected);
    Auto<Shape> every(&model);
    EXPECT_EQ(all_from(every).size(), expected);
    bab::Auto<Shape> best(&model);
    EXPECT_EQ(all_from(best).empty(), expected == 0);
    const std::vector<int> core = seed % 2 == 0 ? every.core() : best.core();
    EXPECT_EQ(seed % 2 == 0 ? every.core_is_minimal() : best.core_is_minimal(), expected == 0);
    EXPECT_EQ(count_solutions(rules, core) == 0, expected == 0);
    for (std::size_t k = 0; k < core.size(); ++k) {
      std::vector<int> rest = core;
      rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(k));
      EXPECT_GT(count_solutions(rules, rest), 0);
    }
    clashes += expected == 0 ? 1 : 0;
  }
  EXPECT_THAT(clashes, testing::AllOf(testing::Ge(10), testing::Le(50)));
}

struct Switch : Search::Stop {
  bool stop(const Search::Statistics& /*statistics*/, const Search::Options& /*options*/) override {
    return on;
  }
  bool on = false;
};

TEST(Rules, ALimitLeavesACoreThatIsNotCalledMinimalAndAnotherCallGoesOn) {
  Shape model([](Shape& m) {
    post_rules(m, {{2, 3, 0, true}, {0, 1, 1, false}, {3, 4, 0, true}, {1, 0, 1, false}});
  });
  Switch limit;
  AutoOptions options;
  options.stop = &limit;
  Auto<Shape> engine(&model, options);
  EXPECT_THAT(all_from(engine), IsEmpty());
  limit.on = true;
  EXPECT_THAT(engine.core(), testing::IsSupersetOf({1, 3}));
  EXPECT_FALSE(engine.core_is_minimal());
  limit.on = false;
  EXPECT_THAT(engine.core(), ElementsAre(1, 3));
  EXPECT_TRUE(engine.core_is_minimal());
}

TEST(Rules, NoneIsBlamedWhereTheModelFailsWithoutThemAndAFalseOneIs) {
  for (const int values : {3, 4}) {
    Shape model([&](Shape& m) {
      m.x = IntVarArray(m, 4, 1, values);
      distinct(m, m.x);
      assume(m, {expr(m, m.x[0] < m.x[1]), BoolVar(m, 1, 1), BoolVar(m, 0, 0)});
      branch_on_all(m);
    });
    Auto<Shape> engine(&model);
    EXPECT_THAT(all_from(engine), IsEmpty());
    EXPECT_EQ(engine.core(), values == 3 ? std::vector<int>() : std::vector{2});
    EXPECT_TRUE(engine.core_is_minimal());
  }
}

/// Items of small prices, so that the first goals tie often.
template <class Base>
struct Goals : Base {
  Goals(unsigned int seed, int size) : x(*this, size, 0, 1), goals(*this, 3, -1000, 1000) {
    std::mt19937 random(seed);
    for (int k = 0; k < goals.size(); ++k) {
      IntArgs prices(size);
      std::generate(prices.begin(), prices.end(),
                    [&] { return static_cast<int>(random() % (3 + 4 * k)) - 1; });
      linear(*this, prices, x, IRT_EQ, goals[k]);
    }
    linear(*this, x, IRT_EQ, size / 2);
    Gecode::branch(*this, x, BOOL_VAR_NONE(), BOOL_VAL_MIN());
  }
  Goals(Goals& other) : Base(other) {
    x.update(*this, other.x);
    goals.update(*this, other.goals);
  }
  Space* copy() override { return new Goals(*this); }
  IntVarArgs cost() const override { return goals; }

  BoolVarArray x;
  IntVarArray goals;
};

template <class Model>
std::vector<std::vector<int>> goals_from(Search::Base<Model>& engine) {
  std::vector<std::vector<int>> all;
  while (const std::unique_ptr<Model> next{engine.next()}) {
    all.push_back({next->goals[0].val(), next->goals[1].val(), next->goals[2].val()});
  }
  return all;
}

template <class Base, class Before>
void expect_goals_as_gecode(Before before) {
  for (unsigned int seed = 0; seed < 12; ++seed) {
    Goals<Base> model(seed, 12);
    BAB<Goals<Base>> stock(&model);
    const std::vector<int> best = goals_from(stock).back();
    AutoOptions options = seed % 3 == 0 ? only({Part::learning, Part::cores}) : AutoOptions();
    options.threads = 1 + seed % 2;
    bab::Auto<Goals<Base>> engine(&model, options);
    const std::vector<std::vector<int>> found = goals_from(engine);
    EXPECT_EQ(found.back(), best) << seed;
    EXPECT_EQ(std::adjacent_find(found.begin(), found.end(), std::not_fn(before)), found.end());
    EXPECT_TRUE(engine.complete());
    EXPECT_EQ(engine.bound(), best.front());
  }
}

TEST(Goals, EndAtGecodesOptimumInEitherSense) {
  expect_goals_as_gecode<IntLexMinimizeSpace>(std::greater<>());
  expect_goals_as_gecode<IntLexMaximizeSpace>(std::less<>());
}

TEST(Goals, EachHasItsOwnBoundAndProofWhereGecodeHasNone) {
  Goals<IntLexMinimizeSpace> model(1, 80);
  Search::NodeStop stop(200'000);
  AutoOptions options;
  options.stop = &stop;
  std::set<std::size_t> closed;
  options.progress = [&](const Progress& now) {
    if (now.gap() == 0) {
      closed.insert(now.goal);
    }
  };
  bab::Auto<Goals<IntLexMinimizeSpace>> engine(&model, options);
  goals_from(engine);
  EXPECT_TRUE(engine.complete());
  EXPECT_THAT(closed, testing::IsSupersetOf({0U, 1U}));
  BAB<Goals<IntLexMinimizeSpace>> stock(&model, options);
  goals_from(stock);
  EXPECT_TRUE(stock.stopped());
}

struct Reversed : Goals<IntLexMinimizeSpace> {
  using Goals::Goals;
  Space* copy() override { return new Reversed(*this); }
  void constrain(const Space& best) override {
    rel(*this, goals[2], IRT_GR, static_cast<const Reversed&>(best).goals[2].val());
  }
};

TEST(Goals, AConstrainOfTheModelsOwnHasTheLastWord) {
  Reversed model(1, 12);
  BAB<Reversed> stock(&model);
  const int best = goals_from(stock).back()[2];
  bab::Auto<Reversed> engine(&model);
  EXPECT_EQ(goals_from(engine).back()[2], best);
  bab::Auto<Goals<IntLexMinimizeSpace>> as_base(&model);
  EXPECT_EQ(goals_from(as_base).back()[2], best);
}

void priced(Shape& m) {
  price_pairs(m, 3, 11);
  branch_on_all(m);
}

TEST(Progress, TellsOfEachSolutionAndOfBoundsThatHoldAndChangesNoSearch) {
  Shape model(priced);
  std::vector<Progress> told;
  AutoOptions options;
  options.progress = [&](const Progress& now) { told.push_back(now); };
  bab::Auto<Shape> engine(&model, options);
  const Solutions found = all_from(engine);
  auto next = found.begin();
  double bound = -1;
  for (const Progress& now : told) {
    if (now.is_solution) {
      EXPECT_EQ(now.objective, (*next++)->cost.val());
    } else {
      EXPECT_GT(now.bound, bound);
    }
    bound = now.bound;
    EXPECT_LE(bound, found.back()->cost.val());
  }
  EXPECT_EQ(next, found.end());
  EXPECT_GT(told.size(), found.size() + 1);
  EXPECT_EQ(told.back().gap(), 0);
  Shape same(priced);
  bab::Auto<Shape> silent(&same);
  all_from(silent);
  EXPECT_EQ(silent.statistics().node, engine.statistics().node);
}

TEST(Progress, AGapIsAShareOfTheSmallerMagnitude) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  const auto gap = [](std::optional<int> objective, double bound) {
    return Progress{0, {}, bound, objective}.gap();
  };
  EXPECT_DOUBLE_EQ(gap(110, 100), 0.1);
  EXPECT_DOUBLE_EQ(gap(-100, -110), 0.1);
  EXPECT_EQ(gap(0, 0), 0);
  EXPECT_THAT((std::vector{gap(1, 0), gap(1, -1), gap({}, 5), gap(5, -infinity)}),
              testing::Each(infinity));
}

TEST(Progress, AStopAtAGapIsNoProof) {
  Shape model([](Shape& m) {
    price_pairs(m, 3, 40, 100);
    rel(m, m.second == m.cost + 100'000);
    std::swap(m.cost, m.second);
    branch_on_all(m);
  });
  AutoOptions options;
  options.gap = 0.1;
  bab::Auto<Shape> engine(&model, options);
  const int last = all_from(engine).back()->cost.val();
  EXPECT_TRUE(engine.stopped());
  EXPECT_FALSE(engine.complete());
  EXPECT_THAT(engine.bound().value(), testing::AllOf(testing::Lt(last), testing::Ge(last / 1.1)));
  options.gap = -1;
  EXPECT_THROW(bab::Auto<Shape>(&model, options), InvalidOption);
}

TEST(Start, OneThatIsBrokenIsRepairedWhereItBreaks) {
  constexpr int size = 200;
  AutoOptions options;
  for (int i = 0; i < size; ++i) {
    options.start.push_back((7 * i + i / 3) % 5);
  }
  Shape model([&](Shape& m) {
    m.x = IntVarArray(m, size, 0, 4);
    for (int i = 1; i < size; ++i) {
      rel(m, m.x[i], IRT_NQ, m.x[i - 1]);
    }
    rel(m, m.x[0] + m.x[size - 1] == options.start[0] + options.start[size - 1] + 1);
    rel(m, m.x[100] == options.start[101]);
    branch_on_all(m);
  });
  Progress first;
  options.progress = [&](const Progress& now) { first = now; };
  Auto<Shape> engine(&model, options);
  const std::vector<int> values = std::unique_ptr<Shape>(engine.next())->values();
  const auto kept = std::inner_product(values.begin(), values.end(), options.start.begin(), 0U,
                                       std::plus<>(), std::equal_to<>());
  EXPECT_GE(kept, size - 6U);
  EXPECT_EQ(first.kept, kept);
  EXPECT_EQ(first.given, size);
  EXPECT_EQ(first.part, Part::received);
}

}  // namespace
}  // namespace postpone::test
