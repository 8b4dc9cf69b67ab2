#include "relaxation/tours/cuts/planar.hh"
#include "driver/budget.hh"
#include "tsp/instance.hh"

#include <gtest/gtest.h>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boyer_myrvold_planar_test.hpp>
#include <random>
#include <set>

namespace postpone::tsp::test {
namespace {

bool boost_finds_planar(int nodes, const std::vector<Edge>& edges) {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> graph(nodes);
  for (const Edge edge : edges) {
    boost::add_edge(edge.u, edge.v, graph);
  }
  return boost::boyer_myrvold_planarity_test(graph);
}

/// A tree, and as many edges again, in a random order.
std::vector<Edge> connected_graph(int nodes, std::mt19937& random) {
  std::set<Edge> edges;
  const unsigned int reach = 3 + random() % 6;
  for (int v = 1; v < nodes; ++v) {
    for (unsigned int k = 1 + random() % 4; k > 0; --k) {
      edges.insert({std::max(0, v - 1 - static_cast<int>(random() % reach)), v});
    }
  }
  std::vector<Edge> shuffled(edges.begin(), edges.end());
  std::shuffle(shuffled.begin(), shuffled.end(), random);
  return shuffled;
}

TEST(Planarity, LeavesOutTheEdgesThatBoostWouldAndDrawsTheRest) {
  int crossings = 0;
  for (unsigned int seed = 0; seed < 150; ++seed) {
    std::mt19937 random(seed);
    const int nodes = 5 + static_cast<int>(seed % 25);
    const std::vector<Edge> edges = connected_graph(nodes, random);
    std::vector<Edge> kept;
    std::vector<int> crossing;
    for (int e = 0; e < static_cast<int>(edges.size()); ++e) {
      kept.push_back(edges[e]);
      if (!boost_finds_planar(nodes, kept)) {
        kept.pop_back();
        crossing.push_back(e);
      }
    }
    const int count = static_cast<int>(crossing.size());
    crossings += count;
    ASSERT_EQ(crossing_edges(nodes, edges, count, driver::Budget()), crossing) << seed;
    EXPECT_EQ(planar_faces(nodes, edges).has_value(), count == 0) << seed;
    EXPECT_TRUE(count == 0 || !crossing_edges(nodes, edges, count - 1, driver::Budget())) << seed;
    // Euler's formula holds only on the sphere.
    EXPECT_EQ(nodes + planar_faces(nodes, kept).value().count, kept.size() + 2) << seed;
  }
  EXPECT_GT(crossings, 100);
}

}  // namespace
}  // namespace postpone::tsp::test
