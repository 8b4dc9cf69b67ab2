/// \file
/// What keeps Gecode's own constraints right and quick on large numbers and wide domains.
#pragma once

#include <gecode/flatzinc/registry.hh>

#include "flatzinc/model.hh"

namespace postpone::flatzinc {

/// Posts the item by `registry`. But domains that are too wide to list are propagated on bounds,
/// and a sum of Booleans that would overflow is posted on integers.
void post_for_any_size(Model& model, const Gecode::FlatZinc::ConExpr& item,
                       Gecode::FlatZinc::Registry& registry);

}  // namespace postpone::flatzinc
