/// \file
/// Explains what follows from a sum that is at most a limit.
#pragma once

#include <vector>

#include "learning/trail.hh"

namespace postpone::learning {

struct Summand {
  /// It is positive.
  Wide factor;
  /// How much it could add to the sum at some time, and no less than it can now.
  Wide reach;
  View view;
};

/// Stands for the summand that has been bounded, where the sum is too large in itself.
constexpr int whole_sum = -1;

class SumExplainer {
 public:
  /// Appends bounds that held before `position`, and imply `literal` on the summand `bounded`. What
  /// they exceed the limit by is spent on leaving summands out, from the last, then on weakening
  /// them.
  void explain(const Trail& trail, const std::vector<Summand>& sum, Wide limit, Literal literal,
               int bounded, int position, Literals& out);

 private:
  struct Risen {
    Wide factor;
    Literal lower;
  };

  std::vector<Risen> risen_;
};

}  // namespace postpone::learning
