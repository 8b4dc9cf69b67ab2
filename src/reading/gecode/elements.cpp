// Elements of arrays.

#include <gecode/int/element.hh>

#include <memory>

#include "reading/catalogue.hh"

namespace postpone::reading {
inline namespace {

using namespace Gecode;
using namespace Int;

template <class Index, class Result, class Place, class Value>
void read(Reader& r, const Element::Int<Index, Result, Place, Value>& p) {
  r.add(formula::Element{r.operand(p.x0), 0, r.entries(p.c), r.operand(p.x1)});
}

/// It has dropped the entries at which the index can no longer be.
template <class Entry, class Index, class Result, PropCond pc>
void read(Reader& r, const Element::View<Entry, Index, Result, pc>& p) {
  const int first = p.iv[0].idx;
  Terms entries(p.iv[p.iv.size() - 1].idx - first + 1, 0);
  for (int i = 0; i < p.iv.size(); ++i) {
    entries[p.iv[i].idx - first] = r.term(p.iv[i].view);
  }
  r.add(formula::Element{r.operand(p.x0), first,
                         std::make_shared<const Operands>(r.operands(entries)), r.operand(p.x1)});
}

/// The place in a matrix of the column `x0` and the row `x1`.
template <class Propagator>
void place(Reader& r, const Gecode::Propagator& any) {
  const auto& p = static_cast<const Propagator&>(any);
  r.relate(Sum(Terms{r.term(p.x0), p.w * r.term(p.x1), -1 * r.term(p.x2)}), Relation::equal, {},
           /*on_domains=*/true);
}

template <class View>
void list_results(Catalogue& all) {
  all.add<Element::Int<IntView, View, int, int>, Element::Int<IntView, View, short, short>,
          Element::Int<IntView, View, signed char, short>,
          Element::Int<IntView, View, signed char, signed char>,
          Element::ViewBnd<View, IntView, View>, Element::ViewBnd<View, IntView, ConstIntView>>(
      "element");
}

}  // namespace

void list_elements(Catalogue& all) {
  list_results<IntView>(all);
  list_results<BoolView>(all);
  all.add<Element::ViewDom<IntView, IntView, IntView>,
          Element::ViewDom<IntView, IntView, ConstIntView>>("element");
  all.add<Element::Pair>("element", place<Element::Pair>);
#if POSTPONE_GECODE_6_4
  all.add<Element::PairWithOffsets>("element", place<Element::PairWithOffsets>);
#endif
}

}  // namespace postpone::reading
