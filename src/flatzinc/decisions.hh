/// \file
/// Finds the decision variables of a FlatZinc model, for the automatic search.
#pragma once

#include "flatzinc/default_search.hh"
#include "flatzinc/model.hh"
#include "flatzinc/warm_start.hh"

namespace postpone::flatzinc {

/// The open variables that no constraint defines, but for the objective. When `enumerating`, only
/// those that are output.
DefaultSearch::Named undefined_variables(const Model& model, bool enumerating);

/// They are those that the annotations name, or else those that no constraint defines. When
/// `enumerating` they are those that are output, and there are no auxiliary variables: each way to
/// assign those would repeat a solution. Without `with_sets`, sets are left to the branchers.
void declare_decisions(Model& model, const DefaultSearch& rest, const WarmStarts& starts,
                       bool with_sets, bool enumerating);

}  // namespace postpone::flatzinc
