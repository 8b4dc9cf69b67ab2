/// \file
/// Turns the annotations of the solve item into branchers and a plan for the search.
#pragma once

#include <iosfwd>
#include <vector>

#include "flatzinc/default_search.hh"
#include "flatzinc/flags.hh"
#include "flatzinc/model.hh"
#include "flatzinc/plan.hh"

namespace postpone::flatzinc {

/// The solver never chooses a ranking by itself for a variable with more values.
constexpr unsigned int most_ranked_values = 1U << 16U;

using Annotations = std::vector<AST::Node*>;

/// Those of the solve item in their order, with each `seq_search` and `warm_start_array` replaced
/// by its parts.
Annotations search_annotations(const Model& model);

/// Whether they describe a search that Gecode's own interpreter would run too.
bool is_gecode_search(const Annotations& annotations);

/// Posts their branchers, and tells `rest` which variables those have taken. `model` must be
/// propagated, and not failed.
SearchPlan post_annotations(Model& model, const Annotations& annotations, const Flags& flags,
                            DefaultSearch& rest, bool enumerating, std::ostream& warnings);

}  // namespace postpone::flatzinc
