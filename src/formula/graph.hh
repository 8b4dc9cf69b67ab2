/// \file
/// Which variables of a formula are in which constraints.
#pragma once

#include <vector>

#include "formula/formula.hh"

namespace postpone::formula {

/// It leaves out the variables that have one value.
struct Graph {
  explicit Graph(const Formula& formula);

  std::vector<std::vector<int>> variables_of;
  std::vector<std::vector<int>> constraints_of;
};

}  // namespace postpone::formula
