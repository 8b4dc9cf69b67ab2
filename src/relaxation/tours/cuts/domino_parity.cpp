#include <algorithm>
#include <array>
#include <iterator>
#include <set>
#include <stdexcept>

#include "relaxation/tours/cuts/dominoes.hh"
#include "relaxation/tours/cuts/separation.hh"
#include "relaxation/tours/cuts/shortest_paths.hh"

namespace postpone::relaxation::tours {

namespace {

/// The dominoes of a cycle by their numbers, and the edges that it crosses by their complements.
using Cycle = std::vector<int>;

/// A cycle through the faces, over edges and an odd number of dominoes, is a cut that is violated
/// by what its weight lacks of 1 (Letchford, 2000).
class OddCycles {
 public:
  OddCycles(const PlaneSupport& plane, const std::vector<Domino>& dominoes)
      : links_(plane.faces()) {
    // A toll on each edge makes for short rows.
    constexpr double toll = 0.003;
    for (int face = 0; face < plane.faces(); ++face) {
      for (const auto [to, edge, weight] : plane.across[face]) {
        links_[face].push_back({to, ~edge, weight + toll});
      }
    }
    for (int d = 0; d < static_cast<int>(dominoes.size()); ++d) {
      const Domino& domino = dominoes[d];
      const double weight = std::max(domino.surplus, 0.0) + toll * domino.edges.size();
      links_[domino.from].push_back({domino.to, d, weight});
      links_[domino.to].push_back({domino.from, d, weight});
    }
    for (std::vector<Link>& links : links_) {
      std::stable_sort(links.begin(), links.end(),
                       [](const Link& a, const Link& b) { return a.weight < b.weight; });
    }
  }

  /// A few of the lightest through `start`, among the faces of no lower `rank`. A state is a face
  /// and a parity, and a cycle is two paths that meet with different parities.
  std::vector<Cycle> through(int start, const std::vector<int>& rank) const {
    constexpr std::size_t most = 5;
    constexpr double heaviest = 0.99;
    ShortestPaths paths(2 * static_cast<int>(links_.size()));
    std::vector<Meeting> meetings;
    paths.start(2 * start);
    for (int at = paths.next(); at >= 0; at = paths.next()) {
      for (const auto [face, name, weight] : links_[at / 2]) {
        const double distance = paths[at].distance + weight;
        if (distance >= heaviest) {
          break;
        }
        const int to = 2 * face + (at % 2 ^ (name >= 0 ? 1 : 0));
        const double other = paths[to ^ 1].distance;
        if (other <= paths[at].distance && distance + other < heaviest) {
          meetings.push_back({distance + other, at, to ^ 1, name});
        }
        if (2 * distance < heaviest && rank[face] >= rank[start]) {
          paths.offer(to, {distance, at, name});
        }
      }
    }
    const std::size_t tried = std::min(meetings.size(), 4 * most);
    std::partial_sort(meetings.begin(), meetings.begin() + static_cast<std::ptrdiff_t>(tried),
                      meetings.end(),
                      [](const Meeting& a, const Meeting& b) { return a.weight < b.weight; });
    std::vector<Cycle> cycles;
    for (std::size_t k = 0; k < tried && cycles.size() < most; ++k) {
      Cycle cycle{meetings[k].name};
      for (int state : {meetings[k].one, meetings[k].other}) {
        for (; paths[state].from >= 0; state = paths[state].from) {
          toggle(cycle, paths[state].via);
        }
      }
      std::sort(cycle.begin(), cycle.end());
      if (std::find(cycles.begin(), cycles.end(), cycle) == cycles.end()) {
        cycles.push_back(std::move(cycle));
      }
    }
    return cycles;
  }

 private:
  struct Link {
    int to;
    int name;
    double weight;
  };

  /// Two states, and the link that joins their faces.
  struct Meeting {
    double weight;
    int one;
    int other;
    int name;
  };

  static void toggle(Cycle& cycle, int name) {
    if (const auto place = std::find(cycle.begin(), cycle.end(), name); place != cycle.end()) {
      cycle.erase(place);
    } else {
      cycle.push_back(name);
    }
  }

  std::vector<std::vector<Link>> links_;
};

/// Turns cycles into cuts.
class CutMaker {
 public:
  CutMaker(const Support& graph, const PlaneSupport& plane, const std::vector<Domino>& dominoes)
      : graph_(graph), plane_(plane), dominoes_(dominoes), teeth_(dominoes.size()) {}

  std::optional<Cut> cut_of(const Cycle& cycle) {
    Cut cut{{NodeSet()}};
    std::vector<char> on_handle(plane_.edges.size());
    for (const int name : cycle) {
      if (name < 0) {
        on_handle[~name] ^= 1;
        continue;
      }
      if (!teeth_[name]) {
        teeth_[name] = tooth_of(dominoes_[name]);
      }
      const Tooth& tooth = *teeth_[name];
      if (tooth.nodes.empty()) {
        return std::nullopt;
      }
      cut.sets.push_back(tooth.nodes);
      cut.splits.push_back(tooth.split);
      for (const int edge : tooth.between_halves) {
        on_handle[edge] ^= 1;
      }
    }
    if (cut.teeth() % 2 == 0) {
      throw std::logic_error("a cut with an even number of dominoes would exclude tours");
    }
    if (cut.teeth() < 3) {
      return std::nullopt;
    }
    cut.sets[0] = graph_.smaller_side(one_side(on_handle));
    if (is_comb(cut)) {
      cut.splits.clear();
    }
    return cut;
  }

 private:
  struct Tooth {
    NodeSet nodes;
    int split = 0;
    std::vector<int> between_halves;
  };

  /// Whether the teeth are disjoint, and the handle parts the halves of each.
  bool is_comb(const Cut& cut) const {
    constexpr char in_handle = 1;
    constexpr char in_tooth = 2;
    std::vector<char> role(graph_.members());
    for (const int node : cut.sets[0]) {
      role[node] = in_handle;
    }
    for (int tooth = 0; tooth < cut.teeth(); ++tooth) {
      const NodeSet& nodes = cut.sets[tooth + 1];
      const char first = role[nodes[0]];
      for (int k = 0; k < static_cast<int>(nodes.size()); ++k) {
        const char own = std::exchange(role[nodes[k]], in_tooth);
        if (own == in_tooth || (own == first) != (k < cut.splits[tooth])) {
          return false;
        }
      }
    }
    return true;
  }

  /// The two smaller parts are the halves. It has no nodes unless the parts are three.
  Tooth tooth_of(const Domino& domino) const {
    std::vector<char> removed(plane_.edges.size());
    for (const int edge : domino.edges) {
      removed[edge] = 1;
    }
    std::vector<int> part_of(graph_.size(), -1);
    std::vector<NodeSet> parts;
    std::vector<int> reached;
    for (int first = 0; first < graph_.size(); ++first) {
      if (part_of[first] >= 0) {
        continue;
      }
      part_of[first] = static_cast<int>(parts.size());
      reached.assign(1, first);
      for (std::size_t i = 0; i < reached.size(); ++i) {
        for (const PlaneSupport::Step& step : plane_.along[reached[i]]) {
          if (!removed[step.edge] && part_of[step.to] < 0) {
            part_of[step.to] = part_of[first];
            reached.push_back(step.to);
          }
        }
      }
      parts.push_back(graph_.expand(reached));
    }
    if (parts.size() != 3) {
      return {};
    }
    const auto rest = std::max_element(parts.begin(), parts.end(),
                                       [](auto& a, auto& b) { return a.size() < b.size(); }) -
                      parts.begin();
    Tooth tooth{parts[(rest + 1) % 3], static_cast<int>(parts[(rest + 1) % 3].size()), {}};
    tooth.nodes.insert(tooth.nodes.end(), parts[(rest + 2) % 3].begin(),
                       parts[(rest + 2) % 3].end());
    std::copy_if(domino.edges.begin(), domino.edges.end(), std::back_inserter(tooth.between_halves),
                 [&](int e) {
                   return part_of[plane_.edges[e].u] != rest && part_of[plane_.edges[e].v] != rest;
                 });
    return tooth;
  }

  /// The nodes that an odd number of `crossed` edges part from the first.
  std::vector<int> one_side(const std::vector<char>& crossed) const {
    std::vector<int> side(graph_.size(), -1);
    std::vector<int> reached{0};
    std::vector<int> far;
    side[0] = 0;
    for (std::size_t i = 0; i < reached.size(); ++i) {
      for (const PlaneSupport::Step& step : plane_.along[reached[i]]) {
        if (side[step.to] < 0) {
          side[step.to] = side[reached[i]] ^ crossed[step.edge];
          reached.push_back(step.to);
          if (side[step.to] == 1) {
            far.push_back(step.to);
          }
        }
      }
    }
    return far;
  }

  const Support& graph_;
  const PlaneSupport& plane_;
  const std::vector<Domino>& dominoes_;
  std::vector<std::optional<Tooth>> teeth_;
};

}  // namespace

std::optional<std::vector<Cut>> violated_domino_parities(const Support& support,
                                                         std::mt19937& random, const Budget& budget,
                                                         Crew crew) {
  // Heavier dominoes are many, and seldom in a cut that is well violated.
  constexpr double most_surplus = 0.45;
  const Support graph = without_tight_triangles(support);
  const std::optional<PlaneSupport> plane = drawn(graph, random, budget);
  if (!plane) {
    return std::nullopt;
  }
  const auto dominoes_at = [&](std::size_t face) {
    return budget.expired() ? std::vector<Domino>()
                            : dominoes_from(*plane, static_cast<int>(face), most_surplus);
  };
  std::vector<Domino> dominoes;
  for (std::vector<Domino>& some : crew.share(plane->faces(), dominoes_at, budget, plane->across)) {
    std::move(some.begin(), some.end(), std::back_inserter(dominoes));
  }
  std::vector<int> rank(plane->faces());
  std::generate(rank.begin(), rank.end(), [&] { return static_cast<int>(random() / 2); });
  const OddCycles odd(*plane, dominoes);
  const auto cycles_at = [&](std::size_t face) {
    return budget.expired() ? std::vector<Cycle>() : odd.through(static_cast<int>(face), rank);
  };
  std::set<Cycle> cycles;
  for (const std::vector<Cycle>& some :
       crew.share(plane->faces(), cycles_at, budget, plane->across, dominoes.size(), rank)) {
    cycles.insert(some.begin(), some.end());
  }
  CutMaker maker(graph, *plane, dominoes);
  std::vector<Cut> cuts;
  for (const Cycle& cycle : cycles) {
    if (std::optional<Cut> cut = budget.expired() ? std::nullopt : maker.cut_of(cycle)) {
      cuts.push_back(std::move(*cut));
    }
  }
  return cuts;
}

}  // namespace postpone::relaxation::tours
