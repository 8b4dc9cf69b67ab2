// The builtins on integers and Booleans that Gecode's interpreter lacks or gets wrong.

#include "flatzinc/constraints/call.hh"

namespace postpone::flatzinc {
namespace {

using namespace Gecode;

// Gecode 6.2.0 inverts a reified `!=` on Booleans whose coefficients share a factor. The same sum
// is right on integer variables.

template <ReifyMode mode>
void post_int_lin_ne(Call& call) {
  linear(call.home, call.integers(0), call.home.arg2intvarargs(call[1]), IRT_NQ, call.integer(2),
         Reify(call.bool_var(3), mode));
}

template <ReifyMode mode>
void post_bool_lin_ne(Call& call) {
  IntVarArgs x;
  for (const BoolVar& term : call.bool_vars(1)) {
    x << channel(call.home, term);
  }
  linear(call.home, call.integers(0), x, IRT_NQ, call.int_var(2), Reify(call.bool_var(3), mode));
}

/// Gecode does not know that a remainder never exceeds its dividend, and creeps towards that.
void post_remainder(Call& call) {
  const IntVar x = call.int_var(0);
  const IntVar divisor = call.int_var(1);
  const IntVar remainder = call.int_var(2);
  mod(call.home, x, divisor, remainder, call.level());
  constexpr unsigned int short_way = 1000;
  if (!call.home.failed() && detail::domain_size(divisor) > short_way) {
    rel(call.home, abs(remainder) <= abs(x));
  }
}

/// The two arrays often hold the same variables, and this propagator allows that.
template <IntRelType order>
void post_int_lex(Call& call) {
  rel(call.home, call.home.arg2intvarargs(call[0]), order, call.home.arg2intvarargs(call[1]));
}

template <IntRelType order>
void post_bool_lex(Call& call) {
  rel(call.home, call.home.arg2boolvarargs(call[0]), order, call.home.arg2boolvarargs(call[1]));
}

}  // namespace

Predicates builtin_predicates() {
  return {
      {"array_bool_lq", 2, post_bool_lex<IRT_LQ>},
      {"array_bool_lt", 2, post_bool_lex<IRT_LE>},
      {"array_int_lq", 2, post_int_lex<IRT_LQ>},
      {"array_int_lt", 2, post_int_lex<IRT_LE>},
      // Gecode posts an equivalence.
      {"bool_clause_imp", 3,
       [](Call& c) {
         clause(c.home, BOT_OR, c.home.arg2boolvarargs(c[0]),
                c.home.arg2boolvarargs(c[1]) + c.home.arg2BoolVar(c[2]), 1);
       }},
      {"bool_lin_ne_imp", 4, post_bool_lin_ne<RM_IMP>},
      {"bool_lin_ne_reif", 4, post_bool_lin_ne<RM_EQV>},
      // Gecode reads a third argument whether or not there is one.
      {"bool_xor", 2, [](Call& c) { rel(c.home, c.bool_var(0), IRT_NQ, c.bool_var(1)); }},
      {"bool_xor", 3,
       [](Call& c) { rel(c.home, c.bool_var(0), BOT_XOR, c.bool_var(1), c.bool_var(2)); }},
      {"int_div", 3,
       [](Call& c) { div(c.home, c.int_var(0), c.int_var(1), c.int_var(2), c.level()); }},
      {"int_lin_ne_imp", 4, post_int_lin_ne<RM_IMP>},
      {"int_lin_ne_reif", 4, post_int_lin_ne<RM_EQV>},
      {"int_mod", 3, post_remainder},
      {"postpone_all_equal", 1, [](Call& c) { rel(c.home, c.int_vars(0), IRT_EQ, c.level()); }},
      {"postpone_increasing_bool", 1, [](Call& c) { rel(c.home, c.bool_vars(0), IRT_LQ); }},
      {"postpone_increasing_int", 1, [](Call& c) { rel(c.home, c.int_vars(0), IRT_LQ); }},
      {"postpone_pow", 3,
       [](Call& c) { pow(c.home, c.int_var(0), c.integer(1), c.int_var(2), c.level()); }},
      {"postpone_times", 3,
       [](Call& c) { mult(c.home, c.int_var(0), c.int_var(1), c.int_var(2)); }},
      {"gecode_precede", 3,
       [](Call& c) { precede(c.home, c.int_vars(0), c.integer(1), c.integer(2)); }},
  };
}

}  // namespace postpone::flatzinc
