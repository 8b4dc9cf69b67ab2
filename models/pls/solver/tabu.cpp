#include "pls/solver/tabu.hh"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>
#include <vector>

#include "driver/random.hh"

namespace postpone::pls {

namespace {

constexpr int none = Candidates::none;

/// A move gives another symbol to a hole that clashes, along the alternating cycle through its
/// row that makes the fewest clashes. Plain swaps would not do: tight sub-domains allow too few.
class TabuSearch {
 public:
  TabuSearch(const Restriction& restriction, std::uint64_t seed)
      : all_(restriction.candidates),
        allowed_(restriction.allowed),
        random_(seed),
        first_(all_.holes() + 1),
        filling_(all_.holes(), none),
        owner_(all_.slots(), none),
        load_(all_.slots()),
        tabu_until_(all_.size()) {
    for (const int candidate : allowed_) {
      ++first_[all_[candidate].hole() + 1];
    }
    for (int i = 0; i < all_.holes(); ++i) {
      first_[i + 1] += first_[i];
    }
  }

  /// Fills the empty `hole`, moving other symbols of its row. False if the row has no permutation.
  bool fill(int hole) {
    if (!find_path(hole)) {
      return false;
    }
    follow(path_);
    return true;
  }

  /// Makes the best move of a sample, stopping early at one that removes a clash.
  void move() {
    ++moves_;
    int least = std::numeric_limits<int>::max();
    best_path_.clear();
    for (int i = 0; i < std::min(sample_size, 2 * clashes_) && least >= 0; ++i) {
      if (find_path(clashing_hole()) && path_change() < least) {
        least = path_change();
        best_path_ = path_;
      }
    }
    follow(best_path_);
  }

  int clashes() const { return clashes_; }
  const Filling& filling() const { return filling_; }

 private:
  /// A path costs 1 for each clash and more for each tabu candidate, up to a ceiling.
  static constexpr int costs = 8;
  static constexpr int tabu_cost = 3;
  static constexpr int longest_tenure = 10;
  static constexpr int sample_size = 16;

  struct Reached {
    int cost = std::numeric_limits<int>::max();
    int candidate = none;
  };

  int& load(int candidate) { return load_[all_[candidate].slot[column_view]]; }

  int cost(int candidate) {
    return (load(candidate) > 0 ? 1 : 0) + (tabu_until_[candidate] > moves_ ? tabu_cost : 0);
  }

  /// Dijkstra's algorithm over the symbols of the row, with ties broken at random. The path gives
  /// `start` a new symbol, and ends at its old one, or at one that the row lacks.
  bool find_path(int start) {
    std::fill_n(reached_.begin(), all_.square().order, Reached{});
    for (std::vector<int>& bucket : buckets_) {
      bucket.clear();
    }
    offer_candidates(start, 0);
    for (int so_far = 0; so_far < costs; ++so_far) {
      std::vector<int>& bucket = buckets_[so_far];
      while (!bucket.empty()) {
        std::swap(bucket[random_.below(static_cast<int>(bucket.size()))], bucket.back());
        const int candidate = bucket.back();
        bucket.pop_back();
        if (reached_[all_[candidate].symbol()].candidate != candidate) {
          continue;
        }
        const int owner = owner_[all_[candidate].slot[symbol_view]];
        if (owner == none || owner == start) {
          trace_path(start, candidate);
          return true;
        }
        offer_candidates(owner, so_far);
      }
    }
    return false;
  }

  void offer_candidates(int hole, int so_far) {
    for (int i = first_[hole]; i < first_[hole + 1]; ++i) {
      const int candidate = allowed_[i];
      const int total = std::min(costs - 1, so_far + cost(candidate));
      Reached& symbol = reached_[all_[candidate].symbol()];
      if (total < symbol.cost && candidate != filling_[hole]) {
        symbol = {total, candidate};
        buckets_[total].push_back(candidate);
      }
    }
  }

  void trace_path(int start, int last) {
    path_.assign(1, last);
    while (all_[path_.back()].hole() != start) {
      const int displaced = filling_[all_[path_.back()].hole()];
      path_.push_back(reached_[all_[displaced].symbol()].candidate);
    }
  }

  /// The clashes that `path_` adds, with its tabu costs, less those that it removes.
  int path_change() {
    int change = 0;
    for (const int candidate : path_) {
      change += cost(candidate) - (load(filling_[all_[candidate].hole()]) > 1 ? 1 : 0);
    }
    return change;
  }

  void follow(const std::vector<int>& path) {
    for (const int candidate : path) {
      if (filling_[all_[candidate].hole()] != none) {
        lift(all_[candidate].hole());
      }
    }
    for (const int candidate : path) {
      place(candidate);
    }
  }

  void lift(int hole) {
    const int candidate = std::exchange(filling_[hole], none);
    owner_[all_[candidate].slot[symbol_view]] = none;
    clashes_ -= --load(candidate) > 0 ? 1 : 0;
    if (moves_ > 0) {
      tabu_until_[candidate] = moves_ + 1 + random_.below(longest_tenure);
    }
  }

  void place(int candidate) {
    const Candidate& placed = all_[candidate];
    filling_[placed.hole()] = candidate;
    owner_[placed.slot[symbol_view]] = placed.hole();
    if (load(candidate)++ > 0) {
      ++clashes_;
      overloaded_.push_back(placed.slot[column_view]);
    }
  }

  int clashing_hole() {
    while (true) {
      int& slot = overloaded_[random_.below(static_cast<int>(overloaded_.size()))];
      if (load_[slot] > 1) {
        return hole_in(slot, random_.below(load_[slot]));
      }
      slot = overloaded_.back();
      overloaded_.pop_back();
    }
  }

  /// One of the holes that fill a column's `slot`, after skipping `skip` of them.
  int hole_in(int slot, int skip) const {
    for (int row = 0;; ++row) {
      const int candidate = all_.filling(slot, row);
      if (candidate != none && filling_[all_[candidate].hole()] == candidate && skip-- == 0) {
        return all_[candidate].hole();
      }
    }
  }

  const Candidates& all_;
  const std::vector<int>& allowed_;
  Random random_;
  /// Where each hole's candidates start in `allowed_`.
  std::vector<int> first_;
  Filling filling_;
  /// For each symbol's slot in a row, the hole that has it.
  std::vector<int> owner_;
  /// For each symbol's slot in a column, how many holes have it.
  std::vector<int> load_;
  /// Every slot with a load above 1, among others that had one.
  std::vector<int> overloaded_;
  std::vector<std::int64_t> tabu_until_;
  std::int64_t moves_ = 0;
  int clashes_ = 0;
  std::array<Reached, max_order> reached_;
  std::array<std::vector<int>, costs> buckets_;
  /// The candidates that a move places.
  std::vector<int> path_;
  std::vector<int> best_path_;
};

}  // namespace

std::optional<Filling> tabu_search(const Restriction& restriction, std::int64_t patience,
                                   std::uint64_t seed) {
  constexpr int poll_interval = 256;
  TabuSearch search(restriction, seed);
  for (int i = 0; i < restriction.candidates.holes(); ++i) {
    if (!search.fill(i) || (i % poll_interval == poll_interval - 1 && restriction.stop())) {
      return std::nullopt;
    }
  }
  int least = search.clashes();
  for (std::int64_t moves = 1, last_gain = 0; search.clashes() > 0; ++moves) {
    if (moves - last_gain > patience || (moves % poll_interval == 0 && restriction.stop())) {
      return std::nullopt;
    }
    search.move();
    if (search.clashes() < least) {
      least = search.clashes();
      last_gain = moves;
    }
  }
  return search.filling();
}

}  // namespace postpone::pls
