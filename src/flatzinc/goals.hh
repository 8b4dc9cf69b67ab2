/// \file
/// `goal_hierarchy` of MiniZinc's experimental.mzn.
#pragma once

#include <iosfwd>

#include "flatzinc/annotations.hh"

namespace postpone::flatzinc {

bool is_goal_hierarchy(AST::Node* annotation);

/// Gives the model those goals. An objective of the solve item comes last.
void read_goals(Model& model, const Annotations& hierarchies, std::ostream& warnings);

}  // namespace postpone::flatzinc
