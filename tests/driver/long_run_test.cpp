// Checkpoints, threads, ranks and memory limits, through the real programs.

#include <gmock/gmock.h>

#include <csignal>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "support/reports.hh"

namespace postpone::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using Arguments = std::vector<std::string>;

/// There are 9408 reduced Latin squares of order 6, and 5! orders of the rows below the first.
constexpr int completions = 9408 * 120;

/// Order `order`, with only its first row given.
std::string first_row_only(int order) {
  std::string text = "order " + std::to_string(order);
  for (int cell = 0; cell < order * order; ++cell) {
    text += (cell % order == 0 ? "\n" : " ") + std::to_string(cell < order ? cell : -1);
  }
  return text;
}

std::string random_cities(unsigned int seed, int cities) {
  std::mt19937 random(seed);
  std::string text = "x,y\n";
  for (int city = 0; city < cities; ++city) {
    text += std::to_string(random() % 1000) + ",";
    text += std::to_string(random() % 1000) + "\n";
  }
  return text;
}

Arguments operator+(Arguments first, const Arguments& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

// The engine's stream in a checkpoint, as search/storage/checkpoint.hh describes it.

constexpr std::uint32_t a_billion = 1'000'000'000;
constexpr std::size_t checksum_at = 16;
constexpr std::size_t body_at = 24;
constexpr std::size_t nodes_at = body_at + 20;

std::uint32_t word_at(const std::string& file, std::size_t at) {
  std::uint32_t word = 0;
  std::memcpy(&word, &file.at(at), sizeof word);
  return word;
}

std::uint32_t stored_nodes_in(const std::string& file) {
  return word_at(file, file.find("\nPSTP") + 1 + nodes_at);
}

std::string with_nodes(std::string file, std::uint32_t nodes) {
  const std::size_t stream = file.find("\nPSTP") + 1;
  std::memcpy(&file.at(stream + nodes_at), &nodes, sizeof nodes);
  std::uint64_t hash = 0xcbf29ce484222325;
  for (std::size_t at = stream + body_at; at < file.size(); at += 4) {
    hash = (hash ^ word_at(file, at)) * 0x100000001b3;
  }
  std::memcpy(&file.at(stream + checksum_at), &hash, sizeof hash);
  return file;
}

class LongRun : public testing::Test {
 protected:
  /// Starts `command`, and sends it `signal` once it has saved some progress.
  Exit interrupt(const Arguments& command, int signal) {
    Process process(command);
    EXPECT_TRUE(eventually([&] { return !read_file(state_).empty(); }));
    const std::string first = read_file(state_);
    EXPECT_TRUE(eventually([&] { return read_file(state_) != first; }));
    process.signal(signal);
    return process.wait();
  }

  Scratch scratch_;
  std::string state_ = scratch_.path("state");
  Arguments count_{"--count", "--checkpoint",
                   state_,    "--checkpoint-interval",
                   "0.02",    scratch_.write("six.pls", first_row_only(6))};
};

TEST_F(LongRun, ACountThatIsKilledResumesToTheExactTotal) {
  EXPECT_EQ(interrupt(command_for("postpone-pls", count_), SIGKILL).status, -SIGKILL);
  EXPECT_EQ(
      interrupt(command_for("postpone-pls", count_ + Arguments{"--threads", "3"}), SIGKILL).status,
      -SIGKILL);
  EXPECT_EQ(interrupt(command_for("postpone-pls", count_), SIGINT).status, 130);
  const json resumed = reports_of("postpone-pls", count_ + Arguments{"--threads", "2"}).at(0);
  EXPECT_EQ(resumed["status"], "solved");
  EXPECT_EQ(resumed["solutions"], completions);

  const json again = reports_of("postpone-pls", count_).at(0);
  EXPECT_EQ(again["solutions"], completions);
  EXPECT_EQ(again["nodes"], resumed["nodes"]);
  EXPECT_EQ(again["square"], resumed["square"]);
}

TEST_F(LongRun, AStoredCheckpointOfFormat1Resumes) {
  const std::string stored = read_file(POSTPONE_SOURCE_DIR "/tests/driver/format_1.checkpoint");
  scratch_.write("state", stored);
  const json at_once = reports_of("postpone-pls", count_ + Arguments{"--time-limit", "1e-9"}).at(0);
  EXPECT_GT(at_once["solutions"], 0);
  EXPECT_EQ(reports_of("postpone-pls", count_).at(0)["solutions"], completions);
}

TEST_F(LongRun, StoredToursOfFormat2Resume) {
  for (const auto& [preset, cities] : {std::pair("fast", 150), std::pair("paper", 32)}) {
    const std::string file = scratch_.write("cities.csv", random_cities(36, cities));
    const Arguments run{"--preset", preset, "--checkpoint", state_, file};
    const std::string stored = std::string("/tests/driver/format_2_") + preset + ".checkpoint";
    scratch_.write("state", read_file(POSTPONE_SOURCE_DIR + stored));
    // With no time to search, these nodes can only be the stored ones. The paper's model has no
    // time to price its edges either, and must leave the file as it is.
    const json at_once = reports_of("postpone-tsp", run + Arguments{"--time-limit", "1e-9"}).at(0);
    EXPECT_EQ(at_once["nodes"], preset == std::string("fast")
                                    ? stored_nodes_in(read_file(POSTPONE_SOURCE_DIR + stored))
                                    : 0);
    EXPECT_EQ(stored_nodes_in(read_file(state_)),
              stored_nodes_in(read_file(POSTPONE_SOURCE_DIR + stored)));

    // A count that no new search would reach shows that the stored one is continued.
    scratch_.write("state", with_nodes(read_file(POSTPONE_SOURCE_DIR + stored), a_billion));
    const json resumed = reports_of("postpone-tsp", run).at(0);
    EXPECT_GT(resumed["nodes"], a_billion);
    EXPECT_EQ(resumed["status"], "optimal");
    EXPECT_EQ(resumed["cost"], reports_of("postpone-tsp", {file}).at(0)["cost"]);
  }
}

TEST_F(LongRun, ARunThatEndsBeforeItsSearchKeepsItsRoot) {
  const std::string file = scratch_.write("cities.csv", random_cities(5, 1500));
  const Arguments run{"--checkpoint", state_, "--checkpoint-interval", "0.01", file};
  Process process(command_for("postpone-tsp", run + Arguments{"--format", "json"}));
  EXPECT_TRUE(eventually([&] { return !read_file(state_).empty(); }));
  process.signal(SIGTERM);
  const json first = json::parse(process.wait().out);
  ASSERT_EQ(first["nodes"], 0);

  // The last line is `root HASH`, the tour after its size, and the bound.
  const std::string saved = read_file(state_);
  std::istringstream root(saved.substr(saved.rfind("\nroot ")));
  std::string skipped;
  root >> skipped >> skipped;
  const std::vector<std::int64_t> numbers(std::istream_iterator<std::int64_t>(root), {});
  ASSERT_GT(numbers.size(), 1502U);
  EXPECT_EQ(numbers[0], 1500);
  EXPECT_TRUE(first["bound"].is_null() || first["bound"] == numbers[1501]);
  std::string tour;
  for (std::size_t k = 1; k <= 1500; ++k) {
    tour += std::to_string(numbers[k] + 1) + "\n";
  }
  const Arguments check{"--check-tour", scratch_.write("saved.tour", tour), file};
  EXPECT_EQ(reports_of("postpone-tsp", check).at(0)["cost"], first["cost"]);
}

TEST_F(LongRun, AStoredRootOfFormat3Resumes) {
  const std::string file = scratch_.write("cities.csv", random_cities(36, 150));
  const Arguments run{"--checkpoint", state_, file};
  const json optimum = reports_of("postpone-tsp", {file}).at(0)["cost"];
  scratch_.write("state", read_file(POSTPONE_SOURCE_DIR "/tests/driver/format_3.checkpoint"));
  const json at_once = reports_of("postpone-tsp", run + Arguments{"--time-limit", "1e-9"}).at(0);
  EXPECT_LT(at_once["cost"].get<double>(), 1.01 * optimum.get<double>());
  EXPECT_GT(at_once["bound"].get<double>(), 0.98 * optimum.get<double>());
  const json resumed = reports_of("postpone-tsp", run).at(0);
  EXPECT_EQ(resumed["status"], "optimal");
  EXPECT_EQ(resumed["cost"], optimum);
}

TEST_F(LongRun, AStoredTourOfFormat4Or5Resumes) {
  for (const auto& [format, seed, cities] :
       {std::tuple("4", 15U, 170), std::tuple("5", 79U, 110)}) {
    const std::string file = scratch_.write("cities.csv", random_cities(seed, cities));
    const std::string stored = std::string("/tests/driver/format_") + format + ".checkpoint";
    scratch_.write("state", with_nodes(read_file(POSTPONE_SOURCE_DIR + stored), a_billion));
    const json resumed = reports_of("postpone-tsp", {"--checkpoint", state_, file}).at(0);
    EXPECT_GT(resumed["nodes"], a_billion);
    EXPECT_EQ(resumed["status"], "optimal");
    EXPECT_EQ(resumed["cost"], reports_of("postpone-tsp", {file}).at(0)["cost"]);
    EXPECT_EQ(lines_of(read_file(state_)).at(0),
              std::string("postpone checkpoint, format ") + format);
  }
}

TEST_F(LongRun, AResumedProofObeysItsTimeLimitAndKeepsItsTour) {
  const Arguments run{"--checkpoint", state_, scratch_.write("cities.csv", random_cities(36, 150))};
  scratch_.write("state", read_file(POSTPONE_SOURCE_DIR "/tests/driver/format_2_fast.checkpoint"));
  const json whole = reports_of("postpone-tsp", run).at(0);
  ASSERT_NE(whole["discrepancy"], nullptr) << "the search, not the root, must find the best tour";

  // There is no time to compute a root, so the tour is the stored one.
  const json stopped = reports_of("postpone-tsp", run + Arguments{"--time-limit", "1e-9"}).at(0);
  EXPECT_EQ(stopped["status"], "feasible");
  EXPECT_LT(stopped["cost"].get<double>(), 1.01 * whole["cost"].get<double>());
  EXPECT_LE(stopped["bound"], whole["cost"]);

  const json again = reports_of("postpone-tsp", run).at(0);
  EXPECT_EQ(again["status"], "optimal");
  EXPECT_EQ(again["cost"], whole["cost"]);
  EXPECT_EQ(again["nodes"], whole["nodes"]);

  std::string damaged = read_file(state_);
  damaged.insert(damaged.find('\n', damaged.find("\nroot ") + 1), "1");
  scratch_.write("state", damaged);
  EXPECT_THAT(run_program("postpone-tsp", run).err, HasSubstr("damaged"));
  EXPECT_EQ(read_file(state_), damaged);
}

TEST_F(LongRun, AFinishedSearchGivesItsAnswerAgain) {
  const Arguments square{"--checkpoint", state_, scratch_.write("one.pls", first_row_only(2))};
  const Arguments tour{"--preset", "paper", "--checkpoint", scratch_.path("tour"),
                       scratch_.write("cities.csv", random_cities(1, 15))};
  const json cost = reports_of("postpone-tsp", {tour.back()}).at(0)["cost"];
  for (int run = 0; run < 2; ++run) {
    EXPECT_EQ(reports_of("postpone-pls", square).at(0)["status"], "solved");
    const json report = reports_of("postpone-tsp", tour).at(0);
    EXPECT_EQ(report["status"], "optimal");
    EXPECT_EQ(report["cost"], cost);
  }
}

TEST_F(LongRun, AWrongCheckpointIsRefusedAndLeftAlone) {
  const Arguments four{"--count", "--checkpoint", state_,
                       scratch_.write("four.pls", first_row_only(4))};
  reports_of("postpone-pls", four);
  const std::string saved = read_file(state_);
  const auto expect_refusal = [&](const std::string& content, const Arguments& arguments,
                                  const std::string& cause) {
    scratch_.write("state", content);
    const Exit exit = run_program("postpone-pls", arguments);
    EXPECT_EQ(exit.status, 2);
    EXPECT_THAT(exit.err, HasSubstr(cause));
    EXPECT_EQ(read_file(state_), content);
  };
  expect_refusal(saved, count_, "the checkpoint is for 'four");
  expect_refusal(saved, four + Arguments{"--search", "dds"}, "--search dds");
  expect_refusal(saved.substr(0, saved.size() - 1), four, "cut short");
  expect_refusal(saved + "x", four, "damaged");
  expect_refusal(saved.substr(0, saved.size() - 1) + "x", four, "damaged");
  expect_refusal("my notes\n", four, "not a checkpoint");
  expect_refusal(std::string(saved).replace(saved.find('\n') - 1, 1, "9"), four, "format 9");
}

TEST_F(LongRun, ACheckpointThatCannotBeSavedCostsNoAnswer) {
  const std::string square = scratch_.write("square.pls", first_row_only(5));
  const std::string cities = scratch_.write("cities.csv", random_cities(1, 15));
  // A quota holds for files, and not for the pipe.
  const std::string no_room = R"((ulimit -f 0; "$@"; echo "status $?") 2>&1 | cat)";
  for (const auto& [program, file, status] : {std::tuple("postpone-tsp", cities, "optimal"),
                                              std::tuple("postpone-pls", square, "solved")}) {
    const Arguments run = command_for(program, {"--preset", "paper", "--checkpoint", state_, file});
    const std::string out = Process(Arguments{"sh", "-c", no_room, "sh"} + run).wait().out;
    EXPECT_THAT(out, testing::AllOf(HasSubstr("warning: " + state_ + ": cannot write"),
                                    HasSubstr(status), HasSubstr("status 0")));
  }
}

TEST_F(LongRun, OpenNodesStayWithinAMemoryCap) {
  Launch capped;
  capped.memory_bytes = 100U << 20U;
  const json report =
      reports_of("postpone-pls", {"--count", "--search", "lds", count_.back()}, capped).at(0);
  EXPECT_EQ(report["solutions"], completions);
}

#ifdef POSTPONE_HAS_MPI

std::vector<json> reports_on_ranks(int ranks, const std::string& program,
                                   const Arguments& arguments) {
  const Arguments launcher{POSTPONE_SOURCE_DIR "/tests/mpi/local-mpirun", std::to_string(ranks)};
  const Exit exit =
      Process(launcher + command_for(program, arguments) + Arguments{"--mpi", "--format", "json"})
          .wait();
  EXPECT_EQ(exit.status, 0) << exit.err;
  std::vector<json> reports;
  for (const std::string& line : lines_of(exit.out)) {
    reports.push_back(json::parse(line));
  }
  return reports;
}

void expect_same_on_ranks(const std::string& program, const Arguments& arguments,
                          const std::string& field) {
  const std::vector<json> alone = reports_of(program, arguments);
  for (const int ranks : {2, 4}) {
    const std::vector<json> together = reports_on_ranks(ranks, program, arguments);
    ASSERT_EQ(together.size(), alone.size());
    for (std::size_t run = 0; run < alone.size(); ++run) {
      EXPECT_EQ(together[run]["status"], alone[run]["status"]);
      EXPECT_EQ(together[run][field], alone[run][field]);
    }
  }
}

TEST_F(LongRun, RanksGiveTheSequentialOptima) {
  Arguments arguments{"--preset", "fast,paper", "--search", "lds,dfs"};
  for (unsigned int seed = 0; seed < 4; ++seed) {
    arguments.push_back(scratch_.write(std::to_string(seed) + ".csv", random_cities(seed, 26)));
  }
  expect_same_on_ranks("postpone-tsp", arguments, "cost");
}

TEST_F(LongRun, RanksThatShareTheirRootsAndCutsGiveTheSequentialOptima) {
  Arguments files;
  for (const unsigned int seed : {15, 36}) {
    files.push_back(scratch_.write(std::to_string(seed) + ".csv", random_cities(seed, 170)));
  }
  expect_same_on_ranks("postpone-tsp", files + Arguments{"--threads", "2"}, "cost");
  // The limit strikes each rank at another point of the root, with notes under way.
  const std::string large = scratch_.write("large.csv", random_cities(5, 1500));
  const auto stopped = reports_on_ranks(3, "postpone-tsp", {"--time-limit", "1", large, files[0]});
  ASSERT_EQ(stopped.size(), 2);
  EXPECT_EQ(stopped[0]["status"], "feasible");
}

TEST_F(LongRun, RanksTakeSeedsShufflingAndTheAutomaticSearch) {
  expect_same_on_ranks(
      "postpone-tsp",
      {"--preset", "paper", "--branching", "safe", "--search", "lds,automatic", "--seed", "1-2",
       "--shuffle", scratch_.write("cities.csv", random_cities(3, 20))},
      "cost");
}

TEST_F(LongRun, RanksGiveTheSequentialCounts) {
  Arguments arguments{"--count", "--preset", "fast,paper", "--search", "lds,dfs"};
  for (const std::string seed : {"1", "2", "3"}) {
    const Exit drawn =
        run_program("postpone-pls-gen", {"--order", "7", "--holes", "34", "--seed", seed});
    arguments.push_back(scratch_.write(seed + ".pls", drawn.out));
  }
  expect_same_on_ranks("postpone-pls", arguments, "solutions");
}

TEST_F(LongRun, ACheckpointMovesBetweenRanksAndThreads) {
  interrupt(command_for("postpone-pls", count_ + Arguments{"--threads", "2"}), SIGKILL);
  // The mark in the count of nodes survives only if each run goes on from the file of the last.
  scratch_.write("state", with_nodes(read_file(state_), a_billion));
  const json part =
      reports_on_ranks(3, "postpone-pls", count_ + Arguments{"--time-limit", "0.2"}).at(0);
  EXPECT_GT(part["nodes"], a_billion);
  EXPECT_EQ(part["nodes"], stored_nodes_in(read_file(state_)));
  const json whole = reports_on_ranks(2, "postpone-pls", count_).at(0);
  EXPECT_GE(whole["nodes"], part["nodes"]);
  EXPECT_EQ(whole["solutions"], completions);
  const json again = reports_of("postpone-pls", count_ + Arguments{"--threads", "2"}).at(0);
  EXPECT_EQ(again["nodes"], whole["nodes"]);
  EXPECT_EQ(again["solutions"], completions);
}

TEST_F(LongRun, RanksResumeAProofFromItsStoredRoot) {
  const std::string file = scratch_.write("cities.csv", random_cities(36, 150));
  scratch_.write("state", read_file(POSTPONE_SOURCE_DIR "/tests/driver/format_2_fast.checkpoint"));
  const Arguments run{"--checkpoint", state_, file};
  EXPECT_EQ(reports_on_ranks(3, "postpone-tsp", run + Arguments{"--time-limit", "0.05"}).size(),
            1U);
  const json resumed = reports_on_ranks(3, "postpone-tsp", run).at(0);
  EXPECT_EQ(resumed["status"], "optimal");
  EXPECT_EQ(resumed["cost"], reports_of("postpone-tsp", {file}).at(0)["cost"]);
}

#endif

}  // namespace
}  // namespace postpone::test
