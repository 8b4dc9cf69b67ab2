"""Seeded random arguments for one constraint, and their brute-force solutions.

Arguments have constants, repeated variables, negative values, holes, odd index sets, and empty or
one-element arrays, where propagators and mappings tend to go wrong. A large draw moves or spreads
their values towards Gecode's limits, and may declare its variables with no holes between them.
"""

import itertools
import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

# A case has at most this many assignments.
MOST_ASSIGNMENTS = 700
LARGEST_INT = 2 ** 31 - 2


@dataclass(frozen=True)
class Term:
    """An argument: its type and text in MiniZinc, and its value as Python over the cells."""

    kind: str
    text: str
    python: str
    # Of an array, whose `kind` is that of its entries.
    index_sets: tuple[str, ...] = ()


def literal(value: int | float | frozenset[int]) -> Term:
    if isinstance(value, frozenset):
        return Term("set of int", "{" + ",".join(map(str, sorted(value))) + "}", repr(value))
    return Term(type(value).__name__, str(value).lower(), repr(value))


@dataclass
class Draw:
    """Every variable is tied to integer cells, which are what is searched and compared."""

    name: str
    random: random.Random
    domains: dict[str, list[int]] = field(default_factory=dict)
    declarations: list[str] = field(default_factory=list)
    links: list[str] = field(default_factory=list)
    variables: list[Term] = field(default_factory=list)
    assignments: int = 1
    large: bool = False
    # Whether the cells are declared as intervals, and left for the search to restrict.
    wide: bool = False
    # The factor and the shift for the values of each range.
    stretches: dict[tuple[int, int], tuple[int, int]] = field(default_factory=dict)

    def stretch(self, value: int, least: int, most: int) -> int:
        """It keeps the order of the values from `least` to `most`, and their sign if they share
        one. Most ranges of a case are stretched alike, or it would seldom have a solution."""
        if not self.large:
            return value
        if (least, most) not in self.stretches:
            new = self.random.choice([
                (1, 0), (1, 0), (20_011, 0), (1_000_003, 0), (230_000_001, 0), (700_000_000, 0),
                (1, 1_700_000_000), (1, -1_700_000_000), (1, LARGEST_INT - 9), (1, 9 - LARGEST_INT),
                (50_000_000, 1_700_000_000)])
            earlier = list(self.stretches.values())
            self.stretches[least, most] = (
                self.random.choice(earlier) if earlier and self.random.random() < 0.6 else new)
        factor, shift = self.stretches[least, most]
        shift = abs(shift) if least >= 0 else shift
        return max(-LARGEST_INT, min(value * factor + shift, LARGEST_INT))

    def keep_narrow(self, least: int, most: int) -> None:
        """For values that MiniZinc itself would list, with all that lie between them."""
        self.stretches[least, most] = (1, self.random.choice([0, 1_700_000_000, LARGEST_INT - 9]))

    def number(self, least: int, most: int) -> int:
        return self.random.randint(least, most)

    def length(self, least: int = 0, most: int = 4) -> int:
        """Mostly long."""
        return max(self.number(least, most), self.number(least, most))

    def first(self) -> int:
        return self.random.choice([1, 1, 1, 0, 0, -1, 2])

    def subset(self, least: int, most: int) -> frozenset[int]:
        return frozenset(v for v in range(least, most + 1) if self.random.random() < 0.6)

    def cell(self, domain: Sequence[int]) -> str:
        name = f"{self.name}_{len(self.domains)}"
        self.domains[name] = sorted(domain)
        self.assignments *= len(domain)
        values = f"{min(domain)}..{max(domain)}" if self.wide else literal(frozenset(domain)).text
        self.declarations.append(f"var {values}: {name};")
        return name

    def bit(self) -> str:
        """A cell, which names a Boolean when `b` is appended."""
        name = self.cell([0, 1])
        self.declarations.append(f"var bool: {name}b;")
        self.links.append(f"bool2int({name}b, {name})")
        return name

    def _either(self, kind: str, size: int, new: Callable[[], Term], constant: Term,
                fits: Callable[[Term], bool] = lambda _: True) -> Term:
        earlier = [term for term in self.variables if term.kind == kind and fits(term)]
        chance = self.random.random()
        if chance < 0.78 and self.assignments * size <= MOST_ASSIGNMENTS:
            self.variables.append(new())
            return self.variables[-1]
        return self.random.choice(earlier) if earlier and chance < 0.9 else constant

    def _domain(self, least: int, most: int) -> list[int]:
        values = range(least, most + 1)
        return self.random.sample(values, self.length(1, min(5, len(values))))

    def int_var(self, least: int = -3, most: int = 4) -> Term:
        domain = [*dict.fromkeys(self.stretch(v, least, most) for v in self._domain(least, most))]

        def new() -> Term:
            name = self.cell(domain)
            return Term("var int", name, name)

        # A duration must not be negative, whatever was drawn before.
        return self._either("var int", len(domain), new, literal(domain[0]),
                            lambda term: self.domains[term.text][0] >= least)

    def bool_var(self) -> Term:
        def new() -> Term:
            name = self.bit()
            return Term("var bool", f"{name}b", name)

        return self._either("var bool", 2, new, literal(self.random.random() < 0.5))

    def float_var(self) -> Term:
        domain = self._domain(-4, 4)

        def new() -> Term:
            name = self.cell(domain)
            self.declarations.append(f"var {min(domain)}.0..{max(domain)}.0: {name}f;")
            self.links.append(f"int2float({name}, {name}f)")
            return Term("var float", f"{name}f", name)

        return self._either("var float", len(domain), new, literal(float(domain[0])))

    def set_var(self, least: int = -1, most: int = 2) -> Term:
        possible = self.subset(least, most)

        def new() -> Term:
            name = f"{self.name}_s{len(self.variables)}"
            self.declarations.append(f"var set of {literal(possible).text}: {name};")
            bits = {value: self.bit() for value in sorted(possible)}
            self.links += [f"set_in_reif({value}, {name}, {bit}b)" for value, bit in bits.items()]
            members = "".join(f"[{value}] * {bit} + " for value, bit in bits.items())
            return Term("var set of int", name, f"frozenset({members}[])")

        return self._either("var set of int", 2 ** len(possible), new, literal(possible),
                            lambda _: (least, most) == (-1, 2))

    def int_vars(self, count: int, least: int = -3, most: int = 4,
                 first: int | None = None) -> Term:
        return array("var int", [self.int_var(least, most) for _ in range(count)], first)

    def bool_vars(self, count: int, first: int | None = None) -> Term:
        return array("var bool", [self.bool_var() for _ in range(count)], first)

    def float_vars(self, count: int, first: int | None = None) -> Term:
        return array("var float", [self.float_var() for _ in range(count)], first)

    def set_vars(self, count: int, least: int = -1, most: int = 2,
                 first: int | None = None) -> Term:
        return array("var set of int", [self.set_var(least, most) for _ in range(count)], first)

    def constant(self, least: int = -3, most: int = 4) -> Term:
        return literal(self.stretch(self.number(least, most), least, most))

    def constants(self, count: int, least: int = -3, most: int = 4,
                  first: int | None = None) -> Term:
        return array("int", [self.constant(least, most) for _ in range(count)], first)

    def solutions(self, condition: str, holds: Callable[..., object]) -> list[tuple[int, ...]]:
        """The values of the cells for which `condition`, Python that may call `holds`, is true."""
        test = eval(f"lambda {', '.join(self.domains)}: {condition}", {"holds": holds})
        return [cells for cells in itertools.product(*self.domains.values()) if test(*cells)]


def array(kind: str, items: Sequence[Term], first: int | None = None) -> Term:
    """A list in Python. With an index set that starts at `first`, a dictionary."""
    start = 1 if first is None else first
    python = ("[" + ", ".join(item.python for item in items) + "]" if first is None else
              "{" + ", ".join(f"{i}: {item.python}" for i, item in enumerate(items, start)) + "}")
    return Term(kind, "[" + ", ".join(item.text for item in items) + "]", python,
                (f"{start}..{start + len(items) - 1}",))


def matrix(kind: str, entry: Callable[[], Term], rows: range, columns: range) -> Term:
    """A dictionary of rows in Python, each a dictionary."""
    table = {i: [entry() for _ in columns] for i in rows}
    python = ", ".join(f"{i}: {array(kind, row, columns.start).python}" for i, row in table.items())
    return Term(kind, array(kind, [item for row in table.values() for item in row]).text,
                "{" + python + "}", tuple(f"{r.start}..{r.stop - 1}" for r in (rows, columns)))
