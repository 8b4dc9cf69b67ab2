/// \file
/// What the ranks of the fast preset tell each other. Threads stand in for the ranks.

#include <gmock/gmock.h>

#include <future>
#include <map>
#include <mutex>

#include "relaxation/tours/work/crew.hh"
#include "tsp/solver/fast/node_solver.hh"
#include "tsp/solver/relaxations.hh"

namespace postpone::tsp::test {
namespace {

using testing::ElementsAre;

/// The notes for each of two ranks, by topic.
struct Boxes {
  std::mutex mutex;
  std::array<std::map<std::uint64_t, std::vector<std::string>>, 2> notes;
};

class LocalBulletin final : public driver::Bulletin {
 public:
  LocalBulletin(Boxes& boxes, int rank) : boxes_(boxes), rank_(rank) {}

  int rank() const override { return rank_; }
  int ranks() const override { return 2; }

  void publish(std::uint64_t topic, const std::string& note) override {
    const std::lock_guard lock(boxes_.mutex);
    boxes_.notes[1 - rank_][topic].push_back(note);
  }

  std::vector<std::string> take(std::uint64_t topic) override {
    const std::lock_guard lock(boxes_.mutex);
    return std::exchange(boxes_.notes[rank_][topic], {});
  }

  void close(std::uint64_t /*topic*/) override {}

 private:
  Boxes& boxes_;
  int rank_;
};

class Ranks : public testing::Test {
 protected:
  Boxes boxes_;
  LocalBulletin first_{boxes_, 0};
  LocalBulletin second_{boxes_, 1};
};

TEST(Wire, GivesBackWhatWentInAndRefusesLess) {
  const std::vector<std::optional<Cut>> cuts{Cut{{{1, 2}, {}}, {-3}}, std::nullopt};
  const std::string bytes = relaxation::tours::encoded(cuts, std::string("a\0b", 3), 0.1);
  std::vector<std::optional<Cut>> read;
  std::string text;
  double real = 0;
  relaxation::tours::WireReader reader(bytes);
  reader(read, text, real);
  EXPECT_TRUE(reader.at_end());
  ASSERT_EQ(read.size(), 2);
  EXPECT_EQ(read[0].value().sets, cuts[0].value().sets);
  EXPECT_THAT(read[0].value().splits, ElementsAre(-3));
  EXPECT_FALSE(read[1]);
  EXPECT_EQ(text, std::string("a\0b", 3));
  EXPECT_EQ(real, 0.1);
  relaxation::tours::WireReader cut_short(std::string_view(bytes).substr(0, bytes.size() - 1));
  EXPECT_THROW(cut_short(read, text, real), std::out_of_range);
}

TEST_F(Ranks, OneAloneDoesAllAndALaterOneWithTheSameInputsNothing) {
  std::vector<std::size_t> done;
  const auto share = [&](LocalBulletin& bulletin, int factor, const driver::Budget& budget) {
    done.clear();
    const auto job = [&](std::size_t i) { return done.emplace_back(i) * factor; };
    return Crew{1, &bulletin}.share(5, job, budget, factor);
  };
  EXPECT_THAT(share(second_, 3, driver::Budget()), ElementsAre(0, 3, 6, 9, 12));
  EXPECT_THAT(done, ElementsAre(2, 3, 4, 1, 0));
  EXPECT_THAT(share(first_, 2, driver::Budget(0)), ElementsAre(0, 2, 4, 6, 8));
  EXPECT_THAT(share(first_, 3, driver::Budget()), ElementsAre(0, 3, 6, 9, 12));
  EXPECT_THAT(done, ElementsAre());
  share(second_, 2, driver::Budget());
  EXPECT_EQ(done.size(), 5) << "results from after a time limit must not travel";
}

TEST_F(Ranks, FindTheCutsOfASingleOne) {
  const Instance instance = plane_instance(200, 2);
  const auto cuts_of = [&](Crew crew) {
    Relaxation lp = sparse_relaxation(instance);
    for (int round = 0; round < 12 && lp.solve() == Simplex::Status::optimal; ++round) {
      lp.add_cuts(round < 8 ? Cuts::subtours : Cuts::local, crew);
    }
    std::vector<std::uint64_t> keys;
    for (const RowPointer& row : lp.snapshot().rows) {
      keys.push_back(row->key);
    }
    return keys;
  };
  const std::vector<std::uint64_t> alone = cuts_of({});
  auto other = std::async(std::launch::async, cuts_of, Crew{2, &second_});
  EXPECT_EQ(cuts_of({1, &first_}), alone);
  EXPECT_EQ(other.get(), alone);
  EXPECT_GT(boxes_.notes[0].size(), 6);
}

TEST_F(Ranks, LearnTheCutsAndProbesOfAnothersNode) {
  const Instance instance = plane_instance(300, 1);
  const Relaxation lp = sparse_relaxation(instance);
  const auto graph = std::make_shared<const Graph>(lp.graph());
  NodeSolver solver(graph, driver::Budget(), true, {&first_, 7});
  const LpResult result = solver.solve(std::make_shared<const NodeLp>(NodeLp{lp.snapshot(), {}}),
                                       std::vector<Range>(graph->size(), {0, 1}), 1'000'000);
  CutPool pool;
  ProbeHistory history(graph->size());
  Lessons{&second_, 8}.learn(*graph, pool, history);
  EXPECT_FALSE(history.expect(0, 0.5));
  Lessons{&second_, 7}.learn(*graph, pool, history);
  CutPool::Copy learnt;
  pool.update(learnt);
  const std::vector<RowPointer>& rows = result.lp->snapshot.rows;
  ASSERT_EQ(learnt.rows.size(), rows.size());
  for (std::size_t k = 0; k < rows.size(); ++k) {
    EXPECT_EQ(learnt.rows[k]->edges, rows[k]->edges);
    EXPECT_EQ(learnt.rows[k]->least, rows[k]->least);
  }
  const EdgeValue best =
      *std::max_element(result.lp->values.begin(), result.lp->values.end(),
                        [](const EdgeValue& a, const EdgeValue& b) { return a.merit < b.merit; });
  EXPECT_GT(best.rise.with, 0);
  EXPECT_NEAR(history.expect(best.edge, best.value).value().with, best.rise.with, 1e-9);
}

}  // namespace
}  // namespace postpone::tsp::test
