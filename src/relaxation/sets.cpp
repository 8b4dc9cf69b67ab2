// Constraints on sets, value by value.

#include <cstddef>
#include <set>
#include <utility>

#include "relaxation/rows.hh"

namespace postpone::relaxation {
namespace {

using Mode = formula::Control::Mode;

/// Those that any of the sets may have.
std::set<int> values_of(const Builder& b, const formula::Sets& sets) {
  constexpr Wide most = 10'000;
  std::set<int> all;
  for (const formula::Set set : sets) {
    const auto& [sure, open] = b.formula().sets.at(set.number);
    for (const auto [first, last] : sure) {
      if (static_cast<Wide>(all.size()) + last - first > most) {
        throw TooLarge();
      }
      for (int value = first; value <= last; ++value) {
        all.insert(value);
      }
    }
    for (const auto& [value, variable] : open) {
      all.insert(value);
    }
  }
  return all;
}

}  // namespace

void add_rows(Builder& b, const formula::SetComparison& c) {
  using Kind = formula::SetComparison::Kind;
  const Sum holds = b.value(c.control.literal);
  for (const int value : values_of(b, {c.a, c.b})) {
    const Sum in_a = b.has(c.a, value);
    const Sum in_b = b.has(c.b, value);
    b.at_most(c.kind == Kind::equal || c.kind == Kind::subset ? holds + in_a - in_b - 1 : Sum());
    b.at_most(c.kind == Kind::equal || c.kind == Kind::superset ? holds + in_b - in_a - 1 : Sum());
  }
}

void add_rows(Builder& b, const formula::SetOperation& c) {
  using Kind = formula::SetOperation::Kind;
  if (c.kind == Kind::just_one) {
    return;
  }
  // Each of the others is a conjunction, with some of its literals negated.
  const auto literal = [&](formula::Set set, int value, bool negated) {
    return negated ? 1 - b.has(set, value) : b.has(set, value);
  };
  for (const int value : values_of(b, {c.a, c.b, c.result})) {
    const Sum first = literal(c.a, value, c.kind == Kind::either);
    const Sum second = literal(c.b, value, c.kind != Kind::both);
    const Sum both = literal(c.result, value, c.kind == Kind::either);
    b.at_most(both - first);
    b.at_most(both - second);
    b.at_most(first + second - both - 1);
  }
}

void add_rows(Builder& b, const formula::SetMember& c) {
  const formula::SetDomain& domain = b.formula().sets.at(c.set.number);
  if (b.min(c.x) == b.max(c.x)) {
    control(b, c.control, b.has(c.set, static_cast<int>(b.min(c.x))));
  } else if (domain.open.empty()) {
    control(b, c.control, b.is_in(c.x, domain.sure));
  } else if (c.control.mode == Mode::always) {
    for (const auto& [value, literal] : b.literals(c.x)) {
      b.at_most(literal - b.has(c.set, static_cast<int>(value)));
    }
  }
}

void add_rows(Builder& b, const formula::SetCardinality& c) {
  Sum excess = Sum() - b.value(c.size);
  for (const int value : values_of(b, {c.set})) {
    excess = std::move(excess) + b.has(c.set, value);
  }
  b.equal(excess);
}

void add_rows(Builder& b, const formula::SetWeights& c) {
  Sum excess = Sum() - b.value(c.total);
  for (std::size_t k = 0; k < c.values.size(); ++k) {
    excess = std::move(excess) + c.weights.at(k) * b.has(c.set, c.values[k]);
  }
  b.equal(excess);
}

void add_rows(Builder& b, const formula::Disjoint& c) {
  for (const int value : values_of(b, {c.a})) {
    const Sum in_a = b.has(c.a, value);
    b.at_most(in_a + b.has(c.b, value) - 1);
  }
}

void add_rows(Builder& b, const formula::Partition& c) {
  for (const int value : values_of(b, {c.whole})) {
    Sum excess = Sum() - b.has(c.whole, value);
    for (const formula::Set part : c.parts) {
      excess = std::move(excess) + b.has(part, value);
    }
    b.equal(excess);
  }
}

}  // namespace postpone::relaxation
