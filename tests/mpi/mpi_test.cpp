// Every rank runs these tests. Rank 0 has the answers, so the checks are its alone.

#include <gmock/gmock.h>
#include <postpone/mpi.hh>

#include <chrono>
#include <sstream>
#include <stdexcept>
#include <thread>

#include "library/problem.hh"

namespace postpone::test {
namespace {

/// The sum over all ranks but 0.
int sum_over_followers(int mine) {
  const int given = mpi::leads() ? 0 : mine;
  int sum = 0;
  MPI_Allreduce(&given, &sum, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD);
  return sum;
}

TEST(Mpi, GivesBruteForcesAnswers) {
  for (unsigned int seed = 0; seed < 13; ++seed) {
    const Problem problem = Problem::random(seed, 8, 4, seed != 7 ? 0.1 : 0.6);
    const std::vector<NamedBrancher> kinds = branchers(problem);
    Model model(problem, kinds[seed].post);
    Options options;
    options.threads = seed < 4 ? 1 : 2;
    mpi::Engine<Model> all(&model, strategies[seed % 4], Goal::all, options);
    const std::vector<Assignment> found = sorted(drain(all));
    EXPECT_EQ(found, mpi::leads() ? problem.solutions() : std::vector<Assignment>{});
    EXPECT_TRUE(all.complete() && !all.stopped());
    mpi::Engine<Model> best(&model, strategies[seed % 4], Goal::best, options);
    const std::optional<int> cost = last_cost(problem, drain(best));
    EXPECT_EQ(cost, mpi::leads() ? problem.optimum() : std::nullopt);
  }
}

TEST(Mpi, ACostCircuitHasTheOptimumOfGecodesOwn) {
  const Problem problem = Problem::random(1, 11, 11, 0.03);
  Gecode::IntArgs costs;
  for (const std::vector<double>& row : problem.costs) {
    costs << Gecode::IntArgs(std::vector<int>(row.begin(), row.end()));
  }
  Model stock(problem, [](Model& m) {
    circuit(m, m.x);
    branch(m, m.x, Gecode::INT_VAR_SIZE_MIN(), Gecode::INT_VAL_MIN());
  });
  Gecode::BAB<Model> reference(&stock);
  const std::optional<int> optimum = last_cost(problem, drain(reference));
  Model model(problem, [&](Model& m) {
    branch(m, m.x, Gecode::INT_VAR_SIZE_MIN(), cost_circuit(m, costs, m.x, m.cost));
  });
  mpi::Engine<Model> engine(&model, Strategy::lds, Goal::best);
  EXPECT_TRUE(optimum.has_value());
  EXPECT_EQ(last_cost(problem, drain(engine)), mpi::leads() ? optimum : std::nullopt);
}

TEST(Mpi, FollowersShareACountAndItsStatistics) {
  int calls = 0;
  const auto rank = [&](const Gecode::Space&, Gecode::IntVar, int, int value) {
    ++calls;
    return value / 2;
  };
  Model model(Problem(8, 4),
              [&](Model& m) { branch(m, m.x, Gecode::INT_VAR_NONE(), lowest(rank)); });
  LDS<Model> alone(&model);
  alone.count();
  calls = 0;
  mpi::LDS<Model> engine(&model);
  const std::uint64_t count = engine.count();
  if (mpi::leads()) {
    EXPECT_EQ(count, 65536U);
    EXPECT_EQ(engine.statistics().node, alone.statistics().node);
  }
  EXPECT_GT(sum_over_followers(calls), 0);
}

TEST(Mpi, ACheckpointHoldsTheWorkOfAllRanks) {
  const Problem problem(8, 4);
  Model model(problem, labelling(problem));
  Gecode::Search::NodeStop stop(20000);
  Options options;
  options.stop = &stop;
  std::stringstream saved;
  {
    mpi::DFS<Model> engine(&model, options);
    engine.count();
    EXPECT_TRUE(engine.stopped());
    engine.save(saved);
  }
  mpi::DFS<Model> resumed(&model);
  resumed.load(saved);
  EXPECT_EQ(resumed.count(), mpi::leads() ? 65536U : 0U);
}

TEST(Mpi, IdleRanksDoNotInterruptASubproblemSolver) {
  int calls = 0;
  const SubproblemSolver slow = [&](const Subproblem& sub) {
    ++calls;
    for (int step = 0; step < 20; ++step) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
      if (calls < 5 && sub.stop_requested()) {
        return Answer::gave_up();
      }
    }
    return Answer::final_solution({1, 1});
  };
  Model model(Problem(2, 2), [&](Model& m) { subproblem(m, m.x, slow); });
  mpi::DFS<Model> engine(&model);
  engine.count();
  EXPECT_EQ(calls, mpi::leads() ? 1 : 0);
}

/// Whether rank 1 sends a signal before all hope is gone.
bool signal_comes() {
  int waiting = 0;
  for (int tries = 0; tries < 20'000 && waiting == 0; ++tries) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
    MPI_Iprobe(1, 0, MPI_COMM_WORLD, &waiting, MPI_STATUS_IGNORE);
  }
  if (waiting != 0) {
    MPI_Recv(nullptr, 0, MPI_INT, 1, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  }
  return waiting != 0;
}

TEST(Mpi, AFollowerWorksOnWhileTheLeaderIsInASlowNode) {
  int own_rank = 0;
  if (!mpi::leads()) {
    MPI_Comm_rank(MPI_COMM_WORLD, &own_rank);
  }
  int choices = 0;
  bool signalled = false;
  // Rank 1's first choices outlast several reports, and the leader's tenth waits for them.
  const auto rank = [&](const Gecode::Space&, Gecode::IntVar, int, int value) {
    if (value == 0 && ++choices <= (mpi::leads() ? 10 : 40)) {
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
      if (mpi::leads() && choices == 10) {
        signalled = signal_comes();
      } else if (own_rank == 1 && choices == 40) {
        MPI_Send(nullptr, 0, MPI_INT, 0, 0, MPI_COMM_WORLD);
      }
    }
    return value;
  };
  Model model(Problem(12, 2),
              [&](Model& m) { label(m, m.x, Gecode::INT_VAR_NONE(), lowest(rank)); });
  const std::uint64_t solutions = mpi::DFS<Model>(&model).count();
  if (mpi::leads()) {
    EXPECT_TRUE(signalled);
    EXPECT_EQ(solutions, 4096U);
  }
}

TEST(Mpi, AFollowersExceptionReachesTheLeader) {
  const auto rank = [](const Gecode::Space&, Gecode::IntVar, int, int value) {
    return mpi::leads() ? value : throw std::domain_error("bad rank");
  };
  Model model(Problem(16, 4),
              [&](Model& m) { label(m, m.x, Gecode::INT_VAR_NONE(), lowest(rank)); });
  mpi::DFS<Model> engine(&model);
  if (mpi::leads()) {
    EXPECT_THAT([&] { engine.count(); },
                testing::ThrowsMessage<Exception>(testing::HasSubstr("bad rank")));
  } else {
    engine.count();
  }
  EXPECT_FALSE(engine.complete());
}

TEST(Mpi, BranchersPostedDuringTheSearchMoveBetweenRanks) {
  int calls = 0;
  const auto rank = [&](const Gecode::Space&, Gecode::IntVar, int, int value) {
    ++calls;
    return value;
  };
  Model model(Problem(8, 4), [&](Model& m) {
    Gecode::branch(m, [&](Gecode::Space& home) {
      label(home, static_cast<Model&>(home).x, Gecode::INT_VAR_NONE(), lowest(rank));
    });
  });
  EXPECT_EQ(mpi::LDS<Model>(&model).count(), mpi::leads() ? 65536U : 0U);
  EXPECT_GT(sum_over_followers(calls), 0);
}

TEST(Mpi, AnExceptionInOneConstructorIsThrownOnAllRanks) {
  const Problem problem(3, 2);
  Model model(problem, labelling(problem));
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  for (const int faulty : {0, 1}) {
    Options options;
    options.step = rank == faulty ? 0 : 1;
    EXPECT_THAT([&] { mpi::DFS<Model>(&model, options); },
                testing::ThrowsMessage<Exception>(testing::HasSubstr("step must be at least 1")));
  }
  EXPECT_EQ(mpi::DFS<Model>(&model).count(), mpi::leads() ? 8U : 0U);
}

TEST(Mpi, RestartsAreRefusedOnAllRanks) {
  const Problem problem(3, 2);
  Model model(problem, labelling(problem));
  const std::unique_ptr<Gecode::Search::Cutoff> cutoff(Gecode::Search::Cutoff::luby(1));
  Gecode::Search::Options options;
  options.cutoff = cutoff.get();
  using Restarts = Gecode::RBS<Model, mpi::DFS>;
  EXPECT_THAT([&] { Restarts(&model, options); },
              testing::ThrowsMessage<InvalidOption>(testing::HasSubstr("RBS")));
}

TEST(Mpi, APauseLetsTheSolversOfAllRanksFinish) {
  int calls = 0;
  const SubproblemSolver slow = [&](const Subproblem& sub) {
    ++calls;
    for (int step = 0; step < 4; ++step) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
      if (sub.stop_requested()) {
        return Answer::gave_up();
      }
    }
    return Answer::none();
  };
  Model model(Problem(7, 2), [&](Model& m) {
    Gecode::branch(m, m.x.slice(1), Gecode::INT_VAR_NONE(), Gecode::INT_VAL_MIN());
    subproblem(m, m.x, slow);
  });
  Gecode::Search::NodeStop pause(0);
  Options options;
  options.pause = &pause;
  int pauses = -1;
  {
    mpi::DFS<Model> engine(&model, options);
    do {
      pause.limit(engine.statistics().node + 20);
      engine.count();
      ++pauses;
    } while (engine.resumable());
  }
  const int all_calls = calls + sum_over_followers(calls);
  if (mpi::leads()) {
    EXPECT_GT(pauses, 1);
    EXPECT_EQ(all_calls, 64);
  }
}

Model::Post naming(const Problem& problem, bool objective) {
  return [&problem, objective](Model& m) {
    partitioning(problem)(m);
    objective ? decisions(m, m.x, m.cost) : decisions(m, m.x);
  };
}

TEST(Mpi, TheAutomaticSearchGivesBruteForcesAnswers) {
  for (unsigned int seed = 0; seed < 12; ++seed) {
    const Problem problem = Problem::random(seed, 8, 4, seed != 7 ? 0.1 : 0.6);
    Model model(problem, naming(problem, seed % 3 != 0));
    AutoOptions options;
    options.threads = 1 + seed % 2;
    mpi::Auto<Model> all(&model, options);
    const std::vector<Assignment> found = sorted(drain(all));
    mpi::bab::Auto<Model> best(&model, options);
    const std::optional<int> cost = last_cost(problem, drain(best));
    EXPECT_TRUE(best.complete() && !best.stopped());
    if (mpi::leads()) {
      EXPECT_TRUE(all.complete() && !all.stopped());
      EXPECT_EQ(found, problem.solutions());
      EXPECT_EQ(cost, problem.optimum());
    }
  }
}

TEST(Mpi, EachRankCorrectsTheSenseOfTheObjective) {
  for (unsigned int seed = 0; seed < 6; ++seed) {
    const Problem problem = Problem::random(seed, 8, 4, 0.1);
    Model model(problem, [](Model& m) { decisions(m, m.x, m.cost, Sense::maximize); });
    mpi::bab::Auto<Model> best(&model);
    const std::optional<int> cost = last_cost(problem, drain(best));
    EXPECT_TRUE(best.complete());
    if (mpi::leads()) {
      EXPECT_EQ(cost, problem.optimum());
      EXPECT_EQ(best.bound(), cost);
    }
  }
}

/// Rank 0 is left with no part, so all that it returns is its followers' work.
TEST(Mpi, SolutionsAndProofsOfTheAutomaticSearchReachTheLeader) {
  AutoOptions options;
  for (int part = 0; mpi::leads() && part <= static_cast<int>(Part::linked); ++part) {
    options.without.insert(static_cast<Part>(part));
  }
  options.without.erase(Part::received);
  for (unsigned int seed = 0; seed < 8; ++seed) {
    const Problem problem = Problem::random(seed, 8, 4, seed < 6 ? 0.1 : 0.6);
    Model model(problem, naming(problem, seed % 2 != 0));
    mpi::Auto<Model> all(&model, options);
    const std::vector<Assignment> found = sorted(drain(all));
    mpi::bab::Auto<Model> best(&model, options);
    const std::optional<int> cost = last_cost(problem, drain(best));
    if (mpi::leads()) {
      EXPECT_TRUE(all.complete() && best.complete());
      EXPECT_EQ(found, problem.solutions());
      EXPECT_EQ(cost, problem.optimum());
      const std::vector<PartReport> parts = best.parts();
      EXPECT_TRUE(!cost || std::any_of(parts.begin(), parts.end(), [](const PartReport& any) {
        return any.part == Part::received && any.solutions > 0;
      }));
    }
  }
}

TEST(Mpi, TheAutomaticSearchStopsByTheCountsOfAllRanks) {
  const Problem problem = Problem::random(1, 150, 8, 0.008);
  Model model(problem, naming(problem, true));
  Gecode::Search::NodeStop stop(3000);
  AutoOptions options;
  options.stop = &stop;
  mpi::bab::Auto<Model> engine(&model, options);
  EXPECT_EQ(last_cost(problem, drain(engine)).has_value(), mpi::leads());
  EXPECT_TRUE(engine.stopped() && !engine.complete());
}

}  // namespace
}  // namespace postpone::test
