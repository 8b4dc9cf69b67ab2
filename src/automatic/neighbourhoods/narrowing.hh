/// \file
/// Makes a space a sub-problem around a solution: it gives each decision a group of values.
#pragma once

#include "automatic/neighbourhoods/selection.hh"

namespace postpone::detail {

/// A function that returns false has failed the space, which must then be dropped.
class Narrowing {
 public:
  Narrowing(ThreadContext& context, Gecode::Space& space, const Values& solution)
      : context_(context), space_(space), x_(Declared::in(space)), solution_(solution) {}

  /// The variables of `scope` that are not `free` keep their values, if those are left.
  bool keep_others(const Positions& scope, const Positions& free);
  /// The same a few at a time, until propagation leaves no more variables open than `free` has.
  bool keep_others_gradually(const Positions& scope, const Positions& free);
  /// Each variable of the first array keeps its value with that probability.
  bool keep_at_random(double probability);
  /// Each gets its value and whole groups of its ranking, best first, until there are a few values.
  bool keep_best_ranked(const Positions& free, Selection& selection);

  /// Keeps the search from finding the same solution again.
  bool force_change(Positions free);

  /// The order of the solution's values, with a few variables moved elsewhere.
  Positions reordered(const Positions& scope);

 private:
  bool keep(const Positions& kept);

  ThreadContext& context_;
  Gecode::Space& space_;
  const Declared& x_;
  const Values& solution_;
};

}  // namespace postpone::detail
