// Constraints that list what is allowed: elements, tables and automata.

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "formula/tables.hh"
#include "learning/propagators.hh"
#include "learning/relations.hh"
#include "learning/translations.hh"

namespace postpone::learning {
namespace {

/// For each value of a term, the literals of which one must hold if it has that value.
using Supports = std::map<Wide, Literals>;

/// `value` is greater than all that `domain` has.
void append(Ranges& domain, int value) {
  if (domain.empty() || domain.back().last + 1 < value) {
    domain.push_back({value, value});
  }
  domain.back().last = value;
}

/// `x` has one of the values of `supports`.
void post_supports(Encoder& encoder, Term x, Supports supports) {
  Ranges domain;
  for (const auto& [value, literals] : supports) {
    append(domain, static_cast<int>(value));
  }
  encoder.restrict(x, domain);
  for (auto& [value, literals] : supports) {
    literals.push_back(~encoder.equals(x, value));
    encoder.clause(std::move(literals));
  }
}

/// Just one option is chosen, and `y` is its term.
void post_choice(Encoder& encoder, const std::vector<Option>& options, Term y) {
  const bool constants = std::all_of(options.begin(), options.end(),
                                     [&](const Option& any) { return encoder.fixed(any.x); });
  Supports supports;
  std::vector<Option> negated;
  for (const auto& [chosen, x] : options) {
    if (constants) {
      supports[encoder.min(x)].push_back(chosen);
    }
    post_zero(encoder, chosen, Sum(y) - x);
    negated.push_back({chosen, -x});
  }
  if (constants) {
    post_supports(encoder, y, std::move(supports));
  } else if (!encoder.fixed(y)) {
    encoder.add(some_at_most(options, y), options.size());
    encoder.add(some_at_most(std::move(negated), -y), options.size());
  }
}

/// The values that an index from 0 has left, below `size`.
std::vector<Wide> positions(Encoder& encoder, Term index, Wide size) {
  encoder.clause({at_least(index, 0)});
  encoder.clause({at_most(index, size - 1)});
  std::vector<Wide> all;
  for (Wide at = std::max<Wide>(encoder.min(index), 0); at < size && at <= encoder.max(index);
       ++at) {
    if (encoder.has(index, at)) {
      all.push_back(at);
    }
  }
  return all;
}

void post_element(Encoder& encoder, Term index, const Terms& entries, Term y) {
  std::vector<Option> options;
  for (const Wide at : positions(encoder, index, static_cast<Wide>(entries.size()))) {
    options.push_back({encoder.equals(index, at), entries[at]});
  }
  post_choice(encoder, options, y);
}

/// A clause against each combination of values that is no row, if those are few. Returns whether
/// they are.
bool post_missing_rows(Encoder& encoder, const Terms& x, const std::vector<int>& cells) {
  double combinations = 1;
  for (const Term term : x) {
    combinations *= static_cast<double>(encoder.size(term));
  }
  if (!formula::may_lack_few(combinations, x.size(), cells.size())) {
    return false;
  }
  std::vector<std::vector<int>> domains;
  for (const Term term : x) {
    const std::vector<Wide> values = encoder.values(term);
    domains.emplace_back(values.begin(), values.end());
  }
  const auto missing = formula::missing_rows(domains, cells);
  if (!missing) {
    return false;
  }
  for (const std::vector<int>& row : *missing) {
    Literals clause;
    for (std::size_t k = 0; k < x.size(); ++k) {
      clause.push_back(~encoder.equals(x[k], row[k]));
    }
    encoder.clause(std::move(clause));
  }
  return true;
}

/// The cells of the rows whose values the terms have.
std::vector<int> possible_rows(const Encoder& encoder, const Terms& x,
                               const std::vector<int>& cells) {
  std::vector<int> kept;
  const auto width = static_cast<std::ptrdiff_t>(x.size());
  for (auto row = cells.begin(); width > 0 && cells.end() - row >= width; row += width) {
    if (std::equal(x.begin(), x.end(), row,
                   [&](Term term, int value) { return encoder.has(term, value); })) {
      kept.insert(kept.end(), row, row + width);
    }
  }
  return kept;
}

/// A propagator, if the values have many rows each. Returns whether they have. Otherwise the
/// literal of a row says much, and makes the learnt clauses shorter.
bool post_many_rows(Encoder& encoder, const Terms& x, const std::vector<int>& cells) {
  constexpr std::size_t least_rows_a_value = 8;
  // Each value has a bit for each row.
  constexpr std::size_t most_values_a_column = 256;
  const std::size_t width = x.size();
  if (width < 3 || cells.empty()) {
    return false;
  }
  std::vector<std::set<int>> values(width);
  std::size_t count = 0;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    count += values[cell % width].insert(cells[cell]).second ? 1 : 0;
  }
  if (cells.size() < least_rows_a_value * count || count > most_values_a_column * width) {
    return false;
  }
  std::vector<TableColumn> columns;
  for (std::size_t k = 0; k < width; ++k) {
    Ranges domain;
    for (const int value : values[k]) {
      append(domain, value);
    }
    encoder.restrict(x[k], domain);
    columns.push_back({x[k], {}});
    for (const int value : values[k]) {
      columns.back().values.push_back({value, encoder.equals(x[k], value)});
    }
  }
  encoder.spend_on_operands(4 * cells.size());
  // A word of its bits takes the room of one literal, and an operand that of three.
  encoder.add(table(columns, cells), count + count * (cells.size() / width) / 192);
  return true;
}

/// Each value needs one of its rows, and each row its values.
void post_rows(Encoder& encoder, const Terms& x, const std::vector<int>& cells) {
  const std::size_t width = x.size();
  std::vector<Supports> supports(width);
  Literals row(width);
  for (std::size_t first = 0; first < cells.size(); first += width) {
    for (std::size_t k = 0; k < width; ++k) {
      row[k] = encoder.equals(x[k], cells[first + k]);
    }
    // In a pair, each value is the other's support.
    const Literal chosen = width == 2 ? always : encoder.witness(row);
    for (std::size_t k = 0; k < width; ++k) {
      supports[k][cells[first + k]].push_back(width == 2 ? row[1 - k] : chosen);
    }
  }
  for (std::size_t k = 0; k < width; ++k) {
    post_supports(encoder, x[k], std::move(supports[k]));
  }
}

/// `cells` holds the rows in turn.
void post_table(Encoder& encoder, const Terms& x, const std::vector<int>& cells) {
  if (post_missing_rows(encoder, x, cells)) {
    return;
  }
  const std::vector<int> possible = possible_rows(encoder, x, cells);
  if (!post_many_rows(encoder, x, possible)) {
    post_rows(encoder, x, possible);
  }
}

/// A literal for each row.
Literals rows_of(Encoder& encoder, const Terms& x, const std::vector<int>& cells) {
  Literals rows;
  Literals row;
  for (const int cell : cells) {
    row.push_back(encoder.equals(x.at(row.size()), cell));
    if (row.size() == x.size()) {
      rows.push_back(encoder.all_of(std::exchange(row, {})));
    }
  }
  return rows;
}

}  // namespace

Term element_of(Encoder& encoder, Term index, const Terms& entries) {
  Wide least = greatest_value;
  Wide greatest = -greatest_value;
  for (const Term entry : entries) {
    least = std::min(least, encoder.min(entry));
    greatest = std::max(greatest, encoder.max(entry));
  }
  const Term y = encoder.integer(least, greatest);
  post_element(encoder, index, entries, y);
  return y;
}

void post(Variables& v, const formula::Element& c) {
  const Term result = v.term(c.result);
  const Terms entries = v.terms(*c.entries);
  post_element(v.encoder, v.term(c.index) - c.first, entries, result);
}

void post(Variables& v, const formula::MatrixElement& c) {
  Encoder& encoder = v.encoder;
  const Wide width = Wide{c.columns.last} - c.columns.first + 1;
  const Term row = v.term(c.row) - c.rows.first;
  const Term column = v.term(c.column) - c.columns.first;
  const Terms entries = v.terms(*c.entries);
  const std::vector<Wide> open_columns = positions(encoder, column, width);
  std::vector<Option> options;
  for (const Wide r : positions(encoder, row, Wide{c.rows.last} - c.rows.first + 1)) {
    for (const Wide k : open_columns) {
      options.push_back({encoder.all_of({encoder.equals(row, r), encoder.equals(column, k)}),
                         entries.at(r * width + k)});
    }
  }
  post_choice(encoder, options, v.term(c.result));
}

void post(Variables& v, const formula::Table& c) {
  const Terms x = v.terms(c.x);
  v.encoder.spend_on_operands(c.cells.size());
  if (c.control.mode == formula::Control::Mode::always) {
    post_table(v.encoder, x, c.cells);
  } else {
    v.control(c.control, v.encoder.any_of(rows_of(v.encoder, x, c.cells)));
  }
}

/// A table for each step, between the states that can be reached and can still accept.
void post(Variables& v, const formula::Regular& c) {
  Encoder& encoder = v.encoder;
  const Terms x = v.terms(c.x);
  const int states = c.states;
  const int symbols = c.symbols;
  const auto each_move = [&](std::size_t step, int from, auto visit) {
    for (int symbol = 1; symbol <= symbols; ++symbol) {
      const int to = c.next.at(static_cast<std::size_t>(from - 1) * symbols + symbol - 1);
      if (to > 0 && encoder.has(x[step], symbol)) {
        visit(symbol, to);
      }
    }
  };
  std::vector<std::vector<bool>> accepts(x.size() + 1, std::vector<bool>(states + 1));
  for (const auto& [first, last] : c.accepting) {
    for (int state = std::max(first, 1); state <= std::min(last, states); ++state) {
      accepts.back()[state] = true;
    }
  }
  for (std::size_t step = x.size(); step-- > 0;) {
    for (int from = 1; from <= states; ++from) {
      each_move(step, from, [&](int /*symbol*/, int to) {
        accepts[step][from] = accepts[step][from] || accepts[step + 1].at(to);
      });
    }
  }
  // The states of each step are numbered anew, from 0.
  std::map<int, int> reached{{c.start, 0}};
  Term state = constant(0);
  for (std::size_t step = 0; step < x.size(); ++step) {
    std::vector<int> cells;
    for (const auto& from : std::exchange(reached, {})) {
      each_move(step, from.first, [&](int symbol, int to) {
        if (accepts[step + 1][to]) {
          const int number = reached.emplace(to, static_cast<int>(reached.size())).first->second;
          cells.insert(cells.end(), {from.second, symbol, number});
        }
      });
    }
    const Term before =
        std::exchange(state, encoder.integer(1, static_cast<Wide>(reached.size())) - 1);
    post_table(encoder, {before, x[step], state}, cells);
  }
}

}  // namespace postpone::learning
