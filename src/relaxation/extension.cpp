// Constraints that list what is allowed: elements, tables and automata.

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "formula/tables.hh"
#include "relaxation/rows.hh"

namespace postpone::relaxation {
namespace {

/// For each value, the expression that says whether something gives it.
using Supports = std::map<Wide, Sum>;

void add_to(Sum& sum, const Sum& more) { sum = std::move(sum) + more; }

/// Just one of `supports` is 1, and `x` has its value.
void follow_supports(Builder& b, Operand x, const Supports& supports) {
  constexpr Wide small_domain = 100;
  Sum excess = Sum() - b.value(x);
  for (const auto& [value, support] : supports) {
    add_to(excess, value * support);
  }
  b.equal(excess);
  if (b.size(x) <= small_domain && b.size(x) > 2) {
    for (const auto& [value, literal] : b.literals(x)) {
      const auto support = supports.find(value);
      b.equal(support != supports.end() ? literal - support->second : literal);
    }
  }
}

/// Just one option is chosen, and `result` is its operand.
void choose(Builder& b, const std::vector<std::pair<Sum, Operand>>& options, Operand result) {
  const Sum y = b.value(result);
  Sum above_least = Sum() - y;
  Sum below_greatest = y;
  bool constants = true;
  for (const auto& [chosen, x] : options) {
    add_to(above_least, b.min(x) * chosen);
    add_to(below_greatest, -b.max(x) * chosen);
    constants = constants && b.min(x) == b.max(x);
  }
  if (constants) {
    b.equal(above_least);
    return;
  }
  b.at_most(above_least);
  b.at_most(below_greatest);
  constexpr Wide coefficients_an_option = 25;
  if (b.has_room(coefficients_an_option * static_cast<Wide>(options.size()))) {
    for (const auto& [chosen, x] : options) {
      b.equal_if(chosen, y - b.value(x));
    }
  }
}

/// The index has no value outside the array.
std::vector<std::pair<Wide, Sum>> places(Builder& b, Operand index, Wide first, Wide size) {
  std::vector<std::pair<Wide, Sum>> all;
  for (const auto& [value, literal] : b.literals(index)) {
    if (value >= first && value < first + size) {
      all.emplace_back(value - first, literal);
    } else {
      b.equal(literal);
    }
  }
  return all;
}

bool may_have(const Builder& b, Operand x, int value) {
  if (!x.is_variable) {
    return x.value == value;
  }
  const formula::Ranges& domain = b.formula().domains[x.value];
  const auto range = std::partition_point(domain.begin(), domain.end(),
                                          [&](formula::Range any) { return any.last < value; });
  return range != domain.end() && range->first <= value;
}

/// A row against each combination of values that the table lacks, if those are few. Returns whether
/// they are.
bool forbid_missing_rows(Builder& b, const Operands& x, const std::vector<int>& cells) {
  double combinations = 1;
  for (const Operand any : x) {
    combinations *= static_cast<double>(b.size(any));
  }
  if (!formula::may_lack_few(combinations, x.size(), cells.size())) {
    return false;
  }
  std::vector<std::vector<int>> domains;
  for (const Operand any : x) {
    std::vector<int>& values = domains.emplace_back();
    for (const auto& [value, literal] : b.literals(any)) {
      if (value >= b.min(any) && value <= b.max(any) && may_have(b, any, static_cast<int>(value))) {
        values.push_back(static_cast<int>(value));
      }
    }
  }
  const auto missing = formula::missing_rows(domains, cells);
  if (!missing) {
    return false;
  }
  for (const std::vector<int>& row : *missing) {
    Sum excess(1 - static_cast<Wide>(x.size()));
    for (std::size_t k = 0; k < x.size(); ++k) {
      add_to(excess, b.equals(x[k], row[k]));
    }
    b.at_most(excess);
  }
  return true;
}

/// A column for each row that fits the domains.
void table(Builder& b, const Operands& x, const std::vector<int>& cells) {
  if (x.empty() || forbid_missing_rows(b, x, cells) ||
      !b.has_room(10 * static_cast<Wide>(cells.size()))) {
    return;
  }
  std::vector<Supports> supports(x.size());
  Sum count(-1);
  for (std::size_t first = 0; first + x.size() <= cells.size(); first += x.size()) {
    std::size_t k = 0;
    while (k < x.size() && may_have(b, x[k], cells[first + k])) {
      ++k;
    }
    if (k == x.size()) {
      const Sum chosen = b.column(0, 1);
      add_to(count, chosen);
      for (k = 0; k < x.size(); ++k) {
        add_to(supports[k][cells[first + k]], chosen);
      }
    }
  }
  b.equal(count);
  for (std::size_t k = 0; k < x.size(); ++k) {
    follow_supports(b, x[k], supports[k]);
  }
}

}  // namespace

void add_rows(Builder& b, const formula::Element& c) {
  std::vector<std::pair<Sum, Operand>> options;
  for (const auto& [place, chosen] :
       places(b, c.index, c.first, static_cast<Wide>(c.entries->size()))) {
    options.emplace_back(chosen, (*c.entries)[place]);
  }
  choose(b, options, c.result);
}

/// A column for each cell, unless the row or the column is fixed.
void add_rows(Builder& b, const formula::MatrixElement& c) {
  const Wide width = Wide{c.columns.last} - c.columns.first + 1;
  const auto rows = places(b, c.row, c.rows.first, Wide{c.rows.last} - c.rows.first + 1);
  const auto columns = places(b, c.column, c.columns.first, width);
  const bool is_line = rows.size() == 1 || columns.size() == 1;
  if (!is_line && !b.has_room(20 * static_cast<Wide>(rows.size() * columns.size()))) {
    return;
  }
  std::vector<std::pair<Sum, Operand>> options;
  std::vector<Sum> by_column(columns.size());
  for (const auto& [row, in_row] : rows) {
    Sum by_row;
    for (std::size_t k = 0; k < columns.size(); ++k) {
      const Sum chosen = !is_line ? b.column(0, 1) : rows.size() == 1 ? columns[k].second : in_row;
      options.emplace_back(chosen, c.entries->at(row * width + columns[k].first));
      add_to(by_row, chosen);
      add_to(by_column[k], chosen);
    }
    b.equal(by_row - in_row);
  }
  for (std::size_t k = 0; k < columns.size(); ++k) {
    b.equal(by_column[k] - columns[k].second);
  }
  choose(b, options, c.result);
}

void add_rows(Builder& b, const formula::Table& c) {
  if (c.control.mode == formula::Control::Mode::always) {
    table(b, c.x, c.cells);
  }
}

/// One unit flows through the unrolled automaton.
void add_rows(Builder& b, const formula::Regular& c) {
  if (!b.has_room(10 * static_cast<Wide>(c.x.size() * c.next.size()))) {
    return;
  }
  std::map<int, Sum> arriving{{c.start, 1}};
  for (const Operand x : c.x) {
    Supports supports;
    for (const auto& [state, flow] : std::exchange(arriving, {})) {
      Sum kept = flow;
      for (int symbol = 1; symbol <= c.symbols; ++symbol) {
        const int next = c.next.at(static_cast<std::size_t>(state - 1) * c.symbols + symbol - 1);
        if (next > 0 && may_have(b, x, symbol)) {
          const Sum move = b.column(0, 1);
          add_to(kept, -1 * move);
          add_to(supports[symbol], move);
          add_to(arriving[next], move);
        }
      }
      b.equal(kept);
    }
    follow_supports(b, x, supports);
  }
  for (const auto& [state, flow] : arriving) {
    const auto accepts = [at = state](formula::Range range) {
      return range.first <= at && at <= range.last;
    };
    b.equal(std::any_of(c.accepting.begin(), c.accepting.end(), accepts) ? Sum() : flow);
  }
}

}  // namespace postpone::relaxation
