// Constraints between sets and integers, and elements of arrays of sets.

#include <gecode/set/channel.hh>
#include <gecode/set/element.hh>
#include <gecode/set/int.hh>

#include <vector>

#include "reading/catalogue.hh"
#include "reading/gecode/members.hh"

namespace postpone::reading {
inline namespace {

using namespace Gecode;
using namespace Set;
using namespace Set::Channel;
using namespace Set::Element;
using namespace Set::Int;

void read(Reader& r, const Card<SetView>& p) {
  const Sum size = cardinality(all_members(r, p.x0));
  r.relate(size - r.term(p.x1), Relation::equal);
}

void read(Reader& r, const Weights<SetView>& p) {
  const Members set = members(r, p.x);
  Sum excess = -1 * r.term(p.y);
  for (int k = 0; k < p.elements.size(); ++k) {
    excess += p.weights[k] * set.has(p.elements[k]);
  }
  r.relate(excess, Relation::equal);
}

/// `sign * x` is the least of `sign` times the set's values.
void extreme(Reader& r, SetView view, Gecode::Int::IntView x, Wide sign, Control control) {
  std::vector<Terms> clauses(1);
  for (const auto& [value, in] : all_members(r, view).listed) {
    const Term excess = sign * r.term(x).shifted(-value);
    clauses.front().push_back(r.all_of({in, r.holds(excess, Relation::equal)}));
    clauses.push_back({!in, r.holds(excess, Relation::at_most)});
  }
  r.clauses(clauses, control);
}

void read(Reader& r, const MinElement<SetView>& p) { extreme(r, p.x0, p.x1, 1, {}); }
void read(Reader& r, const MaxElement<SetView>& p) { extreme(r, p.x0, p.x1, -1, {}); }
void read(Reader& r, const NotMinElement<SetView>& p) {
  extreme(r, p.x0, p.x1, 1, Reader::never());
}
void read(Reader& r, const NotMaxElement<SetView>& p) {
  extreme(r, p.x0, p.x1, -1, Reader::never());
}

template <ReifyMode mode>
void read(Reader& r, const ReMinElement<SetView, mode>& p) {
  extreme(r, p.x0, p.x1, 1, r.control(p.b, mode));
}

template <ReifyMode mode>
void read(Reader& r, const ReMaxElement<SetView, mode>& p) {
  extreme(r, p.x0, p.x1, -1, r.control(p.b, mode));
}

void same(Reader& r, Term a, Term b) { r.add(formula::Channel{r.operand(a), r.operand(b)}); }

/// Gecode may leave the Boolean of a value free, if the set lacked that value from the start.
void read(Reader& r, const ChannelBool<SetView>& p) {
  const Members set = members(r, p.y);
  for (int value = 0; value < p.x.size(); ++value) {
    if (!set.has(value).is(0)) {
      same(r, r.term(p.x[value]), set.has(value));
    }
  }
}

/// `j` is in `f[i]` just when `i` is in `g[j]`.
void inverse(Reader& r, const std::vector<Members>& f, const std::vector<Members>& g) {
  for (int i = 0; i < static_cast<int>(f.size()); ++i) {
    for (int j = 0; j < static_cast<int>(g.size()); ++j) {
      same(r, f[i].has(j), g[j].has(i));
    }
  }
}

void read(Reader& r, const ChannelSet<SetView>& p) {
  const std::vector<Members> f = members(r, p.xs);
  inverse(r, f, members(r, p.ys));
}

void read(Reader& r, const ChannelInt<SetView>& p) {
  std::vector<Members> f;
  for (const auto& cached : p.xs) {
    Gecode::Int::IntView x = cached.base();
    f.push_back(members(r, SingletonView(x)));
  }
  inverse(r, f, members(r, p.ys));
}

void read(Reader& r, const ChannelSorted<SetView>& p) {
  std::vector<Members> sets;
  for (int i = 0; i < p.xs.size(); ++i) {
    Gecode::Int::IntView x = p.xs[i];
    sets.push_back(members(r, SingletonView(x)));
    if (i > 0) {
      r.add(formula::Comparison{r.operand(p.xs[i - 1]), Relation::less, r.operand(x), {}});
    }
  }
  sets.push_back(members(r, p.x0));
  for (const Terms& in : columns(r, sets)) {
    r.clause({in.begin(), in.end() - 1}, r.control(in.back(), RM_EQV));
  }
}

/// `result` is the union of the sets that are chosen.
void unite(Reader& r, std::vector<Members> sets, const Terms& chosen, const Members& result) {
  sets.push_back(result);
  for (const Terms& in : columns(r, sets)) {
    Terms ways;
    for (std::size_t k = 0; k < chosen.size(); ++k) {
      ways.push_back(r.all_of({chosen[k], in[k]}));
    }
    r.clause(ways, r.control(in.back(), RM_EQV));
  }
}

/// It has dropped the sets that cannot be chosen.
template <class Entry, class Indices>
void read(Reader& r, const ElementUnion<Entry, Indices, SetView>& p) {
  const Members indices = members(r, p.x0);
  std::vector<Members> sets;
  Terms chosen;
  for (int k = 0; k < p.iv.size(); ++k) {
    sets.push_back(members(r, p.iv[k].view));
    chosen.push_back(indices.has(p.iv[k].idx));
  }
  unite(r, std::move(sets), chosen, members(r, p.x1));
}

template <class Indices>
void read(Reader& r, const ElementUnionConst<SetView, Indices>& p) {
  std::vector<Members> sets;
  Terms chosen;
  for (const auto& [index, literal] : members(r, p.x1).listed) {
    sets.push_back(members(r, detail::ranges_of(IntSetRanges(p.iv[index]))));
    chosen.push_back(literal);
  }
  unite(r, std::move(sets), chosen, members(r, p.x0));
}

template <ReifyMode... modes>
void list_reified_extremes(Catalogue& all) {
  all.add<ReMinElement<SetView, modes>..., ReMaxElement<SetView, modes>...>("reified set min, max");
}

}  // namespace

void list_set_channels(Catalogue& all) {
  all.add<Card<SetView>>("set cardinality");
  all.add<Weights<SetView>>("set weights");
  all.add<MinElement<SetView>, MaxElement<SetView>, NotMinElement<SetView>, NotMaxElement<SetView>>(
      "set min, max");
  list_reified_extremes<RM_EQV, RM_IMP, RM_PMI>(all);
  all.add<ChannelBool<SetView>, ChannelSet<SetView>, ChannelInt<SetView>, ChannelSorted<SetView>>(
      "set channel");
  all.add<ElementUnion<SetView, SetView, SetView>, ElementUnion<SetView, SingletonView, SetView>,
          ElementUnion<SingletonView, SetView, SetView>, ElementUnionConst<SetView, SetView>,
          ElementUnionConst<SetView, SingletonView>>("set element");
}

}  // namespace postpone::reading
