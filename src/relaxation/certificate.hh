/// \file
/// Adds up rows in whole numbers, so that what follows holds whatever the multipliers were
/// (Neumaier and Shcherbina, 2004).
#pragma once

#include <optional>
#include <vector>

#include "relaxation/relaxation.hh"

namespace postpone::relaxation {

/// Each solution has `entries - scale * cost <= limit`. No sum of it can overflow within the
/// bounds of the relaxation's columns and of its objective.
struct Certificate {
  /// The least that the left side less `limit` can be within those bounds, apart from the cost.
  Wide excess(const std::vector<Column>& columns) const;
  /// The least cost that leaves room for an excess. `scale` is not 0.
  Wide cost_for(Wide excess) const { return excess / scale + (excess % scale > 0 ? 1 : 0); }

  /// The reduced costs, times `scale`.
  Entries entries;
  /// With 0 it says nothing of the cost, and may show that there is no solution.
  Wide scale = 0;
  Wide limit = 0;
};

struct Multiple {
  const Row* row;
  /// magnitude() of the row.
  double magnitude;
  /// Positive for its lower side.
  double times;
};

/// At least that of each of its sides and partial sums.
double magnitude(const Row& row, const std::vector<Column>& columns);

class Certifier {
 public:
  explicit Certifier(const Relaxation& relaxation);

  /// Takes the multiples from the cost, or with no `bounds_cost` from 0. Absent if the numbers are
  /// too large.
  std::optional<Certificate> certify(const std::vector<Multiple>& multiples, bool bounds_cost);

 private:
  const Sum& cost_;
  double cost_magnitude_;
  /// By column. It is 0 between calls.
  std::vector<Wide> factors_;
};

}  // namespace postpone::relaxation
