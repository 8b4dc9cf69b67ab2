/// \file
/// The annotation `warm_start`.
#pragma once

#include <iosfwd>
#include <vector>

#include "flatzinc/annotations.hh"

namespace postpone::flatzinc {

/// One of the two arrays is empty, and the other has a value for each variable.
struct WarmStart {  // NOLINT(bugprone-exception-escape): Gecode's arrays move by copying.
  Gecode::IntVarArgs ints;
  Gecode::BoolVarArgs bools;
  Gecode::IntArgs values;
};

using WarmStarts = std::vector<WarmStart>;

bool is_warm_start(AST::Node* annotation);
WarmStarts read_warm_starts(Model& model, const Annotations& annotations, std::ostream& warnings);

/// Posts branchers that try the values nearest to the given ones first.
void post_warm_starts(Gecode::Home home, const WarmStarts& starts);

/// For AutoOptions::start. Their variables are among the model's decisions, or are assigned.
std::vector<int> values_by_decision(Model& model, const WarmStarts& starts);

}  // namespace postpone::flatzinc
