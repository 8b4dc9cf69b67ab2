"""Prints results as Markdown."""

import math
import textwrap
from typing import Iterable, Sequence

from bench.harness.solvers import Run


def paragraph(text: str) -> None:
    print(textwrap.fill(text, 100, break_on_hyphens=False, break_long_words=False), end="\n\n",
          flush=True)


def table(headings: Sequence[str], rows: Iterable[Sequence[object]], left: int = 1) -> None:
    """The first `left` columns are aligned left, and the others right."""
    lines = [headings, ["---" if i < left else "--:" for i in range(len(headings))], *rows]
    for line in lines:
        print("| " + " | ".join("-" if cell is None else str(cell) for cell in line) + " |")
    print(flush=True)


def figure(value: float) -> str:
    """Three significant digits, and at most three decimals."""
    decimals = 0 if value <= 0 else min(3, max(0, 2 - math.floor(math.log10(value))))
    return f"{value:,.{decimals}f}"


def marked(text: str, *runs: Run) -> str:
    """`text` as a lower bound, unless all the runs behind it finished."""
    return text if all(run.finished for run in runs) else f"> {text}"


def seconds(*runs: Run) -> str:
    return marked(figure(sum(run.seconds for run in runs)), *runs)


def fails(*runs: Run) -> str:
    return marked(f"{sum(run.fails for run in runs):,}", *runs)


def nodes(*runs: Run) -> str:
    return marked(f"{sum(run.nodes for run in runs):,}", *runs)


def finished(*runs: Run) -> str:
    return f"{sum(run.finished for run in runs)} of {len(runs)}"


def megabytes(*runs: Run) -> str:
    return f"{max(run.process.megabytes for run in runs):.0f}"


def ratio(value: float, above: Sequence[Run], below: Sequence[Run]) -> str:
    """A quotient of efforts, with the side on which the limits leave it open."""
    open_above = not all(run.finished for run in above)
    open_below = not all(run.finished for run in below)
    if open_above and open_below:
        return f"({figure(value)})"
    return ("> " if open_above else "< " if open_below else "") + figure(value)


def time_ratio(above: Sequence[Run], below: Sequence[Run]) -> str:
    return ratio(sum(run.seconds for run in above) / sum(run.seconds for run in below),
                 above, below)
