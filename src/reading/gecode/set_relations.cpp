// Relations and operations among sets, value by value.

#include <gecode/set/precede.hh>
#include <gecode/set/rel-op.hh>
#include <gecode/set/rel.hh>
#include <gecode/set/sequence.hh>

#include <vector>

#include "reading/catalogue.hh"
#include "reading/gecode/members.hh"
#include "reading/gecode/recorders.hh"

namespace postpone::reading {
inline namespace {

using namespace Gecode;
using namespace Set;
using namespace Set::Rel;
using namespace Set::RelOp;
using Gecode::Int::BoolView;
using Gecode::Int::NegBoolView;
using Complement = ComplementView<SetView>;

void subset(Reader& r, const std::vector<Members>& pair, Control control) {
  std::vector<Terms> clauses;
  for (const Terms& in : columns(r, pair)) {
    clauses.push_back({!in[0], in[1]});
  }
  r.clauses(clauses, control);
}

void equal(Reader& r, const std::vector<Members>& pair, Control control) {
  std::vector<Terms> clauses;
  for (const Terms& in : columns(r, pair)) {
    clauses.insert(clauses.end(), {{!in[0], in[1]}, {in[0], !in[1]}});
  }
  r.clauses(clauses, control);
}

template <class Propagator>
std::vector<Members> two(Reader& r, const Propagator& p) {
  return {members(r, p.x0), members(r, p.x1)};
}

template <class Propagator>
std::vector<Members> three(Reader& r, const Propagator& p) {
  return {members(r, p.x0), members(r, p.x1), members(r, p.x2)};
}

template <class A, class B>
void read(Reader& r, const Subset<A, B>& p) {
  subset(r, two(r, p), {});
}

template <class A, class B>
void read(Reader& r, const NoSubset<A, B>& p) {
  subset(r, two(r, p), Reader::never());
}

template <class A, class B, class Ctrl, ReifyMode mode>
void read(Reader& r, const ReSubset<A, B, Ctrl, mode>& p) {
  const Control control = r.control(p.b, mode);
  subset(r, two(r, p), control);
}

template <class A, class B>
void read(Reader& r, const Eq<A, B>& p) {
  equal(r, two(r, p), {});
}

template <class A, class B>
void read(Reader& r, const Rel::Distinct<A, B>& p) {
  equal(r, two(r, p), Reader::never());
}

template <class View>
void read(Reader& r, const DistinctDoit<View>& p) {
  equal(r, {members(r, p.x0), members(r, p.y)}, Reader::never());
}

template <class A, class B, class Ctrl, ReifyMode mode>
void read(Reader& r, const ReEq<A, B, Ctrl, mode>& p) {
  const Control control = r.control(p.b, mode);
  equal(r, two(r, p), control);
}

/// The values that are not listed have no place in an order.
void require_listed(const std::vector<Members>& sets) {
  for (const Members& set : sets) {
    if (set.has_others) {
      throw TooLarge();
    }
  }
}

/// Gecode orders sets by their characteristic functions.
void before(Reader& r, const std::vector<Members>& pair, bool strict) {
  require_listed(pair);
  formula::Lexicographic order{{}, {}, strict};
  for (const Terms& in : columns(r, pair)) {
    order.x.push_back(r.operand(in[0]));
    order.y.push_back(r.operand(in[1]));
  }
  r.add(std::move(order));
}

template <class A, class B, bool strict>
void read(Reader& r, const Lq<A, B, strict>& p) {
  before(r, two(r, p), strict);
}

enum class Operation { either, both, just_one };

/// The last of `sets` is the result.
void operate(Reader& r, const std::vector<Members>& sets, Operation operation) {
  for (Terms in : columns(r, sets)) {
    for (Term& literal : in) {
      literal = operation == Operation::both ? !literal : literal;
    }
    const Term result = in.back();
    in.pop_back();
    if (operation == Operation::just_one) {
      r.relate(Sum(in) - result, Relation::equal);
    } else {
      r.clause(in, r.control(result, RM_EQV));
    }
  }
}

template <class A, class B, class C>
void read(Reader& r, const Union<A, B, C>& p) {
  operate(r, three(r, p), Operation::either);
}

template <class A, class B, class C>
void read(Reader& r, const Intersection<A, B, C>& p) {
  operate(r, three(r, p), Operation::both);
}

template <class A, class B, class C>
void read(Reader& r, const SubOfUnion<A, B, C>& p) {
  for (const Terms& in : columns(r, three(r, p))) {
    r.clause({in[0], in[1], !in[2]});
  }
}

template <class A, class B, class C>
void read(Reader& r, const SuperOfInter<A, B, C>& p) {
  for (const Terms& in : columns(r, three(r, p))) {
    r.clause({!in[0], !in[1], in[2]});
  }
}

/// `dropped` is the result for the views that have been assigned.
template <class Propagator>
std::vector<Members> many(Reader& r, const Propagator& p, const BndSet& dropped) {
  std::vector<Members> sets = members(r, p.x);
  sets.insert(sets.end(), {members(r, dropped), members(r, p.y)});
  return sets;
}

template <class View>
void read(Reader& r, const UnionN<View, SetView>& p) {
  operate(r, many(r, p, p.unionOfDets), Operation::either);
}

template <class View>
void read(Reader& r, const PartitionN<View, SetView>& p) {
  operate(r, many(r, p, p.unionOfDets), Operation::just_one);
}

template <class View>
void read(Reader& r, const IntersectionN<View, SetView>& p) {
  operate(r, many(r, p, p.intOfDets), Operation::both);
}

/// Each value of a set is less than each value of a later one.
void in_sequence(Reader& r, const std::vector<Members>& sets) {
  require_listed(sets);
  // By set, whether it or a later one has any of the values so far.
  Terms reached(sets.size() + 1, 0);
  for (const Terms& in : columns(r, sets)) {
    for (std::size_t k = sets.size(); k-- > 0;) {
      r.clause({!in[k], !reached[k + 1]});
      reached[k] = r.any_of({reached[k], reached[k + 1], in[k]});
    }
  }
}

void read(Reader& r, const Sequence::Seq& p) { in_sequence(r, members(r, p.x)); }

void read(Reader& r, const Sequence::SeqU& p) {
  in_sequence(r, members(r, p.x));
  operate(r, many(r, p, p.unionOfDets), Operation::either);
}

/// A set with `t` and not `s` comes only after one with `s` and not `t`.
void read(Reader& r, const Precede::Single<SetView>& p) {
  Term seen = 0;
  for (const Members& set : members(r, p.x)) {
    r.clause({seen, set.has(p.s), !set.has(p.t)});
    seen = r.any_of({seen, r.all_of({set.has(p.s), !set.has(p.t)})});
  }
}

template <class A, class B, ReifyMode... modes>
void list_modes(Catalogue& all) {
  all.add<ReSubset<A, B, BoolView, modes>..., ReEq<A, B, BoolView, modes>...,
          ReEq<A, B, NegBoolView, modes>...>("reified set rel");
}

template <class A, class... Others>
void list_pairs(Catalogue& all) {
  all.add<Subset<A, Others>..., NoSubset<A, Others>..., Eq<A, Others>...,
          Rel::Distinct<A, Others>..., DistinctDoit<A>>("set rel");
  (list_modes<A, Others, RM_EQV, RM_IMP, RM_PMI>(all), ...);
}

template <class... Views>
void list_all_pairs(Catalogue& all) {
  (list_pairs<Views, Views...>(all), ...);
}

template <class View>
void list_many(Catalogue& all) {
  all.add<Lq<SetView, View, false>, Lq<SetView, View, true>, Lq<View, SetView, false>,
          Lq<View, SetView, true>>("set rel");
  all.add<UnionN<View, SetView>, PartitionN<View, SetView>, IntersectionN<View, SetView>>(
      "set operation");
}

template <class A, class B, class... Results>
void list_operations(Catalogue& all) {
  all.add<Union<A, B, Results>..., Intersection<A, B, Results>..., SubOfUnion<A, B, Results>...,
          SuperOfInter<A, B, Results>..., SuperOfInter<A, B, EmptyView>>("set operation");
}

}  // namespace

void list_set_relations(Catalogue& all) {
  list_all_pairs<SetView, ConstSetView, SingletonView, Complement>(all);
  list_many<SetView>(all);
  list_many<ConstSetView>(all);
  list_many<SingletonView>(all);
  list_operations<SetView, SetView, SetView, ConstSetView, Complement>(all);
  list_operations<SetView, Complement, SetView, ConstSetView, Complement>(all);
  list_operations<ConstSetView, SetView, SetView, ConstSetView, Complement>(all);
  list_operations<ConstSetView, Complement, SetView, ConstSetView, Complement>(all);
  list_operations<ConstSetView, ConstSetView, SetView>(all);
  list_operations<SingletonView, SingletonView, SetView>(all);
  list_operations<SetView, SingletonView>(all);
  all.add<Sequence::Seq, Sequence::SeqU>("set sequence");
  all.add<Precede::Single<SetView>>("set precede");
  ignore_recorders<SetView>(all);
}

}  // namespace postpone::reading
