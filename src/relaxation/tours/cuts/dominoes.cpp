#include "relaxation/tours/cuts/dominoes.hh"

#include <algorithm>
#include <array>

#include "relaxation/tours/cuts/shortest_paths.hh"

namespace postpone::relaxation::tours {

namespace {

/// Three units of flow into one face, by successive shortest paths. The distances to that face
/// steer each search, so it sees little besides the faces between its ends.
class ThreePaths {
 public:
  ThreePaths(const PlaneSupport& plane, int sink, double limit)
      : plane_(plane),
        sink_(sink),
        limit_(limit),
        tree_(plane.faces()),
        paths_(plane.faces()),
        potential_(plane.faces()),
        flows_into_(plane.edges.size(), -1) {
    // Two of the paths form a cut, which weighs 2. No face of the third is further than this.
    const double horizon = std::max(limit / 3, limit - 2);
    tree_.start(sink);
    for (int face = tree_.next(); face >= 0; face = tree_.next()) {
      for (const auto [to, edge, weight] : plane.across[face]) {
        if (tree_[face].distance + weight >= horizon) {
          break;
        }
        tree_.offer(to, {tree_[face].distance + weight, face, edge});
      }
    }
    for (int face = 0; face < plane.faces(); ++face) {
      potential_[face] = std::min(tree_[face].distance, horizon);
    }
  }

  void add_dominoes(std::vector<Domino>& dominoes) {
    for (const int source : tree_.reached()) {
      double total = tree_[source].distance;
      if (source <= sink_ || !may_have_domino(source)) {
        continue;
      }
      for (int face = source; face != sink_; face = tree_[face].from) {
        send(tree_[face].via, tree_[face].from);
      }
      // No path is shorter than the one before.
      if (augment(source, (limit_ - total) / 2, total) && augment(source, limit_ - total, total)) {
        Domino& domino = dominoes.emplace_back(Domino{sink_, source, total - 3, {}});
        for (const int edge : used_) {
          if (std::exchange(flows_into_[edge], -1) >= 0) {
            domino.edges.push_back(edge);
          }
        }
      }
      reset();
    }
  }

 private:
  bool may_have_domino(int source) const {
    // The shortest path makes a cut with each of two others. Unless a subtour cut is violated, the
    // three then weigh at least 4 less its length.
    const double shortest = tree_[source].distance;
    if (3 * shortest >= limit_ || 4 - shortest >= limit_) {
      return false;
    }
    // The paths start over different edges.
    std::array<double, 3> least{limit_, limit_, limit_};
    for (const auto [to, edge, weight] : plane_.across[source]) {
      double length = weight + potential_[to];
      for (double& one : least) {
        length = std::max(length, std::exchange(one, std::min(one, length)));
      }
    }
    return least[0] + least[1] + least[2] < limit_;
  }

  void send(int edge, int into) {
    flows_into_[edge] = flows_into_[edge] < 0 ? into : -1;
    used_.push_back(edge);
  }

  /// Adds a path that is shorter than `longest`, if there is one.
  bool augment(int source, double longest, double& total) {
    const double direct = potential_[source] - potential_[sink_];
    double room = longest - direct;
    paths_.start(source);
    for (int face = paths_.next(); face >= 0 && paths_[face].distance < room;
         face = paths_.next()) {
      const double here = paths_[face].distance;
      for (const auto [to, edge, weight] : plane_.across[face]) {
        const int flow = flows_into_[edge];
        const double reduced =
            (flow == face ? -weight : weight) + potential_[to] - potential_[face];
        const double distance = here + std::max(reduced, 0.0);
        if (distance < room && flow != to) {
          paths_.offer(to, {distance, face, edge});
          room = to == sink_ ? distance : room;
        }
      }
    }
    const double found = paths_[sink_].distance;
    if (found == ShortestPaths::unreached) {
      return false;
    }
    total += direct + found;
    for (int face = sink_; face != source; face = paths_[face].from) {
      send(paths_[face].via, face);
    }
    for (const int face : paths_.reached()) {
      if (paths_[face].distance < found) {
        raised_.emplace_back(face, potential_[face]);
        potential_[face] += found - paths_[face].distance;
      }
    }
    return true;
  }

  void reset() {
    for (; !used_.empty(); used_.pop_back()) {
      flows_into_[used_.back()] = -1;
    }
    for (; !raised_.empty(); raised_.pop_back()) {
      potential_[raised_.back().first] = raised_.back().second;
    }
  }

  const PlaneSupport& plane_;
  int sink_;
  double limit_;
  ShortestPaths tree_;
  ShortestPaths paths_;
  std::vector<double> potential_;
  std::vector<std::pair<int, double>> raised_;
  /// For each edge, the face into which a path crosses it, or -1.
  std::vector<int> flows_into_;
  std::vector<int> used_;
};

}  // namespace

std::vector<Domino> dominoes_from(const PlaneSupport& plane, int face, double most) {
  std::vector<Domino> dominoes;
  ThreePaths(plane, face, 3 + most).add_dominoes(dominoes);
  return dominoes;
}

}  // namespace postpone::relaxation::tours
