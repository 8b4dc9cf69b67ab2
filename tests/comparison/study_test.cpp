// Tables and plots of runs whose figures are made up.

#include "comparison/study.hh"

#include <gmock/gmock.h>

#include <sstream>

#include "comparison/plot/axis.hh"
#include "comparison/plot/line_chart.hh"
#include "comparison/table.hh"

namespace postpone::comparison {
namespace {

using plot::Axis;
using plot::Curve;
using plot::LineChart;
using testing::AllOf;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// The fails of each method under each seed. A negative number was cut short.
using Fails = std::vector<std::vector<int>>;

Study study_of(const std::vector<Fails>& instances, std::uint64_t tied_choices = 1) {
  Study study{{{{"branching", "label"}}, {{"branching", "safe"}}}, {}, instances.size()};
  for (unsigned int seed = 1; seed <= instances[0][0].size(); ++seed) {
    study.seeds.push_back(seed);
  }
  for (const Fails& fails : instances) {
    study.run({"file" + std::to_string(study.instances.size())}, [&](const Turn& turn) {
      const int count = fails[turn.method][turn.seed - 1];
      Trial trial;
      trial.finished = count >= 0;
      trial.nodes = trial.fails = std::abs(count);
      trial.seconds = std::abs(count) / 100.0;
      trial.profile.emplace().tied_choices = tied_choices;
      return trial;
    });
  }
  return study;
}

std::string printed(const Study& study) {
  std::ostringstream out;
  study.print(out);
  return out.str();
}

TEST(Study, GivesQuartilesAndSetsEachMethodAgainstTheFirst) {
  // With 1 added, the ratios are 1/2, 1/4 and 1/8, whose interval is 2 to the -2 +- 2.484.
  EXPECT_THAT(
      printed(study_of({{{1, 11, 39}, {0, 2, 4}}})),
      AllOf(HasSubstr("seeds 1-3"), ContainsRegex("label +3 of 3 +6 +11 +25 +0.060 "),
            ContainsRegex("safe +3 +3 +0 +0.250 +0.0447 to 1.40 "), Not(HasSubstr("cut short")),
            Not(HasSubstr("No choice")), Not(HasSubstr("Every seed"))));
}

TEST(Study, MarksWhatLimitsLeaveOpen) {
  EXPECT_THAT(printed(study_of({{{1, 11, -39}, {0, 2, 4}}})),
              AllOf(ContainsRegex("label +2 of 3 +6 +11 +> 25 "),
                    ContainsRegex("safe +3 +3 +0 +< 0.250 +\\(0.0447 to 1.40\\) ")));
  EXPECT_THAT(printed(study_of({{{-9, -9}, {-5, -7}}})), ContainsRegex("safe +2( +-){8}\n"));
  EXPECT_THAT(printed(study_of({{{-9}, {1}}, {{5}, {2}}})),
              ContainsRegex("sum +1 of 2 +> 0.140 +> 14 +> 0 +2 of 2 +0.030 +3 +0\n"));
}

TEST(Study, DrawsInstancesOrSeedsWhicheverAreMore) {
  // The ratios of each instance, or of each seed, have the means 1/2, 1/4 and 1/8.
  const std::string interval = "all +safe +6 +6 +0 +0.250 +0.0447 to 1.40 ";
  EXPECT_THAT(printed(study_of({{{1, 1}, {0, 0}}, {{1, 7}, {0, 0}}, {{3, 15}, {0, 0}}})),
              AllOf(ContainsRegex(interval), HasSubstr("over the instances")));
  EXPECT_THAT(printed(study_of({{{1, 1, 3}, {0, 0, 0}}, {{1, 7, 15}, {0, 0, 0}}})),
              AllOf(ContainsRegex(interval), HasSubstr("nothing of other instances")));
}

TEST(Study, SaysWhereNothingCouldDiffer) {
  EXPECT_THAT(printed(study_of({{{5, 5}, {5, -6}}}, 0)),
              AllOf(HasSubstr("No choice had a tie, so the branchings could not differ."),
                    HasSubstr("Every seed gave the same nodes and fails under label,")));
}

TEST(Study, PlotsTheShareOfRunsFinished) {
  // Both axes are 340 by 250 pixels from (66, 340), and that of fails + 1 runs from 1 to 100.
  EXPECT_THAT(
      study_of({{{9, -99}, {0, 9}}}).plot(),
      AllOf(HasSubstr("236,340 236,215 406,215 406,215\" fill=\"none\" stroke=\"#0072b2"),
            HasSubstr("66,215 236,215 236,90 406,90 406,90\" fill=\"none\" stroke=\"#d55e00"),
            HasSubstr("by seconds"), HasSubstr(">safe<")));
}

TEST(Table, AlignsColumnsUnderTheirGroups) {
  std::ostringstream out;
  out << Table{{{"name", "", true}, {"a", "wide group"}, {"b", "wide group"}},
               {{"\u00e9t\u00e9", "1", "22"}},
               {"sum", "333", ""}};
  EXPECT_EQ(out.str(),
            "        wide group\n"
            "name      a      b\n"
            "----    ----------\n"
            "\u00e9t\u00e9       1     22\n"
            "----    ----------\n"
            "sum     333\n");
}

std::vector<std::string> labels(const Axis& axis) {
  std::vector<std::string> found;
  for (const Axis::Tick& tick : axis.ticks()) {
    found.push_back(tick.label);
  }
  return found;
}

TEST(Axis, HasRoundTicks) {
  EXPECT_THAT(labels(Axis(0, 0.55, false)),
              ElementsAre("0.0", "0.1", "0.2", "0.3", "0.4", "0.5", "0.6"));
  EXPECT_THAT(labels(Axis(3, 5000, true)), ElementsAre("1", "10", "100", "1,000", "10,000"));
  EXPECT_DOUBLE_EQ(Axis(3, 5000, true).share(100), 0.5);
  EXPECT_EQ(Axis(1, 1, true).share(0), 0);
}

TEST(LineChart, EscapesLabelsAndThinsLongCurves) {
  Curve curve{"<b> & \x01", {}};
  for (int x = 1; x <= 50000; ++x) {
    curve.points.push_back({static_cast<double>(x), 1 - 1.0 / x});
  }
  const std::string svg = to_svg(LineChart{"title", "", {{"", {curve}, {"x", "y", true}}}});
  EXPECT_THAT(svg, AllOf(HasSubstr("&lt;b&gt; &amp; ?"), Not(HasSubstr("nan"))));
  EXPECT_LT(svg.size(), 10000);
}

}  // namespace
}  // namespace postpone::comparison
