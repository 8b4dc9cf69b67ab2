// Comparisons, orders and reified domains.

#include <gecode/int/dom.hh>
#include <gecode/int/precede.hh>
#include <gecode/int/rel.hh>

#include "reading/catalogue.hh"

namespace postpone::reading {
inline namespace {

using namespace Gecode;
using namespace Int;
using namespace Int::Rel;

template <class Propagator>
Sum difference(Reader& r, const Propagator& p) {
  const Term first = r.term(p.x0);
  return first - Sum(r.term(p.x1));
}

template <class A, class B>
void read(Reader& r, const EqDom<A, B>& p) {
  r.relate(difference(r, p), Relation::equal);
}

template <class A, class B>
void read(Reader& r, const EqBnd<A, B>& p) {
  r.relate(difference(r, p), Relation::equal);
}

template <class A, class B>
void read(Reader& r, const Nq<A, B>& p) {
  r.relate(difference(r, p), Relation::unequal);
}

template <class A, class B>
void read(Reader& r, const Lq<A, B>& p) {
  r.relate(difference(r, p), Relation::at_most);
}

template <class A, class B>
void read(Reader& r, const Le<A, B>& p) {
  r.relate(difference(r, p), Relation::less);
}

template <class View, class Ctrl, ReifyMode mode>
void read(Reader& r, const ReEqDom<View, Ctrl, mode>& p) {
  r.add(
      formula::Comparison{r.operand(p.x0), Relation::equal, r.operand(p.x1), r.control(p.b, mode)});
}

template <class View, class Ctrl, ReifyMode mode>
void read(Reader& r, const ReEqBnd<View, Ctrl, mode>& p) {
  r.add(
      formula::Comparison{r.operand(p.x0), Relation::equal, r.operand(p.x1), r.control(p.b, mode)});
}

template <class View, class Ctrl, ReifyMode mode>
void read(Reader& r, const ReLq<View, Ctrl, mode>& p) {
  r.add(formula::Comparison{r.operand(p.x0), Relation::at_most, r.operand(p.x1),
                            r.control(p.b, mode)});
}

template <class View, class Ctrl, ReifyMode mode>
void read(Reader& r, const ReEqDomInt<View, Ctrl, mode>& p) {
  r.add(formula::Comparison{r.operand(p.x0), Relation::equal, {p.c}, r.control(p.b, mode)});
}

template <class View, class Ctrl, ReifyMode mode>
void read(Reader& r, const ReEqBndInt<View, Ctrl, mode>& p) {
  r.add(formula::Comparison{r.operand(p.x0), Relation::equal, {p.c}, r.control(p.b, mode)});
}

template <class View, class Ctrl, ReifyMode mode>
void read(Reader& r, const ReLqInt<View, Ctrl, mode>& p) {
  r.add(formula::Comparison{r.operand(p.x0), Relation::at_most, {p.c}, r.control(p.b, mode)});
}

void read(Reader& r, const NaryEqDom<IntView>& p) { r.add(formula::AllEqual{r.operands(p.x)}); }

void read(Reader& r, const NaryEqBnd<IntView>& p) { r.add(formula::AllEqual{r.operands(p.x)}); }

template <int gap>
void read(Reader& r, const NaryLqLe<IntView, gap>& p) {
  const Terms x = r.terms(p.x);
  for (std::size_t k = 1; k < x.size(); ++k) {
    r.relate(x[k - 1].shifted(gap) - Sum(x[k]), Relation::at_most);
  }
}

void some_pair_differs(Reader& r, const Terms& x, const Terms& y) {
  Terms differ;
  for (std::size_t k = 0; k < x.size(); ++k) {
    differ.push_back(r.holds(x[k] - Sum(y[k]), Relation::unequal));
  }
  r.clause(differ);
}

template <class View>
void read(Reader& r, const NaryNq<View>& p) {
  const Terms x = r.terms(p.x);
  some_pair_differs(r, {x.begin(), x.end() - 1}, {x.begin() + 1, x.end()});
}

template <class X, class Y>
void read(Reader& r, const LexNq<X, Y>& p) {
  Terms x{r.term(p.x0), r.term(p.x1)};
  x = x + r.terms(p.x);
  const Terms y{r.term(p.y0), r.term(p.y1)};
  some_pair_differs(r, x, y + r.terms(p.y));
}

template <class X, class Y>
void read(Reader& r, const LexLqLe<X, Y>& p) {
  r.add(formula::Lexicographic{r.operands(p.x), r.operands(p.y), p.strict});
}

void read(Reader& r, const Precede::Single<IntView>& p) {
  r.add(formula::Precedence{r.operands(p.x), p.s, p.t});
}

void is_in(Reader& r, IntView x, formula::Ranges values, Control control) {
  std::vector<formula::SetDomain>& sets = r.formula().sets;
  r.spend(static_cast<Wide>(values.size()));
  sets.push_back({std::move(values), {}});
  r.add(formula::SetMember{r.operand(x), {static_cast<int>(sets.size()) - 1}, control});
}

template <ReifyMode mode>
void read(Reader& r, const Dom::ReRange<IntView, mode>& p) {
  is_in(r, p.x0, {{p.min, p.max}}, r.control(p.b, mode));
}

template <ReifyMode mode>
void read(Reader& r, const Dom::ReIntSet<IntView, mode>& p) {
  is_in(r, p.x0, detail::ranges_of(IntSetRanges(p.is)), r.control(p.b, mode));
}

template <class A, class B>
void list_equalities(Catalogue& all) {
  all.add<EqDom<A, B>, EqBnd<A, B>, EqDom<B, A>, EqBnd<B, A>>("rel");
}

template <class A, class B>
void list_orders(Catalogue& all) {
  list_equalities<A, B>(all);
  all.add<Nq<A, B>, Lq<A, B>, Le<A, B>, Lq<B, A>, Le<B, A>>("rel");
}

template <class View>
void list_arrays(Catalogue& all) {
  list_orders<View, View>(all);
  list_orders<View, ConstIntView>(all);
  all.add<NaryNq<View>, LexNq<View, View>, LexNq<View, ConstIntView>>("rel");
  all.add<LexLqLe<View, View>, LexLqLe<View, ConstIntView>, LexLqLe<ConstIntView, View>>("lex");
}

template <class Ctrl, ReifyMode mode>
void list_controlled(Catalogue& all) {
  all.add<ReEqDom<IntView, Ctrl, mode>, ReEqBnd<IntView, Ctrl, mode>, ReLq<IntView, Ctrl, mode>,
          ReEqDom<BoolView, Ctrl, mode>, ReEqBnd<BoolView, Ctrl, mode>, ReLq<BoolView, Ctrl, mode>,
          ReEqDomInt<IntView, Ctrl, mode>, ReEqBndInt<IntView, Ctrl, mode>,
          ReLqInt<IntView, Ctrl, mode>>("reified rel");
}

template <ReifyMode mode>
void list_reified(Catalogue& all) {
  list_controlled<BoolView, mode>(all);
  list_controlled<NegBoolView, mode>(all);
  all.add<Dom::ReRange<IntView, mode>, Dom::ReIntSet<IntView, mode>>("reified dom");
}

}  // namespace

void list_relations(Catalogue& all) {
  list_arrays<IntView>(all);
  list_arrays<BoolView>(all);
  list_orders<MinusView, MinusView>(all);
  list_orders<NegBoolView, NegBoolView>(all);
  list_orders<OffsetView, IntView>(all);
  list_orders<OffsetView, OffsetView>(all);
  list_equalities<IntView, MinusView>(all);
  list_equalities<OffsetView, MinusView>(all);
  list_reified<RM_EQV>(all);
  list_reified<RM_IMP>(all);
  list_reified<RM_PMI>(all);
  all.add<NaryEqDom<IntView>, NaryEqBnd<IntView>, NaryLqLe<IntView, 0>, NaryLqLe<IntView, 1>>(
      "rel");
  all.add<Precede::Single<IntView>>("precede");
}

}  // namespace postpone::reading
