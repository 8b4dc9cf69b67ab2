#include "relaxation/builder.hh"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>

namespace postpone::relaxation {
namespace {

/// In coefficients. A column or a row counts as several.
constexpr Wide most_size = 3'000'000;
constexpr Wide overhead = 8;
/// Of a variable that gets a column for each.
constexpr Wide most_values = 600;

}  // namespace

Wide product(Wide a, Wide b) {
  if (std::abs(static_cast<double>(a) * static_cast<double>(b)) > 0x1p41) {
    throw TooLarge();
  }
  return a * b;
}

Sum operator*(Wide factor, Sum sum) {
  for (auto& [column, own] : sum.terms) {
    own = product(factor, own);
  }
  sum.constant = product(factor, sum.constant);
  return sum;
}

Entries merged(Entries entries) {
  std::sort(entries.begin(), entries.end());
  Entries all;
  for (const auto& [column, factor] : entries) {
    if (all.empty() || all.back().first != column) {
      all.emplace_back(column, 0);
    }
    all.back().second += factor;
    if (all.back().second == 0) {
      all.pop_back();
    }
  }
  return all;
}

Builder::Builder(const formula::Formula& formula)
    : formula_(formula), values_(formula.domains.size()) {}

bool Builder::has_room(Wide coefficients) const { return size_ + coefficients <= most_size / 4; }

Wide Builder::min(Operand x) const {
  return x.is_variable ? formula_.domains[x.value].front().first : x.value;
}

Wide Builder::max(Operand x) const {
  return x.is_variable ? formula_.domains[x.value].back().last : x.value;
}

Wide Builder::size(Operand x) const {
  if (!x.is_variable) {
    return 1;
  }
  Wide size = 0;
  for (const auto [first, last] : formula_.domains[x.value]) {
    size += Wide{last} - first + 1;
  }
  return size;
}

void Builder::grow(Wide coefficients) {
  size_ += overhead + coefficients;
  if (size_ > most_size) {
    throw TooLarge();
  }
}

Sum Builder::add_column(Column column) {
  grow(0);
  result_.columns.push_back(column);
  return formula::Term(Operand{static_cast<int>(result_.columns.size()) - 1, true});
}

Sum Builder::column(Wide lower, Wide upper) {
  if (std::max(-lower, upper) > std::numeric_limits<int>::max()) {
    throw TooLarge();
  }
  return lower == upper ? Sum(lower)
                        : add_column({static_cast<int>(lower), static_cast<int>(upper), {}});
}

bool Builder::is_new(Operand x) const { return min(x) < max(x) && !values_[x.value]; }

Sum Builder::value(Operand x) {
  if (is_new(x)) {
    values_[x.value] =
        add_column({static_cast<int>(min(x)), static_cast<int>(max(x)), Meaning{x.value, {}}});
  }
  return min(x) == max(x) ? Sum(min(x)) : *values_[x.value];
}

void Builder::define(Operand x, const Sum& sum) {
  constexpr std::size_t longest = 16;
  const bool is_boolean = min(x) == 0 && max(x) == 1;
  const bool is_shift = sum.terms.size() == 1 && std::abs(sum.terms.front().second) == 1;
  if (!is_new(x) || !(is_shift || (is_boolean && sum.terms.size() <= longest))) {
    equal(value(x) - sum);
    return;
  }
  at_most(min(x) - sum);
  at_most(sum - max(x));
  values_[x.value] = sum;
}

const Literals& Builder::encoding(int column) {
  if (const auto known = encodings_.find(column); known != encodings_.end()) {
    return known->second;
  }
  const Column own = result_.columns[column];
  const Sum x = formula::Term(Operand{column, true});
  if (Wide{own.upper} - own.lower == 1) {
    return encodings_[column] = {{own.lower, own.upper - x}, {own.upper, x - own.lower}};
  }
  if (!own.meaning || size({own.meaning->variable, true}) > most_values) {
    throw TooLarge();
  }
  Literals all;
  Sum count(-1);
  Sum excess = own.lower - x;
  for (const auto [first, last] : formula_.domains[own.meaning->variable]) {
    for (int value = first; value <= last; ++value) {
      const Sum& literal = all[value] = add_column({0, 1, Meaning{own.meaning->variable, value}});
      count = std::move(count) + literal;
      excess = std::move(excess) + (Wide{value} - own.lower) * literal;
    }
  }
  equal(count);
  equal(excess);
  return encodings_[column] = std::move(all);
}

Literals Builder::literals(Operand x) {
  const Sum sum = value(x);
  if (sum.terms.empty()) {
    return {{sum.constant, 1}};
  }
  if (max(x) - min(x) == 1 && (sum.terms.size() > 1 || max(sum) - min(sum) == 1)) {
    return {{min(x), max(x) - sum}, {max(x), sum - min(x)}};
  }
  const auto [column, factor] = sum.terms.front();
  Literals all;
  for (const auto& [value, literal] : encoding(column)) {
    all.emplace(product(factor, value) + sum.constant, literal);
  }
  return all;
}

Sum Builder::equals(Operand x, Wide value) {
  if (value < min(x) || value > max(x)) {
    return 0;
  }
  const Sum sum = this->value(x);
  if (max(x) - min(x) <= 1) {
    return min(x) == max(x) ? 1 : value == min(x) ? max(x) - sum : sum - min(x);
  }
  const auto [column, factor] = sum.terms.front();
  const Literals& all = encoding(column);
  const auto found = all.find((value - sum.constant) * factor);
  return found != all.end() ? found->second : 0;
}

Sum Builder::is_in(Operand x, const formula::Ranges& values) {
  Sum inside;
  Sum outside;
  auto range = values.begin();
  for (const auto& [value, literal] : literals(x)) {
    while (range != values.end() && range->last < value) {
      ++range;
    }
    Sum& side = range != values.end() && range->first <= value ? inside : outside;
    side = std::move(side) + literal;
  }
  return inside.terms.size() <= outside.terms.size() ? inside : 1 - outside;
}

Sum Builder::has(formula::Set set, int value) {
  const auto& [sure, open] = formula_.sets.at(set.number);
  const auto found = std::lower_bound(open.begin(), open.end(), std::pair(value, 0));
  if (found != open.end() && found->first == value) {
    return this->value({found->second, true});
  }
  return std::any_of(
             sure.begin(), sure.end(),
             [&](formula::Range range) { return range.first <= value && value <= range.last; })
             ? 1
             : 0;
}

Wide Builder::min(const Sum& sum) const {
  Wide least = sum.constant;
  for (const auto& [column, factor] : sum.terms) {
    const Column& own = result_.columns[column];
    least += product(factor, factor > 0 ? own.lower : own.upper);
  }
  return least;
}

void Builder::add_row(const Sum& sum, bool equation) {
  Sum plain;
  plain.terms = merged(sum.terms);
  const Wide least = min(plain);
  const Wide greatest = max(plain);
  const Wide limit = -sum.constant;
  if (greatest <= limit && (!equation || least >= limit)) {
    return;
  }
  grow(static_cast<Wide>(plain.terms.size()));
  result_.rows.push_back(
      {std::move(plain.terms), equation ? limit : std::min(least, limit), limit});
}

void Builder::at_most_if(const Sum& guard, const Sum& sum) {
  // A larger constant says next to nothing, and costs the simplex its precision.
  constexpr Wide largest = 1'000'000;
  if (guard.terms.empty()) {
    at_most(guard.constant == 1 ? sum : Sum());
  } else if (const Wide excess = max(sum); excess > 0 && excess <= largest) {
    at_most(sum - excess * (1 - guard));
  }
}

void Builder::equal_if(const Sum& guard, const Sum& sum) {
  if (guard.terms.empty() && guard.constant == 1) {
    equal(sum);
    return;
  }
  at_most_if(guard, sum);
  at_most_if(guard, Sum() - sum);
}

void Builder::finish() {
  result_.aliases.resize(values_.size());
  for (std::size_t variable = 0; variable < values_.size(); ++variable) {
    const std::optional<Sum>& sum = values_[variable];
    if (sum && sum->terms.size() == 1) {
      const auto [column, factor] = sum->terms.front();
      if (const std::optional<Meaning>& meaning = result_.columns[column].meaning) {
        result_.aliases[variable] = {*meaning, factor, sum->constant};
      }
    }
  }
}

}  // namespace postpone::relaxation
