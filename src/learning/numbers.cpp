// Comparisons, sums and arithmetic.

#include <cstddef>
#include <cstdlib>

#include "learning/relations.hh"
#include "learning/translations.hh"

namespace postpone::learning {
namespace {

using formula::Relation;
using Mode = formula::Control::Mode;

/// `sum` against 0.
void compare(Variables& v, const Sum& sum, Relation relation, formula::Control control) {
  Encoder& encoder = v.encoder;
  const bool is_order = relation == Relation::at_most || relation == Relation::less;
  const Sum excess = relation == Relation::less ? sum + constant(1) : sum;
  if (control.mode == Mode::equivalent) {
    const Literal holds = is_order ? is_at_most(encoder, excess) : is_zero(encoder, sum);
    v.define(control.literal, relation == Relation::unequal ? ~holds : holds);
    return;
  }
  const Literal guard = v.literal(control.literal);
  if (is_order) {
    post_at_most(encoder, guard, excess);
  } else if (relation == Relation::equal) {
    post_zero(encoder, guard, sum);
  } else {
    post_nonzero(encoder, guard, sum);
  }
}

/// Of two variables that differ by a constant, one stands for both.
void post_shift(Variables& v, const formula::Linear& c) {
  const std::size_t defined = v.is_new(c.x[1]) ? 1 : 0;
  const Term other = v.term(c.x[1 - defined]);
  const Term rest = (c.factors[1 - defined] > 0 ? -other : other) + c.total.value;
  v.define(c.x[defined], c.factors[defined] > 0 ? rest : -rest);
}

/// A new term of at most the magnitude of `x`. It can be negative if `x` or `sign` can.
Term within(Encoder& encoder, Term x, Term sign) {
  const Wide most = magnitude(encoder, x);
  return encoder.integer(encoder.min(x) >= 0 && encoder.min(sign) >= 0 ? 0 : -most, most);
}

}  // namespace

void post(Variables& v, const formula::Comparison& c) {
  if (c.relation == Relation::equal && c.control.mode == Mode::always &&
      (v.is_new(c.x) || v.is_new(c.y))) {
    const bool first = v.is_new(c.x);
    v.define(first ? c.x : c.y, v.term(first ? c.y : c.x));
    return;
  }
  const Term y = v.term(c.y);
  compare(v, Sum(v.term(c.x)) - y, c.relation, c.control);
}

void post(Variables& v, const formula::Linear& c) {
  const bool is_equation = c.relation == Relation::equal && c.control.mode == Mode::always;
  if (is_equation && c.x.size() == 2 && !c.total.is_variable && std::abs(c.factors.at(0)) == 1 &&
      std::abs(c.factors.at(1)) == 1) {
    post_shift(v, c);
    return;
  }
  Sum sum(-v.term(c.total));
  const Terms x = v.terms(c.x);
  for (std::size_t k = 0; k < x.size(); ++k) {
    sum.add(c.factors.at(k), x[k]);
  }
  if (is_equation) {
    post_zero(v.encoder, always, sum, c.on_domains);
  } else {
    compare(v, sum, c.relation, c.control);
  }
}

void post(Variables& v, const formula::Extremum& c) {
  const bool negate = c.extreme == formula::Extreme::maximum;
  const Term result = v.term(c.result);
  Terms x = v.terms(c.x);
  for (Term& term : x) {
    term = negate ? -term : term;
  }
  post_minimum(v.encoder, x, negate ? -result : result);
}

void post(Variables& v, const formula::Absolute& c) {
  const Term result = v.term(c.result);
  post_absolute(v.encoder, v.term(c.x), result);
}

void post(Variables& v, const formula::Product& c) {
  const Term result = v.term(c.result);
  const Term y = v.term(c.y);
  post_product(v.encoder, v.term(c.x), y, result);
}

void post(Variables& v, const formula::Quotient& c) {
  const Term x = v.term(c.x);
  const Term divisor = v.term(c.divisor);
  const Term remainder = within(v.encoder, divisor, x);
  post_division(v.encoder, x, divisor, v.term(c.result), remainder);
}

void post(Variables& v, const formula::Remainder& c) {
  const Term x = v.term(c.x);
  const Term divisor = v.term(c.divisor);
  const Term result = v.term(c.result);
  post_division(v.encoder, x, divisor, within(v.encoder, x, divisor), result);
}

void post(Variables& v, const formula::Power& c) {
  const Term result = v.term(c.result);
  if (c.exponent > 64) {
    throw TooLarge();
  }
  Term power = constant(1);
  for (int k = 0; k < c.exponent; ++k) {
    power = k == 0 ? v.term(c.x)
                   : product_of(v.encoder, power, v.term(c.x), magnitude(v.encoder, result));
  }
  post_zero(v.encoder, always, Sum(power) - result);
}

}  // namespace postpone::learning
