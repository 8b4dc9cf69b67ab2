// Constraints that count values.

#include <gecode/int/count.hh>
#include <gecode/int/gcc.hh>
#include <gecode/int/member.hh>
#include <gecode/int/nvalues.hh>
#include <gecode/int/sequence.hh>

#include <type_traits>

#include "reading/catalogue.hh"

namespace postpone::reading {
inline namespace {

using namespace Gecode;
using namespace Int;
using Kind = formula::Count::Kind;

formula::Ranges values_of(const IntSet& set) { return detail::ranges_of(IntSetRanges(set)); }
formula::Ranges values_of(int value) { return {{value, value}}; }

/// A count from `least` to `most` that compares so with `number`.
Operand count_against(Reader& r, Wide least, Wide most, Kind kind, Term number) {
  if (kind == Kind::exactly) {
    return r.operand(number);
  }
  const Term count = r.variable(least, most);
  r.relate(kind == Kind::at_most ? count - Sum(number) : number - Sum(count), Relation::at_most);
  return r.operand(count);
}

template <class View, class Value>
void count(Reader& r, const ViewArray<View>& x, const Value& value, Kind kind, Term number) {
  if constexpr (std::is_same_v<Value, IntSet>) {
    r.add(formula::Among{r.operands(x), values_of(value),
                         count_against(r, 0, x.size(), kind, number)});
  } else {
    r.add(formula::Count{r.operands(x), r.operand(value), kind, r.operand(number)});
  }
}

template <Kind kind, class X, class Y>
void count_to_constant(Reader& r, const Propagator& any) {
  const auto& p = static_cast<const Count::IntBase<X, Y>&>(any);
  count(r, p.x, p.y, kind, p.c);
}

template <Kind kind, class X, class Y, class Z>
void count_to_view(Reader& r, const Propagator& any) {
  const auto& p = static_cast<const Count::ViewBase<X, Y, Z>&>(any);
  count(r, p.x, p.y, kind, r.term(p.z).shifted(p.c));
}

/// With `dropped`, `x` lacks the views that the counters of the values have counted.
template <class Card>
void cardinalities(Reader& r, const ViewArray<IntView>& x, const ViewArray<Card>& k, bool dropped) {
  formula::Cardinalities counted{r.operands(x), {}, {}};
  formula::CardinalityBounds bounded;
  for (int i = 0; i < k.size(); ++i) {
    const int gone = dropped ? k[i].counter() : 0;
    counted.cover.push_back(k[i].card());
    if constexpr (Card::propagate) {
      counted.counts.push_back(r.operand(r.term(k[i].base()).shifted(-gone)));
    } else {
      bounded.least.push_back(k[i].min() - gone);
      bounded.most.push_back(k[i].max() - gone);
    }
  }
  if constexpr (Card::propagate) {
    r.add(std::move(counted));
  } else {
    bounded.x = std::move(counted.x);
    bounded.cover = std::move(counted.cover);
    r.add(std::move(bounded));
  }
}

template <class Card>
void read(Reader& r, const GCC::Val<Card>& p) {
  cardinalities(r, p.x, p.k, /*dropped=*/true);
}

template <class Card>
void read(Reader& r, const GCC::Bnd<Card>& p) {
  cardinalities(r, p.x, p.k, /*dropped=*/false);
}

template <class Card>
void read(Reader& r, const GCC::Dom<Card>& p) {
  cardinalities(r, p.y, p.k, /*dropped=*/false);
}

/// The views, and the values of those that have been dropped.
template <class View>
Operands with_values(Reader& r, const ViewArray<View>& x, const ValSet& values) {
  Operands all = r.operands(x);
  for (ValSet::Ranges range(values); range(); ++range) {
    for (int value = range.min(); value <= range.max(); ++value) {
      all.push_back({value});
    }
  }
  return all;
}

template <class View>
void read(Reader& r, const Member::Prop<View>& p) {
  r.add(formula::Member{with_values(r, p.x, p.vs), r.operand(p.y), {}});
}

template <class View, ReifyMode mode>
void read(Reader& r, const Member::ReProp<View, mode>& p) {
  r.add(formula::Member{with_values(r, p.x, p.vs), r.operand(p.y), r.control(p.b, mode)});
}

void number_of_values(Reader& r, const Operands& x, Kind kind, Term number) {
  r.add(formula::NumberOfValues{x, count_against(r, 0, static_cast<Wide>(x.size()), kind, number)});
}

template <Kind kind, class View>
void integer_values(Reader& r, const Propagator& any) {
  const auto& p = static_cast<const NValues::IntBase<View>&>(any);
  const Operands x = with_values(r, p.x, p.vs);
  number_of_values(r, x, kind, r.term(p.y));
}

template <Kind kind, class View>
void boolean_values(Reader& r, const Propagator& any) {
  const auto& p = static_cast<const NValues::BoolBase<View>&>(any);
  Operands x;
  for (Advisors<ViewAdvisor<BoolView>> all(p.c); all(); ++all) {
    x.push_back(r.operand(all.advisor().view()));
  }
  for (const int value : {0, 1}) {
    if ((p.status & (value == 0 ? p.VS_ZERO : p.VS_ONE)) != 0) {
      x.push_back({value});
    }
  }
  number_of_values(r, x, kind, r.term(p.y));
}

template <class View, class Values>
void read(Reader& r, const Sequence::Sequence<View, Values>& p) {
  r.spend(Wide{p.q} * p.x.size());
  r.add(formula::Sequence{r.operands(p.x), values_of(p.s), p.q, p.l, p.u});
}

template <class X, class Y, class Z, bool shared>
void list_counts_to_views(Catalogue& all) {
  all.add<Count::EqView<X, Y, Z, shared, false>>("count", count_to_view<Kind::exactly, X, Y, Z>);
  all.add<Count::EqView<X, Y, Z, shared, true>>("count", count_to_view<Kind::exactly, X, Y, Z>);
  all.add<Count::GqView<X, Y, Z, shared, false>>("count", count_to_view<Kind::at_least, X, Y, Z>);
  all.add<Count::GqView<X, Y, Z, shared, true>>("count", count_to_view<Kind::at_least, X, Y, Z>);
  all.add<Count::LqView<X, Y, Z, shared>>("count", count_to_view<Kind::at_most, X, Y, Z>);
}

template <class X, class Y>
void list_counts(Catalogue& all) {
  all.add<Count::EqInt<X, Y>>("count", count_to_constant<Kind::exactly, X, Y>);
  all.add<Count::GqInt<X, Y>>("count", count_to_constant<Kind::at_least, X, Y>);
  all.add<Count::LqInt<X, Y>>("count", count_to_constant<Kind::at_most, X, Y>);
  list_counts_to_views<X, Y, IntView, false>(all);
  list_counts_to_views<X, Y, IntView, true>(all);
}

template <class View>
void list_numbers_of_values(Catalogue& all) {
  all.add<NValues::EqInt<View>>("nvalues", integer_values<Kind::exactly, View>);
  all.add<NValues::GqInt<View>>("nvalues", integer_values<Kind::at_least, View>);
  all.add<NValues::LqInt<View>>("nvalues", integer_values<Kind::at_most, View>);
  all.add<NValues::EqBool<View>>("nvalues", boolean_values<Kind::exactly, View>);
  all.add<NValues::GqBool<View>>("nvalues", boolean_values<Kind::at_least, View>);
  all.add<NValues::LqBool<View>>("nvalues", boolean_values<Kind::at_most, View>);
}

template <class View>
void list_members(Catalogue& all) {
  all.add<Member::Prop<View>>("member");
  all.add<Member::ReProp<View, RM_EQV>, Member::ReProp<View, RM_IMP>, Member::ReProp<View, RM_PMI>>(
      "reified member");
}

template <class... Cards>
void list_cardinalities(Catalogue& all) {
  all.add<GCC::Val<Cards>..., GCC::Bnd<Cards>..., GCC::Dom<Cards>...>("global cardinality");
}

}  // namespace

void list_counting(Catalogue& all) {
  list_counts<IntView, ConstIntView>(all);
  list_counts<IntView, IntSet>(all);
  list_counts<IntView, IntView>(all);
  list_counts<OffsetView, ZeroIntView>(all);
  list_counts_to_views<IntView, IntView, ConstIntView, false>(all);
  list_cardinalities<GCC::CardConst, GCC::CardView>(all);
  list_members<IntView>(all);
  list_members<BoolView>(all);
  list_numbers_of_values<IntView>(all);
  list_numbers_of_values<ConstIntView>(all);
  list_numbers_of_values<OffsetView>(all);
  all.add<Sequence::Sequence<BoolView, int>, Sequence::Sequence<IntView, int>,
          Sequence::Sequence<IntView, IntSet>>("sequence");
}

}  // namespace postpone::reading
