#include "relaxation/tours/branch_and_cut.hh"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "relaxation/tours/local_search/tour_finder.hh"
#include "relaxation/tours/lp/node_lp.hh"
#include "relaxation/tours/lp/reduced_problem.hh"

namespace postpone::relaxation::tours {

namespace {

class Record final : public BestTour {
 public:
  Record(const Distances& distances, std::int64_t longest)
      : distances_(distances), costs_(Network(distances)), longest_(longest) {}

  const Tour& tour() const override { return tour_; }
  std::int64_t longest_wanted() const override { return longest_; }
  std::int64_t bound() const { return std::min(bound_, longest_ + 1); }

  bool offer(Tour tour) override {
    // A tour that lacks a fixed edge pays a penalty that no length comes near.
    std::int64_t cost = -costs_.offset();
    for (std::size_t i = 0; i < tour.size(); ++i) {
      cost += costs_(tour[i], tour[(i + 1) % tour.size()]);
    }
    if (tour.empty() || cost > longest_) {
      return false;
    }
    longest_ = length(distances_, tour) - 1;
    tour_ = std::move(tour);
    return true;
  }

  void raise_bound(std::int64_t bound) override { bound_ = std::max(bound_, bound); }
  bool settles(std::int64_t length) const override { return bound_ >= length; }
  bool settled() const override { return settles(longest_ + 1); }

 private:
  const Distances& distances_;
  TourCosts costs_;
  std::int64_t longest_;
  std::int64_t bound_ = -max_tour_length - 1;
  Tour tour_;
};

/// Cuts and local search take turns.
class Root {
 public:
  Root(const Network& network, Record& record)
      : network_(network),
        record_(record),
        finder_(network, Budget(), std::mt19937::default_seed, record),
        lp_(network, with_best_tour(finder_.start()), Budget()) {}

  /// Empty if nothing is left to search, or if the LP fails.
  std::optional<ReducedProblem> reduce() {
    const std::array<std::pair<Cuts, TailingOff>, 3> stages{
        {{Cuts::subtours, TailingOff(20, 0.001)},
         {Cuts::combs, TailingOff(3, 0.3)},
         {Cuts::eager_domino_parities, TailingOff(5, 0.02)}}};
    for (const auto& [cuts, tailing_off] : stages) {
      if (record_.settled() || !lp_.optimise(cuts, tailing_off, record_)) {
        return std::nullopt;
      }
      if (!record_.settled()) {
        finder_.follow(lp_, network_.cities() / 2);
      }
    }
    std::optional<PromisingEdges> left =
        record_.settled() ? std::nullopt : promising_edges(lp_, record_);
    if (!left) {
      return std::nullopt;
    }
    const auto graph =
        std::make_shared<const Graph>(network_, with_best_tour(std::move(left->edges)));
    return ReducedProblem{graph, Relaxation(graph, lp_.relaxation()).snapshot(), left->outside};
  }

  /// Seeks tours near the solution of a node's LP.
  void sample(const Relaxation& lp) { finder_.sample(lp_, lp, network_.cities() / 5, Crew()); }

 private:
  /// The best tour's edges keep an LP feasible.
  std::vector<Edge> with_best_tour(std::vector<Edge> edges) const {
    const std::vector<Edge> tour = network_.edges_of(finder_.best());
    edges.insert(edges.end(), tour.begin(), tour.end());
    return edges;
  }

  Network network_;
  Record& record_;
  TourFinder finder_;
  RootLp lp_;
};

/// Takes the node of the lowest bound first, so that the bound rises for as long as it runs. Among
/// equals it takes the latest, and so dives where many tours tie.
class Tree {
 public:
  Tree(const ReducedProblem& problem, Root& root, Record& record)
      : graph_(*problem.graph),
        root_(root),
        record_(record),
        history_(graph_.size()),
        worker_(problem.graph, Budget(), std::make_shared<CutPool>(), true, history_),
        unexplored_(problem.outside) {
    Node first{std::make_shared<const NodeLp>(NodeLp{problem.start, {}}), {}};
    for (const bool required : graph_.required) {
      first.ranges.push_back({required ? 1 : 0, 1});
    }
    open_.emplace(record.bound(), std::move(first));
  }

  void search(std::int64_t effort) {
    while (effort > 0 && !open_.empty() && open_.begin()->first <= record_.longest_wanted()) {
      auto next = open_.extract(open_.begin());
      expand(next.key(), std::move(next.mapped()));
      std::int64_t size = graph_.size();
      for (const RowPointer& row : worker_.lp().snapshot().rows) {
        size += static_cast<std::int64_t>(row->edges.size());
      }
      effort -= size * graph_.nodes();
    }
    record_.raise_bound(open_.empty() ? unexplored_ : std::min(unexplored_, open_.begin()->first));
  }

 private:
  struct Node {
    std::shared_ptr<const NodeLp> parent;
    std::vector<Range> ranges;
  };

  void expand(std::int64_t bound, Node node) {
    const LpResult result = worker_.solve(node.parent, node.ranges, record_.longest_wanted());
    if (result.certificate) {
      bound = std::max(bound, round_up(result.certificate->bound));
    }
    if (result.lp) {
      constexpr int nodes_between_samples = 16;
      if (!record_.offer(worker_.lp().tour()) && ++solved_ % nodes_between_samples == 0) {
        root_.sample(worker_.lp());
      }
    }
    const std::int64_t longest = record_.longest_wanted();
    if (bound > longest) {
      return;
    }
    const EdgeValue* chosen = result.lp ? most_promising(*result.lp) : nullptr;
    if (chosen == nullptr) {
      unexplored_ = std::min(unexplored_, bound);
      return;
    }
    const auto& [certified, reduced] = *result.certificate;
    for (int e = 0; e < graph_.size(); ++e) {
      Range& range = node.ranges[e];
      if (range.lower < range.upper &&
          round_up(certified + surely(std::abs(reduced[e]))) > longest) {
        range.lower = range.upper = reduced[e] < 0 ? 1 : 0;
      }
    }
    for (const int used : {0, 1}) {
      node.ranges[chosen->edge] = {used, used};
      open_.emplace_hint(open_.lower_bound(bound), bound, Node{result.lp, node.ranges});
    }
  }

  /// Null if no edge is fractional.
  static const EdgeValue* most_promising(const NodeLp& lp) {
    const auto best =
        std::max_element(lp.values.begin(), lp.values.end(),
                         [](const EdgeValue& a, const EdgeValue& b) { return a.merit < b.merit; });
    return best != lp.values.end() && best->merit > 0 ? &*best : nullptr;
  }

  const Graph& graph_;
  Root& root_;
  Record& record_;
  ProbeHistory history_;
  NodeWorker worker_;
  std::multimap<std::int64_t, Node> open_;
  /// The least bound of what was left out of the graph, or given up for an LP that failed.
  std::int64_t unexplored_;
  int solved_ = 0;
};

}  // namespace

ShortestTour branch_and_cut(const Distances& distances, std::int64_t longest, std::int64_t effort) {
  Record record(distances, longest);
  Root root(Network(distances), record);
  if (const std::optional<ReducedProblem> problem = root.reduce()) {
    Tree(*problem, root, record).search(effort);
  }
  return {record.tour(), record.bound()};
}

}  // namespace postpone::relaxation::tours
