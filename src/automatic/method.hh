/// \file
/// A way of searching that takes turns with the others on its thread.
#pragma once

#include <postpone/order.hh>

#include "automatic/parts.hh"
#include "automatic/tree.hh"

namespace postpone::detail {

class Method {
 public:
  virtual ~Method() = default;

  /// Its claim on the thread's effort, apart from what its gains earn it. With 0 it rests.
  virtual double weight() const = 0;
  /// Whether it searches by Gecode's spaces, so that a node costs as much as the model is large.
  virtual bool clones() const { return true; }
  /// Whether it works on AutoOptions::start, so that all others must wait.
  virtual bool is_starting() const { return false; }
  /// Whether it is likely to finish soon. No other tree may then add to Gecode's failure counts,
  /// by which it may branch.
  virtual bool is_trusted() const { return false; }
  /// Starts a run if it has none, and searches until Tree::advance() returns.
  virtual void step() = 0;

  /// Hears of each solution that the caller gets, while no thread runs.
  virtual void inspect(const Incumbent::Found& /*solution*/) {}

  Tree& tree() { return tree_; }

 protected:
  explicit Method(ThreadContext& context, Strategy strategy = Strategy::dfs)
      : context_(context), tree_(context, strategy) {}

  bool improving() const { return context_.generation() > 0; }

  ThreadContext& context_;
  Tree tree_;
};

}  // namespace postpone::detail
