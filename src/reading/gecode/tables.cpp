// Tables and automata.

#include <gecode/int/extensional.hh>

#include <algorithm>
#include <vector>

#include "reading/catalogue.hh"

namespace postpone::reading {
inline namespace {

using namespace Gecode;
using namespace Int;
using namespace Int::Extensional;

void append_rows(std::vector<int>& rows, unsigned int word, BitSetData bits) {
  for (unsigned int bit = 0; bit < BitSetData::bpb; ++bit) {
    if (bits.get(bit)) {
      rows.push_back(static_cast<int>(word * BitSetData::bpb + bit));
    }
  }
}

/// Those that still fit the domains.
template <unsigned int words>
std::vector<int> rows_of(const TinyBitSet<words>& table) {
  std::vector<int> rows;
  for (unsigned int word = 0; word < words; ++word) {
    append_rows(rows, word, table._bits[word]);
  }
  return rows;
}

template <class Index>
std::vector<int> rows_of(const BitSet<Index>& table) {
  std::vector<int> rows;
  for (unsigned int k = 0; k < table.words(); ++k) {
#if POSTPONE_GECODE_6_4
    append_rows(rows, table._word_index[k], table._word_bits[k]);
#else
    append_rows(rows, table._index[k], table._bits[k]);
#endif
  }
  std::sort(rows.begin(), rows.end());
  return rows;
}

struct Column {
  int place;
  Term x;
};

void add_table(Reader& r, const TupleSet& tuples, const std::vector<int>& rows,
               const std::vector<Column>& columns, Control control) {
  r.spend(static_cast<Wide>(rows.size()) * static_cast<Wide>(columns.size()));
  formula::Table table{{}, {}, control};
  for (const Column& column : columns) {
    table.x.push_back(r.operand(column.x));
  }
  for (const int row : rows) {
    for (const Column& column : columns) {
      table.cells.push_back(tuples[row][column.place]);
    }
  }
  r.add(std::move(table));
}

/// Only the advisors of the unassigned views know them, and the rows that are left agree with the
/// others. An advisor points into the values of its column.
template <class Propagator, bool allowed>
void read_table(Reader& r, const Gecode::Propagator& any) {
  const auto& p = static_cast<const Propagator&>(any);
  const std::vector<int> rows = rows_of(p.table);
  std::vector<Column> columns;
  for (Advisors<typename Propagator::CTAdvisor> all(p.c); all() && !rows.empty(); ++all) {
    int place = 0;
    while (all.advisor().fst() < p.ts.fst(place) || all.advisor().fst() > p.ts.lst(place)) {
      ++place;
    }
    columns.push_back({place, r.term(all.advisor().view())});
  }
  if (columns.empty()) {
    r.clause({rows.empty() == allowed ? 0 : 1});
  } else {
    add_table(r, p.ts, rows, columns, allowed ? Control() : Reader::never());
  }
}

template <class Propagator, ReifyMode mode>
void read_reified_table(Reader& r, const Gecode::Propagator& any) {
  const auto& p = static_cast<const Propagator&>(any);
  std::vector<Column> columns;
  columns.reserve(p.y.size());
  for (int place = 0; place < p.y.size(); ++place) {
    columns.push_back({place, r.term(p.y[place])});
  }
  add_table(r, p.ts, rows_of(p.table), columns, r.control(p.b, mode));
}

/// An automaton unrolled: a table for each step. Only states on an accepted path are left.
template <class View, class Value, class Degree, class State>
void read(Reader& r, const LayeredGraph<View, Value, Degree, State>& p) {
  const auto state_at = [&](int i) { return r.operand(r.variable(0, p.layers[i].n_states - 1LL)); };
  Operand state = state_at(0);
  for (int i = 0; i < p.n; ++i) {
    const auto& layer = p.layers[i];
    formula::Table step{{state, r.operand(layer.x), state_at(i + 1)}, {}, {}};
    for (unsigned int k = 0; k < layer.size; ++k) {
      const auto& support = layer.support[k];
      r.spend(3LL * support.n_edges);
      for (unsigned int e = 0; e < support.n_edges; ++e) {
        step.cells.insert(step.cells.end(),
                          {static_cast<int>(support.edges[e].i_state), support.val,
                           static_cast<int>(support.edges[e].o_state)});
      }
    }
    state = step.x.back();
    r.add(std::move(step));
  }
}

template <template <class, class, class, ReifyMode> class Reified, class View, class Table,
          ReifyMode... modes>
void list_modes(Catalogue& all) {
  const std::string_view kind = "reified table";
  (all.add<Reified<View, Table, BoolView, modes>>(
       kind, read_reified_table<Reified<View, Table, BoolView, modes>, modes>),
   ...);
  (all.add<Reified<View, Table, NegBoolView, modes>>(
       kind, read_reified_table<Reified<View, Table, NegBoolView, modes>, modes>),
   ...);
}

template <class Allowed, class Forbidden>
void list_signs(Catalogue& all) {
  all.add<Allowed>("table", read_table<Allowed, true>);
  all.add<Forbidden>("table", read_table<Forbidden, false>);
}

template <class View, class... Tables>
void list_sizes(Catalogue& all) {
  (list_signs<PosCompact<View, Tables>, NegCompact<View, Tables>>(all), ...);
  (list_modes<ReCompact, View, Tables, RM_EQV, RM_IMP, RM_PMI>(all), ...);
#if POSTPONE_GECODE_6_4
  (list_signs<PosCompactCompressed<View, Tables>, NegCompactCompressed<View, Tables>>(all), ...);
  (list_modes<ReCompactCompressed, View, Tables, RM_EQV, RM_IMP, RM_PMI>(all), ...);
#endif
}

template <class View, class Value, class... Degrees>
void list_automata(Catalogue& all) {
  all.add<LayeredGraph<View, Value, Degrees, unsigned char>...,
          LayeredGraph<View, Value, Degrees, unsigned short>...,
          LayeredGraph<View, Value, Degrees, unsigned int>...>("automaton");
}

template <class View>
void list_views(Catalogue& all) {
  list_sizes<View, TinyBitSet<1>, TinyBitSet<2>, TinyBitSet<3>, TinyBitSet<4>,
             BitSet<unsigned char>, BitSet<unsigned short>, BitSet<unsigned int>>(all);
  list_automata<View, short, unsigned char, unsigned short, unsigned int>(all);
  list_automata<View, int, unsigned char, unsigned short, unsigned int>(all);
}

}  // namespace

void list_tables(Catalogue& all) {
  list_views<IntView>(all);
  list_views<BoolView>(all);
}

}  // namespace postpone::reading
