// Random sums, relations, logic and arithmetic.

#include "reading/draw.hh"

namespace postpone::test {
namespace {

using namespace Gecode;

/// Gecode has its own propagators for factors of 1 and -1.
IntArgs factors(Draw& d, int size) {
  switch (d.number(0, 4)) {
    case 0:
      return IntArgs::create(size, 1, 0);
    case 1:
      return IntArgs::create(size, -1, 0);
    case 2:
      return d.numbers(size, -1, 1);
    default:
      return d.numbers(size, -3, 3);
  }
}

template <class Args, class Total>
void post_sum(Draw& d, const IntArgs& a, const Args& x, Total total) {
  if (d.flip()) {
    linear(d, a, x, d.relation(), total, d.level());
  } else {
    linear(d, a, x, d.relation(), total, d.reify(), d.level());
  }
}

void integer_sums(Draw& d) {
  const int size = d.number(1, 4);
  const IntArgs a = factors(d, size);
  const IntVarArgs x = d.repeating(d.integers(size));
  post_sum(d, a, x, d.number(-4, 4));
}

void large_sums(Draw& d) {
  const int size = d.number(1, 4);
  const IntArgs a = d.numbers(size, -3, 3);
  IntArgs large;
  for (const int factor : a) {
    large << factor * 700'000'000;
  }
  const IntVarArgs x = d.integers(size);
  post_sum(d, large, x, d.number(-3, 3) * 700'000'000);
}

void boolean_sums(Draw& d) {
  const int size = d.number(1, 7);
  const IntArgs a = factors(d, size);
  const BoolVarArgs x = d.repeating(d.booleans(size));
  post_sum(d, a, x, d.number(-3, 4));
}

void boolean_sums_to_a_variable(Draw& d) {
  const int size = d.number(1, 5);
  const IntArgs a = factors(d, size);
  const BoolVarArgs x = d.repeating(d.booleans(size));
  post_sum(d, a, x, d.integer(-3, 4));
}

void comparisons(Draw& d) {
  const IntVarArgs x = d.repeating(d.integers(2));
  switch (d.number(0, 3)) {
    case 0:
      return rel(d, x[0], d.relation(), x[1], d.level());
    case 1:
      return rel(d, x[0], d.relation(), d.number(-1, 2), d.reify(), d.level());
    default:
      return rel(d, x[0], d.relation(), x[1], d.reify(), d.level());
  }
}

void boolean_comparisons(Draw& d) {
  const BoolVarArgs x = d.booleans(2);
  if (d.flip()) {
    rel(d, x[0], d.relation(), x[1]);
  } else {
    rel(d, x[0], d.relation(), x[1], d.reify());
  }
}

void chains(Draw& d) {
  if (d.flip()) {
    rel(d, d.repeating(d.integers(d.number(2, 4), -2, 5)), d.relation(), d.level());
  } else {
    rel(d, d.booleans(d.number(2, 6)), d.relation());
  }
}

void long_chains(Draw& d) { rel(d, d.integers(10, 0, 1), IRT_LQ); }

void lexicographic_orders(Draw& d) {
  const int size = d.number(1, 3);
  const int other = d.number(0, 3) == 0 ? d.number(1, 3) : size;
  switch (d.number(0, 5)) {
    case 0:
      return rel(d, d.integers(size + 1, 0, 2), d.relation(), d.numbers(other + 1, 0, 2));
    case 1:
      return rel(d, d.booleans(size + 2), d.relation(), d.numbers(size + 2, 0, 1));
    case 2:
      return rel(d, d.booleans(size + 1), d.relation(), d.booleans(size + 1));
    default:
      return rel(d, d.integers(size, 0, 2), d.relation(), d.integers(other, 0, 2), d.level());
  }
}

void reified_domains(Draw& d) {
  if (d.flip()) {
    dom(d, d.integer(), d.values(-2, 3, 3), d.reify());
  } else {
    dom(d, d.integer(), d.number(-1, 1), d.number(1, 2), d.reify());
  }
}

void connectives(Draw& d) {
  const BoolOpType op = d.among({BOT_AND, BOT_OR, BOT_IMP, BOT_EQV, BOT_XOR});
  const BoolVarArgs x = d.repeating(d.booleans(d.number(2, 6)));
  switch (d.number(0, 3)) {
    case 0:
      return rel(d, x[0], op, x[1], d.boolean());
    case 1:
      return rel(d, x[0], op, x[1], d.number(0, 1));
    case 2:
      return rel(d, op, x, d.boolean());
    default:
      return rel(d, op, x, d.number(0, 1));
  }
}

void clauses(Draw& d) {
  const BoolOpType op = d.among({BOT_AND, BOT_OR});
  const BoolVarArgs positive = d.repeating(d.booleans(d.number(0, 4)));
  const BoolVarArgs negative = d.booleans(d.number(0, 3));
  if (d.flip()) {
    clause(d, op, positive, negative, d.boolean());
  } else {
    clause(d, op, positive, negative, op == BOT_OR ? 1 : 0);
  }
}

void conditionals(Draw& d) {
  if (d.flip()) {
    ite(d, d.boolean(), d.integer(), d.integer(), d.integer(), d.level());
  } else {
    ite(d, d.boolean(), d.boolean(), d.boolean(), d.boolean());
  }
}

void boolean_channels(Draw& d) {
  if (d.number(0, 3) == 0) {
    channel(d, d.boolean(), d.integer(-1, 2));
  } else {
    channel(d, d.booleans(d.number(2, 5)), d.integer(-1, 4), d.number(-1, 1));
  }
}

void extremes(Draw& d) {
  const IntVarArgs x = d.repeating(d.integers(d.number(2, 4)));
  if (d.flip()) {
    min(d, x, d.integer(), d.level());
  } else {
    max(d, x, d.integer(), d.level());
  }
}

void positions_of_extremes(Draw& d) {
  const int offset = d.number(0, 1);
  const IntVar place = d.integer(0, 4);
  switch (d.number(0, 3)) {
    case 0:
      return argmax(d, d.integers(3), offset, place, d.flip());
    case 1:
      return argmin(d, d.integers(3), offset, place, d.flip());
    case 2:
      return argmax(d, d.booleans(4), offset, place, d.flip());
    default:
      return argmin(d, d.booleans(4), offset, place, d.flip());
  }
}

void absolute_values(Draw& d) { abs(d, d.integer(-4, 4), d.integer(-1, 4), d.level()); }

void products(Draw& d) {
  const IntVarArgs x = d.repeating(d.integers(2, -3, 3) << d.integer(-6, 6));
  mult(d, x[0], x[1], x[2], d.level());
}

void divisions(Draw& d) {
  const IntVar x = d.integer(-9, 9);
  const IntVar y = d.integer(-4, 4);
  switch (d.number(0, 2)) {
    case 0:
      return div(d, x, y, d.integer(-3, 3));
    case 1:
      return mod(d, x, y, d.integer(-3, 3));
    default:
      return divmod(d, x, y, d.integer(-2, 2), d.integer(-2, 2));
  }
}

void powers(Draw& d) {
  const IntVar result(d, -30, 30);
  d.variables.emplace_back(result);
  pow(d, d.integer(-3, 3), d.number(2, 4), result, d.level());
}

void roots(Draw& d) { nroot(d, d.integer(-30, 30), d.number(2, 5), d.integer(-3, 4), d.level()); }

void expressions(Draw& d) {
  const IntVarArgs x = d.integers(3);
  const BoolVar b = d.boolean();
  const auto sum = [&] {
    const LinIntExpr term =
        d.among<LinIntExpr>({x[0] * x[1], abs(x[1]), min(x[0], x[2]), sqr(x[2]), x[1] / 2, x[0] % 3,
                             b, ite(b, x[0], x[1]), x[2] + 3});
    return term + d.number(-2, 2) * x[d.number(0, 2)];
  };
  const auto condition = [&] {
    return d.among<BoolExpr>({sum() <= sum(), sum() != 1, sum() == x[0], !b});
  };
  rel(d,
      d.among<BoolExpr>({condition() || condition(), condition() >> condition(),
                         condition() ^ condition(), condition()}),
      d.level());
}

}  // namespace

Families number_families() {
  return {{"integer_sums", integer_sums},
          {"large_sums", large_sums},
          {"boolean_sums", boolean_sums},
          {"boolean_sums_to_a_variable", boolean_sums_to_a_variable},
          {"comparisons", comparisons},
          {"boolean_comparisons", boolean_comparisons},
          {"chains", chains},
          {"long_chains", long_chains},
          {"lexicographic_orders", lexicographic_orders},
          {"reified_domains", reified_domains},
          {"connectives", connectives},
          {"clauses", clauses},
          {"conditionals", conditionals},
          {"boolean_channels", boolean_channels},
          {"extremes", extremes},
          {"positions_of_extremes", positions_of_extremes},
          {"absolute_values", absolute_values},
          {"products", products},
          {"divisions", divisions},
          {"powers", powers},
          {"roots", roots},
          {"expressions", expressions}};
}

}  // namespace postpone::test
