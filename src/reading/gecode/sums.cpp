// Linear constraints, on integers and on Booleans.

#include <gecode/int/linear.hh>

#include <utility>

#include "reading/catalogue.hh"

namespace postpone::reading {
inline namespace {

using namespace Gecode;
using namespace Int;
using namespace Int::Linear;

template <class View>
Sum sum_of(Reader& r, const ViewArray<View>& x) {
  return Sum(r.terms(x));
}
Sum sum_of(Reader& /*r*/, const ViewArray<NoView>& /*x*/) { return {}; }
Sum sum_of(Reader& /*r*/, const EmptyScaleBoolArray& /*x*/) { return {}; }
Sum sum_of(Reader& r, const ScaleBoolArray& x) {
  Sum sum;
  for (const ScaleBool* scaled = x.fst(); scaled != x.lst(); ++scaled) {
    sum += scaled->a * r.term(scaled->x);
  }
  return sum;
}

// The left side less the right side.

template <class Val, class A, class B, PropCond pc>
Sum excess(Reader& r, const LinBin<Val, A, B, pc>& p) {
  return Sum(Terms{r.term(p.x0), r.term(p.x1), -Wide{p.c}});
}
template <class Val, class A, class B, PropCond pc, class Ctrl>
Sum excess(Reader& r, const ReLinBin<Val, A, B, pc, Ctrl>& p) {
  return Sum(Terms{r.term(p.x0), r.term(p.x1), -Wide{p.c}});
}
template <class Val, class A, class B, class C, PropCond pc>
Sum excess(Reader& r, const LinTer<Val, A, B, C, pc>& p) {
  return Sum(Terms{r.term(p.x0), r.term(p.x1), r.term(p.x2), -Wide{p.c}});
}
template <class Val, class P, class N, PropCond pc>
Sum excess(Reader& r, const Lin<Val, P, N, pc>& p) {
  Sum positive = sum_of(r, p.x);
  return std::move(positive) - sum_of(r, p.y) - p.c;
}
/// The values of the first `n_hs` views, which have had advisors, are in the constant already.
template <class View>
Sum excess(Reader& r, const LinBoolInt<View>& p) {
  Sum sum(-p.c);
  for (int i = 0; i < p.x.size(); ++i) {
    sum += i >= p.n_hs || p.x[i].none() ? r.term(p.x[i]) : 0;
  }
  return sum;
}
template <class View>
Sum excess(Reader& r, const NqBoolInt<View>& p) {
  return Sum(r.terms(p.x) + Terms{r.term(p.x0), r.term(p.x1), -p.c});
}
template <class View, class Ctrl>
Sum excess(Reader& r, const ReLinBoolInt<View, Ctrl>& p) {
  Sum sum(-p.c);
  for (int i = 0; i < p.x.size(); ++i) {
    sum += p.x[i].none() ? r.term(p.x[i]) : 0;
  }
  return sum;
}
template <class X, class Y>
Sum excess(Reader& r, const LinBoolView<X, Y>& p) {
  Sum left = sum_of(r, p.x);
  return std::move(left) - r.term(p.y) - p.c;
}
template <class P, class N, class View, PropCond pc>
Sum excess(Reader& r, const LinBoolScale<P, N, View, pc>& p) {
  Sum left = sum_of(r, p.p);
  left = std::move(left) - sum_of(r, p.n);
  return std::move(left) - r.term(p.x) - p.c;
}

enum class Sign { equal, on_domains, unequal, at_most, at_least };

void compare(Reader& r, const Sum& sum, Sign sign, Control control) {
  if (sign == Sign::at_least) {
    r.relate(Sum() - sum, Relation::at_most, control);
    return;
  }
  const Relation relation = sign == Sign::at_most   ? Relation::at_most
                            : sign == Sign::unequal ? Relation::unequal
                                                    : Relation::equal;
  r.relate(sum, relation, control, sign == Sign::on_domains);
}

template <Sign sign, class Propagator>
void read_plain(Reader& r, const Gecode::Propagator& p) {
  compare(r, excess(r, static_cast<const Propagator&>(p)), sign, {});
}

template <Sign sign, ReifyMode mode, class Propagator>
void read_reified(Reader& r, const Gecode::Propagator& any) {
  const auto& p = static_cast<const Propagator&>(any);
  const Sum sum = excess(r, p);
  compare(r, sum, sign, r.control(p.b, mode));
}

template <Sign sign, class... Propagators>
void plain(Catalogue& all) {
  (all.add<Propagators>("linear", read_plain<sign, Propagators>), ...);
}

template <Sign sign, ReifyMode mode, class... Propagators>
void reified(Catalogue& all) {
  (all.add<Propagators>("reified linear", read_reified<sign, mode, Propagators>), ...);
}

template <class A, class B, ReifyMode mode>
void list_reified_pairs(Catalogue& all) {
  reified<Sign::equal, mode, ReEqBin<int, A, B, BoolView, mode>,
          ReEqBin<int, A, B, NegBoolView, mode>>(all);
  reified<Sign::at_most, mode, ReLqBin<int, A, B, mode>>(all);
}

template <class A, class B>
void list_short(Catalogue& all) {
  plain<Sign::equal, EqBin<int, A, B>, EqTer<int, IntView, A, B>, EqTer<int, A, B, MinusView>>(all);
  plain<Sign::unequal, NqBin<int, A, B>, NqTer<int, IntView, A, B>, NqTer<int, A, B, MinusView>>(
      all);
  plain<Sign::at_most, LqBin<int, A, B>, LqTer<int, IntView, A, B>, LqTer<int, A, B, MinusView>>(
      all);
  plain<Sign::at_least, GqBin<int, A, B>>(all);
  list_reified_pairs<A, B, RM_EQV>(all);
  list_reified_pairs<A, B, RM_IMP>(all);
  list_reified_pairs<A, B, RM_PMI>(all);
}

template <class Val, class P, class N, ReifyMode mode>
void list_reified_long(Catalogue& all) {
  reified<Sign::equal, mode, ReEq<Val, P, N, BoolView, mode>, ReEq<Val, P, N, NegBoolView, mode>>(
      all);
  reified<Sign::at_most, mode, ReLq<Val, P, N, mode>, ReLq<Val, N, P, mode>>(all);
}

template <class Val, class P, class N>
void list_long(Catalogue& all) {
  plain<Sign::equal, Eq<Val, P, N>>(all);
  plain<Sign::unequal, Nq<Val, P, N>>(all);
  plain<Sign::at_most, Lq<Val, P, N>, Lq<Val, N, P>, Lq<Val, N, N>>(all);
  list_reified_long<Val, P, N, RM_EQV>(all);
  list_reified_long<Val, P, N, RM_IMP>(all);
  list_reified_long<Val, P, N, RM_PMI>(all);
}

template <ReifyMode mode>
void list_reified_counts(Catalogue& all) {
  reified<Sign::equal, mode, ReEqBoolInt<BoolView, BoolView, mode>,
          ReEqBoolInt<BoolView, NegBoolView, mode>>(all);
  reified<Sign::at_least, mode, ReGqBoolInt<BoolView, BoolView, mode>,
          ReGqBoolInt<NegBoolView, BoolView, mode>>(all);
}

template <class View>
void list_counts(Catalogue& all) {
  plain<Sign::equal, EqBoolView<BoolView, View>>(all);
  plain<Sign::unequal, NqBoolView<BoolView, View>>(all);
  plain<Sign::at_least, GqBoolView<BoolView, View>, GqBoolView<NegBoolView, View>>(all);
}

template <class P, class N>
void list_weighted(Catalogue& all) {
  plain<Sign::equal, EqBoolScale<P, N, IntView>, EqBoolScale<P, N, ZeroIntView>>(all);
  plain<Sign::unequal, NqBoolScale<P, N, IntView>, NqBoolScale<P, N, ZeroIntView>>(all);
  plain<Sign::at_most, LqBoolScale<P, N, IntView>, LqBoolScale<P, N, MinusView>,
        LqBoolScale<P, N, ZeroIntView>>(all);
}

}  // namespace

void list_sums(Catalogue& all) {
  list_short<IntView, IntView>(all);
  list_short<IntView, MinusView>(all);
  list_short<MinusView, MinusView>(all);
  list_long<int, IntView, IntView>(all);
  list_long<int, IntView, NoView>(all);
  list_long<int, IntScaleView, IntScaleView>(all);
  list_long<int, IntScaleView, NoView>(all);
  list_long<long long, LLongScaleView, LLongScaleView>(all);
  list_long<long long, LLongScaleView, NoView>(all);
  plain<Sign::on_domains, DomEq<int, IntScaleView>, DomEq<long long, LLongScaleView>>(all);

  plain<Sign::equal, EqBoolInt<BoolView>>(all);
  plain<Sign::unequal, NqBoolInt<BoolView>>(all);
  plain<Sign::at_least, GqBoolInt<BoolView>, GqBoolInt<NegBoolView>>(all);
  list_reified_counts<RM_EQV>(all);
  list_reified_counts<RM_IMP>(all);
  list_reified_counts<RM_PMI>(all);
  list_counts<IntView>(all);
  list_counts<MinusView>(all);
  list_weighted<ScaleBoolArray, ScaleBoolArray>(all);
  list_weighted<ScaleBoolArray, EmptyScaleBoolArray>(all);
  list_weighted<EmptyScaleBoolArray, ScaleBoolArray>(all);
  list_weighted<EmptyScaleBoolArray, EmptyScaleBoolArray>(all);
}

}  // namespace postpone::reading
