/// \file
/// Arithmetic constraints. One with a guard must hold if the guard does.
#pragma once

#include <vector>

#include "learning/encoder.hh"
#include "learning/propagators.hh"

namespace postpone::learning {

/// The factors become positive, and each open variable occurs once.
Sum simplified(const Encoder& encoder, Sum sum);

/// `sum <= 0`, `sum = 0` and `sum != 0`.
void post_at_most(Encoder& encoder, Literal guard, const Sum& sum);
void post_zero(Encoder& encoder, Literal guard, const Sum& sum, bool on_domains = false);
void post_nonzero(Encoder& encoder, Literal guard, const Sum& sum);

/// Each is true just when the relation to 0 holds.
Literal is_at_most(Encoder& encoder, const Sum& sum);
Literal is_zero(Encoder& encoder, const Sum& sum);

/// One of `sums` is at most 0.
void post_any_at_most(Encoder& encoder, Literal guard, const std::vector<Sum>& sums);

void post_minimum(Encoder& encoder, const Terms& x, Term least);
void post_absolute(Encoder& encoder, Term x, Term magnitude);
void post_product(Encoder& encoder, Term x, Term y, Term z);
/// A new term, which is then at most `most` in magnitude.
Term product_of(Encoder& encoder, Term x, Term y, Wide most);
/// The quotient is rounded towards 0.
void post_division(Encoder& encoder, Term x, Term divisor, Term quotient, Term remainder);

/// The greatest magnitude of its values.
Wide magnitude(const Encoder& encoder, Term x);

}  // namespace postpone::learning
