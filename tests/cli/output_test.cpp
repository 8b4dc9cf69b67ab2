#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/file.h>

#include <filesystem>
#include <sstream>

#include "cli/plot/axis.hh"
#include "cli/plot/line_chart.hh"
#include "cli/report/record.hh"
#include "cli/report/table.hh"
#include "io/descriptor.hh"
#include "io/output_file.hh"
#include "io/stable_hash.hh"
#include "io/text.hh"
#include "support/input.hh"
#include "support/scratch.hh"

namespace postpone::cli {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

TEST(Records, KeepNamesAsText) {
  const Record record = {{"name", std::string("=A1,\"x\"")},
                         {"cost", std::int64_t{-5}},
                         {"none", {}},
                         {"rows", std::vector<Integers>{{1, 2}, {2, 1}}},
                         {"inner.sizes", Histogram{{2, 7}}}};
  EXPECT_EQ(to_csv_header(record), "name,cost,none,rows,inner.sizes");
  EXPECT_EQ(to_csv(record), R"("'=A1,""x""",-5,,1 2 / 2 1,2:7)");
  EXPECT_EQ(to_json(record), R"({"name":"=A1,\"x\"","cost":-5,"none":null,)"
                             R"("rows":[[1,2],[2,1]],"inner":{"sizes":{"2":7}}})");
}

TEST(Printable, RemovesControlCharactersAndBrokenUtf8) {
  EXPECT_EQ(io::printable("K\u00f6ln \u6771\U0001f600"), "K\u00f6ln \u6771\U0001f600");
  EXPECT_EQ(io::printable("a\x1b[0m\n\xe9\xed\xa0\x80\xc3"), "a?[0m ?????");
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
  const std::string svg = to_svg(LineChart{"title", "", "x", "y", true, {{"", {curve}}}});
  EXPECT_THAT(svg, AllOf(HasSubstr("&lt;b&gt; &amp; ?"), Not(HasSubstr("nan"))));
  EXPECT_LT(svg.size(), 10000);
}

TEST(OutputFile, ReplacesThroughALinkAndKeepsPermissions) {
  const test::Scratch scratch;
  const std::string path = scratch.write("old", "before");
  fs::permissions(path, fs::perms(0640));
  fs::create_symlink(path, scratch.path("link"));
  const io::OutputFile file(scratch.path("link"));
  EXPECT_EQ(test::read_file(path), "before");
  file.write("after");
  EXPECT_EQ(test::read_file(path), "after");
  EXPECT_EQ(fs::status(path).permissions(), fs::perms(0640));
  EXPECT_EQ(std::distance(fs::directory_iterator(scratch.path()), {}), 2);
}

TEST(OutputFile, RemovesWhatAKilledWriterLeftButNotWhatALiveOneHolds) {
  const test::Scratch scratch;
  const std::string prefix = ".postpone-" + std::to_string(io::stable_hash("state")) + "-";
  const std::string dead = scratch.write(prefix + "1", "half");
  const std::string live = scratch.write(prefix + "2", "half");
  const io::Descriptor writer(open(live.c_str(), O_WRONLY));
  ASSERT_EQ(flock(writer.number(), LOCK_EX), 0);
  io::OutputFile(scratch.path("state")).write("whole");
  EXPECT_FALSE(fs::exists(dead));
  EXPECT_TRUE(fs::exists(live));
}

TEST(OutputFile, RefusesABadPathAtOnce) {
  const test::Scratch scratch;
  for (const char* name : {"absent/file", ""}) {
    EXPECT_THAT(test::refusal_of([&] { io::OutputFile{scratch.path(name)}; }),
                HasSubstr("cannot write"));
  }
}

}  // namespace
}  // namespace postpone::cli
