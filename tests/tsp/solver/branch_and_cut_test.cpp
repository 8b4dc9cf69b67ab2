// The library's branch and cut against dynamic programming and published optima.

#include "relaxation/tours/branch_and_cut.hh"

#include <gtest/gtest.h>

#include "relaxation/tours/local_search/construct.hh"
#include "support/scratch.hh"
#include "tsp/io/read.hh"
#include "tsp/solver/instances.hh"

namespace postpone::tsp::test {
namespace {

constexpr std::int64_t ample = 10'000'000'000;

TEST(BranchAndCut, AgreesWithDynamicProgrammingWithAndWithoutATourInReach) {
  for (unsigned int seed = 0; seed < 240; ++seed) {
    const Instance instance =
        random_instance(3 + seed % 11, seed % 2 == 0, kinds[seed / 2 % kinds.size()], seed);
    const std::optional<std::int64_t> best = optimum(instance);
    if (!best || !fixed_edges_admit_tour(instance)) {
      continue;
    }
    const ShortestTour found = branch_and_cut(instance, max_tour_length, ample);
    EXPECT_EQ(checked_length(instance, found.tour), best) << seed;
    EXPECT_EQ(found.bound, best) << seed;
    const ShortestTour none = branch_and_cut(instance, *best - 1, ample);
    EXPECT_TRUE(none.tour.empty()) << seed;
    EXPECT_EQ(none.bound, best) << seed;
  }
}

TEST(BranchAndCut, HoldsItsBoundBelowThePublishedOptimumAtEveryEffort) {
  if (postpone::test::public_data("tsplib").empty()) {
    GTEST_SKIP() << postpone::test::needs_public_data;
  }
  for (const auto& [file, published] : {std::pair("pr76.tsp", 108'159), {"p43.atsp", 5620}}) {
    const Instance instance = read_instance(postpone::test::public_data("tsplib/") + file);
    EXPECT_LT(branch_and_cut(instance, max_tour_length, 0).bound, published);
    for (const std::int64_t effort : {1, 300'000, 1'000'000}) {
      const ShortestTour found = branch_and_cut(instance, max_tour_length, effort);
      EXPECT_LE(found.bound, published);
      EXPECT_GE(checked_length(instance, found.tour), published);
    }
    const ShortestTour found = branch_and_cut(instance, max_tour_length, ample);
    EXPECT_EQ(found.bound, published);
    EXPECT_EQ(checked_length(instance, found.tour), published);
  }
}

}  // namespace
}  // namespace postpone::tsp::test
