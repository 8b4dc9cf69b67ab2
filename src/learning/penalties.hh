/// \file
/// A cost as a weighted sum of terms, which cores rewrite so that its bound rises.
#pragma once

#include <cstddef>
#include <unordered_map>
#include <vector>

#include "learning/learner.hh"

namespace postpone::learning {

/// What the encoder's equations make of `cost`. Its factors are positive. It may throw TooLarge.
Sum expanded(const Encoder& encoder, Term cost);

class Penalties {
 public:
  struct Penalty {
    /// It may have fallen to 0.
    Wide weight;
    Term x;
  };

  /// They are at first the terms of the expanded `cost`. It may throw TooLarge, and so may
  /// settle().
  Penalties(Learner& learner, Term cost);

  /// New ones come last.
  const std::vector<Penalty>& all() const { return all_; }
  /// The place of the one that a literal bounds from above, or -1.
  int place_of(Literal literal) const;
  /// That it has the least value that the root leaves it.
  Literal at_its_least(int place) const;

  /// At least `broken` of the literals are false, each of which has been at_its_least() of a
  /// penalty that has weight. The lightest weight among those passes from each to their sum.
  void note_core(const Literals& core, int broken = 1);
  /// Goes to the root, makes the sums of those cores, and bounds the cost and the penalties.
  void settle();

 private:
  struct NotedCore {
    Literals literals;
    int broken;
    Wide weight;
  };

  void add(Wide weight, Term x);
  void add_sum(const NotedCore& core);

  Learner& learner_;
  const Trail& trail_;
  Term cost_;
  /// The cost is this and the weighted penalties, once it is settled.
  Wide constant_;
  std::vector<Penalty> all_;
  /// By the view of its upper bound.
  std::unordered_map<View, int> places_;
  std::vector<NotedCore> noted_;
};

}  // namespace postpone::learning
