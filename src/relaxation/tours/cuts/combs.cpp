#include <algorithm>
#include <cmath>
#include <iterator>

#include "relaxation/tours/cuts/separation.hh"
#include "relaxation/tours/work/in_parallel.hh"

namespace postpone::relaxation::tours {

namespace {

/// An edge across a handle costs its value, or what it lacks of 1 if it is a tooth. A blossom is
/// violated when those costs sum to less than 1, with an odd number of teeth.
constexpr double violated_below = 1 - least_violation;

double cheaper_role(double value) { return std::max(0.0, std::min(value, 1 - value)); }
bool is_whole(double value) { return value > 1 - integrality; }

/// Seeks handles among the minimum cuts of Gusfield's tree under cheaper_role(), after Letchford,
/// Reinelt and Theis (2008).
class Blossoms {
 public:
  Blossoms(const Support& graph, std::vector<Cut>& cuts)
      : graph_(graph),
        cuts_(cuts),
        first_arc_(graph.size(), -1),
        seen_(graph.size()),
        via_(graph.size()),
        inside_(graph.size()),
        teeth_at_(graph.size()) {
    for (int node = 0; node < graph.size(); ++node) {
      for (const auto& link : graph.links(node)) {
        if (node < link.to && !is_whole(link.weight)) {
          add_arc(node, link.to, cheaper_role(link.weight));
          add_arc(link.to, node, cheaper_role(link.weight));
        }
      }
    }
  }

  void find(Handles handles, const Budget& budget) {
    std::vector<int> parent(graph_.size(), -1);
    for (int root = 0; root < graph_.size(); ++root) {
      if (parent[root] >= 0 || first_arc_[root] < 0) {
        continue;
      }
      reach(root, -1);
      const std::vector<int> component = reached_;
      for (const int node : component) {
        parent[node] = root;
      }
      try_handle(component);
      for (std::size_t i = 1; handles == Handles::minimum_cuts && i < component.size(); ++i) {
        if (i % 64 == 0 && budget.expired()) {
          return;
        }
        const int source = component[i];
        const int sink = parent[source];
        if (light_cut(source, sink)) {
          for (const int node : reached_) {
            parent[node] = parent[node] == sink ? source : parent[node];
          }
          try_handle(reached_);
        }
      }
    }
  }

 private:
  /// Arcs 2k and 2k + 1 are each other's reverse.
  struct Arc {
    int to;
    int next;
    double capacity;
    double flow;
  };

  void add_arc(int from, int to, double capacity) {
    arcs_.push_back({to, first_arc_[from], capacity, 0});
    first_arc_[from] = static_cast<int>(arcs_.size()) - 1;
  }

  /// Breadth-first over the arcs with room left.
  bool reach(int source, int sink) {
    seen_[source] = ++visit_;
    reached_.assign(1, source);
    for (std::size_t i = 0; i < reached_.size(); ++i) {
      for (int a = first_arc_[reached_[i]]; a >= 0; a = arcs_[a].next) {
        const Arc& arc = arcs_[a];
        if (seen_[arc.to] != visit_ && arc.capacity - arc.flow > integrality) {
          seen_[arc.to] = visit_;
          via_[arc.to] = a;
          if (arc.to == sink) {
            return true;
          }
          reached_.push_back(arc.to);
        }
      }
    }
    return false;
  }

  /// Whether a cut light enough for a handle parts the two. If so, `reached_` is the source's side.
  bool light_cut(int source, int sink) {
    double total = 0;
    while (total < violated_below && reach(source, sink)) {
      double room = 1;
      for (int node = sink; node != source; node = arcs_[via_[node] ^ 1].to) {
        room = std::min(room, arcs_[via_[node]].capacity - arcs_[via_[node]].flow);
      }
      for (int node = sink; node != source; node = arcs_[via_[node] ^ 1].to) {
        arcs_[via_[node]].flow += room;
        arcs_[via_[node] ^ 1].flow -= room;
        carrying_.push_back(via_[node]);
      }
      total += room;
    }
    for (const int a : carrying_) {
      arcs_[a].flow = arcs_[a ^ 1].flow = 0;
    }
    carrying_.clear();
    return total < violated_below;
  }

  /// Chooses the best odd set of teeth for `handle`, and returns whether the blossom is violated.
  bool choose_teeth(const std::vector<int>& handle) {
    teeth_.clear();
    double cost = 0;
    double cheapest_change = 1;
    std::pair<int, int> changed;
    for (const int node : handle) {
      inside_[node] = 1;
    }
    for (const int node : handle) {
      for (const auto& link : graph_.links(node)) {
        if (inside_[link.to]) {
          continue;
        }
        cost += cheaper_role(link.weight);
        if (link.weight > 0.5) {
          teeth_.emplace_back(node, link.to);
        }
        if (std::abs(1 - 2 * link.weight) < cheapest_change) {
          cheapest_change = std::abs(1 - 2 * link.weight);
          changed = {node, link.to};
        }
      }
    }
    for (const int node : handle) {
      inside_[node] = 0;
    }
    if (teeth_.size() % 2 == 0) {
      cost += cheapest_change;
      const auto place = std::find(teeth_.begin(), teeth_.end(), changed);
      if (place == teeth_.end()) {
        teeth_.push_back(changed);
      } else {
        teeth_.erase(place);
      }
    }
    return cost < violated_below && teeth_.size() >= 3;
  }

  /// A node in two teeth, or -1.
  int shared_node() {
    int shared = -1;
    for (const auto& [in, out] : teeth_) {
      shared = ++teeth_at_[in] > 1 ? in : shared;
      shared = ++teeth_at_[out] > 1 ? out : shared;
    }
    for (const auto& [in, out] : teeth_) {
      teeth_at_[in] = teeth_at_[out] = 0;
    }
    return shared;
  }

  /// Moving a node that two teeth share across the handle removes both and loses no violation.
  void try_handle(std::vector<int> handle) {
    constexpr int most_moves = 8;
    for (int moves = 0; moves < most_moves && choose_teeth(handle); ++moves) {
      const int shared = shared_node();
      if (shared < 0) {
        Cut& comb = cuts_.emplace_back(Cut{{graph_.smaller_side(handle)}});
        for (const auto& [in, out] : teeth_) {
          comb.sets.push_back(graph_.expand({in, out}));
        }
        return;
      }
      const auto place = std::find(handle.begin(), handle.end(), shared);
      if (place == handle.end()) {
        handle.push_back(shared);
      } else {
        handle.erase(place);
      }
    }
  }

  const Support& graph_;
  std::vector<Cut>& cuts_;
  std::vector<Arc> arcs_;
  std::vector<int> first_arc_;
  std::vector<int> carrying_;
  int visit_ = 0;
  std::vector<int> seen_;
  std::vector<int> via_;
  std::vector<int> reached_;
  std::vector<char> inside_;
  std::vector<int> teeth_at_;
  std::vector<std::pair<int, int>> teeth_;
};

/// Merges the ends of some edges of value 1, which keeps every degree at 2. A merged set can be
/// half of a tooth, so blossoms of the smaller graph are combs. The inner nodes of a path of such
/// edges always go, since the path acts as one edge.
DisjointSets tight_sets(const Support& graph, bool at_random, std::mt19937& random) {
  DisjointSets groups(graph.size());
  for (int node = 0; node < graph.size(); ++node) {
    const auto links = graph.links(node);
    const bool inner = links.end() - links.begin() == 2;
    for (const auto& link : links) {
      if (is_whole(link.weight) && (inner || (at_random && random() % 3 == 0)) &&
          groups.unite(node, link.to)) {
        break;
      }
    }
  }
  return groups;
}

}  // namespace

std::vector<Cut> violated_combs(const Support& support, Handles handles, std::mt19937& random,
                                const Budget& budget, unsigned int threads) {
  constexpr int smallest_with_comb = 6;
  constexpr int levels = 10;
  std::vector<Support> graphs{support};
  for (int level = 0; level < levels && graphs.back().size() > smallest_with_comb; ++level) {
    DisjointSets groups = tight_sets(graphs.back(), level > 0, random);
    if (groups.count() < graphs.back().size()) {
      graphs.push_back(graphs.back().shrunk(groups));
    }
  }
  const auto blossoms = [&](std::size_t level) {
    std::vector<Cut> found;
    Blossoms(graphs[level], found).find(handles, budget);
    return found;
  };
  std::vector<Cut> cuts;
  for (std::vector<Cut>& found : in_parallel(threads, graphs.size(), blossoms)) {
    std::move(found.begin(), found.end(), std::back_inserter(cuts));
  }
  return cuts;
}

}  // namespace postpone::relaxation::tours
