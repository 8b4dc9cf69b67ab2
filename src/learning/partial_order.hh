/// \file
/// Neighbourhoods of a schedule. Most tasks keep their order and not their times, so that the rest
/// can push them aside (Godard, Laborie and Nuijten, 2005).
#pragma once

#include <vector>

#include "learning/learner.hh"
#include "learning/propagators.hh"

namespace postpone::learning {

class Precedences;

class PartialOrder {
 public:
  /// The selectors will be of that view. It may throw TooLarge.
  PartialOrder(Learner& learner, View selectors);

  bool empty() const { return resources_.empty() && conditions_.empty(); }

  /// A variable that a resource or a condition puts in order, in the solution that is followed.
  struct Time {
    int variable;
    Wide value;
    /// One of its resources, or -1.
    int resource;
  };
  /// Each once, but for the starts of absent tasks.
  std::vector<Time> times() const;

  /// Keeps the order of that solution among all times but `free`, while `selector` holds. Returns
  /// what must be assumed with it.
  Literals keep_others(const std::vector<Time>& free, Literal selector);

 private:
  struct Resource {
    std::vector<Task> tasks;
    Term capacity;
  };
  /// An inequality on two times, which `guard` switches on.
  struct Condition {
    Literal guard;
    Term x;
    Term y;
  };

  void add_condition(Variables& v, const Operands& x, formula::Relation relation,
                     formula::Control control);
  bool holds(Literal literal) const { return solver_.target({literal.view}) >= literal.bound; }
  bool runs(const Task& task) const;
  void chain(const Resource& resource, const std::vector<bool>& is_free, Literals& assumed);

  Learner& learner_;
  Solver& solver_;
  std::vector<Resource> resources_;
  std::vector<Condition> conditions_;
  /// It belongs to the store.
  Precedences* precedences_ = nullptr;
};

}  // namespace postpone::learning
