// Globals that count values.

#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "relaxation/rows.hh"

namespace postpone::relaxation {
namespace {

Sum count(Builder& b, const Operands& x, Wide value) {
  Sum sum;
  for (const Operand any : x) {
    sum = std::move(sum) + b.equals(any, value);
  }
  return sum;
}

}  // namespace

void add_rows(Builder& b, const formula::Count& c) {
  using Kind = formula::Count::Kind;
  if (b.min(c.value) < b.max(c.value)) {
    return;
  }
  const Sum number = b.value(c.number);
  const Sum excess = count(b, c.x, b.min(c.value)) - number;
  if (c.kind == Kind::exactly) {
    b.equal(excess);
  } else {
    b.at_most(c.kind == Kind::at_most ? excess : Sum() - excess);
  }
}

void add_rows(Builder& b, const formula::Among& c) {
  Sum excess = Sum() - b.value(c.number);
  for (const Operand x : c.x) {
    excess = std::move(excess) + b.is_in(x, c.values);
  }
  b.equal(excess);
}

void add_rows(Builder& b, const formula::Sequence& c) {
  std::vector<Sum> inside;
  inside.reserve(c.x.size());
  for (const Operand x : c.x) {
    inside.push_back(b.is_in(x, c.values));
  }
  for (std::size_t end = c.window; end <= inside.size(); ++end) {
    Sum sum;
    for (std::size_t k = end - c.window; k < end; ++k) {
      sum = std::move(sum) + inside[k];
    }
    b.at_most(c.least - sum);
    b.at_most(sum - c.most);
  }
}

void add_rows(Builder& b, const formula::Cardinalities& c) {
  for (std::size_t k = 0; k < c.cover.size(); ++k) {
    const Sum number = b.value(c.counts.at(k));
    b.equal(count(b, c.x, c.cover[k]) - number);
  }
}

void add_rows(Builder& b, const formula::CardinalityBounds& c) {
  for (std::size_t k = 0; k < c.cover.size(); ++k) {
    const Sum sum = count(b, c.x, c.cover[k]);
    b.at_most(c.least.at(k) - sum);
    b.at_most(sum - c.most.at(k));
  }
}

void add_rows(Builder& b, const formula::NumberOfValues& c) {
  std::map<Wide, std::vector<Sum>> takers;
  for (const Operand x : c.x) {
    for (const auto& [value, literal] : b.literals(x)) {
      takers[value].push_back(literal);
    }
  }
  Sum excess = Sum() - b.value(c.number);
  for (const auto& [value, literals] : takers) {
    const Sum used = b.column(0, 1);
    Sum unsupported = used;
    for (const Sum& literal : literals) {
      b.at_most(literal - used);
      unsupported = std::move(unsupported) - literal;
    }
    b.at_most(unsupported);
    excess = std::move(excess) + used;
  }
  b.equal(excess);
}

void add_rows(Builder& b, const formula::Member& c) {
  const Sum holds = b.value(c.control.literal);
  for (const auto& [value, wanted] : b.literals(c.value)) {
    b.at_most(holds + wanted - 1 - count(b, c.x, value));
  }
}

void add_rows(Builder& b, const formula::BinPacking& c) {
  for (std::size_t bin = 0; bin < c.loads.size(); ++bin) {
    Sum excess = Sum() - b.value(c.loads[bin]);
    for (std::size_t item = 0; item < c.bins.size(); ++item) {
      excess =
          std::move(excess) + c.weights.at(item) * b.equals(c.bins[item], static_cast<Wide>(bin));
    }
    b.equal(excess);
  }
}

}  // namespace postpone::relaxation
