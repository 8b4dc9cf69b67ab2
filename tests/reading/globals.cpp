// Random global constraints on integers and Booleans.

#include <postpone/costs.hh>
#include <postpone/gecode_version.hh>

#include <algorithm>
#include <vector>

#include "reading/draw.hh"

namespace postpone::test {
namespace {

using namespace Gecode;

TupleSet rows(Draw& d, int arity, int count, int most) {
  TupleSet all(arity);
  for (int row = 0; row < count; ++row) {
    all.add(d.numbers(arity, 0, most));
  }
  // Gecode 6.2.0 reads out of bounds for a value that a column lacks.
  for (int value = 0; value <= most; ++value) {
    all.add(IntArgs::create(arity, value, 0));
  }
#if POSTPONE_GECODE_6_4
  all.finalize(d.among({EPK_DENSE, EPK_DENSE_COMPRESSED}));
#else
  all.finalize();
#endif
  return all;
}

template <class Args>
void post_table(Draw& d, const Args& x, const TupleSet& tuples) {
  if (d.flip()) {
    extensional(d, x, tuples, d.flip());
  } else {
    extensional(d, x, tuples, d.flip(), d.reify());
  }
}

template <class Number>
void post_count(Draw& d, const IntVarArgs& x, Number number) {
  switch (d.number(0, 3)) {
    case 0:
      return count(d, x, d.number(0, 2), d.relation(), number);
    case 1:
      return count(d, x, d.values(0, 3, 2), d.relation(), number);
    case 2:
      return count(d, x, d.numbers(x.size(), 0, 2), d.relation(), number);
    default:
      return count(d, x, d.integer(0, 2), d.relation(), number, IPL_BND);
  }
}

void post_cardinalities(Draw& d, IntPropLevel level) {
  const IntVarArgs x = d.integers(d.number(3, 5), 0, 3);
  const IntArgs cover = d.flip() ? IntArgs({3, 0, 1}) : IntArgs({0, 1, 2});
  if (d.flip()) {
    count(d, x, d.integers(cover.size(), 0, 3), cover, level);
    return;
  }
  IntSetArgs counts;
  for (int k = 0; k < cover.size(); ++k) {
    const int least = d.number(0, 1);
    counts << IntSet(least, least + d.number(0, 3));
  }
  count(d, x, counts, cover, level);
}

/// `index` is a variable, or in Gecode 6.4 that and an offset.
template <class... Index>
void post_element(Draw& d, Index... index) {
  switch (d.number(0, 5)) {
    case 0:
      return element(d, d.numbers(4, -2, 3), index..., d.integer());
    case 1:
      return element(d, d.numbers(4, 0, 1), index..., d.boolean());
    case 2:
      return element(d, d.booleans(4), index..., d.boolean());
    case 3:
      return element(d, d.booleans(4), index..., d.number(0, 1));
    case 4:
      return element(d, d.integers(4, 0, 2), index..., d.number(0, 2), d.level());
    default:
      return element(d, d.repeating(d.integers(3, 0, 2)), index..., d.integer(0, 3), d.level());
  }
}

void elements(Draw& d) {
  const IntVar index = d.integer(-1, 4);
#if POSTPONE_GECODE_6_4
  if (d.flip()) {
    return post_element(d, index, d.number(-2, 2));
  }
#endif
  post_element(d, index);
}

void elements_of_wide_arrays(Draw& d) {
  const int size = d.among({100, 200, 40'000});
  const int unit = d.among({1, 100, 100'000});
  IntArgs entries(size);
  for (int i = 0; i < size; ++i) {
    entries[i] = i % 3 * unit;
  }
  const IntVar result(d, 0, 2 * unit);
  d.variables.emplace_back(result);
  element(d, entries, d.integer(size - 6, size), result);
}

void elements_of_matrices(Draw& d) {
  if (d.flip()) {
    element(d, d.numbers(6, 0, 3), d.integer(-1, 3), 3, d.integer(0, 2), 2, d.integer(0, 3));
  } else {
    element(d, d.booleans(4), d.integer(0, 2), 2, d.integer(0, 1), 2, d.boolean());
  }
}

void tables(Draw& d) {
  const int arity = d.number(2, 4);
  post_table(d, d.integers(arity, 0, 3), rows(d, arity, d.number(1, 40), 3));
}

void long_tables(Draw& d) {
  // Several words of rows, most of which the domains exclude.
  post_table(d, d.integers(4, 0, 5), rows(d, 4, d.among({70, 150, 250, 400, 900}), 5));
}

void boolean_tables(Draw& d) {
  const int arity = d.number(2, 8);
  post_table(d, d.booleans(arity), rows(d, arity, d.number(1, 1 << arity), 1));
}

void automata(Draw& d) {
  const bool on_booleans = d.flip();
  const int first = on_booleans || d.flip() ? 0 : 70'000;
  const int states = d.number(2, 4);
  std::vector<DFA::Transition> moves;
  for (int state = 0; state < states; ++state) {
    for (int symbol = 0; symbol < (on_booleans ? 2 : 3); ++symbol) {
      if (d.number(0, 5) > 0) {
        moves.emplace_back(state, first + symbol, d.number(0, states - 1));
      }
    }
  }
  moves.emplace_back(-1, 0, 0);
  std::vector<int> accepting{d.number(0, states - 1), d.number(0, states - 1), -1};
  const DFA automaton(0, moves.data(), accepting.data());
  if (on_booleans) {
    extensional(d, d.booleans(d.number(2, 7)), automaton);
  } else {
    extensional(d, d.integers(d.number(2, 5), first, first + 2), automaton);
  }
}

void different_values(Draw& d) {
  const int size = d.number(2, 5);
  switch (d.number(0, 3)) {
    case 0:
      return distinct(d, d.numbers(size, -1, 1), d.integers(size, 0, 4), d.level());
    case 1:
      return distinct(d, d.integers(std::min(size, 4), 0, 3), d.number(0, 2), d.level());
    case 2:
      return distinct(d, d.booleans(3), d.integers(3, 0, 2), d.level());
    default:
      return distinct(d, d.integers(size, 0, 4), d.level());
  }
}

void inverses(Draw& d) {
  const int size = d.number(2, 4);
  const int f_first = d.number(0, 2);
  const int g_first = d.flip() ? f_first : d.number(0, 2);
  const IntVarArgs f = d.integers(size, f_first, f_first + size - 1);
  const bool own_inverse = f_first == g_first && d.number(0, 3) == 0;
  channel(d, f, f_first, own_inverse ? f : d.integers(size, g_first, g_first + size - 1), g_first,
          d.level());
}

void circuits(Draw& d) {
  const int size = d.number(3, 5);
  const int first = d.number(0, 2);
  const IntVarArgs next = d.integers(size, first, first + size - 1);
  if (d.flip()) {
    const IntVar total(d, 0, d.number(size, 3 * size));
    d.variables.emplace_back(total);
    circuit(d, d.numbers(size * size, 0, 3), first, next, total, d.level());
  } else {
    circuit(d, first, next, d.level());
  }
}

void paths(Draw& d) { path(d, d.integers(3, 0, 3), d.integer(0, 2), d.integer(0, 2), d.level()); }

void cost_constraints(Draw& d) {
  const int size = d.number(3, 5);
  const int first = d.number(-1, 1);
  const IntVar total(d, -size, d.number(size, 3 * size));
  d.variables.emplace_back(total);
  if (d.flip()) {
    cost_circuit(d, d.numbers(size * size, -1, 4), first, d.integers(size, first, first + size - 1),
                 total);
  } else {
    cost_assignment(d, d.numbers((size - 1) * size, -1, 4), first,
                    d.integers(size - 1, first, first + size - 1), total);
  }
}

void sorted_values(Draw& d) {
  const int size = d.number(2, 4);
  sorted(d, d.integers(size, 0, 3), d.integers(size, 0, 3));
}

/// Gecode loses some of the ways to place equal values.
void sorted_values_with_places(Draw& d) {
  const int size = d.number(2, 4);
  sorted(d, d.integers(size, 0, 5), d.integers(size, 0, 5), d.integers(size, 0, size - 1));
}

void counts(Draw& d) {
  const IntVarArgs x = d.integers(d.number(2, 4), 0, 2);
  if (d.flip()) {
    post_count(d, x, d.number(0, 3));
  } else {
    post_count(d, x, d.integer(0, 3));
  }
}

/// On domains, Gecode loses solutions once it has counted a variable.
void counts_of_a_variable_on_domains(Draw& d) {
  const IntVarArgs x = d.integers(d.number(2, 4), 0, 2);
  if (d.flip()) {
    count(d, x, d.integer(0, 2), d.relation(), d.number(0, 3), IPL_DOM);
  } else {
    count(d, x, d.integer(0, 2), d.relation(), d.integer(0, 3), IPL_DOM);
  }
}

void cardinalities(Draw& d) { post_cardinalities(d, d.among({IPL_VAL, IPL_BND})); }

/// Gecode loses solutions.
void cardinalities_on_domains(Draw& d) { post_cardinalities(d, IPL_DOM); }

void numbers_of_values(Draw& d) {
  switch (d.number(0, 3)) {
    case 0:
      return nvalues(d, d.integers(4, 0, 3), d.relation(), d.number(1, 3));
    case 1:
      return nvalues(d, d.booleans(d.number(2, 4)), d.relation(), d.integer(0, 3));
    case 2:
      return nvalues(d, d.booleans(d.number(2, 4)), d.relation(), d.number(1, 2));
    default:
      return nvalues(d, d.integers(3, 0, 3), d.relation(), d.integer(0, 4));
  }
}

void members(Draw& d) {
  switch (d.number(0, 3)) {
    case 0:
      return member(d, d.integers(3), d.integer());
    case 1:
      return member(d, d.booleans(3), d.boolean());
    case 2:
      return member(d, d.booleans(3), d.boolean(), d.reify());
    default:
      return member(d, d.integers(3, 0, 3), d.integer(0, 3), d.reify());
  }
}

void sequences(Draw& d) {
  const int window = d.number(2, 4);
  const int least = d.number(0, window - 1);
  const int most = d.number(least, window);
  if (d.flip()) {
    sequence(d, d.booleans(7), IntSet(1, 1), window, least, most);
  } else {
    sequence(d, d.integers(5, 0, 2), d.values(0, 2, 2), window, least, most);
  }
}

void precedences(Draw& d) {
  const IntVarArgs x = d.integers(d.number(2, 5), 0, 2);
  if (d.flip()) {
    precede(d, x, IntArgs({2, 0, 1}));
  } else {
    precede(d, x, d.number(0, 1), 2);
  }
}

void bins(Draw& d) {
  const int items = d.number(2, 4);
  const int size = d.number(2, 3);
  IntVarArgs loads(d, size, 0, d.number(3, 6));
  for (const IntVar& load : loads) {
    d.variables.emplace_back(load);
  }
  binpacking(d, loads, d.integers(items, 0, size - 1), d.numbers(items, 0, 3));
}

}  // namespace

Families global_families() {
  return {
      {"elements", elements},
      {"elements_of_wide_arrays", elements_of_wide_arrays},
      {"elements_of_matrices", elements_of_matrices},
      {"tables", tables},
      {"long_tables", long_tables},
      {"boolean_tables", boolean_tables},
      {"automata", automata},
      {"different_values", different_values},
      {"inverses", inverses},
      {"circuits", circuits},
      {"paths", paths},
      {"cost_constraints", cost_constraints},
      {"sorted_values", sorted_values},
      {"sorted_values_with_places", sorted_values_with_places, Family::Match::relaxed},
      {"counts", counts},
      {"counts_of_a_variable_on_domains", counts_of_a_variable_on_domains, Family::Match::relaxed},
      {"cardinalities", cardinalities},
      {"cardinalities_on_domains", cardinalities_on_domains, Family::Match::relaxed},
      {"numbers_of_values", numbers_of_values},
      {"members", members},
      {"sequences", sequences},
      {"precedences", precedences},
      {"bins", bins}};
}

}  // namespace postpone::test
