// Products, quotients, powers and extremes.

#include <gecode/int/arithmetic.hh>

#include <algorithm>
#include <type_traits>

#include "reading/catalogue.hh"

namespace postpone::reading {
inline namespace {

using namespace Gecode;
using namespace Int;
using namespace Int::Arithmetic;
using formula::Extreme;

template <class Propagator>
void absolute(Reader& r, const Gecode::Propagator& any) {
  const auto& p = static_cast<const Propagator&>(any);
  r.add(formula::Absolute{r.operand(p.x0), r.operand(p.x1)});
}

/// A minimum is the maximum of negated views.
void maximum(Reader& r, Terms x, Term result, bool negated) {
  for (Term& term : x) {
    term = (negated ? -1 : 1) * term;
  }
  r.add(formula::Extremum{negated ? Extreme::minimum : Extreme::maximum, r.operands(x),
                          r.operand((negated ? -1 : 1) * result)});
}

template <class View, PropCond pc>
void maximum_of_two(Reader& r, const Propagator& any) {
  const auto& p = static_cast<const TernaryPropagator<View, pc>&>(any);
  const Terms x{r.term(p.x0), r.term(p.x1)};
  maximum(r, x, r.term(p.x2), std::is_same_v<View, MinusView>);
}

template <class View, PropCond pc>
void maximum_of_many(Reader& r, const Propagator& any) {
  const auto& p = static_cast<const NaryOnePropagator<View, pc>&>(any);
  const Terms x = r.terms(p.x);
  maximum(r, x, r.term(p.y), std::is_same_v<View, MinusView>);
}

/// It drops the views that cannot be the greatest, and each that is left knows its index.
template <class View, class Index, bool first_of_equals>
void read(Reader& r, const ArgMax<View, Index, first_of_equals>& p) {
  Terms x;
  Terms indices;
  for (int i = 0; i < p.x.size(); ++i) {
    x.push_back(r.term(p.x[i].view));
    indices.emplace_back(p.x[i].idx);
  }
  const Term place = r.variable(0, p.x.size() - 1);
  const auto look_up = [&](const Terms& entries, Term result) {
    r.relate(r.element(place, 0, entries) - Sum(result), Relation::equal);
  };
  look_up(indices, r.term(p.y));
  if (first_of_equals) {
    r.add(formula::PositionOfExtreme{Extreme::maximum, r.operands(x), r.operand(place)});
  } else {
    look_up(x, r.extremum(Extreme::maximum, x));
  }
}

template <class Constraint, class Propagator>
void ternary(Reader& r, const Gecode::Propagator& any) {
  const auto& p = static_cast<const Propagator&>(any);
  r.add(Constraint{r.operand(p.x0), r.operand(p.x1), r.operand(p.x2)});
}

/// `x0 * x1 = x0`
template <PropCond pc>
void read(Reader& r, const MultZeroOne<IntView, pc>& p) {
  r.clause(
      {r.holds(r.term(p.x0), Relation::equal), r.holds(r.term(p.x1).shifted(-1), Relation::equal)});
}

/// It only limits the remainder `x2`. A product and a sum beside it do the rest.
void read(Reader& r, const DivMod<IntView>& p) {
  const Terms x{r.term(p.x0), r.term(p.x1), r.term(p.x2)};
  for (const Wide sign : {1, -1}) {
    r.relate(sign * x[2], Relation::at_most, r.when(r.holds(sign * x[0], Relation::less)));
  }
  const auto magnitude = [&](Term a) { return r.extremum(Extreme::maximum, {a, -1 * a}); };
  const Term remainder = magnitude(x[2]);
  r.relate(remainder - Sum(magnitude(x[1])), Relation::less);
}

template <class Propagator>
void power(Reader& r, const Gecode::Propagator& any) {
  const auto& p = static_cast<const Propagator&>(any);
  r.add(formula::Power{r.operand(p.x0), p.ops.exp(), r.operand(p.x1)});
}

/// Or the nearer of Gecode's limits, moved by `margin`.
Wide clamped_power(Wide base, int exponent, Wide margin) {
  Wide power = 1;
  for (int k = 0; k < std::min(exponent, 64 + exponent % 2); ++k) {
    power = std::clamp<Wide>(power * base, Limits::min - 1LL, Limits::max + 1LL);
  }
  return std::clamp<Wide>(power + margin, Limits::min, Limits::max);
}

/// The root is rounded down, so its power is at most `x`, and that of the next number is more.
void root(Reader& r, Term x, int exponent, Term result) {
  const Wide least = r.min(result);
  for (const int next : {0, 1}) {
    Terms powers;
    r.spend(r.max(result) - least);
    for (Wide value = least; value <= r.max(result); ++value) {
      powers.emplace_back(clamped_power(value + next, exponent, -next));
    }
    const Term limit = r.element(result, static_cast<int>(least), powers);
    r.relate(next == 0 ? limit - Sum(x) : x - Sum(limit), Relation::at_most);
  }
}

template <class Propagator>
void root(Reader& r, const Gecode::Propagator& any) {
  const auto& p = static_cast<const Propagator&>(any);
  const Term x = r.term(p.x0);
  root(r, x, p.ops.exp(), r.term(p.x1));
}

template <class View>
void list_extremes(Catalogue& all, std::string_view kind) {
  all.add<MaxBnd<View>>(kind, maximum_of_two<View, PC_INT_BND>);
  all.add<MaxDom<View>>(kind, maximum_of_two<View, PC_INT_DOM>);
  all.add<NaryMaxBnd<View>>(kind, maximum_of_many<View, PC_INT_BND>);
  all.add<NaryMaxDom<View>>(kind, maximum_of_many<View, PC_INT_DOM>);
}

template <class View>
void list_positions(Catalogue& all, std::string_view kind) {
  all.add<ArgMax<View, IntView, true>, ArgMax<View, IntView, false>, ArgMax<View, OffsetView, true>,
          ArgMax<View, OffsetView, false>>(kind);
}

template <class Constraint, class... Propagators>
void list_ternary(Catalogue& all, std::string_view kind) {
  (all.add<Propagators>(kind, ternary<Constraint, Propagators>), ...);
}

template <class A, class B, class C>
void list_signs(Catalogue& all) {
  list_ternary<formula::Product, MultPlusBnd<A, B, C>, MultPlusDom<A, B, C>>(all, "mult");
  list_ternary<formula::Quotient, DivPlusBnd<A, B, C>>(all, "div");
}

template <class... Propagators>
void list_powers(Catalogue& all) {
  (all.add<Propagators>("pow", power<Propagators>), ...);
}

template <class... Propagators>
void list_roots(Catalogue& all) {
  (all.add<Propagators>("nroot", root<Propagators>), ...);
}

template <class Ops>
void list_exponents(Catalogue& all) {
  list_powers<PowBnd<Ops>, PowPlusBnd<IntView, IntView, Ops>, PowPlusBnd<MinusView, IntView, Ops>,
              PowPlusBnd<MinusView, MinusView, Ops>>(all);
  list_powers<PowDom<Ops>, PowPlusDom<IntView, IntView, Ops>, PowPlusDom<MinusView, IntView, Ops>,
              PowPlusDom<MinusView, MinusView, Ops>>(all);
  list_roots<NrootBnd<Ops>, NrootPlusBnd<Ops, false>, NrootPlusBnd<Ops, true>, NrootDom<Ops>,
             NrootPlusDom<Ops, false>, NrootPlusDom<Ops, true>>(all);
}

}  // namespace

void list_arithmetic(Catalogue& all) {
  all.add<AbsBnd<IntView>>("abs", absolute<AbsBnd<IntView>>);
  all.add<AbsDom<IntView>>("abs", absolute<AbsDom<IntView>>);
  list_extremes<IntView>(all, "max");
  list_extremes<MinusView>(all, "min");
  list_positions<IntView>(all, "argmax");
  list_positions<BoolView>(all, "argmax");
  list_positions<MinusView>(all, "argmin");
  list_positions<NegBoolView>(all, "argmin");
  list_signs<IntView, IntView, IntView>(all);
  list_signs<IntView, MinusView, MinusView>(all);
  list_signs<MinusView, IntView, MinusView>(all);
  list_signs<MinusView, MinusView, IntView>(all);
  list_ternary<formula::Product, MultBnd, MultDom>(all, "mult");
  list_ternary<formula::Quotient, DivBnd<IntView>>(all, "div");
  all.add<MultZeroOne<IntView, PC_INT_BND>, MultZeroOne<IntView, PC_INT_DOM>>("mult");
  all.add<DivMod<IntView>>("mod");
  list_exponents<SqrOps>(all);
  list_exponents<PowOps>(all);
}

}  // namespace postpone::reading
