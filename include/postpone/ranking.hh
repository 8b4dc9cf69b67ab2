/// \file
/// Rankings: how a variable's domain is ordered into groups of tied values, best first.
#pragma once

#include <postpone/exception.hh>
#include <postpone/heuristic.hh>
#include <postpone/tie_rule.hh>

#include <memory>
#include <vector>

namespace postpone {

namespace detail {
struct RankingTree;
struct RankingAccess;
}  // namespace detail

/// What keeps partitioning from losing to labelling. docs/rankings.md has the details.
struct Safety {
  /// A sub-problem that has had this many fails is put back. Its rest waits for a later wave, and
  /// its share doubles. With 0 it is searched to its end. It needs an engine of Postpone's.
  unsigned int fail_share = 50;
  /// Under branch and bound, the best group also has the variable's value in the best solution.
  bool keep_best = true;
  /// After this many dives that lead neither to a better solution nor to much search in
  /// sub-problems, the search labels for a while. With 0 it never does.
  unsigned int patience = 2;
};

/// Orders a domain into groups. A Ranking is an immutable value, and cheap to copy.
///
/// Values tie when their ranks are equal, unless a tie rule widens the ties. A later tie rule
/// replaces an earlier one. Ranks may be infinite; a NaN throws InvalidRank.
class Ranking {
 public:
  /// A group is the best value left, and all whose rank differs from it by at most `fraction`
  /// times its magnitude. For lowest(), highest() and weighted().
  [[nodiscard]] Ranking within(double fraction) const;

  /// A group is the best value left, and all whose rank differs from it by at most `distance`.
  /// For lowest(), highest() and weighted().
  [[nodiscard]] Ranking within_absolute(double distance) const;

  /// Two groups: the best `share` of the domain, in (0, 1], rounded up and never cutting through
  /// equal ranks; then all the rest.
  [[nodiscard]] Ranking top(double share) const;

  /// The groups that `rule` makes of the ranks. An empty rule ties equal ranks only.
  [[nodiscard]] Ranking tied_by(TieRule rule) const;

  /// The same with a row of tie_rules(), and a value for its parameter.
  [[nodiscard]] Ranking tied_by(const NamedTieRule& rule, double value) const;

  /// Calls the heuristics once, when the brancher is posted, in place of at each node.
  [[nodiscard]] Ranking at_root() const;

  /// Declares the ranks to be additive costs, such as reduced costs or minus log probabilities.
  /// BestFirst then charges an alternative the distance from the domain's best rank to its own.
  /// For lowest(), highest() and weighted(); lexicographic() inherits it from its first part.
  [[nodiscard]] Ranking as_costs() const;

  /// Partitioning by this ranking takes the precautions of `safety`. The ready-made rankings are
  /// safe already, and a combination is as safe as its first part that is.
  [[nodiscard]] Ranking safe(const Safety& safety = {}) const;

  /// Partitioning by this ranking takes no precautions, as in the paper.
  [[nodiscard]] Ranking plain() const;

 private:
  friend struct detail::RankingAccess;
  explicit Ranking(std::shared_ptr<const detail::RankingTree> tree);
  std::shared_ptr<const detail::RankingTree> tree_;
};

/// The lowest rank is best.
Ranking lowest(Heuristic heuristic);
/// The lowest `table[i][value - first_value]` is best.
Ranking lowest(RankTable table, int first_value = 0);

/// The highest rank is best.
Ranking highest(Heuristic heuristic);
/// The highest `table[i][value - first_value]` is best.
Ranking highest(RankTable table, int first_value = 0);

/// One part of weighted().
struct WeightedRanking {
  double weight;    ///< Finite and not negative.
  Ranking ranking;  ///< The part.
};

/// The lowest weighted sum is best, and sums that are equal up to rounding tie. A highest() part
/// adds minus its rank. A part with a tolerance adds the best rank of the value's group, and a part
/// with no numeric ranks adds the number of groups before the value's.
Ranking weighted(const std::vector<WeightedRanking>& parts);

/// The groups of the first part, each split by the second, and so on.
Ranking lexicographic(const std::vector<Ranking>& parts);

/// A group is the values left that no other beats on every part (van Hoeve and Milano, 2004).
Ranking multi_criteria(const std::vector<Ranking>& parts);

/// A group is the values left that no other dominates: no worse on all parts, and better on one.
Ranking pareto(const std::vector<Ranking>& parts);

/// lexicographic() of its arguments.
template <class... More>
Ranking lexicographic(const Ranking& first, const More&... more) {
  return lexicographic(std::vector<Ranking>{first, more...});
}

/// multi_criteria() of its arguments.
template <class... More>
Ranking multi_criteria(const Ranking& first, const More&... more) {
  return multi_criteria(std::vector<Ranking>{first, more...});
}

/// pareto() of its arguments.
template <class... More>
Ranking pareto(const Ranking& first, const More&... more) {
  return pareto(std::vector<Ranking>{first, more...});
}

}  // namespace postpone
