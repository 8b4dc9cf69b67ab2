/// \file
/// How much better a learner asks its next solution to be, so that a cost never falls by a unit at
/// a time.
#pragma once

#include <algorithm>
#include <cstdint>

#include "learning/literal.hh"

namespace postpone::detail {

class Stride {
 public:
  /// The conflicts within which a solution counts as easy.
  static constexpr std::uint64_t patience = 100;

  void lengthen() { length_ = std::min<learning::Wide>(2 * length_ + 1, learning::greatest_value); }
  void shorten() { length_ /= 4; }
  /// After the first solution it still asks for no more than any better one.
  bool asks_for_more() const { return length_ > 1; }

  /// The cost to aim at, between those.
  learning::Wide aim(learning::Wide bound, learning::Wide ceiling) {
    length_ = std::clamp<learning::Wide>((ceiling - bound) / 2, 0, length_);
    return asks_for_more() ? ceiling - length_ : ceiling;
  }

 private:
  learning::Wide length_ = 0;
};

}  // namespace postpone::detail
