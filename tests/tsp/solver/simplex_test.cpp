#include <gtest/gtest.h>

#include "relaxation/tours/cuts/support_of.hh"
#include "relaxation/tours/lp/relaxation.hh"
#include "tsp/solver/instances.hh"
#include "tsp/solver/lp/clp_simplex.hh"

namespace postpone::tsp::test {
namespace {

using Status = Simplex::Status;

/// The same LP under both codes.
struct Twins {
  explicit Twins(const Network& network)
      : graph(std::make_shared<const Graph>(network, all_edges(network))),
        own(graph, driver::Budget()),
        clp(graph, driver::Budget(), std::make_shared<CutPool>(), clp_simplex) {}

  void set_range(int edge, int lower, int upper) {
    own.set_range(edge, lower, upper);
    clp.set_range(edge, lower, upper);
  }

  Status solve() {
    Relaxation::Snapshot snapshot = own.snapshot();
    clp.restore(snapshot);
    const Status status = own.solve();
    EXPECT_EQ(status, clp.solve());
    if (status == Status::optimal) {
      const double tolerance = 0.02 + 1e-10 * std::abs(clp.objective());
      EXPECT_NEAR(own.objective(), clp.objective(), tolerance);
      EXPECT_NEAR(own.certify().bound, clp.objective(), tolerance);
      for (const RowPointer& row : snapshot.rows) {
        EXPECT_LT(row->violation(own.values()), 1e-6);
      }
    }
    return status;
  }

  std::vector<int> fractional() const {
    std::vector<int> edges;
    for (int e = 0; e < graph->size(); ++e) {
      if (own.values()[e] > relaxation::integrality &&
          own.values()[e] < 1 - relaxation::integrality) {
        edges.push_back(e);
      }
    }
    return edges;
  }

  std::shared_ptr<const Graph> graph;
  Relaxation own;
  Relaxation clp;
};

TEST(OwnSimplex, AgreesWithClpAsRowsAndRangesChange) {
  int infeasible = 0;
  for (unsigned int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = random_instance(24, seed % 2 == 0, kinds[seed % 5], seed);
    Twins lp((Network(instance)));
    std::mt19937 random(seed);
    for (int round = 0; round < 40; ++round) {
      if (lp.solve() != Status::optimal) {
        ++infeasible;
        break;
      }
      lp.own.add_cuts(Cuts::eager_domino_parities);
      for (int k = 0; k < 2 * round; ++k) {
        const int edge = static_cast<int>(random() % lp.graph->size());
        const unsigned int draw = random() % 40;
        if (!lp.graph->required[edge]) {
          lp.set_range(edge, draw == 0 ? 1 : 0, draw < 4 ? 1 : 0);
        }
      }
    }
  }
  EXPECT_GT(infeasible, 15);
}

TEST(OwnSimplex, ProbesAndCutoffsStopShortOfTheTrueRise) {
  int probed = 0;
  for (unsigned int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = random_instance(30, true, Kind::clustered, seed);
    Twins lp((Network(instance)));
    do {
      ASSERT_EQ(lp.solve(), Status::optimal);
    } while (lp.own.add_cuts(Cuts::subtours));
    const double before = lp.own.objective();
    const std::vector<int> edges = lp.fractional();
    const std::vector<Simplex::Probe> brief = lp.own.probe(edges, 1, before + 1e6);
    const std::vector<Simplex::Probe> whole = lp.own.probe(edges, 1000, before + 1e6);
    const Relaxation::Snapshot start = lp.own.snapshot();
    for (std::size_t k = 0; k < edges.size(); ++k, ++probed) {
      lp.set_range(edges[k], 0, 0);
      ASSERT_EQ(lp.solve(), Status::optimal);
      const double rise = lp.clp.objective() - before;
      EXPECT_NEAR(whole[k].without, rise, 0.02);
      EXPECT_LE(brief[k].without, whole[k].without + 1e-6);
      lp.own.restore(start);
      EXPECT_EQ(lp.own.solve(before + rise - 0.5), Status::beyond_cutoff);
      EXPECT_EQ(lp.own.solve(before + rise), Status::optimal);
      lp.set_range(edges[k], 0, 1);
    }
  }
  EXPECT_GT(probed, 50);
}

TEST(OwnSimplex, AVariableStaysFixedWhenTheBasisIsFactoredAgain) {
  // The least sum, where x0 >= 1/2, x1 >= x0 - 1/2, and each later one is at least the one before.
  constexpr int size = 201;
  simplex::LinearProgram chain;
  chain.costs.assign(size, 1);
  chain.costs.resize(2 * size, 0);
  chain.lower.assign(2 * size, 0);
  chain.upper.assign(2 * size, 2);
  chain.lower[size] = 0.5;
  chain.lower[size + 1] = -0.5;
  for (int i = 0; i < size; ++i) {
    chain.rows.open();
    chain.rows.append({i, 1});
    if (i > 0) {
      chain.rows.append({i - 1, -1});
    }
  }
  chain.columns.transpose(chain.rows, size);
  std::vector<BasisEntry> slacks(size);
  slacks.resize(2 * size, {Place::basic, 1});
  DualSimplex method;
  method.start(chain, slacks);
  ASSERT_EQ(method.run(1000, 1000), DualSimplex::End::optimal);
  EXPECT_DOUBLE_EQ(method.objective(), 0.5);
  method.fix(0, 1);
  ASSERT_EQ(method.run(1000, 1000), DualSimplex::End::optimal);
  EXPECT_DOUBLE_EQ(method.objective(), 1 + 200 * 0.5);
}

TEST(OwnSimplex, RepairsAnyBasis) {
  for (unsigned int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = random_instance(20, seed % 2 == 0, kinds[seed % 5], seed);
    Twins lp((Network(instance)));
    do {
      ASSERT_EQ(lp.solve(), Status::optimal);
    } while (lp.own.add_cuts(Cuts::combs));
    const double optimum = lp.own.objective();
    Relaxation::Snapshot snapshot = lp.own.snapshot();
    std::mt19937 random(seed);
    for (BasisEntry& entry : snapshot.basis) {
      entry = {random() % (2 + seed) == 0 ? Place::basic : Place::upper, 0};
    }
    lp.own.restore(snapshot);
    ASSERT_EQ(lp.own.solve(), Status::optimal);
    EXPECT_NEAR(lp.own.objective(), optimum, 0.02);
  }
}

}  // namespace
}  // namespace postpone::tsp::test
