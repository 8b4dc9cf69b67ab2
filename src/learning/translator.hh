/// \file
/// Posts a formula in a store, a constraint at a time.
#pragma once

#include <cstddef>
#include <vector>

#include "learning/variables.hh"

namespace postpone::learning {

class Translator {
 public:
  Translator(const Formula& formula, Encoder& encoder);

  /// Returns whether constraints are left. It may throw TooLarge.
  bool post_next();
  Variables& variables() { return variables_; }

 private:
  Variables variables_;
  std::vector<const formula::Constraint*> constraints_;
  std::size_t posted_ = 0;
};

}  // namespace postpone::learning
