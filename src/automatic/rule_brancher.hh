/// \file
/// How a space holds the rules of postpone::assume(), until an engine takes them.
#pragma once

#include <gecode/int.hh>

namespace postpone::detail {

/// In the order in which they were named.
Gecode::BoolVarArgs rules_in(const Gecode::Space& home);
/// The same, and `home` no longer makes them true.
Gecode::BoolVarArgs take_rules(Gecode::Space& home);

}  // namespace postpone::detail
