/// \file
/// Local search on weighted violations (Morris, 1993; Luteberget and Sartor, 2023). Each step takes
/// a violated constraint, and tries the free variables behind it at the values that would mend it.
/// If none of those moves gains, the constraint gains weight.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "local/state.hh"
#include "local/tours.hh"
#include "random.hh"

namespace postpone::local {

/// The cost is `sign` times the variable. With the sign 0 there is none.
struct Objective {
  int variable = 0;
  int sign = 0;
};

class Search {
 public:
  /// By variable of the formula, a value to start from, if there is one.
  using Start = std::vector<std::optional<int>>;

  Search(const Network& network, Objective objective, const Start& start, detail::Random& random);

  /// Goes on from those values, with the weights that it has.
  void move_to(const Start& start);
  /// From now on only a solution of less than that cost counts.
  void beat(Wide cost) { best_cost_ = std::min(best_cost_, cost); }
  /// Searches for about that many steps, and up to its first solution if there is no cost. Returns
  /// whether it has found one that counts.
  bool search(std::uint64_t steps);

  /// Of the last solution that counted.
  const Values& best() const { return best_; }
  Wide best_cost() const { return best_cost_; }
  const State& state() const { return state_; }

 private:
  /// A variable that should change, by about that much if it is not 0.
  struct Wish {
    int variable;
    Wide change;
  };

  Values first_values(const Start& start);
  Wide cost() const { return objective_.sign * state_.values()[objective_.variable]; }
  void step();
  Wish mend(int violated) const;
  /// Passes the wish on to an input of the node, if one can grant it.
  std::optional<Wish> pass_on(int node, Wide change);
  void try_moves(Wish wish);
  void try_value(int variable, Wide value);
  Wide any_value(int variable);
  bool is_movable(int variable) const;
  /// Returns how much worse it makes the state.
  double make(const Move& move);
  void try_move(const Move& move);
  void commit(const Move& move);
  bool keep_if_better();

  const Network& network_;
  Objective objective_;
  detail::Random& random_;
  Tours tours_;
  bool has_given_tours_ = true;
  State state_;
  /// By variable, one of its groups, or -1.
  std::vector<int> group_of_;
  /// What a unit of cost counts for, and how much that grows when a solution cannot be improved.
  double cost_weight_ = 0;
  double cost_unit_ = 0;

  std::size_t sweep_ = 0;

  /// The best move of this step, how many were as good, and what it adds.
  Move chosen_;
  int ties_ = 0;
  double least_rise_ = 0;
  Move undo_;
  Move single_{{0, 0}};

  Values best_;
  /// What would undo the moves since the last solution of this call of search(), if it has one.
  std::optional<Move> since_best_;
  Wide best_cost_ = std::numeric_limits<Wide>::max();
};

}  // namespace postpone::local
