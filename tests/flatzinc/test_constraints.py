"""Every builtin and native global has the solutions of brute force: plain, reified and implied.

POSTPONE_FUZZ_SCALE multiplies the number of cases, POSTPONE_FUZZ_SEED draws others, and
POSTPONE_FUZZ_ONLY is a pattern for the names of the constraints to try.
"""

import os
import re
import sys
from collections.abc import Iterator, Sequence

import harness
from batch import Case, Constraint, faults, searches
from builtins_table import BUILTINS
from globals_table import GLOBALS

SCALE = int(os.environ.get("POSTPONE_FUZZ_SCALE", "1"))
SEED = int(os.environ.get("POSTPONE_FUZZ_SEED", "0"))
ONLY = os.environ.get("POSTPONE_FUZZ_ONLY", "")
BATCH = 40
# One case that is beyond the limits has its batch split up.
LARGE_BATCH = 8
# A case with no solution needs a run of its own, so only one in so many of those is tried.
UNSATISFIABLE_ONE_IN = 12


def batches(constraints: Sequence[Constraint], flat: bool, draws: int,
            large: bool = False) -> Iterator[list[Case]]:
    """Yields `draws` cases that have a solution for each form, and some that have none."""
    forms = [(c, context) for c in constraints if re.search(ONLY, c.name) and (flat or c.minizinc)
             for context in (c.flat_contexts if flat else c.model_contexts)]
    batch: list[Case] = []
    seed = SEED << 32
    for _ in range(draws * SCALE):
        for constraint, context in forms:
            while not (case := Case(constraint, context, flat, seed := seed + 1,
                                    f"c{len(batch)}", large)).solutions:
                if seed % (UNSATISFIABLE_ONE_IN + large) == 0 and not case.draw.wide:
                    yield [case]
            batch.append(case)
            if len(batch) == (LARGE_BATCH if large else BATCH):
                yield batch
                batch = []
    if batch:
        yield batch


class Constraints(harness.Case):
    def check(self, constraints: Sequence[Constraint], flat: bool, draws: int) -> None:
        found, cases = [], 0
        for turn, batch in enumerate(batches(constraints, flat, draws)):
            found += faults(batch, flat, searches(turn), self.folder)
            cases += len(batch)
        print(f"{cases} cases ", end="", file=sys.stderr)
        self.assertTrue(cases or ONLY)
        self.assertFalse(bool(found), "\n\n".join([f"{len(found)} wrong:", *found]))

    def test_builtins_as_flatzinc(self) -> None:
        self.check(BUILTINS, flat=True, draws=6)

    def test_builtins_through_minizinc(self) -> None:
        self.check(BUILTINS, flat=False, draws=1)

    def test_globals_through_minizinc(self) -> None:
        self.check(GLOBALS, flat=False, draws=3)
