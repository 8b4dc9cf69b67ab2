// Seeds, shuffling, limits in counts and the tables, through the real programs.

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <set>
#include <string>
#include <vector>

#include "io/text.hh"
#include "support/reports.hh"

namespace postpone::test {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;
using Arguments = std::vector<std::string>;

Arguments words(const std::string& flags, const std::string& file) {
  const std::vector<std::string_view> found = io::words(flags);
  Arguments arguments(found.begin(), found.end());
  arguments.push_back(file);
  return arguments;
}

const std::string cities = own_instance("tsp/random30a.tsp");
const std::string square = own_instance("pls/b.o25.h239.pls");

template <class Value>
std::set<Value> values_of(const std::vector<json>& reports, const char* field) {
  std::set<Value> values;
  for (const json& report : reports) {
    values.insert(report[field].get<Value>());
  }
  return values;
}

TEST(Comparison, TheTableHasTheStatisticsOfTheRows) {
  const Scratch scratch;
  const std::vector<json> rows = reports_of(
      "postpone-tsp", words("--preset paper --stop-at known --branching partition,safe --seed 1-5 "
                            "--shuffle --table " +
                                scratch.path("table"),
                            cities));
  ASSERT_EQ(rows.size(), 10U);
  std::vector<int> fails;
  double sum = 0;
  double squares = 0;
  int wins = 0;
  int losses = 0;
  for (std::size_t k = 0; k < 5; ++k) {
    const json& first = rows[2 * k];
    const json& second = rows[2 * k + 1];
    EXPECT_TRUE(first["seed"] == k + 1 && second["seed"] == k + 1 && second["branching"] == "safe");
    EXPECT_TRUE(second["shuffle"] == true && second["cost"] == 5390 && !second.contains("profile"));
    fails.push_back(second["fails"]);
    const double logarithm = std::log((fails.back() + 1.0) / (first["fails"].get<int>() + 1.0));
    sum += logarithm;
    squares += logarithm * logarithm;
    wins += logarithm < 0 ? 1 : 0;
    losses += logarithm > 0 ? 1 : 0;
  }
  std::sort(fails.begin(), fails.end());
  EXPECT_LT(fails.front(), fails.back());
  std::vector<std::vector<std::string_view>> shown;
  const std::vector<std::string> lines = lines_of(read_file(scratch.path("table")));
  for (const std::string& line : lines) {
    if (io::words(line).size() > 8 && io::words(line)[1] == "safe") {
      shown.push_back(io::words(line));
    }
  }
  ASSERT_EQ(shown.size(), 2U);
  for (std::size_t quartile = 1; quartile <= 3; ++quartile) {
    EXPECT_EQ(io::to_integer(shown[0][4 + quartile]), fails[quartile]);
  }
  EXPECT_EQ(io::to_integer(shown[1][3]), wins);
  EXPECT_EQ(io::to_integer(shown[1][4]), losses);
  const double margin = 2.776 * std::sqrt((squares - sum * sum / 5) / 4 / 5);
  for (const auto& [column, side] : {std::pair(5, 0), {6, -1}, {8, 1}}) {
    EXPECT_NEAR(std::log(io::to_number(shown[1][column]).value()), sum / 5 + side * margin, 0.006);
  }
}

TEST(Comparison, ShuffledToursComeInTheFilesOwnNumbers) {
  // The program checks each answer against its file before it prints it.
  for (const auto& [flags, file] :
       {std::pair("", own_instance("tsp/detours16.atsp")),
        {"--from Lisbon --to Helsinki", own_instance("tsp/capitals.csv")},
        {"", POSTPONE_SOURCE_DIR "/tests/tsp/program/cases/roads.csv"}}) {
    const json plain = reports_of("postpone-tsp", words(flags, file)).at(0);
    for (const json& report :
         reports_of("postpone-tsp",
                    words(flags + std::string(" --preset fast,paper --branching partition,safe "
                                              "--search lds,automatic --seed 0-2 --shuffle"),
                          file))) {
      EXPECT_EQ(report["status"], "optimal") << report;
      EXPECT_EQ(report["cost"], plain["cost"]) << report;
      EXPECT_EQ(report["tour"][0], plain["tour"][0]);
    }
  }
}

TEST(Comparison, ShuffledSquaresHaveTheSameCompletions) {
  const Scratch scratch;
  const std::string file = scratch.write("four.txt", "1 . . .\n. . 2 .\n. . . .\n. 3 . .\n");
  const auto listed = [&](const std::string& flags) {
    std::multiset<std::string> squares;
    for (const json& line : reports_of("postpone-pls", words("--all " + flags, file))) {
      squares.insert(line["square"].dump());
    }
    return squares;
  };
  const std::multiset<std::string> plain = listed("");
  EXPECT_GT(plain.size(), 3U);
  for (const char* flags : {"--shuffle --seed 0", "--shuffle --seed 7 --branching safe",
                            "--search automatic", "--shuffle --preset paper --search automatic"}) {
    EXPECT_EQ(listed(flags), plain) << flags;
  }
}

TEST(Comparison, LimitsInCountsRepeatExactly) {
  for (const auto& [program, flags, file] :
       {std::tuple("postpone-tsp", "--preset paper --search lds,dfs,automatic", cities),
        {"postpone-pls", "--preset paper --search lds,automatic", square},
        {"postpone-pls", "--count", square}}) {
    for (const auto& [limit, field] :
         {std::pair(" --node-limit 20", "nodes"), {" --fail-limit 20", "fails"}}) {
      const Arguments arguments = words(flags + std::string(limit), file);
      const std::vector<json> first = reports_of(program, arguments);
      const std::vector<json> second = reports_of(program, arguments);
      EXPECT_THAT(values_of<int>(first, field), testing::ElementsAre(20)) << flags << limit;
      for (std::size_t k = 0; k < first.size(); ++k) {
        EXPECT_THAT(first[k]["status"], testing::AnyOf("unknown", "feasible"));
        EXPECT_TRUE(first[k]["nodes"] == second[k]["nodes"] &&
                    first[k]["fails"] == second[k]["fails"]);
      }
    }
  }
}

TEST(Comparison, SaysWhyNothingDiffered) {
  const auto table = [](const std::string& flags) {
    return run_program("postpone-pls",
                       words("--branching label,partition --fail-limit 50 " + flags, square))
        .out;
  };
  EXPECT_THAT(table(""), AllOf(HasSubstr("could not differ"), HasSubstr("--preset paper")));
  EXPECT_THAT(table("--preset paper --seed 1,2"),
              AllOf(Not(HasSubstr("could not differ")), HasSubstr("Under --shuffle")));
}

TEST(Comparison, CtrlCKeepsTheTableAndATerminalCountsDown) {
  Terminal terminal;
  const Scratch scratch;
  Process process(
      command_for("postpone-pls", words("--preset paper --branching label,partition --seed 1-50000 "
                                        "--shuffle --fail-limit 50 --plot " +
                                            scratch.path("svg"),
                                        square)),
      terminal.launch());
  ASSERT_TRUE(terminal.shows("run 6 of 100000, 99994 to go"));
  process.signal(SIGINT);
  const Exit exit = process.wait();
  EXPECT_EQ(exit.status, 130);
  EXPECT_THAT(exit.out,
              AllOf(HasSubstr("95% interval"), ContainsRegex("Only [0-9]+ of the 100000 runs")));
  EXPECT_THAT(read_file(scratch.path("svg")), HasSubstr("Runs finished, by fails"));
}

}  // namespace
}  // namespace postpone::test
