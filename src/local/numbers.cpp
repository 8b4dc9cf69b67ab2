// Logic, arithmetic and elements. A function reads its constraint in the formula.

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <utility>

#include "local/translations.hh"

namespace postpone::local {
namespace {

using formula::Relation;
using Mode = formula::Control::Mode;

/// Far outside any domain.
constexpr Wide beyond = Wide{1} << 40U;

Wide bounded(Wide value) { return std::clamp(value, -beyond, beyond); }

/// The place of `index` in `range`, which it is required to be in.
auto place_in(Builder& b, Operand index, formula::Range range) {
  const formula::Ranges values = b.values(index);
  if (values.front().first < range.first || values.back().last > range.last) {
    b.require(Sum().add(1, index), range.first, range.last);
  }
  if (range.first > range.last) {
    throw Unsupported();
  }
  return [=](const Values& all) {
    return std::clamp<Wide>(value_of(all, index), range.first, range.last) - range.first;
  };
}

/// The summand that reaches further than any other, or else a constant. It is likely to stand for
/// the others, as in a cost, though the model does not say so.
Operand widest(const Builder& b, const formula::Linear& c) {
  Operand found;
  Wide most = 0;
  for (std::size_t k = 0; k < c.x.size(); ++k) {
    const Wide reach = std::abs(Wide{c.factors.at(k)}) * b.width(c.x[k]);
    found = reach > most ? c.x[k] : reach == most ? Operand() : found;
    most = std::max(most, reach);
  }
  return found;
}

template <class Division, class Divide>
void add_division(Builder& b, const Division& c, Divide divide) {
  b.compare(Sum().add(1, c.divisor), Relation::unequal);
  b.define(c.result, b.function({{c.x, c.divisor}}, [&c, divide](const Values& all) {
    const Wide divisor = value_of(all, c.divisor);
    return divisor == 0 ? 0 : divide(value_of(all, c.x), divisor);
  }));
}

}  // namespace

void add(Builder& b, const formula::Comparison& c) {
  b.compare(Sum().add(1, c.x).add(-1, c.y), c.relation, c.control);
}

void add(Builder& b, const formula::Linear& c) {
  Sum sum;
  for (std::size_t k = 0; k < c.x.size(); ++k) {
    sum.add(c.factors.at(k), c.x[k]);
  }
  sum.add(-1, c.total);
  const Operand defined = c.defines ? *c.defines : c.total.is_variable ? c.total : widest(b, c);
  std::vector<Input>& inputs = sum.node.inputs;
  const auto is_defined = [&](const Input& any) { return defined == Operand{any.variable, true}; };
  const auto own = std::find_if(inputs.begin(), inputs.end(), is_defined);
  if (c.relation != Relation::equal || c.control.mode != Mode::always ||
      std::count_if(own, inputs.end(), is_defined) != 1 || std::abs(own->factor) != 1) {
    b.compare(std::move(sum), c.relation, c.control);
    return;
  }
  const Wide sign = -own->factor;
  inputs.erase(own);
  for (Input& input : inputs) {
    input.factor *= sign;
  }
  sum.node.constant *= sign;
  b.define(defined, std::move(sum));
}

void add(Builder& b, const formula::Connective& c) {
  using Kind = formula::Connective::Kind;
  if (c.kind == Kind::odd) {
    const auto even = [&c](const Values& all) {
      Wide sum = 1;
      for (const Operand x : c.x) {
        sum += value_of(all, x);
      }
      return sum % 2;
    };
    b.compare(b.function({c.x}, even), Relation::equal, c.control);
    return;
  }
  Sum lacking;
  for (const Operand x : c.x) {
    lacking.add(-1, x);
  }
  lacking.add(c.kind == Kind::all ? static_cast<Wide>(c.x.size()) : 1);
  b.compare(std::move(lacking), Relation::at_most, c.control);
}

void add(Builder& b, const formula::Clause& c) {
  Sum lacking;
  for (const Operand x : c.positive) {
    lacking.add(-1, x);
  }
  for (const Operand x : c.negative) {
    lacking.add(1, x).add(-1);
  }
  b.compare(std::move(lacking.add(1)), Relation::at_most, c.control);
}

void add(Builder& b, const formula::Negation& c) { b.link(c.x, c.y, /*opposite=*/true); }
void add(Builder& b, const formula::Channel& c) {
  b.link(c.boolean, c.integer, /*opposite=*/false);
}

void add(Builder& b, const formula::Extremum& c) {
  b.define(c.result, b.function({c.x}, [&c](const Values& all) {
    const Wide sign = c.extreme == formula::Extreme::minimum ? 1 : -1;
    Wide least = beyond;
    for (const Operand x : c.x) {
      least = std::min(least, sign * value_of(all, x));
    }
    return sign * least;
  }));
}

void add(Builder& b, const formula::Absolute& c) {
  b.define(c.result,
           b.function({{c.x}}, [&c](const Values& all) { return std::abs(value_of(all, c.x)); }));
}

void add(Builder& b, const formula::Product& c) {
  b.define(c.result, b.function({{c.x, c.y}}, [&c](const Values& all) {
    return bounded(value_of(all, c.x) * value_of(all, c.y));
  }));
}

void add(Builder& b, const formula::Quotient& c) { add_division(b, c, std::divides<>()); }
void add(Builder& b, const formula::Remainder& c) { add_division(b, c, std::modulus<>()); }

void add(Builder& b, const formula::Power& c) {
  constexpr int highest = 64;
  if (c.exponent > highest) {
    throw Unsupported();
  }
  b.define(c.result, b.function({{c.x}}, [&c](const Values& all) {
    constexpr Wide outside = Wide{1} << 31U;
    Wide power = 1;
    for (int k = 0; k < c.exponent; ++k) {
      power = std::clamp(power * value_of(all, c.x), -outside, outside);
    }
    return power;
  }));
}

void add(Builder& b, const formula::Element& c) {
  const Operands& entries = *c.entries;
  const auto place =
      place_in(b, c.index, {c.first, c.first + static_cast<int>(entries.size()) - 1});
  Operands inputs{c.index};
  for (const auto& [first, last] : b.values(c.index)) {
    const Wide end = std::min<Wide>(Wide{last} - c.first + 1, static_cast<Wide>(entries.size()));
    for (Wide at = std::max<Wide>(Wide{first} - c.first, 0); at < end; ++at) {
      inputs.push_back(entries[at]);
    }
  }
  b.define(c.result, b.function({inputs}, [&entries, place](const Values& all) {
    return value_of(all, entries[place(all)]);
  }));
}

void add(Builder& b, const formula::MatrixElement& c) {
  const auto row = place_in(b, c.row, c.rows);
  const auto column = place_in(b, c.column, c.columns);
  const Wide width = Wide{c.columns.last} - c.columns.first + 1;
  b.define(c.result,
           b.function({{c.row, c.column}, *c.entries}, [&c, row, column, width](const Values& all) {
             return value_of(all, c.entries->at(row(all) * width + column(all)));
           }));
}

void add(Builder& b, const formula::SetMember& c) {
  const formula::SetDomain& set = b.formula().sets.at(c.set.number);
  if (!set.open.empty()) {
    throw Unsupported();
  }
  const auto off = [&c, &set](const Values& all) { return distance(set.sure, value_of(all, c.x)); };
  b.compare(b.function({{c.x}}, off), Relation::equal, c.control);
}

}  // namespace postpone::local
