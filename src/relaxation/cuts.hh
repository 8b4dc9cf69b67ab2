/// \file
/// Finds rows that all solutions satisfy and the LP's does not. They rest on the bounds that the
/// LP has, which must hold for every solution that is still wanted.
#pragma once

#include <optional>
#include <vector>

#include "relaxation/implications.hh"

namespace postpone::relaxation {

using Cuts = std::vector<Row>;

/// Adds `sum <= 0` if the LP's solution is far enough beyond it.
void offer_cut(const Lp& lp, const Sum& sum, Cuts& cuts);

/// These two need no bounds, and so may be found at any node.
void separate_subtours(Lp& lp, Cuts& cuts);
void separate_energy(Lp& lp, Cuts& cuts);

/// From each row that has entered: a cover (Balas, 1975), and a rounding (Marchand and Wolsey,
/// 2001).
void separate_knapsacks(Lp& lp, Cuts& cuts);
/// Roundings of sums of a few rows, in which wide columns cancel.
void separate_paths(Lp& lp, Cuts& cuts);

/// Which columns over 0 and 1 exclude each other, by the rows of the relaxation.
class Conflicts {
 public:
  explicit Conflicts(Lp& lp);
  /// Adds those that a literal's implications give.
  void add(const Lp& lp, int literal, const std::vector<Implied>& implied);
  /// Cliques of them.
  void separate(Lp& lp, Cuts& cuts) const;

 private:
  void add_clique(const Lp& lp, const Row& row, Wide sign);
  std::vector<int> grow(Lp& lp, int seed, std::vector<int>& marks) const;

  /// Of literals.
  std::vector<std::vector<int>> cliques_;
  /// By literal.
  std::vector<std::vector<int>> cliques_of_;
  std::vector<std::vector<int>> rivals_;
};

}  // namespace postpone::relaxation
