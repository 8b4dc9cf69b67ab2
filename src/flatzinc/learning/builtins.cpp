// The builtins of FlatZinc on integers and Booleans.

#include <array>
#include <cstddef>
#include <cstdlib>
#include <string>
#include <utility>

#include "flatzinc/learning/call.hh"
#include "flatzinc/learning/relations.hh"

namespace postpone::flatzinc::learning {
namespace {

/// The left side less the right, of `int_le(x, y)` or `int_lin_le(factors, x, y)`.
Sum difference(Call& call, bool is_linear) {
  if (!is_linear) {
    return Sum(call.term(0)) - call.term(1);
  }
  Sum sum(-call.term(2));
  const Terms x = call.terms(1);
  for (std::size_t k = 0; k < x.size(); ++k) {
    sum.add(call.operands(0).at(k).value, x[k]);
  }
  return sum;
}

struct Relation {
  const char* name;
  void (*post)(Encoder&, Literal guard, const Sum&);
  Literal (*reify)(Encoder&, const Sum&);
};

constexpr std::array<Relation, 4> relations{
    {{"eq", [](Encoder& e, Literal guard, const Sum& sum) { post_zero(e, guard, sum); }, is_zero},
     {"ne", post_nonzero, [](Encoder& e, const Sum& sum) { return ~is_zero(e, sum); }},
     {"le", post_at_most, is_at_most},
     {"lt",
      [](Encoder& e, Literal guard, const Sum& sum) { post_at_most(e, guard, sum + constant(1)); },
      [](Encoder& e, const Sum& sum) { return is_at_most(e, sum + constant(1)); }}}};

void add_comparisons(Translations& all, const std::string& prefix, bool is_linear) {
  const int arity = is_linear ? 3 : 2;
  const auto add = [&](const std::string& name, std::size_t size, auto post) {
    all.emplace(prefix + name, Translation{size, post});
  };
  for (const Relation& relation : relations) {
    const std::string name = relation.name;
    add(name, arity, [=](Call& c) { relation.post(c.encoder, always, difference(c, is_linear)); });
    add(name + "_imp", arity + 1,
        [=](Call& c) { relation.post(c.encoder, c.literal(arity), difference(c, is_linear)); });
    add(name + "_reif", arity + 1,
        [=](Call& c) { c.define(arity, relation.reify(c.encoder, difference(c, is_linear))); });
  }
}

/// Of two variables that differ by a constant, one stands for both.
void post_equation(Call& call) {
  const Argument& factors = call.operands(0);
  const Argument& x = call.operands(1);
  Variables& variables = call.variables();
  if (x.size() == 2 && factors.size() == 2 && !call.operand(2).is_variable &&
      std::abs(factors[0].value) == 1 && std::abs(factors[1].value) == 1) {
    const std::size_t defined = variables.is_new(x[1]) ? 1 : 0;
    const Term other = variables.term(x[1 - defined]);
    const Term rest = (factors[1 - defined].value > 0 ? -other : other) + call.integer(2);
    variables.define(x[defined], factors[defined].value > 0 ? rest : -rest);
  } else {
    post_zero(call.encoder, always, difference(call, true), call.on_domains());
  }
}

Literals negations(Literals literals) {
  for (Literal& literal : literals) {
    literal = ~literal;
  }
  return literals;
}

/// Of `bool_clause(positive, negative)`.
Literals clause_of(Call& call) {
  Literals clause = negations(call.literals(1));
  const Literals positive = call.literals(0);
  clause.insert(clause.end(), positive.begin(), positive.end());
  return clause;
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

void add_connectives(Translations& all, bool half) {
  using Post = void (*)(Encoder&, const Literals&, Literal, bool);
  const std::string suffix = half ? "_imp" : "";
  for (const auto& connective : std::array<std::pair<std::string, Post>, 3>{
           {{"and", post_conjunction}, {"or", post_disjunction}, {"xor", post_odd}}}) {
    const Post post = connective.second;
    all.insert({{"array_bool_" + connective.first + suffix,
                 {2, [=](Call& c) { post(c.encoder, c.literals(0), c.literal(1), half); }}},
                {"bool_" + connective.first + suffix,
                 {3, [=](Call& c) {
                    post(c.encoder, {c.literal(0), c.literal(1)}, c.literal(2), half);
                  }}}});
  }
  all.insert(
      {half ? "bool_clause_imp" : "bool_clause_reif",
       {3, [=](Call& c) { post_disjunction(c.encoder, clause_of(c), c.literal(2), half); }}});
}

void post_channel(Call& call) {
  Variables& variables = call.variables();
  if (variables.is_new(call.operand(0))) {
    const Term x = call.term(1);
    call.encoder.restrict(x, {{0, 1}});
    variables.define(call.operand(0), x);
  } else {
    variables.define(call.operand(1), call.term(0));
  }
}

void post_negation(Call& call) {
  const int defined = call.variables().is_new(call.operand(1)) ? 1 : 0;
  call.define(defined, ~call.literal(1 - defined));
}

void post_maximum(Encoder& encoder, Terms x, Term greatest) {
  for (Term& term : x) {
    term = -term;
  }
  post_minimum(encoder, x, -greatest);
}

/// A new term of at most the magnitude of `x`. It can be negative if `x` or `sign` can.
Term within(Encoder& encoder, Term x, Term sign) {
  const Wide most = magnitude(encoder, x);
  return encoder.integer(encoder.min(x) >= 0 && encoder.min(sign) >= 0 ? 0 : -most, most);
}

void post_quotient(Call& call) {
  const Term x = call.term(0);
  const Term divisor = call.term(1);
  post_division(call.encoder, x, divisor, call.term(2), within(call.encoder, divisor, x));
}

void post_remainder(Call& call) {
  const Term x = call.term(0);
  const Term divisor = call.term(1);
  post_division(call.encoder, x, divisor, within(call.encoder, x, divisor), call.term(2));
}

void post_times(Call& call) {
  post_product(call.encoder, call.term(0), call.term(1), call.term(2));
}

void post_power(Call& call) {
  const Term result = call.term(2);
  if (call.integer(1) > 64) {
    throw TooLarge();
  }
  Term power = constant(1);
  for (int k = 0; k < call.integer(1); ++k) {
    power = k == 0 ? call.term(0)
                   : product_of(call.encoder, power, call.term(0), magnitude(call.encoder, result));
  }
  post_zero(call.encoder, always, Sum(power) - result);
}

}  // namespace

void add_builtins(Translations& all) {
  add_comparisons(all, "int_", false);
  add_comparisons(all, "bool_", false);
  add_comparisons(all, "int_lin_", true);
  add_comparisons(all, "bool_lin_", true);
  add_connectives(all, false);
  add_connectives(all, true);
  all.find("int_lin_eq")->second.post = post_equation;
  using C = Call&;
  all.insert({
      {"array_bool_xor", {1, [](C c) { post_odd(c.encoder, c.literals(0), always, false); }}},
      {"array_int_maximum", {2, [](C c) { post_maximum(c.encoder, c.terms(1), c.term(0)); }}},
      {"array_int_minimum", {2, [](C c) { post_minimum(c.encoder, c.terms(1), c.term(0)); }}},
      {"bool2int", {2, post_channel}},
      {"bool_clause", {2, [](C c) { c.encoder.clause(clause_of(c)); }}},
      {"bool_not", {2, post_negation}},
      {"bool_xor", {2, post_negation}},
      {"int_abs", {2, [](C c) { post_absolute(c.encoder, c.term(0), c.term(1)); }}},
      {"int_div", {3, post_quotient}},
      {"int_max",
       {3,
        [](C c) {
          post_maximum(c.encoder, {c.term(0), c.term(1)}, c.term(2));
        }}},
      {"int_min",
       {3,
        [](C c) {
          post_minimum(c.encoder, {c.term(0), c.term(1)}, c.term(2));
        }}},
      {"int_mod", {3, post_remainder}},
      {"int_plus",
       {3, [](C c) { post_zero(c.encoder, always, Sum(c.term(0)) + c.term(1) - c.term(2)); }}},
      {"int_times", {3, post_times}},
      {"postpone_pow", {3, post_power}},
      {"postpone_times", {3, post_times}},
  });
}

}  // namespace postpone::flatzinc::learning
