// Clauses and other constraints on Booleans.

#include <gecode/int/bool.hh>
#include <gecode/int/channel.hh>

#include "reading/catalogue.hh"

namespace postpone::reading {
inline namespace {

using namespace Gecode;
using namespace Int;
using namespace Int::Bool;

template <class A, class B>
void read(Reader& r, const BinOrTrue<A, B>& p) {
  r.clause({r.term(p.x0), r.term(p.x1)});
}

template <class View>
void read(Reader& r, const TerOrTrue<View>& p) {
  r.clause({r.term(p.x0), r.term(p.x1), r.term(p.x2)});
}

template <class View>
void read(Reader& r, const QuadOrTrue<View>& p) {
  r.clause({r.term(p.x0), r.term(p.x1), r.term(p.x2), r.term(p.x3)});
}

template <class View>
void read(Reader& r, const NaryOrTrue<View>& p) {
  const Terms watched{r.term(p.x0), r.term(p.x1)};
  r.clause(watched + r.terms(p.x));
}

template <class X, class Y>
void read(Reader& r, const ClauseTrue<X, Y>& p) {
  Terms literals{r.term(p.x0), r.term(p.x1)};
  literals = literals + r.terms(p.x);
  r.clause(literals + r.terms(p.y));
}

template <class A, class B, class C>
void read(Reader& r, const Or<A, B, C>& p) {
  const Terms literals{r.term(p.x0), r.term(p.x1)};
  r.clause(literals, r.control(p.x2, RM_EQV));
}

template <class X, class Y>
void read(Reader& r, const NaryOr<X, Y>& p) {
  const Terms literals = r.terms(p.x);
  r.clause(literals, r.control(p.y, RM_EQV));
}

template <class X, class Y>
void read(Reader& r, const Clause<X, Y>& p) {
  Terms literals = r.terms(p.x);
  literals = literals + r.terms(p.y);
  r.clause(literals, r.control(p.z, RM_EQV));
}

template <class A, class B>
void read(Reader& r, const Eq<A, B>& p) {
  r.add(formula::Channel{r.operand(p.x0), r.operand(p.x1)});
}

void read(Reader& r, const NaryEq<BoolView>& p) { r.add(formula::AllEqual{r.operands(p.x)}); }

void read(Reader& r, const Lq<BoolView>& p) { r.clause({!r.term(p.x0), r.term(p.x1)}); }

void read(Reader& r, const NaryLq<BoolView>& p) { r.add(formula::Increasing{r.operands(p.x)}); }

template <class A, class B, class C>
void read(Reader& r, const Eqv<A, B, C>& p) {
  r.add(formula::Connective{formula::Connective::Kind::odd,
                            {r.operand(p.x0), r.operand(p.x1)},
                            r.control(!r.term(p.x2), RM_EQV)});
}

/// `pm2` is the parity of the views that it has dropped.
void read(Reader& r, const NaryEqv& p) {
  const Terms watched{r.term(p.x0), r.term(p.x1), p.pm2};
  r.add(
      formula::Connective{formula::Connective::Kind::odd, r.operands(watched + r.terms(p.x)), {}});
}

template <class A, class B, class C, PropCond pc>
void read(Reader& r, const IteBase<A, B, C, pc>& p) {
  const Operands entries{r.operand(p.x1), r.operand(p.x0)};
  r.add(formula::Element{r.operand(p.b), 0, std::make_shared<const Operands>(entries),
                         r.operand(p.x2)});
}

void read(Reader& r, const Channel::LinkSingle& p) {
  r.add(formula::Channel{r.operand(p.x0), r.operand(p.x1)});
}

void read(Reader& r, const Channel::LinkMulti& p) {
  const Sum place = r.term(p.y).shifted(-Wide{p.o});
  for (int i = 0; i < p.x.size(); ++i) {
    r.relate(place - i, Relation::equal, r.control(p.x[i], RM_EQV));
  }
}

template <class A, class B>
void list_pairs(Catalogue& all) {
  all.add<BinOrTrue<A, B>, ClauseTrue<A, B>>("clause");
  all.add<Or<A, B, BoolView>, Or<A, B, NegBoolView>, NaryOr<A, B>, Clause<A, B>>("reified clause");
  all.add<Eq<A, B>>("rel");
}

template <class View>
void list_clauses(Catalogue& all) {
  list_pairs<View, BoolView>(all);
  list_pairs<View, NegBoolView>(all);
  all.add<TerOrTrue<View>, QuadOrTrue<View>, NaryOrTrue<View>>("clause");
  all.add<Eqv<BoolView, BoolView, View>>("parity");
  all.ignore<OrTrueSubsumed<View>>();
}

}  // namespace

void list_logic(Catalogue& all) {
  list_clauses<BoolView>(all);
  list_clauses<NegBoolView>(all);
  all.add<NaryEq<BoolView>, Lq<BoolView>, NaryLq<BoolView>>("rel");
  all.add<NaryEqv>("parity");
  all.add<IteBnd<BoolView, BoolView, BoolView>, IteBnd<IntView, IntView, IntView>,
          IteDom<IntView, IntView, IntView>, IteDom<IntView, ConstIntView, IntView>>("ite");
  all.add<Channel::LinkSingle, Channel::LinkMulti>("channel");
}

}  // namespace postpone::reading
