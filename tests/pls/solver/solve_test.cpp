#include "pls/solver/solve.hh"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <tuple>
#include <vector>

#include "brute_force.hh"
#include "pls/io/read.hh"
#include "pls/solver/subproblem.hh"

namespace postpone::pls {
namespace {

using driver::Branching;
using driver::Preset;
using driver::Status;
using driver::SubproblemMethod;

const Settings first{false};
const Settings count{true};

driver::Run default_run(Preset preset, const Settings& settings = first) {
  driver::Run run;
  run.method = default_method(preset, settings);
  return run;
}

testing::AssertionResult solves(const Square& square, const driver::Run& run) {
  const Result result = solve(square, run, first);
  if (result.outcome.status != Status::solved || !result.completion) {
    return testing::AssertionFailure() << "status " << static_cast<int>(result.outcome.status);
  }
  return completes(*result.completion, square) ? testing::AssertionSuccess()
                                               : testing::AssertionFailure() << "a wrong square";
}

void expect_brute_force(const Square& square, std::size_t expected, const driver::Run& run) {
  for (const Settings& settings : {first, count}) {
    const Result result = solve(square, run, settings);
    EXPECT_EQ(result.outcome.status, expected == 0 ? Status::unsatisfiable : Status::solved);
    EXPECT_EQ(result.solutions, settings.count ? expected : 0);
    EXPECT_EQ(result.completion && completes(*result.completion, square), expected > 0);
  }
}

class EveryMethod : public testing::TestWithParam<std::tuple<Preset, Branching, SubproblemMethod>> {
};

TEST_P(EveryMethod, AgreesWithBruteForce) {
  driver::Run run;
  std::tie(run.method.preset, run.method.branching, run.method.subproblem) = GetParam();
  for (const Strategy search :
       {Strategy::lds, Strategy::dds, Strategy::dfs, Strategy::best_first}) {
    for (const Ties ties : {Ties{},
                            {find_tie_rule("within"), 0.5},
                            {find_tie_rule("absolute"), 1},
                            {find_tie_rule("top"), 0.7}}) {
      for (const unsigned int threads : {1, 2, 4}) {
        run.method.search = search;
        run.method.ties = ties;
        run.threads = threads;
        SCOPED_TRACE(++run.seed);
        const Square square = small_square(run.seed);
        expect_brute_force(square, completions(square).size(), run);
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(
    Solve, EveryMethod,
    testing::Combine(testing::Values(Preset::fast, Preset::paper),
                     testing::Values(Branching::partition, Branching::label,
                                     Branching::label_random, Branching::gecode, Branching::safe),
                     testing::Values(SubproblemMethod::dfs, SubproblemMethod::local,
                                     SubproblemMethod::mip)));

class EachPreset : public testing::TestWithParam<Preset> {};

TEST_P(EachPreset, CountsTheLatinSquaresOfSmallOrders) {
  const std::vector<std::uint64_t> published{1, 2, 12, 576, 161280};
  for (int order = 1; order <= 5; ++order) {
    const Result result = solve(empty_square(order), default_run(GetParam(), count), count);
    EXPECT_EQ(result.outcome.status, Status::solved);
    EXPECT_EQ(result.solutions, published[order - 1]);
  }
}

TEST_P(EachPreset, TakesAFullSquareAsItsOwnCompletion) {
  expect_brute_force(generate({1, 0}), 1, default_run(GetParam()));
  expect_brute_force(generate({9, 0}), 1, default_run(GetParam()));
}

TEST_P(EachPreset, FindsARepeatedSymbolUnsatisfiable) {
  for (const int other_cell : {3, 15}) {
    Square square = empty_square(5);
    square.cells[0] = square.cells[other_cell] = 2;
    expect_brute_force(square, 0, default_run(GetParam()));
  }
  expect_brute_force({2, {0, 1, 0, 1}}, 0, default_run(GetParam()));
}

TEST_P(EachPreset, ClaimsNothingOnceItsTimeIsUp) {
  for (const Settings& settings : {first, count}) {
    driver::Run run = default_run(GetParam(), settings);
    run.budget = driver::Budget(0);
    EXPECT_EQ(solve(empty_square(20), run, settings).outcome.status, Status::unknown);
  }
}

TEST_P(EachPreset, RepeatsItsSearchForASeed) {
  const Square square = generate({20, 170, true, false, 3});
  driver::Run run = default_run(GetParam());
  run.method.branching = Branching::label_random;
  const Result once = solve(square, run, first);
  const Result again = solve(square, run, first);
  EXPECT_EQ(once.outcome.nodes, again.outcome.nodes);
  EXPECT_EQ(once.completion.value().cells, again.completion.value().cells);
}

INSTANTIATE_TEST_SUITE_P(Solve, EachPreset, testing::Values(Preset::fast, Preset::paper));

TEST(Solve, BothPresetsCountAlikeBeyondBruteForce) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const Square square = generate({16, 110, true, false, seed});
    driver::Run stock = default_run(Preset::paper);
    stock.method.branching = Branching::gecode;
    stock.method.search = Strategy::dfs;
    expect_brute_force(square, solve(square, stock, count).solutions, default_run(Preset::fast));
  }
}

TEST(Solve, FastRefutesAfterLocalSearchHasGivenUp) {
  driver::Run stock = default_run(Preset::paper);
  stock.method.branching = Branching::gecode;
  stock.method.search = Strategy::dfs;
  for (const std::uint64_t seed : {42, 91, 113}) {
    constexpr int holes = 315;
    const Square square = generate({28, holes, true, true, seed});
    const driver::Outcome ours = solve(square, default_run(Preset::fast), first).outcome;
    EXPECT_EQ(ours.status, Status::unsatisfiable) << seed;
    EXPECT_GT(ours.nodes, 2 * holes) << "the first round was enough for seed " << seed;
    EXPECT_EQ(solve(square, stock, first).outcome.status, Status::unsatisfiable) << seed;
  }
}

/// A whole square. When its solver's first run of local search polls it, it counts the threads and
/// ends the race.
class Watched : public Subproblem {
 public:
  explicit Watched(const Candidates& candidates) : domains_(candidates.holes()) {
    for (int candidate = 0; candidate < candidates.size(); ++candidate) {
      domains_[candidates[candidate].hole()].push_back(candidates[candidate].symbol());
    }
  }

  static std::ptrdiff_t threads() {
    return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {});
  }

  const Gecode::Space& home() const override { throw std::logic_error("there is no space"); }
  const std::vector<std::vector<int>>& domains() const override { return domains_; }
  const std::vector<std::vector<int>>& earlier() const override { return earlier_; }

  bool stop_requested() const override {
    most_threads = std::max(most_threads, threads());
    return true;
  }

  mutable std::ptrdiff_t most_threads = 0;

 private:
  std::vector<std::vector<int>> domains_;
  std::vector<std::vector<int>> earlier_;
};

TEST(Solve, FastRacesLocalSearchOnSeveralThreads) {
  driver::Run run = default_run(Preset::fast);
  run.threads = 3;
  // No run ends by itself on a square this hard, so all are alive at the first poll.
  const std::optional<Candidates> candidates =
      Candidates::of(generate({100, 2140, true, false, 1}));
  ASSERT_TRUE(candidates.has_value());
  const Watched watched(*candidates);
  const std::ptrdiff_t before = Watched::threads();
  whole_square_solver(*candidates, run, 100'000)(watched);
  EXPECT_GE(watched.most_threads, before + 2);
  EXPECT_TRUE(solves(generate({45, 700, true, false, 1}), run));
}

TEST(Solve, FastCompletesLargeSquares) {
  for (const Square& square :
       {empty_square(65), empty_square(max_order), generate({70, 2400, false, false, 1}),
        generate({100, 2800, false, false, 1})}) {
    EXPECT_TRUE(solves(square, default_run(Preset::fast))) << square.order;
  }
}

TEST(Solve, TheTreeAloneCompletesALargeLooseSquare) {
  driver::Run run = default_run(Preset::fast);
  run.method.subproblem = SubproblemMethod::dfs;
  EXPECT_TRUE(solves(generate({66, 2600, false, false, 1}), run));
}

TEST(Solve, FastCompletesThePublicSquares) {
  const char* data = std::getenv("POSTPONE_DATA");
  if (data == nullptr) {
    GTEST_SKIP() << "set POSTPONE_DATA to the folder that holds csplib/ and gomes/";
  }
  int squares = 0;
  for (const auto& file : std::filesystem::directory_iterator(std::string(data) + "/csplib")) {
    if (file.path().extension() == ".dzn") {
      ++squares;
      driver::Run run = default_run(Preset::fast);
      EXPECT_TRUE(solves(read_square(file.path()), run)) << file;
      run.method.subproblem = SubproblemMethod::dfs;
      EXPECT_TRUE(solves(read_square(file.path()), run)) << file;
    }
  }
  EXPECT_EQ(squares, 20);
  for (const char* name : {"order33.holes381", "order35.holes405", "order60.holes1152.bal"}) {
    const Square square = read_square(std::string(data) + "/gomes/qwh." + name + ".pls");
    EXPECT_TRUE(solves(square, default_run(Preset::fast))) << name;
  }
}

}  // namespace
}  // namespace postpone::pls
