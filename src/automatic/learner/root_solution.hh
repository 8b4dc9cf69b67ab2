/// \file
/// What the linear relaxation of the whole problem says, in the learner's terms.
#pragma once

#include <optional>
#include <vector>

#include "learning/literal.hh"
#include "relaxation/certificate.hh"

namespace postpone::detail {

struct RootSolution {
  const relaxation::Relaxation& relaxation;
  // By column.
  const std::vector<std::optional<learning::Term>>& terms;
  /// With the bounds that they had then.
  std::vector<relaxation::Column> columns;
  std::vector<double> values;
  relaxation::Certificate certificate;
};

}  // namespace postpone::detail
