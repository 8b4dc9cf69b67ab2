/// \file
/// Tightens the root of a learner by trying each variable both ways, with propagation alone.
#pragma once

#include <cstdint>

#include "learning/learner.hh"

namespace postpone::learning {

/// It goes round the variables that the learner has now, and rests between rounds.
class Probing {
 public:
  /// Each round starts at that share of them, so that learners who exchange bounds split the work.
  Probing(Learner& learner, double start);

  /// Works until it has had its share of the learner's steps. It may end the assumptions.
  void catch_up();

 private:
  void probe_next();

  Learner& learner_;
  int variables_;
  int first_;
  /// Of this round: the variables done, the steps taken, and whether a bound has moved.
  int probed_ = 0;
  std::uint64_t round_steps_ = 0;
  bool has_gained_ = false;
  /// The learner's steps at which it may go on.
  std::uint64_t due_ = 0;
};

}  // namespace postpone::learning
