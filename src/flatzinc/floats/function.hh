/// \file
/// The functions of floats that Gecode lacks. Written through `exp` and `ln`, they would lose the
/// solutions at which a step of the way overflows or is undefined.
#pragma once

#include <gecode/float.hh>

namespace postpone::flatzinc {

enum class FloatFunction { sinh, cosh, tanh, asinh, acosh, atanh, pow };

/// `z = function(x)`, or `z = pow(x, y)`. The others do not read `y`.
void post_function(Gecode::Home home, FloatFunction function, const Gecode::FloatVar& x,
                   const Gecode::FloatVar& y, const Gecode::FloatVar& z);

}  // namespace postpone::flatzinc
