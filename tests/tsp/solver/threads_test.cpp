/// \file
/// What the threads of the fast preset share, and what they must not change.

#include <gmock/gmock.h>

#include <stdexcept>

#include "relaxation/tours/work/in_parallel.hh"
#include "tsp/solver/fast/root.hh"
#include "tsp/solver/instances.hh"

namespace postpone::tsp::test {
namespace {

using testing::ElementsAre;
using testing::UnorderedElementsAre;

TEST(InParallel, KeepsTheOrderOfResultsAndPassesOnAnException) {
  for (const unsigned int threads : {1U, 3U, 8U}) {
    EXPECT_THAT(in_parallel(threads, 5, [](std::size_t i) { return i * i; }),
                ElementsAre(0, 1, 4, 9, 16));
    const auto faulty = [](std::size_t i) { return i == 70 ? throw std::range_error("70") : i; };
    EXPECT_THROW(in_parallel(threads, 100, faulty), std::range_error);
  }
}

TEST(CutPool, EveryReaderSeesTheLatestRowsOnce) {
  const Instance instance = random_instance(12, true, Kind::uniform, 1);
  const Graph graph(Network(instance), {});
  std::vector<RowPointer> rows;
  for (int node = 1; node < 12; ++node) {
    rows.push_back(std::make_shared<const Row>(Cut{{{0, node}}}, graph));
  }
  CutPool pool(3);
  CutPool::Copy eager;
  CutPool::Copy late;
  pool.add({rows[0], rows[1], std::make_shared<const Row>(Cut{{{1, 0}}}, graph)});
  pool.update(late);
  EXPECT_THAT(late.rows, UnorderedElementsAre(rows[0], rows[1]));
  for (std::size_t i = 2; i < rows.size(); ++i) {
    pool.add({rows[i]});
    pool.update(eager);
    EXPECT_THAT(eager.rows, UnorderedElementsAre(rows[i - 2], rows[i - 1], rows[i]));
  }
  pool.add({rows[0]});
  pool.update(late);
  EXPECT_THAT(late.rows, UnorderedElementsAre(rows[9], rows[10], rows[0]));
}

/// The ranks of an MPI run may have different numbers of threads, and must build one model.
TEST(Root, IsTheSameWithAnyNumberOfThreads) {
  int open = 0;
  for (unsigned int seed = 0; seed < 8; ++seed) {
    const Instance instance = random_instance(200, seed % 4 != 0, Kind::clustered, seed);
    const auto root_with = [&](unsigned int threads) {
      driver::Run run;
      run.seed = seed;
      run.threads = threads;
      Incumbent incumbent(instance, run, {});
      std::vector<Edge> edges;
      std::vector<std::uint64_t> cuts;
      if (const std::optional<ReducedProblem> left = prepare(instance, run, incumbent)) {
        edges = left->graph->edges;
        for (const RowPointer& row : left->start.rows) {
          cuts.push_back(row->key);
        }
      }
      return std::tuple(incumbent.tour(), edges, cuts);
    };
    const auto alone = root_with(1);
    EXPECT_TRUE(root_with(2 + seed % 3) == alone) << seed;
    open += std::get<1>(alone).empty() ? 0 : 1;
  }
  EXPECT_GE(open, 3);
}

}  // namespace
}  // namespace postpone::tsp::test
