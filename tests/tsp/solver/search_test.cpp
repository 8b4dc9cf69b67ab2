/// \file
/// Every method of both presets, on instances that need a search tree.

#include <gtest/gtest.h>

#include "relaxation/tours/local_search/construct.hh"
#include "tsp/solver/fast/model.hh"
#include "tsp/solver/instances.hh"

namespace postpone::tsp::test {
namespace {

using driver::Branching;
using driver::Preset;
using driver::SubproblemMethod;

/// The fast preset closes small instances at its root, so its model is given the whole graph, with
/// no cuts and no tour.
Result search(const Instance& instance, const driver::Run& run, const Settings& settings) {
  if (run.method.preset == Preset::paper) {
    return solve(instance, run, settings);
  }
  const Network network(instance);
  const auto graph = std::make_shared<const Graph>(
      network, edges_to(network, nearest_neighbours(instance, instance.size, run.budget)));
  Incumbent incumbent(instance, run, settings);
  const driver::Outcome outcome = search_edges(
      {graph, Relaxation(graph, run.budget).snapshot(), max_tour_length + 1}, run, incumbent);
  return std::move(incumbent).result(outcome);
}

struct Case {
  Instance instance;
  std::optional<std::int64_t> optimum;
};

/// For each kind and symmetry, the instance among a few with the largest tree.
std::vector<Case> hard_cases(Preset preset) {
  const int size = preset == Preset::paper ? 9 : 14;
  driver::Run run;
  run.method = default_method(preset);
  std::vector<Case> cases;
  for (const Kind kind : kinds) {
    for (const bool symmetric : {true, false}) {
      Instance hardest;
      std::uint64_t most = 0;
      for (unsigned int seed = 0; seed < 60 && (most < 2 || seed < 10); ++seed) {
        Instance instance = random_instance(size, symmetric, kind, seed);
        const std::uint64_t nodes = search(instance, run, {}).outcome.nodes;
        if (nodes > most) {
          most = nodes;
          hardest = std::move(instance);
        }
      }
      cases.push_back({hardest, optimum(hardest)});
    }
  }
  return cases;
}

std::vector<driver::Method> all_methods(Preset preset) {
  const std::vector<Ties> rules{{},
                                {find_tie_rule("within"), 0.5},
                                {find_tie_rule("absolute"), 20},
                                {find_tie_rule("top"), 0.6}};
  std::vector<driver::Method> methods;
  for (const Strategy engine :
       {Strategy::lds, Strategy::dds, Strategy::dfs, Strategy::best_first}) {
    for (const Ties& ties : rules) {
      for (const Branching branching : {Branching::label, Branching::label_random}) {
        methods.push_back({preset, branching, engine, ties, SubproblemMethod::dfs});
      }
      for (const auto by :
           {SubproblemMethod::dfs, SubproblemMethod::local, SubproblemMethod::mip}) {
        methods.push_back({preset, Branching::partition, engine, ties, by});
      }
    }
    methods.push_back({preset, Branching::gecode, engine, {}, SubproblemMethod::mip});
    methods.push_back({preset, Branching::safe, engine, {}, SubproblemMethod::dfs});
    methods.push_back({preset, Branching::safe, engine, rules[2], SubproblemMethod::local});
  }
  for (const Branching branching : {Branching::safe, Branching::label, Branching::gecode}) {
    methods.push_back({preset, branching, automatic_engine(), {}, SubproblemMethod::dfs});
  }
  methods.push_back(
      {preset, Branching::partition, automatic_engine(), rules[3], SubproblemMethod::mip});
  return methods;
}

class EveryMethod : public testing::TestWithParam<Preset> {};

TEST_P(EveryMethod, ProvesTheOptimum) {
  const std::vector<driver::Method> methods = all_methods(GetParam());
  std::mt19937 random(1);
  int runs = 0;
  int trees = 0;
  for (const Case& c : hard_cases(GetParam())) {
    for (const driver::Method& method : methods) {
      driver::Run run;
      run.method = method;
      run.seed = random();
      run.threads = 1U << (random() % 3);
      const Settings settings{std::nullopt, random() % 3 != 0};
      SCOPED_TRACE(testing::Message() << "run " << runs++ << ", threads " << run.threads);
      const Result result = search(c.instance, run, settings);
      ASSERT_EQ(result.outcome.status, driver::Status::optimal);
      ASSERT_EQ(checked_length(c.instance, result.tour), c.optimum);
      ASSERT_EQ(result.cost, c.optimum);
      ASSERT_EQ(result.bound, c.optimum);
      trees += result.outcome.nodes > 1 ? 1 : 0;
    }
  }
  EXPECT_GT(trees, runs / 2);
}

TEST_P(EveryMethod, ReportsATrueBoundWhenItStopsEarly) {
  for (const Case& c : hard_cases(GetParam())) {
    for (const Strategy engine :
         {Strategy::lds, Strategy::dds, Strategy::dfs, Strategy::best_first}) {
      driver::Run run;
      run.method = {GetParam(), Branching::partition, engine, {}, SubproblemMethod::dfs};
      const Result result = search(c.instance, run, {max_tour_length, true});
      EXPECT_EQ(result.outcome.status, driver::Status::target);
      EXPECT_EQ(checked_length(c.instance, result.tour), result.cost);
      EXPECT_LE(result.bound, c.optimum);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Presets, EveryMethod, testing::Values(Preset::fast, Preset::paper));

TEST(DiscrepancyBounds, ShortenProofs) {
  driver::Run run;
  run.method = default_method(Preset::paper);
  std::uint64_t with = 0;
  std::uint64_t without = 0;
  for (unsigned int seed = 0; seed < 20; ++seed) {
    const Instance instance = random_instance(14, seed % 2 == 0, Kind::clustered, seed);
    with += solve(instance, run, {std::nullopt, true}).outcome.nodes;
    without += solve(instance, run, {std::nullopt, false}).outcome.nodes;
  }
  EXPECT_LT(with, without);
}

}  // namespace
}  // namespace postpone::tsp::test
