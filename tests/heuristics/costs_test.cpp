// The cost constraints against all permutations, and against dynamic programming.

#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>
#include <random>
#include <set>
#include <sstream>

#include "library/problem.hh"

namespace postpone::test {
namespace {

using namespace Gecode;
using testing::HasSubstr;
using testing::ThrowsMessage;

/// A circuit or an assignment, with holes in its domains and pairs of values that exclude each
/// other.
struct Costed {
  Costed(unsigned int seed, bool is_circuit, int rows, int spare = 0)
      : circuit(is_circuit),
        n(rows),
        m(rows + spare),
        offset(static_cast<int>(seed % 5) - 1),
        costs(n * m),
        allowed(n * m) {
    std::mt19937 random(seed);
    const std::array<int, 4> spreads{3, 100, 1000, 200'000'000 / n};
    const int spread = spreads[seed / 2 % 4];
    const int least = seed % 3 == 0 ? -spread / 2 : 0;
    for (int k = 0; k < n * m; ++k) {
      const bool mirrored = circuit && seed % 2 == 0 && k % m < k / m;
      costs[k] = mirrored ? costs[k % m * m + k / m] : least + static_cast<int>(random() % spread);
      allowed[k] = seed % 7 < 3 || random() % 5 > 0;
    }
    for (unsigned int left = seed % 4; left > 0; --left) {
      conflicts.emplace_back(random() % (n * m), random() % (n * m));
    }
  }

  std::multiset<std::pair<int, Assignment>> solutions() const {
    std::set<std::pair<int, Assignment>> all;
    Assignment x(m);
    std::iota(x.begin(), x.end(), 0);
    do {
      int length = 1;
      for (int node = x[0]; node != 0; node = x[node]) {
        ++length;
      }
      bool holds = !circuit || length == n;
      int total = 0;
      for (int i = 0; i < n; ++i) {
        holds = holds && allowed[i * m + x[i]];
        total += costs[i * m + x[i]];
      }
      for (const auto& [a, b] : conflicts) {
        holds = holds && (x[a / m] != a % m || x[b / m] != b % m);
      }
      if (holds) {
        all.emplace(total, Assignment(x.begin(), x.begin() + n));
      }
    } while (std::next_permutation(x.begin(), x.end()));
    return {all.begin(), all.end()};
  }

  /// The shortest circuit, by Bellman's recursion. It ignores the conflicts.
  std::optional<long long> shortest_circuit() const {
    constexpr long long none = 1LL << 60U;
    std::vector<std::vector<long long>> path(1U << n, std::vector<long long>(n, none));
    path[0][0] = 0;
    for (unsigned int seen = 0; seen < path.size(); ++seen) {
      for (int k = 0; k < n * n; ++k) {
        const unsigned int then = seen | 1U << k % n;
        if (allowed[k] && then != seen && path[seen][k / n] < none &&
            (k % n != 0 || then + 1 == path.size())) {
          path[then][k % n] = std::min(path[then][k % n], path[seen][k / n] + costs[k]);
        }
      }
    }
    return path.back()[0] < none ? std::optional(path.back()[0]) : std::nullopt;
  }

  bool circuit;
  int n;
  int m;
  int offset;
  IntArgs costs;
  std::vector<bool> allowed;
  std::vector<std::pair<int, int>> conflicts;
};

struct Bare : Space {
  Bare(int n, int least, int most)
      : x(*this, n, least, most), total(*this, Int::Limits::min, Int::Limits::max) {}
  Bare(Bare& other) : Space(other) {
    x.update(*this, other.x);
    total.update(*this, other.total);
  }
  Space* copy() override { return new Bare(*this); }
  void constrain(const Space& best) override {
    rel(*this, total, IRT_LE, static_cast<const Bare&>(best).total.val());
  }

  IntVarArray x;
  IntVar total;
};

/// Half of the holes are made after the constraint is posted.
std::unique_ptr<Bare> model_of(const Costed& p, unsigned int variant) {
  auto model = std::make_unique<Bare>(p.n, p.offset - 1, p.offset + p.m);
  const auto make_holes = [&](int parity) {
    for (int k = parity; k < p.n * p.m; k += 2) {
      if (!p.allowed[k]) {
        rel(*model, model->x[k / p.m], IRT_NQ, k % p.m + p.offset);
      }
    }
  };
  make_holes(0);
  const IntPropLevel level = std::array{IPL_DEF, IPL_VAL, IPL_BASIC, IPL_DEF}[variant % 4];
  const IntVarArgs legs(*model, p.n, Int::Limits::min, Int::Limits::max);
  const Ranking ranking =
      !p.circuit         ? cost_assignment(*model, p.costs, p.offset, model->x, model->total, level)
      : variant % 4 == 3 ? cost_circuit(*model, p.costs, p.offset, model->x, legs, model->total)
                         : cost_circuit(*model, p.costs, p.offset, model->x, model->total, level);
  make_holes(1);
  for (const auto& [a, b] : p.conflicts) {
    const BoolVarArgs both(*model, 2, 0, 1);
    rel(*model, model->x[a / p.m], IRT_EQ, a % p.m + p.offset, both[0]);
    rel(*model, model->x[b / p.m], IRT_EQ, b % p.m + p.offset, both[1]);
    rel(*model, BOT_AND, both, 0);
  }
  if (variant % 3 == 0) {
    branch(*model, model->x, INT_VAR_NONE(), INT_VAL_MED());
  } else {
    branch(*model, model->x, INT_VAR_SIZE_MIN(), variant % 3 == 1 ? ranking : ranking.at_root());
  }
  return model;
}

void expect_the_solutions_up_to_a_total(const Costed& problem, unsigned int seed) {
  auto expected = problem.solutions();
  const std::unique_ptr<Bare> model = model_of(problem, seed / 8);
  if (seed % 11 > 0 && !expected.empty()) {
    const int most = std::next(expected.begin(), seed % 13 % expected.size())->first;
    expected.erase(expected.lower_bound({most + 1, {}}), expected.end());
    rel(*model, model->total, IRT_LQ, most);
  }
  Search::Options options;
  options.c_d = 1 + seed % 9;
  Gecode::DFS<Bare> engine(model.get(), options);
  std::multiset<std::pair<int, Assignment>> found;
  while (const std::unique_ptr<Bare> solution{engine.next()}) {
    Assignment x;
    for (const IntVar& variable : solution->x) {
      x.push_back(variable.val() - problem.offset);
    }
    found.emplace(solution->total.val(), x);
  }
  EXPECT_EQ(found, expected) << "seed " << seed;
}

TEST(Costs, ACircuitKeepsExactlyTheToursUpToATotal) {
  for (unsigned int seed = 0; seed < 700; ++seed) {
    expect_the_solutions_up_to_a_total(Costed(seed, true, std::min(8U, 1 + seed / 30)), seed);
  }
}

TEST(Costs, AnAssignmentKeepsExactlyItsSolutionsUpToATotal) {
  for (unsigned int seed = 0; seed < 400; ++seed) {
    expect_the_solutions_up_to_a_total(Costed(seed, false, 1 + seed / 80, seed / 3 % 3), seed);
  }
}

TEST(Costs, TheBoundOfAnAssignmentIsItsOptimumAfterEachRepair) {
  for (unsigned int seed = 0; seed < 240; seed += 4) {
    Costed problem(seed, false, 4, seed / 4 % 4);
    const std::unique_ptr<Bare> model = model_of(problem, 0);
    for (auto all = problem.solutions(); !all.empty(); all = problem.solutions()) {
      ASSERT_NE(model->status(), SS_FAILED);
      const auto& [optimum, x] = *all.begin();
      EXPECT_EQ(model->total.min(), optimum) << seed;
      const int i = std::abs(optimum) % problem.n;
      problem.allowed[i * problem.m + x[i]] = false;
      rel(*model, model->x[i], IRT_NQ, x[i] + problem.offset);
    }
    EXPECT_EQ(model->status(), SS_FAILED);
  }
}

/// Far clusters, so that the cheapest arcs soon hold no tour.
void cluster(Costed& problem) {
  const int n = problem.n;
  problem.conflicts.clear();
  for (int k = 0; k < n * n; ++k) {
    problem.costs[k] = problem.costs[k] / 2 + (k / n % 2 == k % n % 2 ? 0 : 2000);
  }
}

TEST(Costs, TheRootOfACircuitKnowsItsOptimumAndLeadsStraightToIt) {
  for (unsigned int seed = 0; seed < 60; ++seed) {
    Costed problem(seed, true, 9 + seed % 4);
    cluster(problem);
    if (seed % 2 == 0) {
      problem.allowed.assign(problem.allowed.size(), true);
    }
    const std::unique_ptr<Bare> model = model_of(problem, 4);
    ASSERT_NE(model->status(), SS_FAILED);
    EXPECT_EQ(model->total.min(), problem.shortest_circuit()) << seed;
    LDS<Bare> engine(model.get());
    EXPECT_EQ(std::unique_ptr<Bare>(engine.next())->total.val(), model->total.min()) << seed;
    EXPECT_EQ(engine.statistics().fail, 0U) << seed;
  }
}

TEST(Costs, ACircuitThatLosesArcsAfterTheRootKeepsItsOptimum) {
  for (unsigned int seed = 0; seed < 40; ++seed) {
    Costed problem(seed, true, 14);
    cluster(problem);
    const std::unique_ptr<Bare> model = model_of(problem, 4);
    ASSERT_NE(model->status(), SS_FAILED);
    std::mt19937 random(seed);
    for (int k = 0; k < problem.n * problem.n; ++k) {
      if (random() % 8 < 2 + seed % 5) {
        problem.allowed[k] = false;
        rel(*model, model->x[k / problem.n], IRT_NQ, k % problem.n + problem.offset);
      }
    }
    std::optional<long long> best;
    Gecode::BAB<Bare> engine(model.get());
    while (const std::unique_ptr<Bare> solution{engine.next()}) {
      best = solution->total.val();
    }
    EXPECT_EQ(best, problem.shortest_circuit()) << seed;
  }
}

TEST(Checkpoint, ThreadsThatPassOnACostCircuitFindItsOptimum) {
  for (unsigned int seed = 0; seed < 32; ++seed) {
    Costed problem(seed, true, 13);
    problem.conflicts.clear();
    std::optional<long long> best;
    std::string saved;
    for (bool complete = false; !complete;) {
      Search::NodeStop stop(0);
      Options options;
      options.stop = &stop;
      options.threads = 1 + seed % 3;
      Engine<Bare> engine(model_of(problem, seed).get(), strategies[seed / 8], Goal::best, options);
      if (std::istringstream in(saved); !saved.empty()) {
        engine.load(in);
      }
      stop.limit(engine.statistics().node + 60);
      while (const std::unique_ptr<Bare> solution{engine.next()}) {
        best = solution->total.val();
      }
      std::ostringstream out;
      engine.save(out);
      saved = out.str();
      complete = engine.complete();
    }
    EXPECT_EQ(best, problem.shortest_circuit()) << seed;
  }
}

TEST(Costs, TheRanksOfAnAssignmentLeadStraightToItsOptimum) {
  for (unsigned int seed = 0; seed < 280; seed += 28) {
    const Costed problem(seed, false, 5, 2);
    const std::unique_ptr<Bare> model = model_of(problem, 1);
    LDS<Bare> engine(model.get());
    EXPECT_EQ(std::unique_ptr<Bare>(engine.next())->total.val(),
              problem.solutions().begin()->first);
    EXPECT_EQ(engine.statistics().fail, 0U);
  }
}

TEST(Costs, TheTotalMayBeOneOfTheVariables) {
  Bare model(2, 0, 2);
  branch(model, model.x, INT_VAR_NONE(),
         cost_assignment(model, {0, 1, 1, 2, 1, 0}, model.x, model.x[0]));
  LDS<Bare> engine(&model);
  // They are (0, 2), (1, 2) and (2, 1).
  EXPECT_EQ(engine.count(), 3U);
}

TEST(Costs, WhatCannotWorkIsRefusedWithItsCause) {
  Bare model(3, 0, 2);
  const auto refused = [](const char* cause) {
    return ThrowsMessage<InvalidCosts>(HasSubstr(cause));
  };
  const auto all = [](int cost) { return IntArgs::create(9, cost, 0); };
  EXPECT_THAT([&] { cost_circuit(model, {1, 2}, model.x, model.total); }, refused("2 costs for 3"));
  EXPECT_THAT(
      [&] {
        cost_assignment(model, {1, 2}, model.x, model.total);
      },
      refused("a row for each"));
  EXPECT_THAT([&] { cost_circuit(model, all(1'000'000'000), model.x, model.total); },
              refused("may sum to 3000000000"));
  EXPECT_THAT([&] { cost_assignment(model, all(-1'000'000'000), model.x, model.total); },
              refused("may sum to -3000000000"));
  const Ranking ranking = cost_circuit(model, all(1), model.x, model.total);
  EXPECT_THROW(branch(model, model.total, ranking), InvalidRanking);
}

TEST(Costs, DearArcsAreNoFaultUnderABoundedTotal) {
  Bare model(3, 0, 2);
  constexpr int dear = Int::Limits::max;
  rel(model, model.total, IRT_LQ, 100);
  branch(model, model.x, INT_VAR_NONE(),
         cost_circuit(model, {dear, 1, dear, dear, dear, 2, 4, dear, dear}, model.x, model.total));
  LDS<Bare> engine(&model);
  EXPECT_EQ(std::unique_ptr<Bare>(engine.next())->total.val(), 7);
  EXPECT_EQ(engine.count(), 1U);
}

}  // namespace
}  // namespace postpone::test
