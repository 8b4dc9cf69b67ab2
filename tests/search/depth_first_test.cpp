// Plain depth-first search by one thread has a traversal of its own, which must not show.

#include <gmock/gmock.h>

#include <cstdint>
#include <sstream>
#include <tuple>

#include "library/problem.hh"

namespace postpone::test {
namespace {

/// A solution, its discrepancy, and the nodes, fails, propagations and depth so far.
using Step = std::tuple<Assignment, std::uint64_t, std::array<std::uint64_t, 4>>;

std::vector<Step> steps(Model& model, Goal goal, const Options& options) {
  Engine<Model> engine(&model, Strategy::dfs, goal, options);
  std::vector<Step> all;
  for (bool more = true; more;) {
    const std::unique_ptr<Model> solution(engine.next());
    more = solution != nullptr;
    const Gecode::Search::Statistics counts = engine.statistics();
    all.push_back({more ? solution->assignment() : Assignment(),
                   engine.discrepancy(),
                   {counts.node, counts.fail, counts.propagate, counts.depth}});
  }
  EXPECT_TRUE(engine.complete());
  return all;
}

TEST(DepthFirst, TakesTheStepsOfTheGeneralTraversal) {
  for (unsigned int seed = 0; seed < 24; ++seed) {
    const Problem problem = Problem::random(seed, 7, 4, 0.12 + 0.04 * (seed % 4));
    for (const Model::Post& post : {partitioning(problem), labelling(problem)}) {
      Model model(problem, post);
      model.status();  // Else the first engine would count the root's propagation.
      Options plain;
      plain.c_d = 1 + seed % 8;
      plain.a_d = 1 + seed % 3;
      plain.measure = seed % 5 == 0 ? CostMeasure::groups : CostMeasure::values;
      Options general = plain;
      general.profile = true;
      for (const Goal goal : {Goal::all, Goal::best}) {
        EXPECT_EQ(steps(model, goal, plain), steps(model, goal, general)) << "seed " << seed;
      }
    }
  }
}

TEST(DepthFirst, CanBeSavedOrCountedAfterAnyNode) {
  const Problem problem = Problem::random(3, 5, 4, 0.15);
  for (const auto& [name, post] : branchers(problem)) {
    Model model(problem, post);
    bool stopped = true;
    for (unsigned int nodes = 0; stopped; nodes += 1 + nodes / 4) {
      SCOPED_TRACE(testing::Message() << name << ", nodes " << nodes);
      Gecode::Search::NodeStop stop(nodes);
      Options options;
      options.stop = &stop;
      DFS<Model> engine(&model, options);
      std::vector<Assignment> found = drain(engine);
      stopped = engine.stopped();
      std::stringstream saved;
      engine.save(saved);
      stop.limit(1'000'000);
      EXPECT_EQ(engine.count(), problem.solutions().size());

      DFS<Model> resumed(&model);
      resumed.load(saved);
      const std::vector<Assignment> rest = drain(resumed);
      found.insert(found.end(), rest.begin(), rest.end());
      EXPECT_EQ(sorted(found), problem.solutions());
    }
  }
}

}  // namespace
}  // namespace postpone::test
