#include "tsp/solver/fast/model.hh"

#include <limits>

#include "driver/post.hh"
#include "relaxation/tours/fingerprint.hh"
#include "tsp/solver/fast/edge_space.hh"
#include "tsp/solver/fast/stored_root.hh"
#include "tsp/solver/presets.hh"
#include "tsp/solver/subproblems/hook.hh"

namespace postpone::tsp {

namespace {

class FastModel : public EdgeSpace {
 public:
  FastModel(std::shared_ptr<NodeSolver> solver, Relaxation::Snapshot start, std::int64_t longest,
            const driver::Run& run)
      : EdgeSpace(std::move(solver), std::move(start), longest) {
    post_cycle();
    post_lp_bound();
    driver::post_branching(*this, dropped(), Gecode::BOOL_VAR_MERIT_MAX(merit),
                           lowest(rise).as_costs(), run, subproblem_solver<FastModel>(run));
  }

  FastModel(FastModel& other) = default;
  Gecode::Space* copy() override { return new FastModel(*this); }

  Restriction restriction(const std::vector<std::vector<int>>& domains) const {
    Restriction result{graph().network, {}, {}, length().max()};
    for (int e = 0; e < graph().size(); ++e) {
      if (domains[e].front() == 0) {
        result.allowed.push_back(graph().edges[e]);
      }
      if (domains[e].back() == 0) {
        result.forced.push_back(graph().edges[e]);
      }
    }
    return result;
  }

  std::vector<int> values_of(const Tour& tour) const {
    std::vector<int> values(graph().size(), 1);
    for (const Edge edge : Graph(graph().network, graph().network.edges_of(tour)).edges) {
      values[graph().find(edge)] = 0;
    }
    return values;
  }

 private:
  static const NodeLp& lp_of(const Gecode::Space& home) {
    return static_cast<const FastModel&>(home).lp();
  }

  // Where the LP's solution is a best tour of the node, the search dives along it: first by its
  // edges, each with "use it" as the best value. The bound then closes all other alternatives.

  static double merit(const Gecode::Space& home, Gecode::BoolVar, int edge) {
    const EdgeValue* used = lp_of(home).value_of(edge);
    return used == nullptr ? 0 : lp_of(home).is_best_tour ? 1 : used->merit;
  }

  /// A value ranks by how far it is expected to raise the bound. Both values tie where the LP
  /// cannot tell them apart, and partitioning then postpones the edge.
  static double rise(const Gecode::Space& home, Gecode::BoolVar, int edge, int dropped) {
    constexpr double negligible = 1e-6;
    const EdgeValue* used = lp_of(home).value_of(edge);
    if (lp_of(home).is_best_tour) {
      return (used != nullptr) == (dropped == 0) ? 0 : 1;
    }
    if (used == nullptr) {
      return 0;
    }
    const double expected = dropped == 0 ? used->rise.with : used->rise.without;
    // Equal rises that are not 0 still make a good branch, so using the edge wins them.
    return expected < negligible ? 0 : expected + (dropped == 0 ? 0 : negligible);
  }
};

/// Recomputing a node would solve its LP again, so clones are kept as far as memory allows.
Options cloning_for(const Graph& graph) {
  constexpr int edges_in_clones = 1'500'000;
  Options options;
  options.c_d = 1 + graph.size() / 5000;
  options.kept_clones = edges_in_clones / graph.size();
  return options;
}

}  // namespace

driver::Outcome search_edges(ReducedProblem reduced, const driver::Run& run, Incumbent& incumbent) {
  const Graph& graph = *reduced.graph;
  const std::int64_t longest = incumbent.longest_wanted();
  Fingerprint model;
  model.add(longest);
  for (const Edge edge : graph.edges) {
    model.add(std::int64_t{edge.u} * graph.nodes() + edge.v);
  }
  driver::SearchRequest request;
  request.options = cloning_for(graph);
  if (run.mpi) {
    // A node from another rank needs its own LP solved, and no ancestor's on the way.
    request.options.a_d = std::numeric_limits<unsigned int>::max();
  }
  request.model.hash = model.value();
  if (run.checkpoint) {
    request.model.root = record_root(reduced, incumbent);
  }
  request.options.bounds.alternative = [](const Gecode::Space& node, const Gecode::Choice&,
                                          unsigned int) {
    return static_cast<const TourSpace&>(node).length().min();
  };
  const Lessons lessons{run.mpi ? driver::cluster_bulletin() : nullptr, model.value()};
  const bool probing = run.method.branching != driver::Branching::gecode;
  auto solver = std::make_shared<NodeSolver>(reduced.graph, run.budget, probing, lessons);
  return minimise(std::make_unique<FastModel>(solver, std::move(reduced.start), longest, run),
                  request, reduced.outside, run, incumbent);
}

void search_subproblem(const Relaxation& root, std::vector<Edge> edges,
                       const driver::Budget& budget, Incumbent& incumbent) {
  constexpr unsigned long most_fails = 10;
  const auto graph = std::make_shared<const Graph>(root.graph().network, std::move(edges));
  driver::Run run;
  run.budget = budget;
  Gecode::Search::FailStop stop(most_fails);
  driver::SearchRequest request;
  request.goal = Goal::best;
  request.options = cloning_for(*graph);
  request.options.stop = &stop;
  request.on_solution = offering_to(incumbent);
  driver::search(std::make_unique<FastModel>(std::make_shared<NodeSolver>(graph, run.budget, true),
                                             Relaxation(graph, root).snapshot(),
                                             incumbent.longest_wanted(), run),
                 run, request);
}

}  // namespace postpone::tsp
