/// \file
/// Whether Gecode's limits on integers may have cost the model a solution.
///
/// The domains in a space cannot tell, since propagation spreads those limits: `y = 1000 * x`
/// leaves neither variable at them. So the bounds are worked out apart from Gecode, on unlimited
/// numbers, from the constraints that allow it. Leaving a constraint out can only widen them.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace postpone::flatzinc {

class Reach {
 public:
  /// What may lie beyond the limits.
  enum class Beyond {
    nothing,
    unbounded,  ///< Values of variables that have no bounds, for which any solver sets some.
    declared    ///< Values that are within the bounds of the model.
  };

  /// Null if nothing does.
  static std::unique_ptr<Reach> beyond_limits(const std::string& flatzinc);

  /// Among all solutions, or among those that are better than `objective`.
  Beyond beyond_at_all() const { return beyond_; }
  Beyond beyond_if_better(int objective) const;

  struct Interval {
    double least;
    double most;
  };
  using Bounds = std::vector<Interval>;
  /// Places in Bounds. A constant has one too, and a scalar is an array of one.
  using Argument = std::vector<std::size_t>;
  using Arguments = std::vector<Argument>;
  /// Narrows the bounds of the arguments of one constraint.
  using Rule = void (*)(const Arguments&, Bounds&);

 private:
  class Reader;
  struct Constraint {
    Rule rule;
    Arguments arguments;
  };
  /// A variable whose declaration exceeds the limits.
  struct Wide {
    std::size_t place;
    Beyond kind;
  };

  Beyond narrow(Bounds& bounds) const;

  Bounds bounds_;
  std::vector<Constraint> constraints_;
  std::vector<Wide> wide_;
  std::optional<std::size_t> objective_;
  bool minimizes_ = true;
  Beyond beyond_ = Beyond::nothing;
};

}  // namespace postpone::flatzinc
