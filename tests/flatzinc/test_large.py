"""On large values and wide domains, each constraint has the solutions of brute force, under search
and under clause learning, or the solver names its limits. The variables of test_constraints.py
apply."""

import dataclasses
import re
import sys
from collections.abc import Sequence

import harness
from batch import PLAIN, Constraint, faults, searches
from builtins_table import BUILTINS
from globals_table import GLOBALS
from harness import LIST_BY_LEARNING
from test_constraints import ONLY, batches
from test_learning import UNTRANSLATED

# MiniZinc's own decompositions of the others may list every value.
REIFIED_BY_US = "circuit|member|nvalue|regular|sum_set|table|value_precede"


class Large(harness.Case):
    def check(self, constraints: Sequence[Constraint], flat: bool, draws: int,
              learning: bool = False) -> None:
        left_out = UNTRANSLATED if learning else "float"
        kept = [c for c in constraints if not re.search(left_out, c.name)]
        found, cases, excused = [], 0, 0
        for turn, batch in enumerate(batches(kept, flat, draws, large=True)):
            found += faults(batch, flat, [([LIST_BY_LEARNING], None)] if learning
                            else searches(turn), self.folder)
            cases += len(batch)
            excused += sum(case.excused for case in batch)
        print(f"{cases} cases, {excused} beyond the limits ", end="", file=sys.stderr)
        self.assertFalse(bool(found), "\n\n".join([f"{len(found)} wrong:", *found]))
        self.assertTrue(excused < max(cases / 8, 12) or ONLY)

    def globals(self) -> list[Constraint]:
        return [c if re.match(REIFIED_BY_US, c.name) else
                dataclasses.replace(c, model_contexts=(PLAIN,)) for c in GLOBALS]

    def test_builtins_as_flatzinc(self) -> None:
        self.check(BUILTINS, flat=True, draws=3)

    def test_powers_through_minizinc(self) -> None:
        self.check([c for c in BUILTINS if c.name.startswith("int_pow")], flat=False, draws=3)

    def test_globals_through_minizinc(self) -> None:
        self.check(self.globals(), flat=False, draws=1)

    def test_clause_learning(self) -> None:
        self.check(BUILTINS, flat=True, draws=1, learning=True)
        self.check(self.globals(), flat=False, draws=1, learning=True)
