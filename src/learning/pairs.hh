/// \file
/// The model's clauses of two literals, which are most of them. They need no watches.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "learning/trail.hh"

namespace postpone::learning {

class Pairs {
 public:
  /// Once its view has reached `trigger`, `implied` holds.
  struct Implication {
    int trigger;
    Literal implied;
  };
  /// Some of one view, by rising trigger.
  using Span = std::pair<const Implication*, const Implication*>;

  /// It takes effect at the next index().
  void add(Literal a, Literal b) { added_.emplace_back(a, b); }
  /// At the root. Files those that have been added, and drops those that hold.
  void index(const Trail& trail);

  Span of(View view) const {
    if (static_cast<std::size_t>(view) + 1 >= starts_.size()) {
      return {};
    }
    return {implications_.data() + starts_[view], implications_.data() + starts_[view + 1]};
  }

  /// Those of the view whose trigger is above `before`.
  Span above(View view, int before) const {
    const auto [first, end] = of(view);
    const auto is_past = [&](const Implication& any) { return any.trigger <= before; };
    return {first == end || !is_past(*first) ? first : std::partition_point(first, end, is_past),
            end};
  }

  void for_each(const std::function<void(const Literals&)>& visit) const;
  std::size_t size() const { return implications_.size() / 2 + added_.size(); }

 private:
  std::vector<std::pair<Literal, Literal>> added_;
  /// By view, and then by trigger.
  std::vector<Implication> implications_;
  /// By view, the first of its implications.
  std::vector<int> starts_;
};

}  // namespace postpone::learning
