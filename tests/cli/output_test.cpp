#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/file.h>

#include <filesystem>

#include "cli/report/record.hh"
#include "io/descriptor.hh"
#include "io/output_file.hh"
#include "io/stable_hash.hh"
#include "io/text.hh"
#include "support/input.hh"
#include "support/scratch.hh"

namespace postpone::cli {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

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
