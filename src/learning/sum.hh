/// \file
/// Linear expressions over the variables of a store.
#pragma once

#include <vector>

#include "learning/literal.hh"

namespace postpone::learning {

struct Weighted {
  Wide factor;
  View view;
};

struct Sum {
  Sum() = default;
  Sum(Term x) { add(1, x); }

  /// Throws TooLarge where the sum could overflow.
  Sum& add(Wide factor, Term x);
  Sum& add(Wide factor, const Sum& other);

  std::vector<Weighted> summands;
  Wide constant = 0;
};

inline Sum operator+(Sum a, const Sum& b) { return a.add(1, b); }
inline Sum operator-(Sum a, const Sum& b) { return a.add(-1, b); }

}  // namespace postpone::learning
