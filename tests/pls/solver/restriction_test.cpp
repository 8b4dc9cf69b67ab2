#include <gtest/gtest.h>

#include <cmath>
#include <numeric>
#include <set>
#include <vector>

#include "brute_force.hh"
#include "driver/random.hh"
#include "pls/solver/filter.hh"
#include "pls/solver/mip.hh"
#include "pls/solver/reinforce.hh"
#include "pls/solver/replicas.hh"
#include "pls/solver/tabu.hh"

namespace postpone::pls {
namespace {

Restriction whole(const Candidates& candidates) {
  Restriction restriction{candidates, std::vector<int>(candidates.size()), [] { return false; }};
  std::iota(restriction.allowed.begin(), restriction.allowed.end(), 0);
  return restriction;
}

/// Drops about one candidate in eight, but never a hole's first.
Restriction thinned(const Candidates& candidates, std::uint64_t seed) {
  Random random(seed);
  Restriction restriction{candidates, {}, [] { return false; }};
  for (int i = 0; i < candidates.size(); ++i) {
    if (i == candidates.first(candidates[i].hole()) || random.below(8) != 0) {
      restriction.allowed.push_back(i);
    }
  }
  return restriction;
}

std::set<Filling> by_brute_force(const Restriction& restriction) {
  const Candidates& candidates = restriction.candidates;
  std::set<Filling> found;
  for (const Square& completion : completions(candidates.square())) {
    Filling filling;
    for (const int i : restriction.allowed) {
      if (completion.cells[candidates.cell(candidates[i].hole())] == candidates[i].symbol()) {
        filling.push_back(i);
      }
    }
    if (static_cast<int>(filling.size()) == candidates.holes()) {
      found.insert(filling);
    }
  }
  return found;
}

bool completes(const std::optional<Filling>& filling, const Candidates& candidates) {
  if (!filling) {
    return false;
  }
  std::vector<int> symbols;
  for (const int candidate : *filling) {
    symbols.push_back(candidates[candidate].symbol());
  }
  return completes(candidates.filled(symbols), candidates.square());
}

TEST(LocalSearch, FindsAFillingInsideTheSubDomainsJustWhereThereIsOne) {
  int with = 0;
  int without = 0;
  for (std::uint64_t seed = 0; seed < 80; seed += 2) {
    const Candidates candidates = Candidates::of(small_square(seed)).value();
    const Restriction restriction = thinned(candidates, seed);
    const std::set<Filling> expected = by_brute_force(restriction);
    ++(expected.empty() ? without : with);
    for (const std::optional<Filling>& found :
         {tabu_search(restriction, 2000, seed), reinforce(restriction, 20'000, seed)}) {
      EXPECT_EQ(found.has_value(), !expected.empty()) << seed;
      EXPECT_TRUE(!found || expected.count(*found) == 1) << seed;
    }
  }
  EXPECT_GT(with, 5);
  EXPECT_GT(without, 5);
}

TEST(LocalSearch, TabuFillsAnEmptySquareWithoutAMove) {
  const Candidates candidates = Candidates::of(empty_square(37)).value();
  EXPECT_TRUE(completes(tabu_search(whole(candidates), 0, 1), candidates));
}

TEST(LocalSearch, ReinforcementCompletesSquaresAtThePhaseTransition) {
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    const Candidates candidates = *propagated_candidates(generate({33, 400, true, false, seed}));
    EXPECT_TRUE(completes(reinforce(whole(candidates), 500'000, seed), candidates)) << seed;
  }
}

TEST(Replicas, ReachTheOddsOfSingleMessagesUnderEachOnesRule) {
  const Candidates candidates = *propagated_candidates(generate({16, 190, true, false, 1}));
  const Restriction restriction = thinned(candidates, 1);
  Replicas::Rules rules{};
  for (int replica = 0; replica < Replicas::count; ++replica) {
    rules[replica] = {0.5F + 0.05F * static_cast<float>(replica), replica % 2 == 0 ? 0 : 0.02F};
  }
  Random random(1);
  Replicas replicas(restriction, random);
  replicas.sweep(rules, 200);
  const FactorGraph graph(candidates, restriction.allowed);
  for (int replica = 0; replica < Replicas::count; ++replica) {
    Messages messages(graph);
    messages.sweep(rules[replica], 200);
    for (std::size_t i = 0; i < restriction.allowed.size(); ++i) {
      ASSERT_NEAR(replicas.odds(i, replica) / messages.odds(restriction.allowed[i]), 1, 1e-3);
    }
    EXPECT_EQ(replicas.favourites(replica), messages.favourites());
  }
}

TEST(Replicas, DifferFromEachOtherAndNotBetweenKernels) {
  const Candidates candidates = *propagated_candidates(generate({40, 530, true, false, 1}));
  const Restriction restriction = whole(candidates);
  const auto odds_under = [&](Kernel kernel, int replica) {
    Replicas::Rules rules{};
    rules.fill({0.99F, 0.2F});
    Random random(1);
    Replicas replicas(restriction, random);
    replicas.sweep(rules, 200, kernel);
    std::vector<float> odds;
    for (std::size_t i = 0; i < restriction.allowed.size(); ++i) {
      odds.push_back(replicas.odds(i, replica));
      EXPECT_FALSE(std::isnan(odds.back()));
    }
    return odds;
  };
  const std::vector<float> portable = odds_under(Kernel::portable, 0);
  EXPECT_TRUE(odds_under(available_kernels().back(), 0) == portable);
  EXPECT_FALSE(odds_under(available_kernels().back(), 1) == portable);
}

TEST(Mip, ListsEveryFillingAndThenProvesThatNoneIsLeft) {
  std::size_t listed = 0;
  for (std::uint64_t seed = 0; seed < 40; seed += 2) {
    const Candidates candidates = Candidates::of(small_square(seed)).value();
    const Restriction restriction = thinned(candidates, seed);
    std::vector<Filling> found;
    MipResult result = solve_mip(restriction, found);
    for (; result.filling; result = solve_mip(restriction, found)) {
      found.push_back(*result.filling);
    }
    EXPECT_TRUE(result.infeasible);
    const std::set<Filling> expected = by_brute_force(restriction);
    EXPECT_EQ(std::set<Filling>(found.begin(), found.end()), expected);
    EXPECT_EQ(found.size(), expected.size());
    listed += found.size();
  }
  EXPECT_GT(listed, 20);
}

TEST(Restriction, EverySolverStopsWhenAskedAndThenClaimsNothing) {
  const Candidates candidates = *propagated_candidates(generate({50, 750, true, false, 1}));
  for (const int patience : {0, 3}) {
    Restriction restriction = whole(candidates);
    int polls = 0;
    restriction.stop = [&] { return ++polls > patience; };
    const MipResult result = solve_mip(restriction, {});
    EXPECT_FALSE(result.filling || result.infeasible);
    polls = 0;
    EXPECT_FALSE(tabu_search(restriction, INT64_MAX, 1));
    polls = 0;
    EXPECT_FALSE(reinforce(restriction, INT64_MAX, 1));
  }
}

}  // namespace
}  // namespace postpone::pls
