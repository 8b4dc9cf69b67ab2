"""FlatZinc's builtins, each with its meaning in Python."""

import operator
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from batch import CONTEXTS, PLAIN, REIFIED, Constraint
from draw import Draw, Term, array, literal, matrix

Drawer = Callable[[Draw], Term]

RELATIONS: dict[str, tuple[str, Callable[[Any, Any], Any]]] = {
    "eq": ("=", operator.eq), "ne": ("!=", operator.ne),
    "le": ("<=", operator.le), "lt": ("<", operator.lt)}
INT: Drawer = Draw.int_var
BOOL: Drawer = Draw.bool_var
FLOAT: Drawer = Draw.float_var
SET: Drawer = Draw.set_var
FLAT = (PLAIN,)
REIFIABLE = (PLAIN, REIFIED)


def each(*drawers: Drawer) -> Callable[[Draw], list[Term]]:
    return lambda d: [drawer(d) for drawer in drawers]


def builtin(name: str, arguments: Callable[[Draw], Sequence[Term]], holds: Callable[..., object],
            minizinc: str = "", flat: tuple[str, ...] = FLAT) -> Constraint:
    return Constraint(name, arguments, holds, minizinc, flat_contexts=flat)


def quotient(a: int, b: int) -> int:
    return int(a / b)


def power(a: int, b: int) -> int | None:
    b = b if abs(b) < 40 else (40 + b % 2) * (1 if b > 0 else -1)  # Beyond the limits either way.
    return int(a ** b) if b >= 0 else quotient(1, a ** -b) if a != 0 else None


def weighted(variables: Callable[[Draw, int], Term],
             total: Drawer) -> Callable[[Draw], list[Term]]:
    """The coefficients often share a factor."""
    def arguments(d: Draw) -> list[Term]:
        n, factor = d.length(), d.random.choice([1, 1, 2, 3])
        scale = 0.5 if variables is Draw.float_vars else 1
        factor *= d.random.choice([1, 100_003, 300_000_000]) if d.large else 1
        weights = [literal(factor * scale * d.number(-2, 2)) for _ in range(n)]
        return [array(type(scale).__name__, weights), variables(d, n), total(d)]
    return arguments


def comparisons(name: str, sign: str, test: Callable[[Any, Any], Any]) -> Iterator[Constraint]:
    def sum_holds(a: list[float], x: list[float], c: float) -> object:
        return test(sum(map(operator.mul, a, x)), c)

    plain = f"{{0}} {sign} {{1}}"
    summed = f"sum(i in index_set({{0}}))({{0}}[i] * {{1}}[i]) {sign} {{2}}"
    floats = REIFIABLE if name != "ne" else ()
    yield builtin(f"int_{name}", each(INT, INT), test, plain, CONTEXTS)
    yield builtin(f"bool_{name}", each(BOOL, BOOL), test, plain, CONTEXTS)
    # MiniZinc 2.6 itself turns `f != 2.0` into a domain of closed intervals, which keeps the 2.0.
    yield builtin(f"float_{name}", each(FLOAT, FLOAT), test,
                  plain if floats else "float_ne({0}, {1})", floats or FLAT)
    # MiniZinc 2.6 itself refutes `a = b` for sets with no possible value in common, empty or not.
    yield builtin(f"set_{name}", each(SET, SET), lambda a, b: test(sorted(a), sorted(b)),
                  plain if name != "eq" else "({0} union {{9}}) = ({1} union {{9}})",
                  REIFIABLE)
    yield builtin(f"int_lin_{name}", weighted(Draw.int_vars, Draw.constant), sum_holds, summed,
                  CONTEXTS)
    yield builtin(f"bool_lin_{name}", weighted(Draw.bool_vars, INT), sum_holds, summed, CONTEXTS)
    yield builtin(f"float_lin_{name}",
                  weighted(Draw.float_vars, lambda d: literal(d.number(-6, 6) / 2)), sum_holds,
                  summed if floats else "float_lin_ne({0}, {1}, {2})", floats)


def elements(name: str, variable: Drawer, constant: Drawer) -> Iterator[Constraint]:
    kind = {"set": "set of int"}.get(name, name)

    def row(prefix: str, entry: Drawer, shifted: bool) -> Callable[[Draw], list[Term]]:
        def arguments(d: Draw) -> list[Term]:
            index, result = d.int_var(-1, 4), variable(d)
            entries = [entry(d) for _ in range(d.length(1))]
            return [index, array(prefix + kind, entries, d.first() if shifted else 1), result]
        return arguments

    def grid(prefix: str, entry: Drawer) -> Callable[[Draw], list[Term]]:
        def arguments(d: Draw) -> list[Term]:
            i, j, result = d.int_var(-1, 3), d.int_var(-1, 3), variable(d)
            rows, columns = (range(k, k + d.length(1, 3)) for k in (d.first(), d.first()))
            return [i, j, matrix(prefix + kind, lambda: entry(d), rows, columns), result]
        return arguments

    def holds(i: int, x: dict[int, object], y: object) -> bool:
        return i in x and x[i] == y

    def in_model(i: int, x: dict[int, object], y: object) -> bool:
        """An undefined Boolean is false."""
        return x.get(i, False if name == "bool" else None) == y

    for prefix, entry in (("", constant), ("var ", variable)):
        builtin_name = f"array_{prefix.replace(' ', '_')}{name}_element"
        if name != "float":
            yield builtin(builtin_name, row(prefix, entry, False), holds)
        yield builtin(builtin_name + " shifted", row(prefix, entry, True), in_model,
                      "{1}[{0}] = {2}", ())
        yield builtin(builtin_name + " 2d", grid(prefix, entry),
                      lambda i, j, x, y: in_model(j, x.get(i, {}), y), "{2}[{0}, {1}] = {3}", ())


def functions(prefix: str, variable: Drawer) -> Iterator[Constraint]:
    three = each(variable, variable, variable)
    yield builtin(f"{prefix}_abs", each(variable, variable), lambda a, b: abs(a) == b,
                  "abs({0}) = {1}")
    yield builtin(f"{prefix}_plus", three, lambda a, b, c: a + b == c, "{0} + {1} = {2}")
    yield builtin(f"{prefix}_times", three, lambda a, b, c: a * b == c, "{0} * {1} = {2}")
    for pick in (max, min):
        yield from extremes(prefix, variable, pick)


def extremes(prefix: str, variable: Drawer, pick: Callable[..., object]) -> Iterator[Constraint]:
    name = pick.__name__
    yield builtin(f"{prefix}_{name}", each(variable, variable, variable),
                  lambda a, b, c: pick(a, b) == c, name + "({0}, {1}) = {2}")
    yield builtin(f"array_{prefix}_{name}imum", lambda d: [variable(d), array(
        f"var {prefix}", [variable(d) for _ in range(d.length(1))])],
        lambda m, x: m == pick(x), "{0} = " + name + "({1})", FLAT if prefix == "int" else ())


def some_bools(d: Draw) -> Term:
    return d.bool_vars(d.length())


def constant_set(d: Draw) -> Term:
    return literal(frozenset(d.stretch(v, -2, 3) for v in d.subset(-2, 3)))


def set_operation(name: str, word: str, operation: Callable[[Any, Any], Any]) -> Constraint:
    return builtin(f"set_{name}", each(SET, SET, SET), lambda a, b, c: operation(a, b) == c,
                   f"({{0}} {word} {{1}}) = {{2}}")


BUILTINS = [
    *(c for name, (sign, test) in RELATIONS.items() for c in comparisons(name, sign, test)),
    *functions("int", INT), *functions("float", FLOAT),
    *elements("int", INT, Draw.constant),
    *elements("bool", BOOL, lambda d: literal(d.number(0, 1) == 1)),
    *elements("float", FLOAT, lambda d: literal(float(d.number(-2, 2)))),
    *elements("set", SET, lambda d: literal(d.subset(0, 1))),
    builtin("int_div", lambda d: [d.int_var(-7, 7), INT(d), INT(d)],
            lambda a, b, c: b != 0 and quotient(a, b) == c, "{0} div {1} = {2}"),
    builtin("int_mod", lambda d: [d.int_var(-7, 7), INT(d), INT(d)],
            lambda a, b, c: b != 0 and a - b * quotient(a, b) == c, "{0} mod {1} = {2}"),
    builtin("int_pow", lambda d: [d.int_var(-2, 3), d.int_var(0, 3), d.int_var(-8, 9)],
            lambda a, b, c: power(a, b) == c, "pow({0}, {1}) = {2}", ()),
    Constraint("int_pow negative", lambda d: [d.int_var(-2, 2), d.int_var(-3, 2), d.int_var(-1, 1)],
               lambda a, b, c: power(a, b) == c, "int_pow({0}, {1}, {2})", model_contexts=FLAT),
    builtin("float_div", each(FLOAT, FLOAT, FLOAT), lambda a, b, c: b != 0 and a == b * c),
    Constraint("float_pow", lambda d: [FLOAT(d), literal(float(d.number(0, 3))), FLOAT(d)],
               lambda a, b, c: a ** b == c, "pow({0}, {1}) = {2}"),
    builtin("float_in", each(FLOAT), lambda a: -1 <= a <= 2, "{0} in -1.5..2.0", ()),
    builtin("int2float", each(INT, FLOAT), operator.eq, "int2float({0}) = {1}"),
    builtin("bool2int", each(BOOL, INT), operator.eq, "bool2int({0}) = {1}"),
    builtin("bool_not", each(BOOL, BOOL), operator.ne, "(not {0}) = {1}"),
    builtin("bool_xor of two", each(BOOL, BOOL), operator.ne, "{0} xor {1}", (PLAIN, "_imp")),
    builtin("bool_xor", each(BOOL, BOOL, BOOL), lambda a, b, r: (a != b) == r),
    builtin("bool_and", each(BOOL, BOOL, BOOL), lambda a, b, r: (a and b) == r),
    builtin("bool_or", each(BOOL, BOOL, BOOL), lambda a, b, r: (a or b) == r),
    builtin("bool_and implied", each(BOOL, BOOL), operator.and_, "{0} /\\ {1}", ("_imp",)),
    builtin("bool_or implied", each(BOOL, BOOL), operator.or_, "{0} \\/ {1}", ("_imp",)),
    builtin("array_bool_and", each(some_bools, BOOL), lambda x, r: all(x) == r),
    builtin("array_bool_or", each(some_bools, BOOL), lambda x, r: any(x) == r),
    builtin("array_bool_and implied", each(some_bools), all, "forall({0})", ("_imp",)),
    builtin("array_bool_or implied", each(some_bools), any, "exists({0})", ("_imp",)),
    builtin("array_bool_xor", each(some_bools), lambda x: sum(x) % 2, "xorall({0})",
            (PLAIN, "_imp")),
    builtin("bool_clause", each(some_bools, some_bools), lambda p, n: any(p) or not all(n),
            "clause({0}, {1})", CONTEXTS),
    builtin("set_in", each(INT, SET), lambda x, s: x in s, "{0} in {1}", CONTEXTS),
    builtin("set_in constant", each(INT, constant_set), lambda x, s: x in s, "{0} in {1}",
            CONTEXTS),
    builtin("set_card", each(SET, INT), lambda s, n: len(s) == n, "card({0}) = {1}"),
    builtin("set_subset", each(SET, SET), operator.le, "{0} subset {1}", REIFIABLE),
    builtin("set_superset", each(SET, SET), operator.ge, "{0} superset {1}", REIFIABLE),
    set_operation("union", "union", operator.or_),
    set_operation("intersect", "intersect", operator.and_),
    set_operation("diff", "diff", operator.sub),
    set_operation("symdiff", "symdiff", operator.xor),
]
