// Routes as people bring them, through the program.

#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>
#include <random>
#include <string>
#include <tuple>

#include "support/reports.hh"

namespace postpone::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using testing::Not;

const std::string program = "postpone-tsp";

std::string example(const std::string& name) {
  return POSTPONE_SOURCE_DIR "/tests/tsp/program/cases/" + name;
}

json solve(const std::string& text, std::vector<std::string> flags = {}) {
  flags.emplace_back("-");
  return reports_of(program, flags, {text}).at(0);
}

std::string complaint(const std::string& text, std::vector<std::string> flags = {}) {
  flags.emplace_back("-");
  return run_program(program, flags, {text}).err;
}

TEST(RouteFiles, FromOtherToolsGiveTheirRightAnswers) {
  for (const auto& [name, cost] : {std::pair<const char*, std::int64_t>("remark.txt", 140),
                                   {"common-offset.json", 5'000'000'000'043},
                                   {"van.json", 142},
                                   {"pairs.json", 140},
                                   {"printed-array.txt", 18}}) {
    for (const json& report : reports_of(program, {"--preset", "fast,paper", example(name)})) {
      EXPECT_EQ(report["status"], "optimal") << name;
      EXPECT_EQ(report["cost"], cost) << name;
    }
    EXPECT_EQ(run_program(program, {example(name)}).err, "") << name;
  }
  const json target =
      reports_of(program, {"--stop-at", "5000000000043", example("common-offset.json")}).at(0);
  EXPECT_EQ(target["cost"], 5'000'000'000'043);
  for (const char* name : {"degrees.csv", "two-names.csv"}) {
    EXPECT_NEAR(reports_of(program, {example(name)}).at(0)["cost"].get<double>(), 38.36, 0.005);
    EXPECT_THAT(run_program(program, {example(name)}).err, HasSubstr("may be degrees"));
    EXPECT_NEAR(
        reports_of(program, {"--read-as", "degrees", example(name)}).at(0)["cost"].get<double>(),
        2486, 2);
    EXPECT_THAT(run_program(program, {"--read-as", "plane", example(name)}).err,
                Not(HasSubstr("may be degrees")));
  }
}

TEST(RouteFiles, GiveTheirRightAnswersAndSayHowTheyWereRead) {
  const std::vector<std::tuple<std::string, int, std::string>> cases{
      {"frame-points.csv", 158, "header skipped"},
      {"frame-points-no-index.csv", 158, "header skipped"},
      {"frame-matrix.csv", 67, "header skipped"},
      {"half-matrix.csv", 67, "symmetric, from the upper triangle"},
      {"mileage-chart.csv", 67, "symmetric, from the lower triangle"},
      {"count-first.txt", 158, "counted on the first line"},
      {"own-ids.csv", 158, "their own numbers"},
      {"cyrillic-1251.csv", 158, "Windows-1252"},
      {"closed-big.csv", 94, "symmetric"},
      {"closed-inf.csv", 94, "6 arcs missing"},
      {"closed-null.json", 94, "'durations'"},
      {"roads.csv", 94, "7 two-way edges"}};
  for (const auto& [name, cost, reading] : cases) {
    for (const json& report : reports_of(program, {"--preset", "fast,paper", example(name)})) {
      EXPECT_EQ(report["status"], "optimal") << name;
      EXPECT_EQ(report["cost"].dump(), std::to_string(cost)) << name;
      EXPECT_EQ(report["size"], 5) << name;
      EXPECT_TRUE(report["rounding"].is_null()) << name;
      EXPECT_THAT(report["read_as"], HasSubstr(reading)) << name;
    }
    EXPECT_THAT(run_program(program, {example(name)}).out, HasSubstr(reading));
  }
}

TEST(RouteFiles, KeepTheirNumbersAndNames) {
  EXPECT_THAT(reports_of(program, {example("own-ids.csv")})[0]["tour"].get<std::vector<int>>(),
              testing::UnorderedElementsAre(0, 1, 2, 3, 4));
  const std::string cyrillic = example("cyrillic-1251.csv");
  EXPECT_THAT(run_program(program, {cyrillic}).err, HasSubstr("--encoding"));
  EXPECT_EQ(reports_of(program, {"--encoding", "windows-1251", cyrillic})[0]["names"][0], "Склад");
  EXPECT_THAT(run_program(program, {"--encoding", "utf-8", cyrillic}).err,
              HasSubstr("not text in utf-8"));
  EXPECT_EQ(solve("from,to\n007,=1+1\n", {"--from", "007"})["names"], json({"007", "=1+1"}));
}

TEST(RouteFiles, AreReadAsAFlagSays) {
  const std::string frame = read_file(example("frame-points-no-index.csv"));
  EXPECT_EQ(solve(frame, {"--read-as", "no-header"})["size"], 6);
  EXPECT_EQ(solve(read_file(example("half-matrix.csv")), {"--read-as", "asymmetric"})["cost"], 9);
  EXPECT_EQ(solve("1,2,5\n2,3,7\n3,1,4\n", {"--read-as", "edges"})["cost"], 16);
  EXPECT_EQ(solve(read_file(example("roads.csv")), {"--read-as", "asymmetric"})["status"],
            "unsatisfiable");
  EXPECT_THAT(complaint(frame, {"--read-as", "points,matrix"}), HasSubstr("contradict"));
  const std::string both = R"({"distances": [[0, 5], [7, 0]], "durations": [[0, 1], [2, 0]]})";
  EXPECT_THAT(complaint(both), HasSubstr("--weights distances"));
  EXPECT_EQ(solve(both, {"--weights", "durations"})["cost"], 3);
}

TEST(RouteFiles, HaveCostsInTheirOwnUnit) {
  const std::string tenths = "0,0.1,5\n5,0,0.2\n0.4,5,0\n";
  EXPECT_EQ(solve(tenths)["cost"].dump(), "0.7");
  EXPECT_EQ(solve(tenths)["bound"].dump(), "0.7");
  EXPECT_EQ(solve(tenths, {"--scale", "10"})["cost"], 7);
  EXPECT_EQ(solve(tenths, {"--stop-at", "0.7"})["status"], "target");
  EXPECT_EQ(solve(tenths, {"--stop-at", "0.69"})["status"], "optimal");
  EXPECT_EQ(solve("0,3e12\n4e12,0\n")["cost"].dump(), "7000000000000");
  EXPECT_EQ(solve("0,0\n0.3,0\n0.3,0.4\n0,0.4\n")["cost"].dump(), "1.4");

  const std::string digits = "0,0\n1,0\n0,1\n";
  EXPECT_NEAR(solve(digits)["cost"], 3.41421356237310, 1e-12);
  EXPECT_GT(solve(digits)["rounding"], 0);
  EXPECT_THAT(solve(digits)["read_as"], HasSubstr("rounded by at most"));
  EXPECT_THAT(complaint(digits), HasSubstr("rounded by at most"));
}

TEST(RouteFiles, WithNoTourNameASimpleCause) {
  const std::vector<std::tuple<std::string, std::vector<std::string>, std::string>> cases{
      {"from,to\na,b\nb,a\nc,a\n", {}, "city 3 (c) has no way in"},
      {"from,to\na,b\nb,a\na,c\n", {}, "city 3 (c) has no way out"},
      {"from,to\n1,2\n2,3\n3,1\n3,4\n", {}, "city 4 has only one road"},
      {"from,to\n1,2\n2,3\n3,1\n4,5\n5,6\n6,4\n",
       {"--open"},
       "there is no way from city 1 to city 4"},
      {"from,to\n1,2\n1,3\n1,4\n",
       {"--open"},
       "city 2 and city 3 and city 4 each have only one road"}};
  for (const auto& [text, flags, cause] : cases) {
    EXPECT_EQ(solve(text, flags)["status"], "unsatisfiable");
    EXPECT_EQ(solve(text, flags)["cause"], cause);
    EXPECT_THAT(complaint(text, flags), HasSubstr(cause));
  }
}

TEST(RouteFiles, ASparseGraphIsSolvedInLittleMemory) {
  // A hidden cycle through all cities, and as many chords. A matrix would take 100 MB.
  std::mt19937 random(1);
  std::vector<int> order(5000);
  std::iota(order.begin(), order.end(), 1);
  std::shuffle(order.begin(), order.end(), random);
  std::string text = "from,to,km\n";
  for (std::size_t i = 0; i < order.size(); ++i) {
    const std::string from = std::to_string(order[i]) + ",";
    text += from + std::to_string(order[(i + 1) % order.size()]) + ",1\n";
    text += from + std::to_string(order[(i + 2 + random() % 9) % order.size()]) + ",3\n";
  }
  Launch launch{text};
  launch.memory_bytes = 90 << 20;
  EXPECT_EQ(reports_of(program, {"-"}, launch)[0]["cost"], 5000);
}

TEST(PublicGraph, HasItsHamiltonianCycle) {
  if (public_data("").empty()) {
    GTEST_SKIP() << needs_public_data;
  }
  const json report = reports_of(program, {public_data("hcp/alb2000.hcp")})[0];
  EXPECT_EQ(report["status"], "optimal");
  EXPECT_EQ(report["cost"], 2000);
}

TEST(OpenPaths, AreSavedCheckedAndDrawn) {
  const Scratch scratch;
  const std::string roads = example("roads.csv");
  const std::string tour = scratch.path("path.tour");
  const json path = reports_of(program, {"--from", "mill", "--to", "3", "--output", tour, "--plot",
                                         scratch.path("p.svg"), roads})[0];
  EXPECT_EQ(path["names"], json({"Mill", "Depot", "Inn", "Farm", "Quay"}));
  EXPECT_EQ(path["cost"], 50);
  EXPECT_EQ(reports_of(program, {"--open", "--check-tour", tour, roads})[0]["cost"], 50);
  EXPECT_THAT(run_program(program, {"--check-tour", tour, roads}).err,
              HasSubstr("no arc from city 3 (Quay) to city 2 (Mill)"));
  EXPECT_THAT(run_program(program, {"--to", "Inn", "--check-tour", tour, roads}).err,
              HasSubstr("against --from or --to"));
  EXPECT_THAT(read_file(scratch.path("p.svg")),
              testing::AllOf(HasSubstr("length 50"), Not(HasSubstr("nan"))));
  EXPECT_EQ(reports_of(program, {"--from", "Farm", roads})[0]["names"][0], "Farm");
  EXPECT_THAT(run_program(program, {"--from", "Mine", roads}).err,
              HasSubstr("no city has the number or the name 'Mine'"));
  EXPECT_THAT(complaint(",0,1\n0,0,5\n1,5,0\n", {"--from", "1"}), HasSubstr("number:1 or name:1"));
}

std::string scattered_cities(int count) {
  std::mt19937 random(3);
  std::string text;
  for (int city = 0; city < count; ++city) {
    text += std::to_string(random() % 1000) + "," + std::to_string(random() % 1000) + "\n";
  }
  return text;
}

TEST(OpenPaths, ResumeFromTheirOwnCheckpointsOnly) {
  const Scratch scratch;
  const std::string cities = scattered_cities(40);
  for (const std::string preset : {"fast", "paper"}) {
    std::vector<std::string> flags{"--preset",           preset, "--checkpoint",
                                   scratch.path(preset), "--to", "7"};
    const json expected = solve(cities, {"--to", "7"});
    flags.insert(flags.end(), {"--time-limit", "0"});
    EXPECT_NE(solve(cities, flags)["status"], "optimal");
    flags.resize(6);
    EXPECT_EQ(solve(cities, flags)["cost"], expected["cost"]);
    flags.back() = "8";
    EXPECT_THAT(complaint(cities, flags), HasSubstr("--to 7"));
  }
}

TEST(StartTour, IsNeverBetterThanTheAnswer) {
  const Scratch scratch;
  const std::string cities = scattered_cities(120);
  const std::string best = scratch.path("best.tour");
  const json optimum = solve(cities, {"--output", best})["cost"];
  for (const std::string preset : {"fast", "paper"}) {
    EXPECT_NE(solve(cities, {"--preset", preset, "--time-limit", "0"})["cost"], optimum);
    EXPECT_EQ(
        solve(cities, {"--preset", preset, "--time-limit", "0", "--start-tour", best})["cost"],
        optimum);
  }
  for (int turn = 0; turn < 2; ++turn) {
    EXPECT_EQ(
        solve(cities, {"--start-tour", best, "--checkpoint", scratch.path("state")})["status"],
        "optimal");
  }
}

TEST(StoredTours, ThatCountTheRowsOfAFileWithItsOwnNumbersStillOpen) {
  const Scratch scratch;
  const std::string tour =
      scratch.write("a.tour",
                    "NAME : a.tour\nCOMMENT : Length 140\nTYPE : TOUR\nDIMENSION : "
                    "4\nTOUR_SECTION\n1\n2\n3\n4\n-1\nEOF\n");
  for (const char* text : {"CityId,X,Y\n0,0,0\n1,30,0\n2,30,40\n3,0,40\n",
                           "CityId,X,Y\n1,0,0\n3,30,0\n2,30,40\n4,0,40\n"}) {
    EXPECT_EQ(solve(text, {"--check-tour", tour})["cost"], 140);
  }
}

}  // namespace
}  // namespace postpone::test
