// The propagator of the circuit constraint, apart from its all-different (Francis and Stuckey,
// 2014).

#include <cstddef>
#include <utility>

#include "learning/box.hh"
#include "learning/propagators.hh"

namespace postpone::learning {
namespace {

/// Forbids the arc from the end of each path to its start.
class NoSubtour final : public Propagator {
 public:
  NoSubtour(Terms next, Literals arcs)
      : Propagator(Cost::middle), next_(std::move(next)), arcs_(std::move(arcs)) {}

  void subscribe(Store& store) override {
    for (const Term x : next_) {
      store.subscribe(*this, x.view);
      store.subscribe(*this, negated(x.view));
    }
  }

  bool propagate(Store& store) override {
    const Trail& trail = store.trail();
    store.steps += size();
    successor_.assign(size(), -1);
    entered_.assign(size(), 0);
    seen_.assign(size(), 0);
    for (int from = 0; from < size(); ++from) {
      const auto to = static_cast<int>(trail.lower(next_[from]));
      if (trail.holds(arc(from, to))) {
        successor_[from] = to;
        entered_[to] = 1;
      }
    }
    // The nodes that no path has reached lie on cycles.
    for (const bool on_cycle : {false, true}) {
      for (int first = 0; first < size(); ++first) {
        if (successor_[first] >= 0 && seen_[first] == 0 && (on_cycle || entered_[first] == 0) &&
            !keep_open(store, first)) {
          return false;
        }
      }
    }
    return true;
  }

  bool is_violated(const Box& box) const override {
    const auto successor = [&](int from) {
      int to = 0;
      while (to < size() && !box.holds(arc(from, to))) {
        ++to;
      }
      return to;
    };
    for (int first = 0; first < size(); ++first) {
      for (int node = successor(first), arcs = 1; node < size() && arcs < size(); ++arcs) {
        if (node == first) {
          return true;
        }
        node = successor(node);
      }
    }
    return false;
  }

 private:
  int size() const { return static_cast<int>(next_.size()); }
  Literal arc(int from, int to) const {
    return arcs_[static_cast<std::size_t>(from) * size() + to];
  }

  bool keep_open(Store& store, int first) {
    path_.clear();
    int last = first;
    for (seen_[last] = 1; successor_[last] >= 0 && seen_[successor_[last]] == 0; seen_[last] = 1) {
      path_.push_back(arc(last, successor_[last]));
      last = successor_[last];
    }
    return static_cast<int>(path_.size()) + 1 == size() || store.set(~arc(last, first), path_);
  }

  Terms next_;
  Literals arcs_;
  std::vector<int> successor_;
  std::vector<char> entered_;
  std::vector<char> seen_;
  Literals path_;
};

}  // namespace

std::unique_ptr<Propagator> no_subtour(Terms next, Literals arcs) {
  return std::make_unique<NoSubtour>(std::move(next), std::move(arcs));
}

}  // namespace postpone::learning
