// Each expected value is from a printed table, or is worked out beside it.

#include "comparison/statistics.hh"

#include <gmock/gmock.h>

#include <cmath>
#include <random>

namespace postpone::comparison {
namespace {

TEST(Statistics, StudentsQuantilesAreThoseOfTheTables) {
  for (const auto& [freedom, quantile] : {std::pair(1, 12.706),
                                          {2, 4.303},
                                          {3, 3.182},
                                          {4, 2.776},
                                          {9, 2.262},
                                          {19, 2.093},
                                          {30, 2.042},
                                          {1000, 1.962}}) {
    EXPECT_NEAR(student_quantile(0.975, freedom), quantile, 0.0005) << freedom;
  }
  EXPECT_NEAR(student_quantile(0.95, 7), 1.895, 0.0005);
}

TEST(Statistics, QuartilesInterpolate) {
  // In order 1 2 4 8 16 32, the quartiles stand at the places 1.25, 2.5 and 3.75 from 0.
  const std::vector<Effort> efforts{{8}, {1}, {32}, {4}, {2}, {16}};
  EXPECT_EQ(quantile(efforts, 0.25).value, 2.5);
  EXPECT_EQ(quantile(efforts, 0.5).value, 6);
  EXPECT_EQ(quantile(efforts, 0.75).value, 14);
  EXPECT_EQ(quantile({{7}}, 0.75).value, 7);
}

TEST(Statistics, AQuantileIsABoundJustWhereALongerRunCouldMoveIt) {
  const std::vector<Effort> late{{1}, {2}, {3}, {9, true}, {9, true}};
  EXPECT_EQ(quantile(late, 0.5).certainty, Certainty::exact);
  EXPECT_EQ(quantile(late, 0.75).certainty, Certainty::at_least);
  EXPECT_EQ(quantile(late, 0.75).value, 9);
  EXPECT_EQ(quantile({{1, true}, {2}, {3}}, 0.5).certainty, Certainty::at_least);
  EXPECT_EQ(quantile({{1, true}, {3}, {3}}, 0.5).certainty, Certainty::exact);
  EXPECT_EQ(sum(late).value, 24);
  EXPECT_EQ(sum(late).certainty, Certainty::at_least);
}

TEST(Statistics, AContrastHasTheGeometricMeanAndItsInterval) {
  // The logarithms to base 2 are 1, 2 and 3: mean 2, deviation 1, and 4.30265 / sqrt(3) = 2.48414.
  const Contrast found = contrast({{{{2}, {1}}}, {{{12}, {3}}}, {{{40}, {5}}}});
  EXPECT_EQ(found.wins, 0U);
  EXPECT_EQ(found.losses, 3U);
  EXPECT_NEAR(found.ratio.value, 4, 1e-12);
  ASSERT_TRUE(found.interval);
  EXPECT_NEAR(std::log2(found.interval->first), 2 - 2.48414, 1e-5);
  EXPECT_NEAR(std::log2(found.interval->second), 2 + 2.48414, 1e-5);
}

TEST(Statistics, RepeatsOfOneDrawDoNotNarrowTheInterval) {
  const Pair low{{1}, {2}};
  const Pair high{{8}, {1}};
  EXPECT_EQ(contrast({{low, low, low}, {high}}).interval, contrast({{low}, {high}}).interval);
  EXPECT_FALSE(contrast({{low}, {low}}).interval);
  EXPECT_FALSE(contrast({{low, high}}).interval);
}

TEST(Statistics, ARunThatWasCutShortNeverWins) {
  const Pair open{{3, true}, {5}};
  const Pair lost{{7, true}, {5}};
  const Pair won{{3}, {5, true}};
  const Contrast ours_cut = contrast({{open}, {lost}});
  EXPECT_EQ(std::pair(ours_cut.wins, ours_cut.losses), (std::pair<std::size_t, std::size_t>(0, 1)));
  EXPECT_EQ(ours_cut.ratio.certainty, Certainty::at_least);
  EXPECT_EQ(contrast({{won}}).wins, 1U);
  EXPECT_EQ(contrast({{won}}).ratio.certainty, Certainty::at_most);
  EXPECT_EQ(contrast({{won}, {lost}}).ratio.certainty, Certainty::open);
}

TEST(Statistics, TheIntervalCoversTheTrueRatio19TimesIn20) {
  std::mt19937 random(24);
  std::lognormal_distribution<double> effort(0, 2);
  constexpr int studies = 2000;
  int covered = 0;
  for (int study = 0; study < studies; ++study) {
    std::vector<std::vector<Pair>> draws(5);
    for (std::vector<Pair>& draw : draws) {
      draw.push_back({{3 * effort(random)}, {effort(random)}});
    }
    const auto [least, most] = contrast(draws).interval.value();
    covered += least < 3 && 3 < most ? 1 : 0;
  }
  EXPECT_NEAR(covered, 0.95 * studies, 30);
}

}  // namespace
}  // namespace postpone::comparison
