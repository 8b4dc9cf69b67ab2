/// \file
/// Random Latin squares.
#pragma once

#include "driver/random.hh"
#include "pls/square.hh"

namespace postpone::pls {

/// A Latin square of `order`, drawn by the Markov chain of Jacobson and Matthews (1996), whose
/// limit is the uniform distribution.
Square random_latin_square(int order, Random& random);

}  // namespace postpone::pls
