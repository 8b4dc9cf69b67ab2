#include <algorithm>
#include <array>

#include "relaxation/tours/cuts/separation.hh"

namespace postpone::relaxation::tours {

namespace {

/// Greedy changes to a comb that keep it a comb, after the tightening of Applegate, Bixby, Chvátal
/// and Cook (2006). Set 0 is the handle.
class Tightener {
 public:
  Tightener(const Cut& comb, const Support& support)
      : comb_(comb), support_(support), nodes_(support.size()), halves_(comb.sets.size()) {
    for (const int node : comb.sets[0]) {
      nodes_[node].in_handle = true;
    }
    for (int tooth = 1; tooth <= comb.teeth(); ++tooth) {
      for (const int node : comb.sets[tooth]) {
        nodes_[node].tooth = tooth;
        ++half_of(node);
      }
    }
  }

  /// Larger teeth free the handle to move, so they grow first and shrink last.
  std::optional<Cut> run() {
    for (int tooth = 1; tooth <= comb_.teeth(); ++tooth) {
      reshape(tooth, true);
    }
    reshape(0, true);
    double crossings = reshape(0, false);
    for (int tooth = 1; tooth <= comb_.teeth(); ++tooth) {
      crossings += reshape(tooth, false);
    }
    if (crossings > comb_.crossings() - least_violation) {
      return std::nullopt;
    }
    take_smaller_side(comb_.sets[0], support_.size());
    return std::move(comb_);
  }

 private:
  struct Node {
    bool in_handle = false;
    bool listed = false;
    bool on_frontier = false;
    int tooth = 0;
    /// The weight of its edges into the set being reshaped.
    double attachment = 0;
  };

  int& half_of(int node) { return halves_[nodes_[node].tooth][nodes_[node].in_handle ? 1 : 0]; }

  bool contains(int set, int node) const {
    return set == 0 ? nodes_[node].in_handle : nodes_[node].tooth == set;
  }

  bool may_move(int set, int node) {
    const int tooth = nodes_[node].tooth;
    return tooth == 0 || ((set == 0 || set == tooth) && half_of(node) > 1);
  }

  void move(int set, int node) {
    --half_of(node);
    if (set == 0) {
      nodes_[node].in_handle = !nodes_[node].in_handle;
    } else {
      nodes_[node].tooth = set - nodes_[node].tooth;
    }
    ++half_of(node);
  }

  void list(int node) {
    if (!std::exchange(nodes_[node].listed, true)) {
      nearby_.push_back(node);
    }
  }

  void attach_neighbours(int node, double sign) {
    for (const auto& link : support_.links(node)) {
      nodes_[link.to].attachment += sign * link.weight;
      list(link.to);
    }
  }

  /// Adds nodes to a set, or removes them, and keeps the best prefix of those moves. Returns the
  /// weight of the set's border.
  double reshape(int set, bool grow) {
    constexpr std::size_t patience = 4;
    constexpr std::size_t most_moves = 12;
    constexpr double worst_detour = 0.9;
    const double sign = grow ? 1 : -1;
    NodeSet& members = comb_.sets[set];
    for (const int node : members) {
      list(node);
      attach_neighbours(node, 1);
    }
    double border = 0;
    for (const int node : members) {
      border += 2 - nodes_[node].attachment;
    }
    const auto consider = [&](int node) {
      if (sign * (2 - 2 * nodes_[node].attachment) < worst_detour && contains(set, node) != grow &&
          !std::exchange(nodes_[node].on_frontier, true)) {
        frontier_.push_back(node);
      }
    };
    std::for_each(nearby_.begin(), nearby_.end(), consider);
    double lightest = border;
    std::size_t kept = 0;
    moves_.clear();
    while (moves_.size() < std::min(kept + patience, most_moves)) {
      int best = -1;
      double least = lightest + worst_detour - border;
      for (const int node : frontier_) {
        const double change = sign * (2 - 2 * nodes_[node].attachment);
        if (change < least && contains(set, node) != grow && may_move(set, node)) {
          least = change;
          best = node;
        }
      }
      if (best < 0) {
        break;
      }
      move(set, best);
      attach_neighbours(best, sign);
      for (const auto& link : support_.links(best)) {
        consider(link.to);
      }
      moves_.push_back(best);
      border += least;
      if (border < lightest + integrality) {
        lightest = border;
        kept = moves_.size();
      }
    }
    for (; moves_.size() > kept; moves_.pop_back()) {
      move(set, moves_.back());
    }
    members.clear();
    for (const int node : nearby_) {
      nodes_[node].attachment = 0;
      nodes_[node].listed = nodes_[node].on_frontier = false;
      if (contains(set, node)) {
        members.push_back(node);
      }
    }
    nearby_.clear();
    frontier_.clear();
    return lightest;
  }

  Cut comb_;
  const Support& support_;
  std::vector<Node> nodes_;
  /// How many nodes each tooth has outside and inside the handle.
  std::vector<std::array<int, 2>> halves_;
  std::vector<int> nearby_;
  /// The nodes of `nearby_` that are worth moving.
  std::vector<int> frontier_;
  std::vector<int> moves_;
};

}  // namespace

std::optional<Cut> tightened(const Cut& comb, const Support& support) {
  return Tightener(comb, support).run();
}

}  // namespace postpone::relaxation::tours
