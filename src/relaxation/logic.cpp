// Constraints on Booleans.

#include <utility>
#include <vector>

#include "relaxation/rows.hh"

namespace postpone::relaxation {
namespace {

using Mode = formula::Control::Mode;

/// `holds` implies one of `any` and, unless the constraint is `half` reified, each implies it.
void disjunction(Builder& b, const std::vector<Sum>& any, const Sum& holds, bool half) {
  Sum missing = holds;
  for (const Sum& literal : any) {
    missing = std::move(missing) - literal;
    if (!half) {
      b.at_most(literal - holds);
    }
  }
  b.at_most(missing);
}

std::vector<Sum> literals_of(Builder& b, const Operands& positive, const Operands& negative) {
  std::vector<Sum> all;
  all.reserve(positive.size() + negative.size());
  for (const Operand x : positive) {
    all.push_back(b.value(x));
  }
  for (const Operand x : negative) {
    all.push_back(1 - b.value(x));
  }
  return all;
}

}  // namespace

void add_rows(Builder& b, const formula::Connective& c) {
  using Kind = formula::Connective::Kind;
  const bool half = c.control.mode == Mode::implied;
  const Sum holds = b.value(c.control.literal);
  const std::vector<Sum> x = literals_of(b, c.x, {});
  if (c.kind == Kind::any) {
    disjunction(b, x, holds, half);
  } else if (c.kind == Kind::all && !half) {
    disjunction(b, literals_of(b, {}, c.x), 1 - holds, false);
  } else if (c.kind == Kind::all) {
    for (const Sum& literal : x) {
      b.at_most(holds - literal);
    }
  } else if (x.size() == 2) {
    b.at_most(holds - x[0] - x[1]);
    b.at_most(holds + x[0] + x[1] - 2);
    b.at_most(half ? Sum() : x[0] - x[1] - holds);
    b.at_most(half ? Sum() : x[1] - x[0] - holds);
  }
}

void add_rows(Builder& b, const formula::Clause& c) {
  const std::vector<Sum> literals = literals_of(b, c.positive, c.negative);
  disjunction(b, literals, b.value(c.control.literal), c.control.mode != Mode::equivalent);
}

void add_rows(Builder& b, const formula::Negation& c) {
  const auto [defined, other] = b.is_new(c.y) ? std::pair(c.y, c.x) : std::pair(c.x, c.y);
  b.define(defined, 1 - b.value(other));
}

void add_rows(Builder& b, const formula::Channel& c) {
  const auto [defined, other] =
      b.is_new(c.integer) ? std::pair(c.integer, c.boolean) : std::pair(c.boolean, c.integer);
  b.define(defined, b.value(other));
}

}  // namespace postpone::relaxation
