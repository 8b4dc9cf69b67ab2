// Random constraints on sets.

#include "reading/draw.hh"

namespace postpone::test {
namespace {

using namespace Gecode;

SetRelType relation(Draw& d) { return d.among({SRT_EQ, SRT_NQ, SRT_SUB, SRT_SUP, SRT_DISJ}); }

void set_relations(Draw& d) {
  const SetRelType type = relation(d);
  switch (d.number(0, 4)) {
    case 0:
      return rel(d, d.set(), type, d.set());
    case 1:
      return rel(d, d.set(), type, d.integer(0, 3));
    case 2:
      return rel(d, d.integer(0, 3), type, d.set());
    case 3:
      return dom(d, d.set(0, 3), type, d.values(0, 3, 2));
    default:
      return rel(d, d.set(0, 3), d.among({SRT_LQ, SRT_LE, SRT_GQ, SRT_GR}), d.set());
  }
}

void reified_set_relations(Draw& d) {
  const SetRelType type = d.number(0, 9) == 0 ? SRT_CMPL : relation(d);
  switch (d.number(0, 2)) {
    case 0:
      return rel(d, d.set(), type, d.set(), d.reify());
    case 1:
      return rel(d, d.set(), type, d.integer(0, 3), d.reify());
    default:
      return rel(d, d.integer(0, 3), type, d.set(), d.reify());
  }
}

/// Gecode loses solutions in which a constant is no subset.
void reified_set_domains(Draw& d) {
  dom(d, d.set(0, 3), relation(d), d.values(0, 3, 2), d.reify());
}

void set_operations(Draw& d) {
  const SetOpType op = d.among({SOT_UNION, SOT_DUNION, SOT_INTER, SOT_MINUS});
  const SetRelType type = d.among({SRT_EQ, SRT_SUB, SRT_SUP});
  switch (d.number(0, 4)) {
    case 0:
      return rel(d, d.values(0, 2, 2), op, d.set(), type, d.set());
    case 1:
      return rel(d, d.set(), op, d.values(0, 2, 2), type, d.set());
    case 2:
      return rel(d, d.set(), op, d.set(), type, d.values(0, 2, 2));
    default:
      return rel(d, d.set(), op, d.set(), type, d.set());
  }
}

void set_expressions(Draw& d) {
  const SetVarArgs x = d.sets(2);
  const SetExpr set = d.among<SetExpr>({x[0] & -x[1], x[0] - x[1], -(-x[0] | x[1]), x[0] + x[1]});
  if (d.flip()) {
    rel(d, cardinality(set) == d.integer(0, 2));
  } else {
    rel(d, set == d.set());
  }
}

void operations_on_many_sets(Draw& d) {
  const SetOpType op = d.among({SOT_UNION, SOT_DUNION, SOT_INTER});
  switch (d.number(0, 3)) {
    case 0:
      return rel(d, op, d.integers(d.number(2, 3), 0, 3), d.set(0, 3));
    case 1:
      return rel(d, op, d.sets(2), d.values(0, 2, 2), d.set());
    default:
      return rel(d, op, d.sets(3), d.set());
  }
}

void set_sizes(Draw& d) {
  const SetVar set = d.set(0, 4);
  if (d.flip()) {
    cardinality(d, set, d.integer(0, 4));
  } else {
    weights(d, IntArgs::create(5, 0), d.numbers(5, -1, 2), set, d.integer(-1, 3));
  }
}

void set_extremes(Draw& d) {
  const SetVar set = d.set(0, 4);
  const IntVar x = d.integer(0, 4);
  switch (d.number(0, 5)) {
    case 0:
      return min(d, set, x);
    case 1:
      return max(d, set, x);
    case 2:
      return notMin(d, set, x);
    case 3:
      return notMax(d, set, x);
    case 4:
      return min(d, set, x, d.reify());
    default:
      return max(d, set, x, d.reify());
  }
}

void set_channels(Draw& d) {
  switch (d.number(0, 3)) {
    case 0:
      return channel(d, d.booleans(4), d.whole_set(3));
    case 1:
      return channel(d, d.integers(3, 0, 2), d.sets(3));
    case 2:
      return channel(d, d.sets(2), d.sets(3, 0, 1));
    default:
      return channelSorted(d, d.integers(2, 0, 4), d.set(0, 4));
  }
}

/// Whether Gecode clears the Boolean of a value that the set never had depends on the search.
void sets_with_gaps_as_booleans(Draw& d) { channel(d, d.booleans(4), d.set(0, 4)); }

void set_elements(Draw& d) {
  const IntSetArgs constants({d.values(0, 2, 2), d.values(0, 2, 1), d.values(0, 2, 2)});
  switch (d.number(0, 4)) {
    case 0:
      return element(d, d.sets(3, 0, 1), d.integer(0, 3), d.set());
    case 1:
      return element(d, constants, d.integer(0, 3), d.set());
    case 2:
      return element(d, SOT_UNION, constants, d.set(), d.set());
    case 3:
      return element(d, SOT_UNION, d.integers(3, 0, 2), d.set(), d.set());
    default:
      return element(d, SOT_UNION, d.sets(3, 0, 1), d.set(), d.set());
  }
}

void set_orders(Draw& d) {
  switch (d.number(0, 2)) {
    case 0:
      return sequence(d, d.sets(3, 0, 3));
    case 1:
      return sequence(d, d.sets(3, 0, 3), d.set(0, 3));
    default:
      return precede(d, d.sets(3), d.number(0, 1), 2);
  }
}

}  // namespace

Families set_families() {
  return {{"set_relations", set_relations},
          {"reified_set_relations", reified_set_relations},
          {"set_operations", set_operations},
          {"set_expressions", set_expressions},
          {"operations_on_many_sets", operations_on_many_sets},
          {"set_sizes", set_sizes},
          {"set_extremes", set_extremes},
          {"set_channels", set_channels},
          {"sets_with_gaps_as_booleans", sets_with_gaps_as_booleans, Family::Match::relaxed},
          {"reified_set_domains", reified_set_domains, Family::Match::relaxed},
          {"set_elements", set_elements},
          {"set_orders", set_orders}};
}

}  // namespace postpone::test
