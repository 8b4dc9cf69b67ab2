/// \file
/// A propagator for precedences that change from one sub-problem to the next.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "learning/box.hh"
#include "learning/store.hh"

namespace postpone::learning {

class Precedences final : public Propagator {
 public:
  /// `end <= start`
  struct Arc {
    Term end;
    Term start;
  };

  /// The arcs will be among those views, and the guards on that one.
  Precedences(std::vector<View> views, View guard)
      : Propagator(Cost::middle), views_(std::move(views)), guard_view_(guard) {}

  /// At the root, where the last guard is false. The next arcs must hold if this one does.
  void clear(Literal guard) {
    invariant(guard.view == guard_view_, "the guard of the precedences wakes them");
    guard_ = guard;
    arcs_.clear();
  }
  /// One pass is enough if they come in the order of time.
  void add(Arc arc) { arcs_.push_back(arc); }

  void subscribe(Store& store) override {
    for (const View view : views_) {
      store.subscribe(*this, view);
      store.subscribe(*this, negated(view));
    }
    store.subscribe(*this, guard_view_);
  }

  bool propagate(Store& store) override {
    const Trail& trail = store.trail();
    const auto push = [&](Term from, Term to) {
      const Wide least = trail.lower(from);
      if (least <= trail.lower(to)) {
        return true;
      }
      reasons_ = {guard_, at_least(from, least)};
      return store.set(at_least(to, least), reasons_);
    };
    store.steps += arcs_.size() / 2;
    return !trail.holds(guard_) ||
           (std::all_of(arcs_.begin(), arcs_.end(),
                        [&](const Arc& arc) { return push(arc.end, arc.start); }) &&
            std::all_of(arcs_.rbegin(), arcs_.rend(),
                        [&](const Arc& arc) { return push(-arc.start, -arc.end); }));
  }

  bool is_violated(const Box& box) const override {
    return box.holds(guard_) && std::any_of(arcs_.begin(), arcs_.end(), [&](const Arc& arc) {
             return box.lower(arc.end) > box.upper(arc.start);
           });
  }

 private:
  std::vector<View> views_;
  View guard_view_;
  Literal guard_ = never;
  std::vector<Arc> arcs_;
  Literals reasons_;
};

}  // namespace postpone::learning
