"""The comparisons under `--preset paper` that several sections show."""

from functools import lru_cache
from pathlib import Path

from bench.harness.comparison import Comparison, compare
from bench.harness.lab import ROOT, Lab
from bench.harness.squares import draw_family
from bench.harness.tours import PAPER_TOURS

BOTH = "--branching label,partition"
# A tour's search stops at the optimum, which bounds nothing, as in the paper.
TO_THE_OPTIMUM = "--preset paper --stop-at known --bounds off"
TOUR_SECONDS = 10
# A few hard squares decide the sums, so a short limit would hide the result.
SQUARE_SECONDS = 40
SQUARE_FAMILIES = 10


def tours(lab: Lab) -> tuple[Path, ...]:
    return tuple(lab.tsplib(PAPER_TOURS))


def kept_squares() -> tuple[Path, ...]:
    return tuple(sorted((ROOT / "instances" / "pls").glob("[bu].o*.pls")))


@lru_cache(maxsize=None)
def all_squares(lab: Lab) -> tuple[Path, ...]:
    families = range(1, 3 * SQUARE_FAMILIES if lab.full else SQUARE_FAMILIES)
    return kept_squares() + tuple(path for number in families for path in draw_family(lab, number))


def table_1_runs(lab: Lab) -> Comparison:
    return compare(lab, tours(lab), TOUR_SECONDS, f"{TO_THE_OPTIMUM} --explain {BOTH}")


def table_2_runs(lab: Lab) -> Comparison:
    return compare(lab, all_squares(lab), SQUARE_SECONDS, f"--preset paper --explain {BOTH}",
                   plot="table2.svg")
