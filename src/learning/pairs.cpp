#include "learning/pairs.hh"

#include <numeric>

namespace postpone::learning {

void Pairs::index(const Trail& trail) {
  const std::vector<std::pair<Literal, Literal>> added = std::exchange(added_, {});
  const std::vector<Implication> old = std::exchange(implications_, {});
  const std::vector<int> old_starts = std::exchange(starts_, {});
  const auto each_implication = [&](auto visit) {
    const auto unless_it_holds = [&](Literal cause, Literal implied) {
      if (!trail.fails(cause) && !trail.holds(implied)) {
        visit(cause, implied);
      }
    };
    for (View view = 0; view + 1 < static_cast<View>(old_starts.size()); ++view) {
      for (int at = old_starts[view]; at < old_starts[view + 1]; ++at) {
        unless_it_holds({view, old[at].trigger}, old[at].implied);
      }
    }
    for (const auto& [a, b] : added) {
      unless_it_holds(~a, b);
      unless_it_holds(~b, a);
    }
  };

  // While it is filled, a view's next place is where its successor will start.
  starts_.resize(2 * static_cast<std::size_t>(trail.variables()) + 2);
  each_implication([&](Literal cause, Literal /*implied*/) { ++starts_[cause.view + 2]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  implications_.resize(starts_.back());
  each_implication([&](Literal cause, Literal implied) {
    implications_[starts_[cause.view + 1]++] = {cause.bound, implied};
  });
  starts_.pop_back();

  const auto earlier = [](const Implication& a, const Implication& b) {
    return a.trigger < b.trigger;
  };
  for (std::size_t view = 0; view + 1 < starts_.size(); ++view) {
    const auto first = implications_.begin() + starts_[view];
    const auto end = implications_.begin() + starts_[view + 1];
    if (!std::is_sorted(first, end, earlier)) {
      std::stable_sort(first, end, earlier);
    }
  }
}

void Pairs::for_each(const std::function<void(const Literals&)>& visit) const {
  Literals clause;
  for (View view = 0; view + 1 < static_cast<View>(starts_.size()); ++view) {
    for (int at = starts_[view]; at < starts_[view + 1]; ++at) {
      if (const auto [trigger, implied] = implications_[at]; view < implied.view) {
        visit(clause = {~Literal{view, trigger}, implied});
      }
    }
  }
  for (const auto& [a, b] : added_) {
    visit(clause = {a, b});
  }
}

}  // namespace postpone::learning
