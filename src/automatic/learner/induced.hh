/// \file
/// Sub-problems around the best solution, on the Boolean columns of the linear relaxation.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "automatic/learner/root_solution.hh"
#include "automatic/shares.hh"
#include "learning/learner.hh"
#include "random.hh"

namespace postpone::detail {

class Induced {
 public:
  Induced(const RootSolution& root, Random& random);

  bool applies() const { return !booleans_.empty(); }
  /// Around the solution that `best` follows.
  learning::Literals subproblem(learning::Learner& best);
  /// How the last one has ended.
  void record(bool exhausted, double effort, double gain);

 private:
  enum Kind : std::size_t {
    /// A column is free where the relaxation differs from the solution (Danna et al., 2005), or has
    /// one of the least reduced costs.
    ranked,
    /// The ones stay, but for those that are near to each other by the rows.
    connected,
    /// The ones stay, but for any few.
    scattered,
    kinds
  };

  // Each marks the columns that are free.
  void free_ranked(const std::vector<int>& open, std::vector<bool>& free);
  void free_connected(const std::vector<int>& ones, std::vector<bool>& free);

  const RootSolution& root_;
  Random& random_;
  std::vector<int> booleans_;
  // By column.
  std::vector<double> prices_;
  std::vector<std::vector<int>> rows_of_;
  std::vector<bool> is_one_;

  Shares shares_{kinds};
  Kind kind_ = ranked;
  /// How many columns each kind frees.
  std::array<double, kinds> sizes_{20, 6, 6};
};

}  // namespace postpone::detail
