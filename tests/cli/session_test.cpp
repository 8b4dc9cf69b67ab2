// The shared main, around a solver whose file says how it behaves.

#include <gmock/gmock.h>

#include <new>
#include <string>
#include <vector>

#include "cli/program/program.hh"
#include "support/program.hh"

namespace postpone::cli {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

/// Its cost and fails tell the branchings apart.
struct ScriptedAnswer : Answer {
  driver::Outcome result;
  bool wrong = false;
  std::string identity;

  const driver::Outcome& outcome() const override { return result; }
  std::optional<std::string> fault() const override {
    return wrong ? std::optional<std::string>("it is wrong") : std::nullopt;
  }
  std::optional<double> cost() const override { return result.fails; }
  Record figures() const override { return {{"cost", integer(result.fails)}}; }
  Record solution() const override { return {{"identity", identity}}; }
  std::string to_text() const override { return "the solution\n"; }
  std::string to_file() const override { return std::to_string(result.fails); }
  std::string to_svg() const override { return "the picture"; }
};

struct ScriptedJob : Job {
  std::string script;

  int size() const override { return 1; }
  std::string extension() const override { return ".out"; }

  std::unique_ptr<Answer> solve(const driver::Run& run,
                                const Listener& /*listener*/) const override {
    if (script == "hungry") {
      throw std::bad_alloc();
    }
    auto answer = std::make_unique<ScriptedAnswer>();
    answer->result.status = driver::Status::optimal;
    answer->result.fails = 10 + static_cast<int>(run.method.branching);
    answer->wrong = script == "wrong";
    answer->identity = run.checkpoint ? run.checkpoint->identity : "";
    return answer;
  }
};

struct Scripted : Application {
  About about() const override { return {"scripted", "FILE...", "A test.", {"example.txt"}}; }
  void declare(Flags& /*flags*/) override {}
  std::string identity() const override { return ""; }
  driver::Method default_method(driver::Preset preset) const override {
    driver::Method method;
    method.preset = preset;
    method.search = preset == driver::Preset::fast ? Strategy::dfs : Strategy::lds;
    return method;
  }
  std::unique_ptr<Job> read(io::Source& source, const std::string& /*name*/) const override {
    auto job = std::make_unique<ScriptedJob>();
    job->script = source.text();
    return job;
  }
  Record blank_figures() const override { return {{"cost", {}}}; }
  Record blank_solution() const override { return {{"identity", {}}}; }
};

class Program : public testing::Test {
 protected:
  static test::Exit run(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), "scripted");
    std::vector<char*> argv(arguments.size() + 1);
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      argv[i] = arguments[i].data();
    }
    Scripted application;
    testing::internal::CaptureStdout();
    testing::internal::CaptureStderr();
    const int status = run_program(application, static_cast<int>(arguments.size()), argv.data());
    return {status, testing::internal::GetCapturedStdout(), testing::internal::GetCapturedStderr()};
  }

  test::Scratch scratch;
  std::string good = scratch.write("good.txt", "good");
  std::string other = scratch.write("other.txt", "good");
};

TEST_F(Program, RunsEveryCombinationOverThePresetsDefaults) {
  const auto exit = run({"--preset", "paper", "--branching", "label,gecode", "--ties",
                         "top:0.5,absolute:2", "--format", "csv", good});
  EXPECT_THAT(test::lines_of(exit.out),
              ElementsAre(StartsWith("instance,size,preset,branching,search,ties,subproblem,seed,"),
                          StartsWith("good,1,paper,label,lds,top:0.5,dfs,1,"),
                          StartsWith("good,1,paper,label,lds,absolute:2,dfs,1,"),
                          StartsWith("good,1,paper,gecode,lds,top:0.5,dfs,1,"),
                          StartsWith("good,1,paper,gecode,lds,absolute:2,dfs,1,")));
}

TEST_F(Program, SumsAComparisonAndShowsOnlyASingleSolution) {
  EXPECT_THAT(run({"--branching", "label,partition", good, other}).out,
              AllOf(ContainsRegex("label +partition\n"), Not(HasSubstr("the solution")),
                    ContainsRegex("sum +2 of 2 +[0-9.]+ +22 +0 +2 of 2 +[0-9.]+ +20 ")));
  EXPECT_THAT(run({good}).out, HasSubstr("the solution"));
}

TEST_F(Program, GoesOnAfterABadFile) {
  const auto exit = run({"--format", "json", scratch.path("absent"), good});
  EXPECT_EQ(exit.status, 2);
  EXPECT_THAT(test::lines_of(exit.err), ElementsAre(HasSubstr("absent: cannot open")));
  EXPECT_THAT(test::lines_of(exit.out), ElementsAre(HasSubstr(R"("instance":"good")")));
}

TEST_F(Program, WithholdsAWrongAnswer) {
  const auto exit = run({"--output", scratch.path("out"), scratch.write("wrong", "wrong")});
  EXPECT_EQ(exit.status, 1);
  EXPECT_EQ(exit.out, "");
  EXPECT_THAT(exit.err, HasSubstr("it is wrong"));
  EXPECT_FALSE(std::filesystem::exists(scratch.path("out")));
}

TEST_F(Program, ReportsARunThatLacksMemory) {
  const auto exit = run({"--format", "json", scratch.write("hungry", "hungry")});
  EXPECT_THAT(exit.out, HasSubstr(R"("status":"unknown","cost":null)"));
  EXPECT_THAT(exit.err, HasSubstr("out of memory"));
}

TEST_F(Program, SavesTheBestSolutionOfEachFile) {
  run({"--branching", "label,partition,gecode", "--output", scratch.path(), "--plot",
       scratch.path("chart.svg"), good, other});
  EXPECT_EQ(test::read_file(scratch.path("good.out")), "10");
  EXPECT_EQ(test::read_file(scratch.path("other.out")), "10");
  EXPECT_THAT(test::read_file(scratch.path("chart.svg")), HasSubstr(">gecode<"));
}

TEST_F(Program, IdentifiesACheckpointByWhatShapesTheSearch) {
  const auto identity = [&](std::vector<std::string> flags) {
    flags.insert(flags.end(), {"--checkpoint", scratch.path("state"), "--format", "json", good});
    const std::string line = run(flags).out;
    const std::size_t start = line.find("identity");
    return line.substr(start, line.find("read_as") - start);
  };
  const std::string plain = identity({});
  EXPECT_EQ(identity({"--threads", "3", "--time-limit", "9"}), plain);
  EXPECT_NE(identity({"--seed", "2"}), plain);
  EXPECT_NE(identity({"--shuffle"}), plain);
  EXPECT_NE(identity({"--ties", "top:1"}), plain);
  scratch.write("good.txt", "changed");
  EXPECT_NE(identity({}), plain);
}

TEST_F(Program, RefusesABadFlagInOneLineBeforeAnyRun) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases = {
      {{"--branchng", "label"}, "the flags are --preset, --branching,"},
      {{"--search", "lds,bfs"},
       "--search: 'bfs' is not valid; use one of lds, dds, dfs, best-first"},
      {{"--ties", "near"}, "exact, within:F, absolute:D, top:F"},
      {{"--ties", "top:1.5"}, "a share above 0 and up to 1"},
      {{"--ties", "within:nan"}, "a tolerance from 0 up"},
      {{"--time-limit", "-1"}, "a number from 0 up"},
      {{"--seed", "4294967296"}, "from 0 to 4294967295"},
      {{"--seed", "5-3"}, "--seed: '5-3' is not valid"},
      {{"--fail-limit", "-1"}, "a whole number from 0"},
      {{"--checkpoint", scratch.path("state"), "--seed", "1-2"}, "--checkpoint holds one run"},
      {{"--checkpoint", scratch.path("state"), "--search", "automatic"},
       "cannot save the automatic"},
      {{"--threads", "0"}, "from 1 to"},
      {{"--seed", "1", "--seed", "2"}, "--seed is given twice"},
      {{"--format"}, "'--format' is missing"},
      {{"--checkpoint", scratch.path("state"), other}, "--checkpoint holds one run"},
      {{"--output", scratch.path("absent/out")}, "cannot write"},
      {{"--plot", scratch.path("absent/out")}, "cannot write"},
      {{"--output", good}, "this is an input"},
      {{"--output", scratch.path("out"), other}, "name a folder"},
      {{"--output", scratch.path("a"), "--plot", scratch.path("a")}, "two flags would write"},
  };
  for (auto [arguments, cause] : cases) {
    arguments.insert(arguments.begin(), good);
    const auto exit = run(arguments);
    EXPECT_EQ(exit.status, 2) << cause;
    EXPECT_EQ(exit.out, "") << cause;
    EXPECT_THAT(test::lines_of(exit.err), ElementsAre(HasSubstr(cause)));
  }
  EXPECT_THAT(run({}).err, HasSubstr("no file given"));
}

TEST_F(Program, HasHelpAndAVersion) {
  EXPECT_THAT(run({"--help"}).out, AllOf(HasSubstr("--ties"), HasSubstr("scripted example.txt")));
  EXPECT_THAT(run({"--version"}).out, ContainsRegex("^scripted [0-9.]+ \\(Gecode 6"));
}

}  // namespace
}  // namespace postpone::cli
