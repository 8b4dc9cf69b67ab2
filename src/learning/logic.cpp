// Constraints on Booleans.

#include <cstddef>
#include <utility>

#include "learning/translations.hh"

namespace postpone::learning {
namespace {

using Mode = formula::Control::Mode;

Literals negations(Literals literals) {
  for (Literal& literal : literals) {
    literal = ~literal;
  }
  return literals;
}

/// `holds` implies one of `any` and, unless the constraint is `half` reified, each implies it.
void post_disjunction(Encoder& encoder, const Literals& any, Literal holds, bool half) {
  Literals clause{~holds};
  for (const Literal literal : any) {
    clause.push_back(literal);
    if (!half) {
      encoder.clause({~literal, holds});
    }
  }
  encoder.clause(std::move(clause));
}

void post_conjunction(Encoder& encoder, const Literals& all, Literal holds, bool half) {
  if (!half) {
    post_disjunction(encoder, negations(all), ~holds, false);
    return;
  }
  for (const Literal literal : all) {
    encoder.clause({~holds, literal});
  }
}

void post_xor(Encoder& encoder, Literal a, Literal b, Literal differ, bool half) {
  encoder.clause({a, b, ~differ});
  encoder.clause({~a, ~b, ~differ});
  if (!half) {
    encoder.clause({a, ~b, differ});
    encoder.clause({~a, b, differ});
  }
}

void post_odd(Encoder& encoder, const Literals& all, Literal holds, bool half) {
  Literal odd = never;
  for (std::size_t k = 0; k + 1 < all.size(); ++k) {
    const Literal next = k == 0 ? all[k] : encoder.boolean();
    post_xor(encoder, std::exchange(odd, next), all[k], next, false);
  }
  post_xor(encoder, odd, all.empty() ? never : all.back(), holds, half);
}

}  // namespace

void post(Variables& v, const formula::Connective& c) {
  using Kind = formula::Connective::Kind;
  const Literals x = v.literals(c.x);
  if (c.control.mode == Mode::equivalent && c.kind != Kind::odd && v.is_new(c.control.literal)) {
    v.define(c.control.literal, c.kind == Kind::all ? v.encoder.all_of(x) : v.encoder.any_of(x));
    return;
  }
  const Literal holds = v.literal(c.control.literal);
  const auto connect = c.kind == Kind::all   ? post_conjunction
                       : c.kind == Kind::any ? post_disjunction
                                             : post_odd;
  connect(v.encoder, x, holds, c.control.mode == Mode::implied);
}

void post(Variables& v, const formula::Clause& c) {
  const Literal holds = v.literal(c.control.literal);
  Literals clause = negations(v.literals(c.negative));
  const Literals positive = v.literals(c.positive);
  clause.insert(clause.end(), positive.begin(), positive.end());
  post_disjunction(v.encoder, clause, holds, c.control.mode != Mode::equivalent);
}

void post(Variables& v, const formula::Negation& c) {
  if (v.is_new(c.y)) {
    v.define(c.y, ~v.literal(c.x));
  } else {
    v.define(c.x, ~v.literal(c.y));
  }
}

void post(Variables& v, const formula::Channel& c) {
  if (v.is_new(c.boolean)) {
    const Term x = v.term(c.integer);
    v.encoder.restrict(x, {{0, 1}});
    v.define(c.boolean, x);
  } else {
    v.define(c.integer, v.term(c.boolean));
  }
}

}  // namespace postpone::learning
