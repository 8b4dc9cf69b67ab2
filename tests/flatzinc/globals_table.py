"""The globals that the solver's MiniZinc library defines, each with its meaning in Python."""

import operator
import random
from collections.abc import Callable, Iterator, Sequence

import meanings as m
from batch import CONTEXTS, PLAIN, Constraint
from builtins_table import BOOL, INT, SET, constant_set, each, some_bools
from draw import Draw, Term, array, literal, matrix

Arguments = Callable[[Draw], Sequence[Term]]


def call(name: str, arguments: Arguments, holds: Callable[..., object], file: str = "",
         text: str = "", contexts: tuple[str, ...] = CONTEXTS) -> Constraint:
    predicate = name.split()[0]
    arity = len(arguments(Draw("", random.Random(0))))
    text = text or f"{predicate}({', '.join(f'{{{k}}}' for k in range(arity))})"
    return Constraint(name, arguments, holds, text, tuple((file or predicate).split()),
                      model_contexts=contexts)


def of_gecode(name: str, arguments: Arguments, holds: Callable[..., object]) -> Constraint:
    return call(name, arguments, holds, "gecode", contexts=(PLAIN,))


def some_ints(d: Draw) -> Term:
    return d.int_vars(d.length(0, 5), -1, 3)


def small(d: Draw) -> Term:
    return d.constant(-1, 3)


def count(d: Draw) -> Term:
    return d.int_var(-1, 4)


def successors(d: Draw, least: int = 0) -> Term:
    n, first = d.length(least), d.first()
    return d.int_vars(n, first - (d.number(0, 3) == 0), first + max(n, 1) - 1, first)


def costed_circuit(d: Draw) -> list[Term]:
    total, successor = d.int_var(-2, 3), successors(d, 2)
    return [d.constants((successor.text.count(",") + 1) ** 2, -1, 1), successor, total]


def two_ways(d: Draw) -> list[Term]:
    n, f, g = d.length(0, 3), d.first(), d.first()
    return [d.int_vars(n, g, g + n, f), d.int_vars(d.random.choice([n, n, n, 2]), f, f + n, g)]


def channel(variables: Callable[[Draw, int, int, int, int], Term]) -> Arguments:
    def arguments(d: Draw) -> list[Term]:
        f = d.first()
        g = d.random.choice([f, f, d.first()])
        return [variables(d, d.length(0, 3), g, g + 2, f), d.set_vars(d.length(0, 3), f, f + 2, g)]
    return arguments


def cardinalities(d: Draw) -> list[Term]:
    cover = [*{d.stretch(v, 0, 2): 0 for v in d.random.sample(range(-1, 4), d.length(1, 3))}]
    counts = d.int_vars(len(cover), 0, 3) if d.number(0, 1) else None
    return [d.int_vars(d.length(1, 5), 0, 2), array("int", [literal(v) for v in cover]),
            counts or d.int_vars(len(cover), -1, 3)]


def cardinality_bounds(d: Draw) -> list[Term]:
    n = d.length(1, 3)
    return [d.int_vars(d.length(1, 6), 0, 3), d.constants(n, 0, 3), d.constants(n, -1, 1),
            d.constants(n, 0, 4)]


def counted(x: list[int], cover: list[int], least: list[int], most: list[int]) -> bool:
    return all(low <= x.count(v) <= high for v, low, high in zip(cover, least, most))


def items(bins: Callable[[Draw], Term]) -> Arguments:
    def arguments(d: Draw) -> list[Term]:
        n = d.length(1)
        return [bins(d), d.int_vars(n, -1, 3), d.constants(n, 0, 3)]
    return arguments


def sizes(d: Draw, n: int) -> Term:
    """Durations or usages: fixed or variable, and sometimes zero."""
    least = d.number(0, 1)
    return d.constants(n, least, 3) if d.number(0, 1) else d.int_vars(n, least, 2)


def tasks(d: Draw, least: int = 0) -> list[Term]:
    n = d.length(least)
    capacity, duration, usage = d.int_var(0, 4), sizes(d, n), sizes(d, n)
    return [d.int_vars(n, -1, 3), duration, usage, capacity]


def optional_tasks(d: Draw) -> list[Term]:
    if d.large:
        d.keep_narrow(1, 4)
    n = d.length(1, 3)
    return [d.int_vars(n, 1, 4), sizes(d, n), sizes(d, n), d.bool_vars(n), d.int_var(0, 4)]


def fixed_tasks(d: Draw) -> list[Term]:
    n = d.length(1, 3)
    return [d.int_vars(n, -1, 3), d.constants(n, 1, 3), d.constants(n, 0, 3), d.bool_vars(n),
            d.constant(0, 4)]


def rectangles(d: Draw) -> list[Term]:
    n = d.length(0, 3)
    width, height = sizes(d, n), sizes(d, n)
    return [d.int_vars(n, -1, 2), d.int_vars(n, -1, 2), width, height]


def automaton(d: Draw) -> list[Term]:
    states, symbols = d.number(1, 3), d.number(1, 3)
    table = matrix("int", lambda: literal(d.length(0, states)), range(1, states + 1),
                   range(1, symbols + 1))
    return [d.int_vars(d.length(), 0, 3), literal(states), literal(symbols), table,
            literal(d.number(1, states)), literal(d.subset(1, states))]


def table(kind: str) -> Arguments:
    def arguments(d: Draw) -> list[Term]:
        n = d.length(1)
        entry = small if kind == "int" else lambda d: literal(d.number(0, 1) == 1)
        return [d.int_vars(n, -2, 4) if kind == "int" else d.bool_vars(n),
                matrix(kind, lambda: entry(d), range(1, d.length(0, 9) + 1), range(1, n + 1))]
    return arguments


def listed(x: list[int], rows: m.Table) -> bool:
    return any(x == list(row.values()) for row in rows.values())


def bits(d: Draw) -> list[Term]:
    n, first = d.length(1), d.first()
    return [d.set_var(first, first + n - 1), d.bool_vars(n, first)]


def image(d: Draw) -> list[Term]:
    n, first = d.length(1, 3), d.first()
    return [d.int_vars(n, -1, 2, first), d.set_var(first, first + n - 1), d.set_var(0, 2)]


def selection(d: Draw) -> list[Term]:
    return [d.set_var(1, 3), d.set_vars(d.length(2, 3), 0, 1, 1), d.set_var(0, 1)]


def orders(kind: str, values: Callable[[Draw], Term]) -> Iterator[Constraint]:
    def nonempty(d: Draw) -> Term:
        n, first = d.length(1), d.first()
        return d.int_vars(n, -1, 2, first) if kind == "int" else d.bool_vars(n, first)

    yield call(f"increasing {kind}", each(values), lambda x: x == sorted(x))
    yield call(f"decreasing {kind}", each(values), lambda x: x[::-1] == sorted(x))
    yield call(f"lex_less {kind}", each(values, values), operator.lt)
    yield call(f"lex_lesseq {kind}", each(values, values), operator.le)
    # MiniZinc 2.6's arg_min.mzn needs arg_max.mzn, and does not include it.
    yield call(f"maximum_arg {kind}", each(nonempty, count), lambda x, i: i == max(x, key=x.get),
               "arg_max arg_min")
    yield call(f"minimum_arg {kind}", each(nonempty, count), lambda x, i: i == min(x, key=x.get),
               "arg_max arg_min")
    yield call(f"member {kind}", each(values, INT if kind == "int" else BOOL), lambda x, y: y in x)
    yield call(f"table {kind}", table(kind), listed)


OPTIONAL = "[if {3}[i] then {0}[i] else <> endif | i in index_set({0})]"

GLOBALS = [
    *orders("int", some_ints), *orders("bool", some_bools),
    call("all_different", lambda d: [d.int_vars(d.length(0, 5))], m.differ),
    call("alldifferent_except_0", each(some_ints), lambda x: m.differ(filter(None, x))),
    call("alldifferent_except", each(some_ints, constant_set),
         lambda x, s: m.differ(v for v in x if v not in s)),
    call("all_equal", each(some_ints), lambda x: len({*x}) <= 1),
    call("among", each(count, some_ints, constant_set),
         lambda n, x, s: n == sum(v in s for v in x)),
    call("at_least", each(small, some_ints, small), lambda n, x, v: x.count(v) >= n),
    call("at_most", each(small, some_ints, small), lambda n, x, v: x.count(v) <= n),
    call("count_eq", each(some_ints, count, count), lambda x, v, n: x.count(v) == n),
    call("nvalue", lambda d: [count(d), d.int_vars(d.length(1, 5), -1, 3)],
         lambda n, x: n == len({*x})),
    call("nvalue of none", lambda d: [count(d), d.int_vars(0)], lambda n, _: n == 0,
         contexts=(PLAIN,)),
    call("global_cardinality", cardinalities, lambda x, cover, n: counted(x, cover, n, n)),
    call("global_cardinality low_up", cardinality_bounds, counted),
    call("global_cardinality_closed", cardinalities,
         lambda x, cover, n: counted(x, cover, n, n) and {*x} <= {*cover}),
    call("bin_packing", items(lambda d: d.constant(0, 5)),
         lambda c, place, w: m.fits({p: c for p in place}, place, w)),
    call("bin_packing_capa", items(lambda d: d.constants(d.length(1, 3), 0, 6, d.first())), m.fits),
    call("bin_packing_load", items(lambda d: d.int_vars(d.length(1, 3), 0, 4, d.first())),
         lambda load, place, w: load == m.loads(load, place, w)),
    # Unlike Gecode, the standard library has no circuit through one node.
    call("circuit", each(successors), lambda x: len(x) != 1 and m.circuit(x)),
    call("inverse", two_ways, m.inverse),
    call("sort", lambda d: [d.int_vars(n, 0, 4) for n in [d.length(1)] * 2],
         lambda x, y: sorted(x) == y),
    call("cumulative", tasks, m.cumulative),
    call("cumulative optional", optional_tasks, m.optional_cumulative, "cumulative_opt",
         f"cumulative({OPTIONAL}, {{1}}, {{2}}, {{4}})"),
    call("disjunctive", lambda d: tasks(d, 1)[:2], lambda s, d: m.disjunctive(s, d, d)),
    call("disjunctive_strict", lambda d: tasks(d)[:2],
         lambda s, d: m.disjunctive(s, d, [True] * len(s))),
    call("disjunctive_strict optional", optional_tasks,
         lambda s, d, _r, present, _b: m.disjunctive(s, d, present), "disjunctive_strict_opt",
         f"disjunctive_strict({OPTIONAL}, {{1}})"),
    call("diffn", rectangles, m.diffn),
    call("regular", automaton, m.regular),
    call("value_precede int", each(small, small, some_ints),
         lambda s, t, x: m.precedes([v == s for v in x], [v == t for v in x])),
    call("value_precede set",
         lambda d: [d.constant(0, 1), d.constant(0, 2), d.set_vars(d.length())],
         lambda s, t, x: m.precedes([s in v and t not in v for v in x],
                                    [t in v and s not in v for v in x])),
    call("disjoint", each(SET, SET), lambda a, b: not a & b),
    call("partition_set", lambda d: [d.set_vars(d.length(1, 3)), literal(d.subset(0, 2))],
         m.partition),
    call("int_set_channel", channel(Draw.int_vars),
         lambda x, y: m.inverse_set({i: frozenset([j]) for i, j in x.items()}, y)),
    call("inverse_set", channel(Draw.set_vars), m.inverse_set),
    call("link_set_to_booleans", bits, lambda s, b: s == {i for i in b if b[i]}),
    call("range", image, lambda x, s, t: t == {x[i] for i in s}),
    call("roots", image, lambda x, s, t: s == {i for i in x if x[i] in t}),
    call("sum_set", lambda d: [d.constants(3, -1, 2), d.constants(3), SET(d), INT(d)],
         lambda values, w, s, total: total == sum(c for v, c in zip(values, w) if v in s)),
    of_gecode("among_seq", lambda d: [some_ints(d), constant_set(d), d.constant(1, 3),
                                      d.constant(0, 1), d.constant(1, 3)], m.among_seq),
    of_gecode("among_seq bool", lambda d: [some_bools(d), literal(d.number(0, 1) == 1),
                                           d.constant(1, 3), d.constant(0, 1), d.constant(0, 2)],
              lambda x, value, *window: m.among_seq(x, frozenset([value]), *window)),
    of_gecode("circuit_cost", costed_circuit,
              lambda c, x, total: m.circuit(x) and total == sum(m.circuit_costs(c, x) or [])),
    of_gecode("gecode_schedule_cumulative_optional", fixed_tasks, m.optional_cumulative),
    of_gecode("gecode_array_set_element_partition", selection,
              lambda s, x, whole: s <= {*x} and m.partition([x[i] for i in s], whole)),
    of_gecode("gecode_array_set_element_intersect_in",
              lambda d: [*selection(d), literal(frozenset([0, 1]))],
              lambda s, x, common, u: s <= {*x} and common == u.intersection(*(x[i] for i in s))),
]
