#include <gtest/gtest.h>

#include <cstdlib>
#include <limits>
#include <numeric>
#include <set>

#include "relaxation/tours/cuts/closed_walks.hh"
#include "relaxation/tours/cuts/separation.hh"
#include "tsp/solver/fast/stored_root.hh"
#include "tsp/solver/relaxations.hh"

namespace postpone::tsp::test {
namespace {

bool is_closed_walk(int nodes, const std::vector<Edge>& edges, const std::vector<int>& times) {
  relaxation::DisjointSets components(nodes);
  std::vector<int> degrees(nodes);
  for (std::size_t e = 0; e < edges.size(); ++e) {
    degrees[edges[e].u] += times[e];
    degrees[edges[e].v] += times[e];
    if (times[e] > 0) {
      components.unite(edges[e].u, edges[e].v);
    }
  }
  return components.count() == 1 &&
         std::all_of(degrees.begin(), degrees.end(), [](int degree) { return degree % 2 == 0; });
}

float total(const std::vector<float>& lengths, const std::vector<int>& times) {
  return std::inner_product(lengths.begin(), lengths.end(), times.begin(), 0.0F);
}

float shortest_by_trial(int nodes, const std::vector<Edge>& edges,
                        const std::vector<float>& lengths) {
  float least = std::numeric_limits<float>::infinity();
  std::vector<int> times(edges.size());
  for (std::size_t digit = 0; digit < times.size();) {
    if (total(lengths, times) < least && is_closed_walk(nodes, edges, times)) {
      least = total(lengths, times);
    }
    for (digit = 0; digit < times.size() && ++times[digit] == 3; ++digit) {
      times[digit] = 0;
    }
  }
  return least;
}

TEST(ClosedWalks, TheShortestIsThatOfTryingAll) {
  int connected = 0;
  for (unsigned int seed = 0; seed < 100; ++seed) {
    std::mt19937 random(seed);
    const int nodes = 3 + static_cast<int>(seed % 4);
    std::vector<Edge> edges;
    for (int node = 0; node < nodes; ++node) {
      const int other = (node + 1 + static_cast<int>(random() % (nodes - 1))) % nodes;
      edges.push_back({std::min(node, other), std::max(node, other)});
    }
    while (edges.size() < 8) {
      const int v = 1 + static_cast<int>(random() % (nodes - 1));
      edges.push_back({static_cast<int>(random() % v), v});
    }
    std::shuffle(edges.begin(), edges.end(), random);
    std::vector<float> lengths(edges.size());
    std::generate(lengths.begin(), lengths.end(), [&] { return random() % 9; });
    std::vector<int> times;
    const float least = ClosedWalks::of(nodes - 1, edges, 1000).value().shortest(lengths, times);
    ASSERT_EQ(least, shortest_by_trial(nodes, edges, lengths)) << seed;
    if (std::isfinite(least)) {
      EXPECT_TRUE(is_closed_walk(nodes, edges, times)) << seed;
      EXPECT_EQ(total(lengths, times), least) << seed;
      ++connected;
    }
  }
  EXPECT_GT(connected, 80);
}

TEST(ClosedWalks, TwoComponentsHaveNoneAndAWideGraphIsRefused) {
  std::vector<int> times;
  EXPECT_TRUE(std::isinf(ClosedWalks::of(3, {{0, 1}, {2, 3}}, 9).value().shortest({1, 1}, times)));
  const auto clique = [](int size) {
    return all_edges(Network(random_instance(size, true, Kind::uniform, 1)));
  };
  EXPECT_TRUE(ClosedWalks::of(5, clique(6), 10'000));
  EXPECT_FALSE(ClosedWalks::of(5, clique(6), 100));
  EXPECT_FALSE(ClosedWalks::of(13, clique(14), 1'000'000));
}

/// A mixture of a few sets of cycles. Each node has degree 2, and most mixtures are no tours'.
std::vector<double> mixed_cycles(const Graph& graph, std::mt19937& random) {
  std::vector<double> values(graph.size());
  const int covers = 2 + static_cast<int>(random() % 2);
  Tour order = identity(graph.nodes());
  for (int cover = 0; cover < covers; ++cover) {
    std::shuffle(order.begin(), order.end(), random);
    const int split = 3 + static_cast<int>(random() % (graph.nodes() - 5));
    for (int i = 0; i < graph.nodes(); ++i) {
      const int next = i + 1 == split ? 0 : i + 1 == graph.nodes() ? split : i + 1;
      values[graph.find(graph.network.edge(order[i], order[next]))] += 1.0 / covers;
    }
  }
  return values;
}

TEST(LocalCuts, KeepAllTours) {
  const Instance instance = random_instance(8, true, Kind::uniform, 1);
  const Graph graph(Network(instance), all_edges(Network(instance)));
  std::vector<std::vector<double>> tours;
  each_tour(instance,
            [&](const Tour& tour, std::int64_t) { tours.push_back(values_of(graph, tour)); });
  int beyond_subtours = 0;
  for (unsigned int seed = 0; seed < 1500; ++seed) {
    std::mt19937 random(seed);
    const std::vector<double> values = mixed_cycles(graph, random);
    const Support support = support_of(graph, values.data());
    const std::vector<LocalCut> cuts = violated_local_cuts(support, random, driver::Budget());
    if (!cuts.empty()) {
      const Row row(std::make_shared<const LocalCut>(cuts.back()), graph);
      EXPECT_GT(row.violation(values.data()), 0) << seed;
      double most = -std::numeric_limits<double>::infinity();
      for (const std::vector<double>& tour : tours) {
        most = std::max(most, row.violation(tour.data()));
      }
      ASSERT_LE(most, 0) << seed;
      beyond_subtours += violated_subtours(support).empty() ? 1 : 0;
    }
  }
  EXPECT_GT(beyond_subtours, 10);
}

/// The lines of a coarse grid, with `between` cities on each stretch. Combs do little for it.
Instance streets(int lines, int between) {
  const int side = (lines - 1) * (between + 1) + 1;
  std::vector<std::array<double, 2>> points;
  for (int k = 0; k < side * side; ++k) {
    if (k / side % (between + 1) == 0 || k % side % (between + 1) == 0) {
      const auto [x, y] = std::div(k, side);
      points.push_back({100.0 * x, 100.0 * y});
    }
  }
  return plane_instance(points);
}

/// The least that any tour has under `cut`, by Held and Karp's recursion over its parts.
int least_of_any_tour(const LocalCut& cut) {
  const std::size_t size = cut.parts.size();
  std::vector<int> least(size << size, std::numeric_limits<int>::max() / 2);
  int best = least[0];
  for (std::size_t set = 1; set < std::size_t{1} << size; ++set) {
    for (std::size_t last = 0; last < size; ++last) {
      const std::size_t rest = set ^ (std::size_t{1} << last);
      int& own = least[set * size + last];
      own = rest == 0 ? cut.distance(size, last) : own;
      for (std::size_t before = 0; before < size && rest < set; ++before) {
        own = std::min(own, least[rest * size + before] + cut.distance(before, last));
      }
      best =
          set + 1 == std::size_t{1} << size ? std::min(best, own + cut.distance(last, size)) : best;
    }
  }
  return best;
}

TEST(LocalCuts, OfAnLpAreMetricsThatTheirBestTourJustMeets) {
  int checked = 0;
  for (unsigned int seed = 0; seed < 30; ++seed) {
    const Instance instance = plane_instance(100, seed);
    Relaxation lp = sparse_relaxation(instance);
    do {
      ASSERT_EQ(lp.solve(), Simplex::Status::optimal);
    } while (lp.add_cuts(Cuts::subtours));
    std::mt19937 random(seed);
    const auto cuts =
        violated_local_cuts(support_of(lp.graph(), lp.values()), random, driver::Budget());
    for (const LocalCut& cut : cuts) {
      const std::size_t size = cut.parts.size() + 1;
      for (std::size_t k = 0; k < size * size * size; ++k) {
        const std::size_t u = k % size;
        const std::size_t v = k / size % size;
        const std::size_t via = k / size / size;
        ASSERT_LE(cut.distance(u, v), cut.distance(u, via) + cut.distance(via, v)) << seed;
      }
      EXPECT_GT(Row(std::make_shared<const LocalCut>(cut), lp.graph()).violation(lp.values()), 0);
    }
    if (!cuts.empty() && cuts[0].parts.size() <= 15) {
      EXPECT_EQ(least_of_any_tour(cuts[0]), cuts[0].least) << seed;
      ++checked;
    }
  }
  EXPECT_GT(checked, 3);
}

TEST(LocalCuts, RaiseTheBoundOfAGridBeyondDominoParityWithAnyNumberOfThreads) {
  const Instance instance = streets(4, 3);
  const auto bound_with = [&](Cuts kinds, unsigned int threads) {
    Relaxation lp = sparse_relaxation(instance);
    TailingOff tailing_off(10, 0);
    EXPECT_TRUE(lp.strengthen(kinds, tailing_off, 100 * instance.size * 2, Crew{threads}));
    return lp.certify().bound;
  };
  const double bound = bound_with(Cuts::local, 1);
  EXPECT_GT(bound, bound_with(Cuts::eager_domino_parities, 1) + 10);
  EXPECT_EQ(bound, bound_with(Cuts::local, 3));
}

TEST(LocalCuts, ACheckpointKeepsThem) {
  const Instance instance = streets(4, 3);
  Relaxation lp = sparse_relaxation(instance);
  for (int round = 0; round < 6; ++round) {
    ASSERT_EQ(lp.solve(), Simplex::Status::optimal);
    lp.add_cuts(Cuts::local);
  }
  const auto keys = [](const ReducedProblem& problem) {
    std::multiset<std::uint64_t> all;
    for (const RowPointer& row : problem.start.rows) {
      all.insert(row->key + static_cast<std::int64_t>(row->least));
    }
    return all;
  };
  const ReducedProblem saved{std::make_shared<const Graph>(lp.graph()), lp.snapshot(), 0};
  const driver::Run run;
  Incumbent incumbent(instance, run, {});
  const driver::RootRecord record = record_root(saved, incumbent);
  EXPECT_TRUE(record.has_local_cuts);
  EXPECT_EQ(keys(restore_root({record, "file"}, instance, run.budget, incumbent)), keys(saved));
}

}  // namespace
}  // namespace postpone::tsp::test
