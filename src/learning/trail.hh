/// \file
/// The bounds of all variables, and the changes that led to them.
#pragma once

#include <vector>

#include "invariant.hh"
#include "learning/literal.hh"

namespace postpone::learning {

using detail::invariant;

/// Why a bound holds.
struct Reason {
  enum class Kind { decision, literal, clause, listed, propagator };

  Kind kind = Kind::decision;
  /// A literal's view, the place of a clause or of a list, or a propagator's number.
  int source = 0;
  /// A literal's bound, a list's length, or what the propagator needs to explain itself.
  int detail = 0;
};

/// The lower bound of `view` rose.
struct Event {
  View view;
  int before;
  int bound;
  /// The view's last event before this one and below the root, or -1.
  int previous;
  int level;
  Reason reason;
};

class Trail {
 public:
  Trail() { add_variable(0, 0); }

  View add_variable(int least, int greatest) {
    invariant(-greatest_value <= least && least <= greatest && greatest <= greatest_value,
              "a variable has values, all within the limits");
    lower_.insert(lower_.end(), {least, -greatest});
    at_root_.insert(at_root_.end(), {least, -greatest});
    latest_.insert(latest_.end(), {-1, -1});
    return 2 * (variables() - 1);
  }

  int variables() const { return static_cast<int>(lower_.size() / 2); }

  int lower(View view) const { return lower_[view]; }
  int upper(View view) const { return -lower_[negated(view)]; }
  Wide lower(Term x) const { return lower(x.view) + x.offset; }
  Wide upper(Term x) const { return upper(x.view) + x.offset; }
  bool fixed(Term x) const { return lower(x.view) == upper(x.view); }
  int lower_at_root(View view) const { return at_root_[view]; }
  Wide lower_at_root(Term x) const { return lower_at_root(x.view) + x.offset; }
  Wide upper_at_root(Term x) const { return -lower_at_root(-x); }

  bool holds(Literal literal) const { return lower_[literal.view] >= literal.bound; }
  bool fails(Literal literal) const { return holds(~literal); }
  bool holds_at_root(Literal literal) const { return at_root_[literal.view] >= literal.bound; }

  /// The bound as it was before the event at `position`.
  int lower_before(View view, int position) const {
    int bound = lower_[view];
    for (int at = latest_[view]; at >= position; at = events_[at].previous) {
      bound = events_[at].before;
    }
    return bound;
  }

  Wide lower_before(Term x, int position) const {
    return lower_before(x.view, position) + x.offset;
  }
  bool held_before(Literal literal, int position) const {
    return lower_before(literal.view, position) >= literal.bound;
  }

  /// The event that made `literal` true, which it is not at the root.
  int cause(Literal literal) const {
    invariant(holds(literal) && !holds_at_root(literal),
              "a literal of a conflict became true below the root");
    int at = latest_[literal.view];
    while (events_[at].before >= literal.bound) {
      at = events_[at].previous;
    }
    return at;
  }

  int size() const { return static_cast<int>(events_.size()); }
  const Event& operator[](int position) const { return events_[position]; }
  int level() const { return static_cast<int>(starts_.size()); }
  /// The events of the levels up to `level`, which is not the last.
  int size_at(int level) const { return starts_[level]; }

  void open_level() { starts_.push_back(size()); }

  void push(Literal literal, Reason reason) {
    invariant(!holds(literal) && !fails(literal), "only an open literal is set");
    const View view = literal.view;
    events_.push_back({view, lower_[view], literal.bound, latest_[view], level(), reason});
    lower_[view] = literal.bound;
    if (starts_.empty()) {
      at_root_[view] = literal.bound;
    } else {
      latest_[view] = size() - 1;
    }
  }

  void backtrack(int level) {
    for (; size() > starts_[level]; events_.pop_back()) {
      const Event& event = events_.back();
      lower_[event.view] = event.before;
      latest_[event.view] = event.previous;
    }
    starts_.resize(level);
  }

  /// Nothing is ever undone or explained at the root.
  void forget_root() {
    invariant(level() == 0, "only the events of the root are forgotten");
    events_.clear();
  }

 private:
  std::vector<int> lower_;
  std::vector<int> at_root_;
  std::vector<int> latest_;
  std::vector<Event> events_;
  std::vector<int> starts_;
};

}  // namespace postpone::learning
