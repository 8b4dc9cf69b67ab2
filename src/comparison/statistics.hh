/// \file
/// Statistics of efforts, some of which a limit has cut short.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace postpone::comparison {

/// What a run took, such as its fails.
struct Effort {
  double value = 0;
  /// A limit ended the run, so finishing would have taken at least this.
  bool cut_short = false;
};

/// What the limits leave known of a figure.
enum class Certainty { exact, at_least, at_most, open };

struct Figure {
  double value = 0;
  Certainty certainty = Certainty::exact;
};

/// Interpolates between order statistics, as R and NumPy do (Hyndman and Fan's type 7, 1996). It is
/// exact if no run that was cut short could move it. `efforts` must not be empty.
Figure quantile(const std::vector<Effort>& efforts, double share);

Figure sum(const std::vector<Effort>& efforts);

/// The x below which Student's t with `freedom` degrees lies with `probability`, from 0.5 up.
double student_quantile(double probability, std::size_t freedom);

/// The efforts of two methods on the same instance and seed. Both are above 0.
struct Pair {
  Effort ours;
  Effort theirs;
};

struct Contrast {
  /// The pairs in which ours surely takes less, and more. The others tie, or limits leave them
  /// open.
  std::size_t wins = 0;
  std::size_t losses = 0;
  /// The geometric mean of ours over theirs.
  Figure ratio;
  /// Student's 95% interval for it. It is absent unless the samples vary.
  std::optional<std::pair<double, double>> interval;
};

/// Each sample is a draw that is independent of the others, and counts alike however many pairs it
/// has: runs on one instance say little of other instances. None may be empty.
Contrast contrast(const std::vector<std::vector<Pair>>& samples);

}  // namespace postpone::comparison
