#include <gmock/gmock.h>
#include <sys/stat.h>

#include <string>

#include "pls/io/write.hh"
#include "pls/program/answer.hh"
#include "support/reports.hh"

namespace postpone::test {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;
using testing::Optional;

const std::string program = "postpone-pls";

json solve(const std::string& text, std::vector<std::string> flags = {}) {
  flags.emplace_back("-");
  return reports_of(program, flags, {text}).at(0);
}

std::string empty_square(int order) {
  return pls::write_square({order, std::vector<int>(order * order, pls::hole)});
}

TEST(SquareCheck, CatchesEveryKindOfWrongAnswer) {
  const pls::SquareFile given{{2, {0, pls::hole, pls::hole, pls::hole}}, {}};
  const auto fault = [&](driver::Status status, const std::vector<int>& cells) {
    pls::Result result;
    result.outcome.status = status;
    result.completion = cells.empty() ? std::nullopt : std::optional(pls::Square{2, cells});
    return pls::SquareAnswer(given, "f", {}, result).fault();
  };
  constexpr driver::Status solved = driver::Status::solved;
  EXPECT_EQ(fault(solved, {0, 1, 1, 0}), std::nullopt);
  EXPECT_THAT(fault(solved, {1, 0, 0, 1}), Optional(HasSubstr("changed")));
  EXPECT_THAT(fault(solved, {0, 0, 1, 1}), Optional(HasSubstr("both in")));
  EXPECT_THAT(fault(solved, {0, 1, 0, 1}), Optional(HasSubstr("both in")));
  EXPECT_THAT(fault(solved, {0, 1, 1, 2}), Optional(HasSubstr("no symbol")));
  EXPECT_THAT(fault(solved, {}), Optional(HasSubstr("no completion")));
  EXPECT_THAT(fault(driver::Status::unsatisfiable, {0, 1, 1, 0}),
              Optional(HasSubstr("unsatisfiable")));
}

TEST(SquareProgram, NumbersSymbolsAsTheInputDoes) {
  EXPECT_EQ(solve("order 2\n1 -1\n-1 -1\n")["square"], json::parse("[[1,0],[0,1]]"));
  EXPECT_EQ(solve("1 .\n. .\n")["square"], json::parse("[[1,2],[2,1]]"));
  EXPECT_EQ(solve(".")["square"], json::parse("[[1]]"));
  EXPECT_EQ(solve("2 1\n1 2\n")["status"], "solved");
}

TEST(SquareProgram, CountsAlikeUnderEveryMethod) {
  const auto reports = reports_of(
      program,
      {"--count", "--preset", "fast,paper", "--branching", "partition,label,label-random,gecode",
       "--search", "lds,dds,dfs,best-first", "--ties", "exact,top:0.5", "-"},
      {empty_square(4)});
  ASSERT_EQ(reports.size(), 64);
  for (const json& report : reports) {
    EXPECT_EQ(report["status"], "solved") << report;
    EXPECT_EQ(report["solutions"], 576) << report;
  }
}

TEST(SquareProgram, NamesTheCellsOfARepeatedSymbol) {
  const Exit exit = run_program(program, {"-"}, {"1 . .\n. . .\n1 . .\n"});
  EXPECT_EQ(exit.status, 0);
  EXPECT_THAT(exit.out, HasSubstr("unsatisfiable"));
  EXPECT_THAT(exit.err, HasSubstr("symbol 1 is both in row 1, column 1 and in row 3, column 1"));
}

TEST(SquareProgram, CompletesAListOfClues) {
  const json square =
      reports_of(program, {POSTPONE_SOURCE_DIR "/tests/pls/program/cases/clues.txt"})
          .at(0)["square"];
  // Row 0 needs 1 and 3, and column 3 has its 1.
  EXPECT_EQ(square[0], json({0, 1, 2, 3}));
  EXPECT_EQ(square[1][1], 2);
  EXPECT_EQ(square[2][3], 1);
  EXPECT_EQ(square[3][0], 3);
}

TEST(SquareProgram, RefusesAHugeFileUnread) {
  // The device has no end, and is no text.
  EXPECT_THAT(run_program(program, {"/dev/zero"}).err, HasSubstr("larger than the limit of 4 MB"));
}

TEST(SquareProgram, BreaksTiesDifferentlyUnderSeeds0And1) {
  const auto square = [](const char* seed) {
    return solve(empty_square(7),
                 {"--preset", "paper", "--branching", "label-random", "--seed", seed})["square"];
  };
  EXPECT_NE(square("0"), square("1"));
  EXPECT_NE(square("2147483648"), square("1"));
}

TEST(SquareProgram, SavesACompletionThatItReadsBack) {
  const Scratch scratch;
  for (const std::string text : {"order 2\n1 -1\n-1 -1\n", "n=2; q=[|2,_|_,_|];",
                                 "letting q = [[0,1],[0,0]]", "0;;\n;;1\n;;\n"}) {
    const json report = solve(text, {"--output", scratch.path("out")});
    const json again = solve(read_file(scratch.path("out")), {"--count"});
    EXPECT_EQ(again["square"], report["square"]) << text;
    EXPECT_EQ(again["solutions"], 1) << text;
  }
}

TEST(SquareProgram, LeavesAnOlderFileWholeWhenWritingFails) {
  const Scratch scratch;
  const std::string old = scratch.write("old", "before");
  Launch launch{empty_square(20)};
  launch.file_bytes = 500;
  const Exit exit = run_program(program, {"--output", old, "-"}, launch);
  EXPECT_EQ(exit.status, 1);
  EXPECT_THAT(exit.err, HasSubstr("old: cannot write"));
  EXPECT_EQ(read_file(old), "before");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path()), {}), 1);
}

TEST(SquareProgram, DrawsGivenAndFilledCellsApart) {
  const Scratch scratch;
  run_program(program, {"--plot", scratch.path("svg"), scratch.write("a<b>&.txt", "1 .\n. .\n")});
  EXPECT_THAT(read_file(scratch.path("svg")),
              AllOf(HasSubstr(">a&lt;b&gt;&amp;<"), HasSubstr("\"middle\">1<"),
                    HasSubstr("\"bold\">1<"), HasSubstr("\"bold\">2<")));
}

TEST(SquareProgram, ExplainsItsTies) {
  const json report = solve(empty_square(5), {"--preset", "paper", "--explain"});
  EXPECT_GT(report["profile"]["tied_best"], 0);
  EXPECT_GT(report["profile"]["group_sizes"]["5"], 0);
}

TEST(SquareProgram, NeverCallsAnInterruptedCountFinished) {
  Terminal terminal;
  const Scratch scratch;
  const std::string square = scratch.write("empty", empty_square(9));
  Process process(command_for(program, {"--count", "--format", "json", square, square}),
                  terminal.launch());
  ASSERT_TRUE(terminal.shows("nodes"));
  process.signal(SIGINT);
  const Exit exit = process.wait();
  EXPECT_EQ(exit.status, 130);
  EXPECT_EQ(json::parse(exit.out)["status"], "unknown");
}

TEST(SquareProgram, ResumesACountOnlyUnderTheSameFlags) {
  const Scratch scratch;
  std::vector<std::string> flags = {
      "--count",      "--time-limit",        "0.2",
      "--checkpoint", scratch.path("state"), scratch.write("empty", empty_square(9))};
  const json first = reports_of(program, flags).at(0);
  EXPECT_GE(reports_of(program, flags).at(0)["solutions"], first["solutions"]);
  flags.insert(flags.end(), {"--seed", "2"});
  EXPECT_EQ(run_program(program, flags).status, 2);
}

TEST(SquareProgram, GivesUpOnASilentPipeAtItsTimeLimit) {
  const Scratch scratch;
  const std::string pipe = scratch.path("pipe");
  ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
  const io::Descriptor writer(open(pipe.c_str(), O_RDWR));
  const json report = reports_of(program, {"--time-limit", "0.1", "-"}, {"", pipe}).at(0);
  EXPECT_EQ(report["status"], "unknown");
  EXPECT_EQ(report["size"], nullptr);
}

}  // namespace
}  // namespace postpone::test
