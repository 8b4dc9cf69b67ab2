/// \file
/// Gecode leaves the processor rounding upwards. MiniZinc rounds to the nearest float.
#pragma once

#include <cfenv>

namespace postpone::flatzinc {

/// While one lives, this thread computes as MiniZinc does.
class NearestRounding {
 public:
  NearestRounding() : before_(std::fegetround()) { std::fesetround(FE_TONEAREST); }
  ~NearestRounding() { std::fesetround(before_); }
  NearestRounding(const NearestRounding&) = delete;
  NearestRounding& operator=(const NearestRounding&) = delete;

 private:
  int before_;
};

}  // namespace postpone::flatzinc
