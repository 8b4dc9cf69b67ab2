/// \file
/// Calls a ranking's heuristics on the variables that it was posted on.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "branching/space_heuristic.hh"
#include "branching/variables.hh"
#include "ranking/tree.hh"

namespace postpone::detail {

// Out of line, to keep the code that runs at every node small.

[[noreturn, gnu::noinline]] inline void refuse_domain(int i, unsigned int size) {
  throw InvalidRanking("postpone: x[" + std::to_string(i) + "] has " + std::to_string(size) +
                       " values, too many to rank");
}

[[noreturn, gnu::noinline]] inline void refuse_count(int i, std::size_t values, std::size_t ranks) {
  throw InvalidRank("postpone: " + std::to_string(ranks) + " ranks for the " +
                    std::to_string(values) + " values of x[" + std::to_string(i) + "]");
}

[[noreturn, gnu::noinline]] inline void refuse_nan(int i, int value) {
  throw InvalidRank("postpone: the rank of value " + std::to_string(value) + " of x[" +
                    std::to_string(i) + "] is NaN");
}

/// Immutable once built, so all clones and threads share one.
template <class Var>
class Ranker {
 public:
  using View = typename Kind<Var>::View;

  /// Every value of a domain is ranked and stored in a choice. Beyond this many, that is a mistake.
  static constexpr unsigned int largest_domain = 1U << 24U;

  /// `contexts` are those that install() has made for `ranking` in `home`.
  Ranker(const Gecode::Space& home, const typename Kind<Var>::Args& x, const Ranking& ranking,
         const Contexts& contexts)
      : sources_(RankingAccess::tree(ranking).sources), members_(sources_.size()) {
    bool any_at_root = false;
    for (std::size_t s = 0; s < sources_.size(); ++s) {
      const Source& source = sources_[s];
      if (source.in_space) {
        members_[s] = source.in_space->match(implementations(x), contexts[s]);
      } else if (!HeuristicAccess::ranker<Var>(*source.heuristic)) {
        throw InvalidRanking(std::string("postpone: a heuristic is empty, or does not take ") +
                             Kind<Var>::name);
      }
      any_at_root = any_at_root || source.at_root;
    }
    if (any_at_root) {
      roots_.resize(x.size());
      for (int i = 0; i < x.size(); ++i) {
        if (!x[i].assigned()) {
          rank_at_root({home, contexts, nullptr, nullptr}, x[i], i, roots_[i]);
        }
      }
    }
  }

  /// Reads the domain of `x`, the variable at position `i`, and ranks it.
  void rank(const Node& node, View x, int i, std::vector<int>& values, Ranks& ranks) const {
    read(x, i, values);
    ranks.resize(sources_.size());
    for (std::size_t s = 0; s < sources_.size(); ++s) {
      if (sources_[s].at_root) {
        recall(roots_[i], s, values, ranks[s]);
      } else {
        call(s, node, Var(x), i, values, ranks[s]);
      }
    }
  }

  /// Whether there is one heuristic, which is a user's and is called at each node.
  bool plain() const {
    return sources_.size() == 1 && !sources_[0].in_space && !sources_[0].at_root;
  }

  /// rank(), in short, for a ranker that is plain().
  void rank(const Gecode::Space& home, View x, int i, std::vector<int>& values,
            std::vector<double>& ranks) const {
    read_domain(x, values);
    call(sources_[0], home, Var(x), i, values, ranks);
  }

  /// That of the first heuristic that has one.
  std::optional<int> relaxed_value(const Node& node, int i, const std::vector<int>& values) const {
    std::optional<int> value;
    for (std::size_t s = 0; s < sources_.size() && !value; ++s) {
      if (sources_[s].in_space && !sources_[s].at_root) {
        value = sources_[s].in_space->relaxed_value({node, s, i, members_[s][i], values});
      }
    }
    return value;
  }

 private:
  struct RootRanks {
    std::vector<int> values;
    Ranks ranks;
  };

  static void read(View x, int i, std::vector<int>& values) {
    if (x.size() > largest_domain) {
      refuse_domain(i, x.size());
    }
    read_domain(x, values);
  }

  void call(std::size_t s, const Node& node, Var x, int i, const std::vector<int>& values,
            std::vector<double>& ranks) const {
    const Source& source = sources_[s];
    if (source.in_space) {
      ranks.assign(values.size(), 0);
      source.in_space->rank({node, s, i, members_[s][i], values}, ranks);
    } else {
      call(source, node.home, x, i, values, ranks);
    }
  }

  static void call(const Source& source, const Gecode::Space& home, Var x, int i,
                   const std::vector<int>& values, std::vector<double>& ranks) {
    ranks.resize(values.size());
    HeuristicAccess::ranker<Var> (*source.heuristic)(home, x, i, values, ranks);
    if (ranks.size() != values.size()) {
      refuse_count(i, values.size(), ranks.size());
    }
    for (std::size_t k = 0; k < ranks.size(); ++k) {
      if (std::isnan(ranks[k])) {
        refuse_nan(i, values[k]);
      }
      ranks[k] = source.highest ? -ranks[k] : ranks[k];
    }
  }

  void rank_at_root(const Node& node, Var x, int i, RootRanks& root) const {
    read(x, i, root.values);
    root.ranks.resize(sources_.size());
    for (std::size_t s = 0; s < sources_.size(); ++s) {
      if (sources_[s].at_root) {
        call(s, node, x, i, root.values, root.ranks[s]);
      }
    }
  }

  /// Domains only shrink, so `values` is a subsequence of the root's.
  static void recall(const RootRanks& root, std::size_t source, const std::vector<int>& values,
                     std::vector<double>& ranks) {
    ranks.clear();
    auto at = root.values.begin();
    for (const int value : values) {
      at = std::lower_bound(at, root.values.end(), value);
      ranks.push_back(root.ranks[source][at - root.values.begin()]);
    }
  }

  std::vector<Source> sources_;
  /// For each ready-made heuristic, its Query::member at each position.
  std::vector<std::vector<int>> members_;
  std::vector<RootRanks> roots_;
};

}  // namespace postpone::detail
