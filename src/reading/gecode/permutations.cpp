// Constraints whose variables differ, or are each other's rearrangement.

#include <gecode/int/channel.hh>
#include <gecode/int/circuit.hh>
#include <gecode/int/distinct.hh>
#include <gecode/int/sorted.hh>

#include <memory>

#include "reading/catalogue.hh"

namespace postpone::reading {
inline namespace {

using namespace Gecode;
using namespace Int;

template <class Propagator>
void distinct(Reader& r, const Gecode::Propagator& any) {
  r.add(formula::Distinct{r.operands(static_cast<const Propagator&>(any).x), {}});
}

template <class View>
void read(Reader& r, const Distinct::TerDom<View>& p) {
  r.add(formula::Distinct{{r.operand(p.x0), r.operand(p.x1), r.operand(p.x2)}, {}});
}

/// `x1` is `x0`, but for the value `c0`, which becomes `c1`.
void read(Reader& r, const Distinct::EqIte& p) {
  const Term x = r.term(p.x0);
  const Term y = r.term(p.x1);
  const Term replaced = r.holds(x.shifted(-Wide{p.c0}), Relation::equal);
  r.relate(y.shifted(-Wide{p.c1}), Relation::equal, r.when(replaced));
  r.relate(x - Sum(y), Relation::equal, r.when(!replaced));
}

/// The value that stands for the place 0.
int first_of(const NoOffset<IntView>& /*offset*/) { return 0; }
int first_of(const Offset& offset) { return -offset.c; }

template <class Shift>
void read(Reader& r, const Circuit::Base<IntView, Shift>& p) {
  r.add(formula::Circuit{r.operands(p.x), first_of(p.o)});
}

template <class Info, class Shift, PropCond pc>
void read(Reader& r, const Channel::Base<Info, Shift, pc>& p) {
  Terms x;
  for (int i = 0; i < 2 * p.n; ++i) {
    x.push_back(r.term(p.xy[i].view));
  }
  r.add(formula::Inverse{r.operands({x.begin(), x.begin() + p.n}), first_of(p.ox),
                         r.operands({x.begin() + p.n, x.end()}), first_of(p.oy)});
}

/// It drops the first of `y` with their matches. `z` has the places in `w`, which keeps them all.
template <bool has_places>
void read(Reader& r, const Sorted::Sorted<IntView, has_places>& p) {
  const auto sorted = std::make_shared<const Operands>(r.operands(p.y));
  const int first = has_places ? p.w.size() - p.y.size() : 0;
  Operands places;
  for (int i = 0; i < p.x.size(); ++i) {
    places.push_back(r.operand(has_places ? r.term(p.z[i]) : r.variable(0, p.x.size() - 1)));
    r.spend(p.x.size());
    r.add(formula::Element{places.back(), first, sorted, r.operand(p.x[i])});
  }
  r.add(formula::Distinct{places, {}});
  r.add(formula::Increasing{*sorted});
}

template <class View>
void list_distinct(Catalogue& all) {
  all.add<Distinct::Val<View>>("distinct", distinct<Distinct::Val<View>>);
  all.add<Distinct::Bnd<View>>("distinct", distinct<Distinct::Bnd<View>>);
  all.add<Distinct::Dom<View>>("distinct", distinct<Distinct::Dom<View>>);
  all.add<Distinct::TerDom<View>>("distinct");
}

template <class Shift>
void list_shifted(Catalogue& all) {
  all.add<Circuit::Val<IntView, Shift>, Circuit::Dom<IntView, Shift>>("circuit");
  all.add<Channel::Val<IntView, Shift, false>, Channel::Val<IntView, Shift, true>,
          Channel::Dom<IntView, Shift, false>, Channel::Dom<IntView, Shift, true>>("channel");
}

}  // namespace

void list_permutations(Catalogue& all) {
  list_distinct<IntView>(all);
  list_distinct<OffsetView>(all);
  all.add<Distinct::EqIte>("distinct");
  list_shifted<NoOffset<IntView>>(all);
  list_shifted<Offset>(all);
  all.add<Sorted::Sorted<IntView, false>, Sorted::Sorted<IntView, true>>("sorted");
}

}  // namespace postpone::reading
