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

template <class Index, class View>
void list_results(Catalogue& all) {
  all.add<Element::Int<Index, View, int, int>, Element::Int<Index, View, short, short>,
          Element::Int<Index, View, signed char, short>,
          Element::Int<Index, View, signed char, signed char>, Element::ViewBnd<View, Index, View>,
          Element::ViewBnd<View, Index, ConstIntView>>("element");
}

template <class Index>
void list_indices(Catalogue& all) {
  list_results<Index, IntView>(all);
  list_results<Index, BoolView>(all);
  all.add<Element::ViewDom<IntView, Index, IntView>,
          Element::ViewDom<IntView, Index, ConstIntView>>("element");
}

}  // namespace

void list_elements(Catalogue& all) {
  list_indices<IntView>(all);
  all.add<Element::Pair>("element", place<Element::Pair>);
#if POSTPONE_GECODE_6_4
  list_indices<OffsetView>(all);
  all.add<Element::PairWithOffsets>("element", place<Element::PairWithOffsets>);
#endif
}

}  // namespace postpone::reading
