/// \file
/// Each propagator under Gecode's own brancher and engine, against all permutations.

#include <postpone/costs.hh>

#include <gtest/gtest.h>

#include <gecode/search.hh>

#include <set>

#include "relaxation/tours/local_search/construct.hh"
#include "tsp/solver/fast/edge_space.hh"
#include "tsp/solver/instances.hh"
#include "tsp/solver/paper/lagrangean.hh"

namespace postpone::tsp::test {
namespace {

class Successors : public TourSpace {
 public:
  Successors(const Instance& instance, Lagrangean costs, int longest)
      : TourSpace(longest), next_(*this, instance.size, 0, instance.size - 1) {
    const auto pricing = std::make_shared<const detail::Pricing>(
        detail::Pricing{std::move(costs), [&](int a, int b) { return instance.distance(a, b); },
                        max_tour_length, nullptr});
    detail::priced_circuit(*this, pricing, 0, next_, length(), Gecode::IPL_VAL);
    branch(*this, next_, Gecode::INT_VAR_NONE(), Gecode::INT_VAL_SPLIT_MIN());
  }
  Successors(Successors& other) : TourSpace(other) { next_.update(*this, other.next_); }
  Gecode::Space* copy() override { return new Successors(*this); }

  Tour tour() const override {
    std::vector<int> successor(next_.size());
    std::transform(next_.begin(), next_.end(), successor.begin(),
                   [](Gecode::IntVar next) { return next.val(); });
    return follow(successor);
  }

 private:
  Gecode::IntVarArray next_;
};

class Edges : public EdgeSpace {
 public:
  Edges(const std::shared_ptr<const Graph>& graph, bool with_lp)
      : EdgeSpace(std::make_shared<NodeSolver>(graph, driver::Budget(), true),
                  Relaxation(graph, driver::Budget()).snapshot(), max_tour_length) {
    post_cycle();
    if (with_lp) {
      post_lp_bound();
    }
    branch(*this, dropped(), Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL_MAX());
  }
  Edges(Edges& other) = default;
  Gecode::Space* copy() override { return new Edges(*this); }

  void set(Edge edge, int value) {
    rel(*this, dropped()[graph().find(edge)], Gecode::IRT_EQ, value);
  }
};

std::shared_ptr<const Graph> complete_graph(const Instance& instance) {
  const Network network(instance);
  return std::make_shared<const Graph>(
      network, edges_to(network, nearest_neighbours(instance, instance.size, driver::Budget())));
}

using Solutions = std::multiset<std::pair<std::int64_t, Tour>>;

/// With `undirected`, a tour and its reverse are written alike.
Solutions solutions_of(TourSpace& root, bool undirected) {
  Solutions solutions;
  Gecode::DFS<TourSpace> engine(&root);
  while (const std::unique_ptr<TourSpace> solution{engine.next()}) {
    Tour tour = solution->tour();
    if (undirected && tour[1] > tour.back()) {
      std::reverse(tour.begin() + 1, tour.end());
    }
    solutions.emplace(solution->length().val(), tour);
  }
  return solutions;
}

TEST(PricesFromClp, KeepExactlyTheToursUpToALength) {
  for (unsigned int seed = 0; seed < 80; ++seed) {
    const Instance instance =
        random_instance(5 + seed % 4, seed / 4 % 2 == 0, kinds[seed % 5], seed);
    Solutions expected;
    each_tour(instance, [&](const Tour& tour, std::int64_t sum) { expected.emplace(sum, tour); });
    const std::int64_t longest =
        seed % 3 == 0 ? max_tour_length : std::next(expected.begin(), seed % 20)->first;
    expected.erase(expected.lower_bound({longest + 1, {}}), expected.end());

    const driver::Run run;
    Incumbent incumbent(instance, run, {});
    RootProgress progress(Network(instance), run, incumbent);
    Successors root(
        instance,
        relax_subtours(instance, subtour_multipliers(instance, run.budget, incumbent, progress),
                       run.budget)
            .value_or(Lagrangean()),
        static_cast<int>(longest));
    EXPECT_EQ(solutions_of(root, false), expected) << seed;
  }
}

TEST(PricesFromClp, GiveTheRootBoundOfTheLibrarysOwnLp) {
  struct Root : Gecode::Space {
    Gecode::Space* copy() override { return nullptr; }
  };
  for (unsigned int seed = 0; seed < 20; ++seed) {
    const Instance instance = random_instance(20 + seed, seed % 2 == 0, kinds[seed / 2 % 5], seed);
    Gecode::IntArgs costs;
    for (int k = 0; k < instance.size * instance.size; ++k) {
      costs << instance.distance(k / instance.size, k % instance.size);
    }
    Root root;
    const Gecode::IntVar total(root, Gecode::Int::Limits::min, Gecode::Int::Limits::max);
    cost_circuit(root, costs, Gecode::IntVarArgs(root, instance.size, 0, instance.size - 1), total,
                 Gecode::IPL_BASIC);
    ASSERT_NE(root.status(), Gecode::SS_FAILED);

    const driver::Run run;
    Incumbent incumbent(instance, run, {});
    RootProgress progress(Network(instance), run, incumbent);
    const Multipliers multipliers = subtour_multipliers(instance, run.budget, incumbent, progress);
    const double bound =
        relax_subtours(instance, multipliers, run.budget).value_or(Lagrangean()).base;
    EXPECT_NEAR(total.min(), std::ceil(bound), 1e-9 * std::abs(bound)) << seed;
  }
}

TEST(Cycle, HasExactlyTheTours) {
  for (unsigned int seed = 0; seed < 60; ++seed) {
    const Instance instance = random_instance(3 + seed % 5, seed % 2 == 0, kinds[seed / 10], seed);
    Solutions expected;
    each_tour(instance, [&](const Tour& tour, std::int64_t length) {
      if (!instance.symmetric || tour[1] < tour.back()) {
        expected.emplace(length, tour);
      }
    });
    Edges root(complete_graph(instance), false);
    EXPECT_EQ(solutions_of(root, instance.symmetric), expected) << seed;
  }
}

TEST(LpBound, KeepsEveryTourOfRandomDomains) {
  int without_tour = 0;
  for (unsigned int seed = 0; seed < 300; ++seed) {
    const Instance instance = random_instance(9, seed % 2 == 0, kinds[seed / 2 % 6], seed);
    const std::shared_ptr<const Graph> graph = complete_graph(instance);
    Edges plain(graph, false);
    Edges bounded(graph, true);
    std::mt19937 random(seed);
    for (const Edge edge : graph->edges) {
      const unsigned int draw = random() % 100;
      if (draw < 50 && edge.u != graph->network.head(edge)) {
        plain.set(edge, draw < 2 ? 0 : 1);
        bounded.set(edge, draw < 2 ? 0 : 1);
      }
    }
    const Solutions all = solutions_of(plain, instance.symmetric);
    EXPECT_EQ(solutions_of(bounded, instance.symmetric), all) << seed;
    without_tour += all.empty() ? 1 : 0;
  }
  EXPECT_GT(without_tour, 10);
  EXPECT_LT(without_tour, 200);
}

}  // namespace
}  // namespace postpone::tsp::test
