"""Solves many one-constraint cases in one run, and compares their solutions with brute force.

A selector names the case that is being enumerated, and holds every other case at one of its
solutions. So each constraint is posted as in a model of its own, and starting the programs is paid
for once. A case with no solution runs alone.
"""

import random
import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from draw import LARGEST_INT, Draw, Term, literal
from harness import COMPLETE, ENGINES, FZN_POSTPONE, STOCK_GECODE, UNSATISFIABLE, run

PLAIN, REIFIED, HALF_REIFIED = "", "_reif", "_imp"
CONTEXTS = (PLAIN, REIFIED, HALF_REIFIED)

# Some faults show only when a domain is split in the middle. None stands for free search, which
# also propagates at other levels.
ORDERS = ("input_order,indomain_min", "anti_first_fail,indomain_median", "random,indomain_split",
          None, "first_fail,indomain_reverse_split", "random,indomain_random")


@dataclass(frozen=True)
class Constraint:
    name: str
    arguments: Callable[[Draw], Sequence[Term]]
    holds: Callable[..., object]
    # How a model writes it, with {0} and so on for the arguments. Empty if it is FlatZinc only.
    minizinc: str = ""
    # The files that this needs.
    includes: tuple[str, ...] = ()
    # The forms that the solver takes as FlatZinc, and those that MiniZinc can compile.
    flat_contexts: tuple[str, ...] = ()
    model_contexts: tuple[str, ...] = CONTEXTS


class Case:
    """One constraint on random arguments, as FlatZinc or as MiniZinc."""

    def __init__(self, constraint: Constraint, context: str, flat: bool, seed: int, name: str,
                 large: bool = False):
        self.includes = constraint.includes
        self.draw = Draw(name, random.Random(f"{constraint.name}{context} {flat} {seed}"),
                         large=large, wide=large and seed % 2 == 0)
        # Whether the solver has said that it is beyond its limits.
        self.excused = False
        arguments = constraint.arguments(self.draw)
        condition = f"bool(holds({', '.join(term.python for term in arguments)}))"
        control = Term("", "", "")
        if context != PLAIN:
            self.draw.assignments //= 2
            control = self.draw.bool_var()
            condition = f"{control.python} {'==' if context == REIFIED else '<='} {condition}"
        self.solutions = self.draw.solutions(condition, constraint.holds)

        level = self.draw.random.choice(["", "", " :: domain", " :: bounds"])
        if flat:
            texts = [term.text for term in arguments] + ([control.text] if context else [])
            self.text = f"{constraint.name.split()[0]}{context}({', '.join(texts)}){level}"
        else:
            body = constraint.minizinc.format(*map(self.declare, arguments))
            self.text = {PLAIN: f"({body}){level}", REIFIED: f"{control.text} <-> ({body})",
                         HALF_REIFIED: f"{control.text} -> ({body})"}[context]

    def declare(self, term: Term) -> str:
        """An array gets a name, so that an empty one has a type."""
        if not term.index_sets:
            return f"({term.text})"
        name = f"{self.draw.name}_a{len(self.draw.declarations)}"
        indices = ",".join(term.index_sets)
        self.draw.declarations.append(f"array[{indices}] of {term.kind}: {name} = "
                                      f"array{len(term.index_sets)}d({indices}, {term.text});")
        return name

    def __str__(self) -> str:
        return f"{self.text}\n  {' '.join(self.draw.declarations)}"


def model(cases: Sequence[Case], flat: bool) -> str:
    """FlatZinc, but for the cases' own constraints. `shown` has the selected case and its cells."""
    def link(text: str) -> str:
        """MiniZinc 2.6 mishandles a conversion that is called as a predicate."""
        return text if flat else re.sub(r"(\w+2\w+)\((\w+), (\w+)\)", r"\3 = \1(\2)", text)

    width = max(len(case.draw.domains) for case in cases)
    declarations = [f"var 1..{len(cases) + 1}: selected;"]
    # The selector's last value has no case, so that MiniZinc cannot fix what is shown.
    constraints, searched = ["int_eq(selected, shown[1])"], []
    for number, case in enumerate(cases, 1):
        declarations += [*case.draw.declarations, f"var bool: on{number};"]
        constraints += [*map(link, case.draw.links), case.text,
                        f"int_eq_reif(selected, {number}, on{number})"]
        for cell, value in zip(case.draw.domains, case.solutions[0] if case.solutions else ()):
            declarations.append(f"var bool: {cell}_held;")
            constraints += [f"int_eq_reif({cell}, {value}, {cell}_held)",
                            f"bool_clause([on{number}, {cell}_held], [])"]
        for cell, domain in case.draw.domains.items() if case.draw.wide else ():
            declarations.append(f"var bool: {cell}_in;")
            constraints += [f"set_in_reif({cell}, {literal(frozenset(domain)).text}, {cell}_in)",
                            f"bool_clause([{cell}_in], [on{number}])"]
        searched += case.draw.random.sample(list(case.draw.domains), len(case.draw.domains))
    for k in range(width):
        column = [[*case.draw.domains, *["0"] * width][k] for case in cases] + ["0"]
        constraints.append(f"array_var_int_element(selected, [{','.join(column)}], shown[{k + 2}])")
    output = f"output_array([1..{width + 1}])" if flat else "add_to_output"
    includes = [] if flat else sorted({file for case in cases for file in case.includes})
    shown = f"-{LARGEST_INT}..{LARGEST_INT}" if cases[0].draw.large else "-9..9999"
    return "\n".join([
        *(f'include "{file}.mzn";' for file in includes), *declarations,
        f"array[1..{width + 1}] of var {shown}: shown :: {output};",
        *(f"constraint {constraint};" for constraint in constraints),
        "solve :: seq_search([int_search([selected], input_order, indomain_max, complete),",
        f"int_search([{', '.join(searched)}],{ORDERS[0]},complete)]) satisfy;"])


# A command that lists the solutions of FlatZinc, and the order to put in its annotation.
Lister = tuple[list[str | Path], str | None]


def searches(turn: int) -> list[Lister]:
    """`turn` varies the orders and the engine. Free search is automatic without an engine."""
    engine = ["--search", ENGINES[turn % len(ENGINES)]]
    free = ["-f", *engine * (turn // 2 % 2)]
    every = ["-a", "-t", "20000", "-r", str(turn)]
    return [([FZN_POSTPONE, *every, *(engine if order else free), "-"], order)
            for order in (ORDERS + ORDERS)[3 * turn % len(ORDERS):][:3]]


def faults(cases: Sequence[Case], flat: bool, listers: list[Lister], folder: Path) -> list[str]:
    """Describes the cases that are solved wrongly."""
    found = _faults(cases, flat, listers, folder)
    if found and len(cases) == 1 and not flat and _compiler_fails(cases, folder):
        print("(MiniZinc fails on a case) ", end="", file=sys.stderr)
        return []
    if found is not None and (len(cases) == 1 or not found):
        return found
    half = len(cases) // 2
    apart = [fault for part in (cases[:half], cases[half:])
             for fault in faults(part, flat, listers, folder)]
    if apart or (found is None and (any(case.excused for case in cases)
                                    or not flat and _compiler_fails(cases, folder))):
        return apart
    return found or ["only together:\n" + model(cases, flat)]


def _compiler_fails(cases: Sequence[Case], folder: Path) -> bool:
    """Whether MiniZinc aborts, or with no file of ours refutes cases that have solutions."""
    (folder / "alone.mzn").write_text(model(cases, flat=False))
    ours, plain = (run("minizinc", *solver, "--compile", "--no-output-ozn", folder / "alone.mzn")
                   for solver in (("--solver", "postpone"), STOCK_GECODE))
    refuted = bool(cases[0].solutions) and "inconsistency detected" in plain.errors
    return (refuted or "Assertion `" in ours.errors
            or bool(re.search("ambiguous overloading|integer overflow", plain.errors)))


def _faults(cases: Sequence[Case], flat: bool, listers: list[Lister],
            folder: Path) -> list[str] | None:
    """None if several cases fail as a whole."""
    text = model(cases, flat)
    if not flat:
        (folder / "batch.mzn").write_text(text)
        compiled = run("minizinc", "--solver", "postpone", "--compile", "--no-output-ozn",
                       folder / "batch.mzn")
        if compiled.status != 0:
            return [f"{cases[0]}\n{compiled.errors}"] if len(cases) == 1 else None
        text = (folder / "batch.fzn").read_text()
    for command, order in listers:
        output = run(*command, text=text.replace(str(ORDERS[0]), order or str(ORDERS[0])))
        excused = cases[0].draw.large and str(LARGEST_INT) in output.errors + str(output.comments)
        if excused and len(cases) > 1:
            return None
        cases[0].excused |= excused
        if not excused and output.verdict != (COMPLETE if cases[0].solutions else UNSATISFIABLE):
            outcome = f"{order}: {output.verdict} {output.solutions[:1]} {output.errors}"
            return [f"{cases[0]}\n{outcome}"] if len(cases) == 1 else None
        solutions: list[list[tuple[int, ...]]] = [[] for _ in range(len(cases) + 2)]
        for line in output.solutions:
            selected, *cells = map(int, re.findall(r"-?\d+", line[line.index("["):]))
            solutions[selected].append(tuple(cells))
        wrong = []
        for case, rows in zip(cases, solutions[1:]):
            rows = sorted(row[:len(case.draw.domains)] for row in rows)
            if not {*rows} <= {*case.solutions} if excused else rows != case.solutions:
                wrong.append(f"{case}\n{order}: false {sorted({*rows} - {*case.solutions})[:3]},"
                             f" lost {sorted({*case.solutions} - {*rows})[:3]}")
        if wrong:
            return wrong
    return []
