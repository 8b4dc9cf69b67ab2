// Constraints on sets, as logic on the literals of their members.

#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "learning/relations.hh"
#include "learning/translations.hh"

namespace postpone::learning {
namespace {

Literal has(const Members& set, Wide value) {
  const auto found = set.find(value);
  return found == set.end() ? never : found->second;
}

/// For each value that any of `sets` may have, in ascending order, its literal in each.
std::vector<Literals> columns(const std::vector<Members>& sets) {
  Members all;
  for (const Members& set : sets) {
    all.insert(set.begin(), set.end());
  }
  std::vector<Literals> result;
  for (const auto& member : all) {
    Literals& column = result.emplace_back();
    for (const Members& set : sets) {
      column.push_back(has(set, member.first));
    }
  }
  return result;
}

Literal differ(Encoder& encoder, Literal a, Literal b) {
  return encoder.any_of({encoder.all_of({a, ~b}), encoder.all_of({~a, b})});
}

Literal is_subset(Encoder& encoder, const Members& a, const Members& b) {
  Literals conditions;
  for (const auto& [value, in_a] : a) {
    conditions.push_back(encoder.any_of({~in_a, has(b, value)}));
  }
  return encoder.all_of(std::move(conditions));
}

Literal is_equal(Encoder& encoder, const Members& a, const Members& b) {
  return encoder.all_of({is_subset(encoder, a, b), is_subset(encoder, b, a)});
}

/// As sorted lists. The set with the least value that is in just one comes first, unless the other
/// ends there.
Literal is_less(Encoder& encoder, const Members& a, const Members& b) {
  const std::vector<Literals> all = columns({a, b});
  Literal less = never;
  Literal a_goes_on = never;
  Literal b_goes_on = never;
  for (auto column = all.rbegin(); column != all.rend(); ++column) {
    const Literal in_a = column->front();
    const Literal in_b = column->back();
    less = encoder.any_of({encoder.all_of({~differ(encoder, in_a, in_b), less}),
                           encoder.all_of({in_a, ~in_b, b_goes_on}),
                           encoder.all_of({~in_a, in_b, ~a_goes_on})});
    a_goes_on = encoder.any_of({a_goes_on, in_a});
    b_goes_on = encoder.any_of({b_goes_on, in_b});
  }
  return less;
}

Literal compare(Encoder& encoder, const Members& a, formula::SetComparison::Kind kind,
                const Members& b) {
  using Kind = formula::SetComparison::Kind;
  switch (kind) {
    case Kind::equal:
      return is_equal(encoder, a, b);
    case Kind::unequal:
      return ~is_equal(encoder, a, b);
    case Kind::less:
      return is_less(encoder, a, b);
    case Kind::at_most:
      return ~is_less(encoder, b, a);
    case Kind::subset:
      return is_subset(encoder, a, b);
    case Kind::superset:
      break;
  }
  return is_subset(encoder, b, a);
}

Literal combine(Encoder& encoder, Literal a, formula::SetOperation::Kind kind, Literal b) {
  using Kind = formula::SetOperation::Kind;
  switch (kind) {
    case Kind::either:
      return encoder.any_of({a, b});
    case Kind::both:
      return encoder.all_of({a, b});
    case Kind::first_only:
      return encoder.all_of({a, ~b});
    case Kind::just_one:
      break;
  }
  return differ(encoder, a, b);
}

Literal is_member(Variables& v, Term x, formula::Set set) {
  if (v.domain(set).open.empty()) {
    return v.encoder.is_in(x, v.domain(set).sure);
  }
  Literals ways;
  for (const auto& [value, in_set] : v.members(set)) {
    ways.push_back(v.encoder.all_of({v.encoder.equals(x, value), in_set}));
  }
  return v.encoder.any_of(std::move(ways));
}

/// `j` is in `f[i]` just when `i` is in `g[j]`. Both count from 0.
void post_inverse(Encoder& encoder, const std::vector<Members>& f, const std::vector<Members>& g) {
  for (const auto& [from, to] : {std::pair(&f, &g), std::pair(&g, &f)}) {
    for (std::size_t i = 0; i < from->size(); ++i) {
      for (const auto& [j, in_set] : (*from)[i]) {
        const bool is_index = j >= 0 && j < static_cast<Wide>(to->size());
        encoder.clause({~in_set, is_index ? has((*to)[j], static_cast<Wide>(i)) : never});
      }
    }
  }
}

std::vector<Members> singletons(Encoder& encoder, const Terms& x) {
  std::vector<Members> sets;
  for (const Term term : x) {
    Members& set = sets.emplace_back();
    for (const Wide value : encoder.values(term)) {
      set.emplace(value, encoder.equals(term, value));
    }
  }
  return sets;
}

}  // namespace

void post(Variables& v, const formula::SetComparison& c) {
  const Members b = v.members(c.b);
  v.control(c.control, compare(v.encoder, v.members(c.a), c.kind, b));
}

void post(Variables& v, const formula::SetOperation& c) {
  for (const Literals& in : columns(v.members(formula::Sets{c.a, c.b, c.result}))) {
    v.encoder.equivalent(combine(v.encoder, in[0], c.kind, in[1]), in[2]);
  }
}

void post(Variables& v, const formula::SetMember& c) {
  Encoder& encoder = v.encoder;
  const auto& [sure, open] = v.domain(c.set);
  if (!open.empty() || sure.empty() || c.control.mode == formula::Control::Mode::equivalent) {
    v.control(c.control, is_member(v, v.term(c.x), c.set));
    return;
  }
  const Literal guard = v.literal(c.control.literal);
  const Term x = v.term(c.x);
  encoder.clause({~guard, at_least(x, sure.front().first)});
  encoder.clause({~guard, at_most(x, sure.back().last)});
  for (std::size_t k = 1; k < sure.size(); ++k) {
    encoder.clause({~guard, at_most(x, sure[k - 1].last), at_least(x, sure[k].first)});
  }
}

void post(Variables& v, const formula::SetCardinality& c) {
  Sum sum(-v.term(c.size));
  for (const auto& [value, in_set] : v.members(c.set)) {
    sum.add(1, v.encoder.indicator(in_set));
  }
  post_zero(v.encoder, always, sum);
}

void post(Variables& v, const formula::SetWeights& c) {
  const Members set = v.members(c.set);
  Sum sum(-v.term(c.total));
  for (std::size_t k = 0; k < c.values.size(); ++k) {
    sum.add(c.weights.at(k), v.encoder.indicator(has(set, c.values[k])));
  }
  post_zero(v.encoder, always, sum);
}

void post(Variables& v, const formula::SetElement& c) {
  Encoder& encoder = v.encoder;
  const Term index = v.term(c.index);
  std::vector<Members> sets = v.members(c.sets);
  const auto size = static_cast<int>(sets.size());
  encoder.restrict(index, {{1, size}});
  sets.push_back(v.members(c.result));
  for (const Literals& in : columns(sets)) {
    Literals supports{~in.back()};
    for (int k = 0; k < size; ++k) {
      const Literal chosen = encoder.equals(index, k + 1);
      encoder.clause({~chosen, ~in[k], in.back()});
      encoder.clause({~chosen, in[k], ~in.back()});
      supports.push_back(encoder.fails(in[k]) ? never : chosen);
    }
    encoder.clause(std::move(supports));
  }
}

void post(Variables& v, const formula::Disjoint& c) {
  for (const Literals& in : columns(v.members(formula::Sets{c.a, c.b}))) {
    v.encoder.at_most_one(in);
  }
}

void post(Variables& v, const formula::Partition& c) {
  std::vector<Members> sets = v.members(c.parts);
  sets.push_back(v.members(c.whole));
  for (Literals& in : columns(sets)) {
    in.back() = ~in.back();
    v.encoder.at_most_one(in);
    v.encoder.clause(in);
  }
}

void post(Variables& v, const formula::SetChannel& c) {
  const std::vector<Members> sets = v.members(c.sets);
  post_inverse(v.encoder, singletons(v.encoder, v.terms(c.x)), sets);
}

void post(Variables& v, const formula::InverseSets& c) {
  const std::vector<Members> g = v.members(c.g);
  post_inverse(v.encoder, v.members(c.f), g);
}

void post(Variables& v, const formula::Image& c) {
  Encoder& encoder = v.encoder;
  std::vector<Members> sets = singletons(encoder, v.terms(c.x));
  const Members indices = v.members(c.indices);
  sets.push_back(v.members(c.image));
  for (const Literals& in : columns(sets)) {
    Literals ways;
    for (std::size_t i = 0; i + 1 < in.size(); ++i) {
      ways.push_back(encoder.all_of({in[i], has(indices, static_cast<Wide>(i))}));
    }
    encoder.equivalent(encoder.any_of(std::move(ways)), in.back());
  }
}

void post(Variables& v, const formula::SetPrecedence& c) {
  Encoder& encoder = v.encoder;
  Literal seen = never;
  for (const Members& set : v.members(c.sets)) {
    const Literal first = has(set, c.first);
    const Literal second = has(set, c.second);
    encoder.clause({seen, first, ~second});
    seen = encoder.any_of({seen, encoder.all_of({first, ~second})});
  }
}

}  // namespace postpone::learning
