#include "relaxation/tours/cuts/planar.hh"

#include <algorithm>
#include <utility>

namespace postpone::relaxation::tours {

namespace {

constexpr int none = -1;

/// The left-right test of de Fraysseix and Rosenstiehl, in the form of Brandes (2009). A graph is
/// planar if each back edge of a depth-first tree can return on the left or on the right of the
/// tree. A round of cuts makes a hundred tests, so one object serves for many.
class LeftRight {
 public:
  explicit LeftRight(int nodes) : nodes_(nodes) {}

  bool is_planar(const Edge* edges, int count) {
    for (Node& node : nodes_) {
      node.height = node.parent = none;
      node.incident.clear();
      node.out.clear();
    }
    arcs_.assign(count, {});
    for (int e = 0; e < count; ++e) {
      nodes_[edges[e].u].incident.push_back({edges[e].v, e});
      nodes_[edges[e].v].incident.push_back({edges[e].u, e});
    }
    for (int root = 0; root < static_cast<int>(nodes_.size()); ++root) {
      if (nodes_[root].height == none) {
        nodes_[root].height = 0;
        orient(root);
        conflicts_.clear();
        if (!test(root)) {
          return false;
        }
      }
    }
    return true;
  }

  /// After a test that succeeded. Arc `a` has the half `2a` at its tail and `2a + 1` at its head.
  Faces faces() {
    const int halves = 2 * static_cast<int>(arcs_.size());
    for (int a = 0; 2 * a < halves; ++a) {
      arcs_[a].nesting *= side_of(a);
    }
    around_.resize(halves);
    for (int root = 0; root < static_cast<int>(nodes_.size()); ++root) {
      if (nodes_[root].parent == none) {
        draw(root);
      }
    }
    Faces faces{0, {arcs_.size(), {none, none}}};
    for (int first = 0; first < halves; ++first) {
      if (faces.beside[first / 2][first % 2] == none) {
        for (int h = first; faces.beside[h / 2][h % 2] == none; h = around_[h ^ 1].next) {
          faces.beside[h / 2][h % 2] = faces.count;
        }
        ++faces.count;
      }
    }
    return faces;
  }

 private:
  struct Node {
    int height = none;
    int parent = none;
    std::vector<Graph::Incidence> incident;
    std::vector<int> out;
    /// The halves beside which the back edges of the present child arrive.
    int left = none;
    int right = none;
  };

  /// An edge as the depth-first search has directed it.
  struct Arc {
    int tail = none;
    int head = none;
    /// The two least heights to which it or the tree beyond it returns.
    int low = 0;
    int second_low = 0;
    int lowest_return = none;
    int nesting = 0;
    /// `side` is 1 for the side of `reference`, and -1 for the other.
    int reference = none;
    int side = 1;
  };

  /// Back edges on one side, chained by their references from `high` down to `low`.
  struct Interval {
    int low = none;
    int high = none;

    bool empty() const { return low == none; }
  };

  /// Two intervals that must be on different sides.
  struct Conflict {
    Interval left;
    Interval right;
  };

  struct Turn {
    int next;
    int previous;
  };

  void orient(int v) {
    Node& node = nodes_[v];
    for (const auto [w, a] : node.incident) {
      Arc& arc = arcs_[a];
      if (arc.tail != none) {
        continue;
      }
      arc = {v, w, node.height, node.height};
      node.out.push_back(a);
      if (nodes_[w].height == none) {
        nodes_[w].parent = a;
        nodes_[w].height = node.height + 1;
        orient(w);
      } else {
        arc.low = nodes_[w].height;
      }
      arc.nesting = 2 * arc.low + (arc.second_low < node.height ? 1 : 0);
      if (node.parent != none) {
        Arc& parent = arcs_[node.parent];
        const int other = arc.low == parent.low ? arc.second_low : std::max(arc.low, parent.low);
        parent.second_low = std::min({parent.second_low, arc.second_low, other});
        parent.low = std::min(parent.low, arc.low);
      }
    }
  }

  void sort_by_nesting(std::vector<int>& out) const {
    std::sort(out.begin(), out.end(), [&](int a, int b) {
      return std::pair(arcs_[a].nesting, a) < std::pair(arcs_[b].nesting, b);
    });
  }

  bool test(int v) {
    Node& node = nodes_[v];
    sort_by_nesting(node.out);
    for (const int a : node.out) {
      Arc& arc = arcs_[a];
      const std::size_t bottom = conflicts_.size();
      if (nodes_[arc.head].parent != a) {
        arc.lowest_return = a;
        conflicts_.push_back({{}, {a, a}});
      } else if (!test(arc.head)) {
        return false;
      }
      if (arc.low < node.height) {
        if (a == node.out.front()) {
          arcs_[node.parent].lowest_return = arc.lowest_return;
        } else if (!constrain(arc, arcs_[node.parent], bottom)) {
          return false;
        }
      }
    }
    if (node.parent != none) {
      leave(arcs_[node.parent]);
    }
    return true;
  }

  void extend(Interval& interval, Interval below) {
    if (!below.empty()) {
      (interval.empty() ? interval.high : arcs_[interval.low].reference) = below.high;
      interval.low = below.low;
    }
  }

  /// The returns of `arc`, which lie above `bottom`, go on one side. Those of earlier arcs that end
  /// higher than its lowest go on the other.
  bool constrain(const Arc& arc, const Arc& parent, std::size_t bottom) {
    Conflict merged;
    for (; conflicts_.size() > bottom; conflicts_.pop_back()) {
      const auto [left, right] = conflicts_.back();
      if (!left.empty() && !right.empty()) {
        return false;
      }
      const Interval own = left.empty() ? right : left;
      if (arcs_[own.low].low > parent.low) {
        extend(merged.right, own);
      } else {
        arcs_[own.low].reference = parent.lowest_return;
      }
    }
    const auto clashes = [&](Interval i) { return !i.empty() && arcs_[i.high].low > arc.low; };
    for (; !conflicts_.empty(); conflicts_.pop_back()) {
      auto [left, right] = conflicts_.back();
      if (clashes(right)) {
        std::swap(left, right);
      }
      if (!clashes(left)) {
        break;
      }
      if (clashes(right)) {
        return false;
      }
      extend(merged.right, right);
      extend(merged.left, left);
    }
    if (!merged.left.empty() || !merged.right.empty()) {
      conflicts_.push_back(merged);
    }
    return true;
  }

  /// Drops the back edges that end at the tail of `arc`, which then follows its highest return.
  void leave(Arc& arc) {
    const int height = nodes_[arc.tail].height;
    const auto ended = [&](Interval i) { return i.empty() || arcs_[i.low].low == height; };
    for (; !conflicts_.empty() && ended(conflicts_.back().left) && ended(conflicts_.back().right);
         conflicts_.pop_back()) {
      if (!conflicts_.back().left.empty()) {
        arcs_[conflicts_.back().left.low].side = -1;
      }
    }
    if (conflicts_.empty()) {
      return;
    }
    auto& [left, right] = conflicts_.back();
    trim(left, right, arc.tail);
    trim(right, left, arc.tail);
    if (arc.low < height) {
      const bool on_left =
          !left.empty() && (right.empty() || arcs_[left.high].low > arcs_[right.high].low);
      arc.reference = on_left ? left.high : right.high;
    }
  }

  void trim(Interval& interval, Interval opposite, int node) {
    while (interval.high != none && arcs_[interval.high].head == node) {
      interval.high = arcs_[interval.high].reference;
    }
    if (interval.high == none && !interval.empty()) {
      arcs_[interval.low].reference = opposite.low;
      arcs_[interval.low].side = -1;
      interval.low = none;
    }
  }

  int side_of(int a) {
    if (const int reference = std::exchange(arcs_[a].reference, none); reference != none) {
      arcs_[a].side *= side_of(reference);
    }
    return arcs_[a].side;
  }

  void insert_after(int earlier, int half) {
    around_[half] = earlier == none ? Turn{half, half} : Turn{around_[earlier].next, earlier};
    around_[around_[half].next].previous = around_[around_[half].previous].next = half;
  }

  void draw(int v) {
    Node& node = nodes_[v];
    sort_by_nesting(node.out);
    int last = none;
    if (node.parent != none) {
      last = 2 * node.parent + 1;
      insert_after(none, last);
    }
    for (const int a : node.out) {
      insert_after(std::exchange(last, 2 * a), 2 * a);
    }
    for (const int a : node.out) {
      Node& head = nodes_[arcs_[a].head];
      if (head.parent == a) {
        node.left = node.right = 2 * a;
        draw(arcs_[a].head);
      } else if (arcs_[a].side > 0) {
        insert_after(head.right, 2 * a + 1);
      } else {
        insert_after(around_[head.left].previous, 2 * a + 1);
        head.left = 2 * a + 1;
      }
    }
  }

  std::vector<Node> nodes_;
  std::vector<Arc> arcs_;
  std::vector<Conflict> conflicts_;
  /// The halves at each node form a ring.
  std::vector<Turn> around_;
};

}  // namespace

std::optional<Faces> planar_faces(int nodes, const std::vector<Edge>& edges) {
  LeftRight tester(nodes);
  if (!tester.is_planar(edges.data(), static_cast<int>(edges.size()))) {
    return std::nullopt;
  }
  return tester.faces();
}

std::optional<std::vector<int>> crossing_edges(int nodes, const std::vector<Edge>& edges, int most,
                                               const Budget& budget) {
  LeftRight tester(nodes);
  std::vector<Edge> kept = edges;
  std::vector<int> crossing;
  for (int planar = 0; !tester.is_planar(kept.data(), static_cast<int>(kept.size()));) {
    if (static_cast<int>(crossing.size()) == most || budget.expired()) {
      return std::nullopt;
    }
    for (int crossed = static_cast<int>(kept.size()); planar + 1 < crossed;) {
      const int middle = (planar + crossed) / 2;
      (tester.is_planar(kept.data(), middle) ? planar : crossed) = middle;
    }
    crossing.push_back(planar + static_cast<int>(crossing.size()));
    kept.erase(kept.begin() + planar);
  }
  return crossing;
}

}  // namespace postpone::relaxation::tours
