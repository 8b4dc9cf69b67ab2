/// \file
/// Which literals have lately met most conflicts (Moskewicz et al., 2001).
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "learning/buckets.hh"

namespace postpone::learning {

/// The literals of a bucket share a score, and the last to be bumped stands for them.
class Activity {
 public:
  explicit Activity(const Trail& trail) : trail_(trail) {}

  /// Before any use, and after the trail has got more variables.
  void grow() { buckets_.resize(trail_.variables()); }

  void bump(Literal literal);
  /// After each conflict, the scores keep that share.
  void decay(double kept);

  /// The open literal of the highest score, as a lower bound. Absent if none has been bumped.
  std::optional<Literal> most_active();
  /// Before the trail goes back to `level`.
  void backtrack(int level);

 private:
  struct Atom {
    double score = 0;
    Literal literal;
    /// In the heap, or -1.
    int position = -1;
  };

  void insert(int atom);
  void sift_up(int atom);
  void remove_top();
  void place(int atom, int position) {
    heap_[position] = atom;
    atoms_[atom].position = position;
  }

  const Trail& trail_;
  /// By variable.
  std::vector<Buckets> buckets_;
  std::vector<Atom> atoms_;
  std::vector<int> heap_;
  /// The atoms that left the heap, each with the level at which it was found to be decided.
  std::vector<std::pair<int, int>> removed_;
  double increment_ = 1;
};

}  // namespace postpone::learning
