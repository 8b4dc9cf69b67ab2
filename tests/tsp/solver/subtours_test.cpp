// The subtour separator against all sets of nodes.

#include "relaxation/subtours.hh"

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <random>

namespace postpone::relaxation {
namespace {

double crossing(const std::vector<SupportEdge>& edges, unsigned int set) {
  double sum = 0;
  for (const auto& [u, v, weight] : edges) {
    sum += (set >> u & 1U) != (set >> v & 1U) ? weight : 0;
  }
  return sum;
}

TEST(LightCuts, AreFoundInAnyMultigraphThatHasOne) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 5000; ++trial) {
    const int nodes = 1 + trial % 9;
    std::vector<SupportEdge> edges(random() % (6 * nodes));
    for (SupportEdge& edge : edges) {
      edge = {static_cast<int>(random() % nodes), static_cast<int>(random() % nodes),
              static_cast<double>(random() % 9) / 8};
    }
    const double below = static_cast<double>(random() % 4) - 1e-3;
    bool exists = false;
    for (unsigned int set = 1; set + 1 < 1U << nodes; ++set) {
      exists = exists || crossing(edges, set) < below;
    }
    const std::vector<NodeSet> cuts = light_cuts(nodes, edges, below);
    ASSERT_EQ(!cuts.empty(), exists) << trial;
    EXPECT_EQ(std::adjacent_find(cuts.begin(), cuts.end(), std::greater_equal<>()), cuts.end());
    for (const NodeSet& cut : cuts) {
      unsigned int set = 0;
      for (const int node : cut) {
        set |= 1U << node;
      }
      EXPECT_NE(set, 0U);
      EXPECT_LE(2 * static_cast<int>(cut.size()), nodes);
      EXPECT_LT(crossing(edges, set), below) << trial;
    }
  }
}

}  // namespace
}  // namespace postpone::relaxation
