/// \file
/// The bounds of the root, narrowed by some literals. An explanation is replayed in one.
#pragma once

#include <algorithm>
#include <unordered_map>

#include "learning/trail.hh"

namespace postpone::learning {

class Box {
 public:
  explicit Box(const Trail& trail) : trail_(trail) {}

  void assume(Literal literal) {
    raised_[literal.view] = std::max(lower(literal.view), literal.bound);
    empty_ = empty_ || lower(Term{literal.view}) > upper(Term{literal.view});
  }
  /// Whether the literals contradict each other.
  bool empty() const { return empty_; }

  Wide lower(Term x) const { return lower(x.view) + x.offset; }
  Wide upper(Term x) const { return -lower(-x); }
  bool holds(Literal literal) const { return lower(literal.view) >= literal.bound; }
  bool fails(Literal literal) const { return holds(~literal); }

 private:
  int lower(View view) const {
    const auto found = raised_.find(view);
    return found != raised_.end() ? found->second : trail_.lower_at_root(view);
  }

  const Trail& trail_;
  std::unordered_map<View, int> raised_;
  bool empty_ = false;
};

}  // namespace postpone::learning
