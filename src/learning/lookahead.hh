/// \file
/// Finds out what literals imply by propagation alone, with no search and no learning.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "learning/learner.hh"

namespace postpone::learning {

/// Enough for a Lookahead on one variable, unless bounds creep.
constexpr std::uint64_t steps_of_a_probe = 200'000;

/// It has the learner's store to itself while it lives, and leaves it at the root.
class Lookahead {
 public:
  /// It is spent after about that many steps.
  Lookahead(Learner& learner, std::uint64_t steps);
  ~Lookahead() { undo_all(); }
  Lookahead(const Lookahead&) = delete;
  Lookahead& operator=(const Lookahead&) = delete;

  /// It is so too if the root has failed. Nothing more may then be decided.
  bool is_spent() const { return spent_; }

  /// Decides a literal on a new level, unless it holds. If that fails, it is undone, and the result
  /// has the decisions to blame in their order, with this one last.
  std::optional<Literals> decide(Literal literal);
  /// The bounds that have moved since the first decision, each as it is now.
  Literals consequences() const;
  void undo_all() { store_.backtrack(0); }

 private:
  Literals decisions_behind(Literals literals);

  Store& store_;
  const Trail& trail_;
  std::uint64_t limit_;
  bool spent_;
  /// By event, the greatest bound that has been asked of it.
  std::vector<std::optional<int>> asked_;
};

/// No solution has all the literals of `core`. Returns those that propagation needs to refute them,
/// if it can.
Literals shrink(Learner& learner, Literals core);

}  // namespace postpone::learning
