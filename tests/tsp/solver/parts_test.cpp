#include <gtest/gtest.h>

#include "relaxation/tours/cuts/separation.hh"
#include "relaxation/tours/local_search/construct.hh"
#include "relaxation/tours/local_search/local_search.hh"
#include "relaxation/tours/lp/prices.hh"
#include "tsp/solver/instances.hh"
#include "tsp/solver/subproblems/restriction.hh"

namespace postpone::tsp::test {
namespace {

double border(const Graph& graph, const double* values, const NodeSet& set) {
  const auto inside = [&](int node) { return std::count(set.begin(), set.end(), node); };
  double sum = 0;
  for (int e = 0; e < graph.size(); ++e) {
    sum += inside(graph.edges[e].u) != inside(graph.edges[e].v) ? values[e] : 0;
  }
  return sum;
}

/// Checks the definition of a comb, which is what makes its inequality true.
void expect_violated_comb(const Cut& comb, const Graph& graph, const double* values) {
  ASSERT_GE(comb.teeth(), 3);
  ASSERT_EQ(comb.teeth() % 2, 1);
  const NodeSet& handle = comb.sets[0];
  std::vector<int> teeth_at(graph.nodes());
  double crossings = border(graph, values, handle);
  for (int t = 1; t <= comb.teeth(); ++t) {
    std::size_t in_handle = 0;
    for (const int node : comb.sets[t]) {
      EXPECT_EQ(++teeth_at[node], 1);
      in_handle += std::count(handle.begin(), handle.end(), node);
    }
    EXPECT_GT(in_handle, 0);
    EXPECT_LT(in_handle, comb.sets[t].size());
    crossings += border(graph, values, comb.sets[t]);
  }
  EXPECT_LT(crossings, comb.crossings());
  EXPECT_NEAR(Row(comb, graph).violation(values), comb.crossings() - crossings, 1e-6);
}

/// The mean of a few pairs of disjoint cycles, each a little different from the last.
std::vector<double> mixed_cycles(const Graph& graph, unsigned int seed) {
  const int n = graph.nodes();
  const int layers = 2 + static_cast<int>(seed % 4);
  std::mt19937 random(seed);
  std::vector<double> values(graph.size());
  Tour order = identity(n);
  for (int layer = 0; layer < layers; ++layer) {
    for (unsigned int swaps = 0; swaps <= seed % 5; ++swaps) {
      const std::size_t place = random() % n;
      std::swap(order[place], order[random() % n]);
    }
    const auto split = order.begin() + 3 + static_cast<int>(random() % (n - 5));
    for (const Tour& cycle : {Tour(order.begin(), split), Tour(split, order.end())}) {
      for (const Edge edge : graph.network.edges_of(cycle)) {
        values[graph.find(edge)] += 1.0 / layers;
      }
    }
  }
  return values;
}

TEST(Separation, FindsASubtourCutExactlyWhenOneIsViolated) {
  const Instance instance = random_instance(11, true, Kind::uniform, 1);
  const Graph graph(Network(instance), all_edges(Network(instance)));
  int connected_and_violated = 0;
  int satisfied = 0;
  for (unsigned int seed = 0; seed < 400; ++seed) {
    const std::vector<double> values = mixed_cycles(graph, seed);
    double lightest = 2;
    for (unsigned int set = 1; set < 1U << 10U; ++set) {
      double sum = 0;
      for (int e = 0; e < graph.size(); ++e) {
        sum += ((set >> graph.edges[e].u ^ set >> graph.edges[e].v) & 1U) * values[e];
      }
      lightest = std::min(lightest, sum);
    }
    const std::vector<Cut> cuts = violated_subtours(support_of(graph, values.data()));
    EXPECT_EQ(!cuts.empty(), lightest < 2 - least_violation) << seed;
    for (const Cut& cut : cuts) {
      EXPECT_FALSE(cut.sets[0].empty());
      EXPECT_LT(border(graph, values.data(), cut.sets[0]), 2) << seed;
    }
    connected_and_violated += !cuts.empty() && lightest > 0.01 ? 1 : 0;
    satisfied += cuts.empty() ? 1 : 0;
  }
  EXPECT_GT(connected_and_violated, 40);
  EXPECT_GT(satisfied, 40);
}

TEST(Separation, ReturnsOnlyViolatedCombs) {
  int combs = 0;
  int tightenings = 0;
  for (unsigned int seed = 0; seed < 20; ++seed) {
    const Instance instance = random_instance(45, seed % 4 != 0, Kind::clustered, seed);
    const Network network(instance);
    Relaxation lp(std::make_shared<const Graph>(network, all_edges(network)), driver::Budget());
    std::mt19937 random(seed);
    std::vector<Cut> earlier;
    for (int round = 0; round < 12; ++round, lp.add_cuts(Cuts::combs)) {
      ASSERT_EQ(lp.solve(), Simplex::Status::optimal);
      const Support support = support_of(lp.graph(), lp.values());
      for (const Cut& old : earlier) {
        if (const std::optional<Cut> comb = tightened(old, support)) {
          expect_violated_comb(*comb, lp.graph(), lp.values());
          ++tightenings;
        }
      }
      earlier =
          violated_combs(support, round % 2 == 0 ? Handles::minimum_cuts : Handles::components,
                         random, driver::Budget());
      for (const Cut& comb : earlier) {
        expect_violated_comb(comb, lp.graph(), lp.values());
        ++combs;
      }
    }
  }
  EXPECT_GT(combs, 50);
  EXPECT_GT(tightenings, 10);
}

TEST(Prices, BoundEveryTourFromACoreThatLacksMostEdges) {
  for (unsigned int seed = 0; seed < 48; ++seed) {
    const Instance instance = random_instance(8, seed % 2 == 0, kinds[seed / 2 % 6], seed);
    if (!fixed_edges_admit_tour(instance)) {
      continue;
    }
    const Network network(instance);
    std::vector<Edge> core = edges_to(network, nearest_neighbours(instance, 2, driver::Budget()));
    for (const Edge edge : network.edges_of(greedy_tour(network, core))) {
      core.push_back(edge);
    }
    Relaxation lp(std::make_shared<const Graph>(network, core), driver::Budget());
    do {
      ASSERT_EQ(lp.solve(), Simplex::Status::optimal);
    } while (lp.add_cuts(Cuts::combs));
    EXPECT_NEAR(lp.certify().bound, lp.objective(), 0.01);
    const Prices prices(network, lp.multipliers());
    std::vector<std::vector<double>> reduced(8, std::vector<double>(8));
    for (int from = 0; from < instance.size; ++from) {
      prices.row(from, reduced[from]);
    }
    each_tour(instance, [&](const Tour& tour, std::int64_t length) {
      double bound = prices.constant();
      for (int i = 0; i < instance.size; ++i) {
        bound += reduced[tour[i]][tour[(i + 1) % instance.size]];
      }
      ASSERT_LE(bound, length) << seed;
    });
  }
}

TEST(LocalSearch, ReportsTrueLengthsAndFindsSmallOptima) {
  for (unsigned int seed = 0; seed < 60; ++seed) {
    const Instance instance = random_instance(5 + seed % 7, seed % 2 == 0, kinds[seed / 10], seed);
    ASSERT_EQ(fixed_edges_admit_tour(instance), optimum(instance).has_value()) << seed;
    if (!optimum(instance)) {
      continue;
    }
    const Network network(instance);
    std::mt19937 random(seed);
    std::int64_t reported = 0;
    const auto note = [&](std::int64_t length) { return (reported = length, false); };
    const Tour tour =
        improve(greedy_tour(network, {}), TourCosts(network),
                nearest_neighbours(instance, 8, driver::Budget()), {500, note}, random);
    EXPECT_EQ(checked_length(instance, tour), optimum(instance)) << seed;
    EXPECT_EQ(reported - TourCosts(network).offset(), optimum(instance)) << seed;
  }
}

TEST(SubproblemSolvers, AgreeWithBruteForceOnRandomRestrictions) {
  int with_tour = 0;
  int found_locally = 0;
  for (unsigned int seed = 0; seed < 100; ++seed) {
    const Instance instance = random_instance(8, seed % 2 == 0, kinds[seed % 5], seed);
    const Network network(instance);
    std::mt19937 random(seed);
    Restriction restriction{network, {}, {}, seed % 7 == 0 ? 0 : max_tour_length};
    for (const Edge edge : Graph(network, all_edges(network)).edges) {
      if (random() % 2 == 0) {
        restriction.allowed.push_back(edge);
      }
    }
    restriction.forced.push_back(restriction.allowed[random() % restriction.allowed.size()]);
    const Graph allowed(network, restriction.allowed);
    const auto fits = [&](const Tour& tour) {
      const Graph used(network, network.edges_of(tour));
      return std::includes(allowed.edges.begin(), allowed.edges.end(), used.edges.begin(),
                           used.edges.end()) &&
             used.find(restriction.forced[0]) >= 0;
    };
    std::optional<std::int64_t> best;
    each_tour(instance, [&](const Tour& tour, std::int64_t length) {
      best = length <= best.value_or(restriction.longest) && fits(tour) ? length : best;
    });
    const Finding exact = solve_by_mip(restriction, [] { return false; });
    EXPECT_TRUE(exact.proved) << seed;
    EXPECT_EQ(checked_length(instance, exact.tour), best) << seed;
    EXPECT_FALSE(solve_by_mip(restriction, [] { return true; }).proved) << seed;

    const Finding local = search_locally(restriction, seed, [] { return false; });
    EXPECT_FALSE(local.proved);
    EXPECT_TRUE(local.tour.empty() || (best && fits(local.tour))) << seed;
    with_tour += best ? 1 : 0;
    found_locally += local.tour.empty() ? 0 : 1;
  }
  EXPECT_GT(with_tour, 20);
  EXPECT_GT(found_locally, with_tour * 3 / 4);
}

}  // namespace
}  // namespace postpone::tsp::test
