#include "reading/gecode/members.hh"

#include <set>

#include "reading/catalogue.hh"

namespace postpone::reading {
namespace {

using namespace Gecode::Set;

void spend_on_values(Reader& r, Wide values) {
  constexpr Wide most = 50'000;
  if (values > most) {
    throw TooLarge();
  }
  r.spend(values);
}

void list(Members& set, Wide first, Wide last, int literal) {
  for (Wide value = first; value <= last; ++value) {
    set.listed.emplace(value, literal);
  }
}

}  // namespace

Members members(Reader& r, const formula::Ranges& constant) {
  Wide size = 0;
  for (const auto [first, last] : constant) {
    size += Wide{last} - first + 1;
  }
  Members set;
  set.has_others = size > Limits::card / 2;
  spend_on_values(r, set.has_others ? Limits::card - size : size);
  Wide next = Limits::min;
  for (const auto [first, last] : constant) {
    if (set.has_others) {
      list(set, next, first - 1, 0);
    } else {
      list(set, first, last, 1);
    }
    next = last + 1;
  }
  list(set, next, set.has_others ? Limits::max : next - 1, 0);
  return set;
}

Members members(Reader& r, SetView x) {
  spend_on_values(r, x.unknownSize());
  Members set = members(r, detail::ranges_of(GlbRanges<SetView>(x)));
  for (const int value : detail::open_values(x.varimp())) {
    set.listed.insert_or_assign(value, r.term(detail::Variable(x.varimp(), value)));
  }
  return set;
}

Members all_members(Reader& r, SetView x) {
  Members set = members(r, x);
  if (set.has_others) {
    throw TooLarge();
  }
  return set;
}

void read_cardinality(Reader& r, Gecode::VarImpBase* set) {
  const SetView x(static_cast<SetVarImp*>(set));
  if (x.cardMin() > x.glbSize()) {
    r.relate(Wide{x.cardMin()} - cardinality(all_members(r, x)), Relation::at_most);
  }
  if (x.cardMax() < x.lubSize()) {
    r.relate(cardinality(all_members(r, x)) - Wide{x.cardMax()}, Relation::at_most);
  }
}

Members members(Reader& r, const ConstSetView& x) {
  return members(r, detail::ranges_of(GlbRanges<ConstSetView>(x)));
}

Members members(Reader& r, const BndSet& constant) {
  return members(r, detail::ranges_of(BndSetRanges(constant)));
}

Members members(Reader& r, SingletonView x) {
  const Gecode::Int::IntView element = x.base();
  spend_on_values(r, detail::domain_size(Gecode::IntVar(element)));
  Members set;
  for (Gecode::Int::ViewValues<Gecode::Int::IntView> value(element); value(); ++value) {
    set.listed.emplace(value.val(),
                       r.holds(r.term(element).shifted(-value.val()), Relation::equal));
  }
  return set;
}

Members members(Reader& r, ComplementView<SetView> x) {
  Members set = members(r, x.base());
  for (auto& [value, literal] : set.listed) {
    literal = !literal;
  }
  set.has_others = !set.has_others;
  return set;
}

std::vector<Terms> columns(Reader& r, const std::vector<Members>& sets) {
  std::set<int> values;
  Terms others;
  for (const Members& set : sets) {
    for (const auto& [value, literal] : set.listed) {
      values.insert(value);
    }
    others.emplace_back(set.has_others ? 1 : 0);
  }
  r.spend(static_cast<Wide>(values.size()) * static_cast<Wide>(sets.size()));
  std::vector<Terms> all;
  for (const int value : values) {
    Terms& column = all.emplace_back();
    for (const Members& set : sets) {
      column.push_back(set.has(value));
    }
  }
  all.push_back(others);
  return all;
}

Sum cardinality(const Members& set) {
  detail::invariant(!set.has_others, "only a set that lists its values is counted");
  Sum size;
  for (const auto& [value, literal] : set.listed) {
    size += literal;
  }
  return size;
}

}  // namespace postpone::reading
