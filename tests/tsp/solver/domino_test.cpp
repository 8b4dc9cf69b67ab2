#include <gtest/gtest.h>

#include <set>

#include "relaxation/tours/cuts/separation.hh"
#include "relaxation/tours/local_search/construct.hh"
#include "relaxation/tours/lp/prices.hh"
#include "tsp/solver/relaxations.hh"
#include "tsp/solver/root_progress.hh"

namespace postpone::tsp::test {
namespace {

/// The shape that makes the inequality true: an odd number of splits into three parts.
void expect_dominoes(const Cut& cut, int nodes) {
  ASSERT_EQ(cut.teeth() % 2, 1);
  ASSERT_EQ(cut.splits.size(), cut.teeth());
  for (int tooth = 0; tooth < cut.teeth(); ++tooth) {
    const NodeSet& set = cut.sets[tooth + 1];
    EXPECT_EQ(std::set<int>(set.begin(), set.end()).size(), set.size());
    EXPECT_GT(cut.splits[tooth], 0);
    EXPECT_LT(cut.splits[tooth], set.size());
    EXPECT_LT(set.size(), nodes);
  }
}

/// Letchford's left-hand side: the teeth's borders, the edges between halves, and the edges that
/// complete those to the handle's border.
double left_side(const Cut& cut, const Graph& graph, const double* values) {
  const auto part = [&](int set, int node) {
    const NodeSet& nodes = cut.sets[set];
    const auto place = std::find(nodes.begin(), nodes.end(), node);
    return place == nodes.end()                                     ? 0
           : set > 0 && place - nodes.begin() < cut.splits[set - 1] ? 1
                                                                    : 2;
  };
  double sum = 0;
  for (int e = 0; e < graph.size(); ++e) {
    const auto [u, v] = graph.edges[e];
    bool odd = part(0, u) != part(0, v);
    for (int set = 1; set <= cut.teeth() && values[e] != 0; ++set) {
      sum += part(set, u) != part(set, v) ? values[e] : 0;
      odd = odd != (part(set, u) * part(set, v) == 2);
    }
    sum += odd ? values[e] : 0;
  }
  return sum;
}

Cut any_cut(int nodes, std::mt19937& random) {
  Cut cut;
  const unsigned int teeth = 3 + 2 * (random() % 2);
  for (unsigned int set = 0; set <= teeth; ++set) {
    NodeSet members = identity(nodes);
    std::shuffle(members.begin(), members.end(), random);
    members.resize(2 + random() % (set % 2 == 0 ? nodes - 2 : 2));
    if (set > 0) {
      cut.splits.push_back(1 + static_cast<int>(random() % (members.size() - 1)));
    }
    cut.sets.push_back(members);
  }
  return cut;
}

TEST(DominoParity, CutsOfAnyShapeKeepAllTours) {
  int tight = 0;
  for (unsigned int seed = 0; seed < 240; ++seed) {
    const Instance instance = random_instance(seed % 2 == 0 ? 7 : 6, seed % 2 == 0, kinds[0], seed);
    const Graph graph(Network(instance), all_edges(Network(instance)));
    std::mt19937 random(seed);
    const Row row(any_cut(graph.nodes(), random), graph);
    bool met = false;
    each_tour(instance, [&](const Tour& tour, std::int64_t) {
      const std::vector<double> values = values_of(graph, tour);
      const double violation = row.violation(values.data());
      ASSERT_LE(violation, 0) << seed;
      ASSERT_EQ(violation, row.cut.crossings() - left_side(row.cut, graph, values.data())) << seed;
      met = met || violation == 0;
    });
    tight += met ? 1 : 0;
  }
  EXPECT_GT(tight, 5);
}

TEST(DominoParity, SeparationFindsViolatedCutsThatAreNoCombs) {
  int found = 0;
  for (unsigned int seed = 0; seed < 8; ++seed) {
    const Instance instance = plane_instance(120, seed);
    Relaxation lp = sparse_relaxation(instance);
    std::mt19937 random(seed);
    for (int round = 0; round < 6; ++round, lp.add_cuts(Cuts::combs)) {
      do {
        ASSERT_EQ(lp.solve(), Simplex::Status::optimal);
      } while (lp.add_cuts(Cuts::subtours));
      const auto cuts =
          violated_domino_parities(support_of(lp.graph(), lp.values()), random, driver::Budget());
      for (const Cut& cut : cuts.value()) {
        const double violation = Row(cut, lp.graph()).violation(lp.values());
        EXPECT_GT(violation, 0) << seed;
        if (!cut.splits.empty()) {
          expect_dominoes(cut, instance.size);
          EXPECT_NEAR(violation, cut.crossings() - left_side(cut, lp.graph(), lp.values()), 1e-6);
          ++found;
        }
      }
    }
  }
  EXPECT_GT(found, 50);
}

TEST(DominoParity, PricesAreThoseOfTheRows) {
  std::size_t surcharges = 0;
  for (unsigned int seed = 0; seed < 8; ++seed) {
    Instance instance = plane_instance(120, seed);
    instance.fixed_edges = {{0, nearest_neighbours(instance, 1, driver::Budget())[0][0]}};
    Relaxation lp = sparse_relaxation(instance);
    for (int round = 0; round < 15; ++round) {
      ASSERT_EQ(lp.solve(), Simplex::Status::optimal);
      const Multipliers multipliers = lp.multipliers();
      surcharges += multipliers.surcharges.size();
      const Prices prices(lp.graph().network, multipliers);
      const Certificate certificate = lp.certify();
      double bound = prices.constant();
      prices.each_edge(driver::Budget(), [&](Edge edge, double price) {
        if (const int e = lp.graph().find(edge); e >= 0 && !lp.graph().required[e]) {
          ASSERT_NEAR(price, certificate.reduced[e], 1e-6) << seed;
          bound += std::min(price, 0.0);
        }
      });
      EXPECT_NEAR(bound, certificate.bound, 1e-3) << seed;
      lp.add_cuts(Cuts::eager_domino_parities);
    }
  }
  EXPECT_GT(surcharges, 20);
}

TEST(DominoParity, ACheckpointKeepsThemBesideOtherCuts) {
  const Instance instance = plane_instance(9, 1);
  std::mt19937 random(1);
  const std::vector<Cut> cuts{
      {{{0, 1, 2}}}, {{{0, 1, 2}, {0, 3}, {1, 4}, {2, 5}}}, any_cut(instance.size, random)};
  driver::RootRecord record;
  record.add(static_cast<std::int64_t>(cuts.size()));
  for (const Cut& cut : cuts) {
    record_cut(cut, record);
    EXPECT_EQ(record.has_dominoes, !cut.splits.empty());
  }
  driver::RootReader reader(record, "file");
  const std::vector<Cut> read = read_cuts(Network(instance), reader);
  ASSERT_EQ(read.size(), cuts.size());
  for (std::size_t k = 0; k < cuts.size(); ++k) {
    EXPECT_EQ(read[k].sets, cuts[k].sets);
    EXPECT_EQ(read[k].splits, cuts[k].splits);
  }
}

}  // namespace
}  // namespace postpone::tsp::test
