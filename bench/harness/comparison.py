"""Comparisons that the programs make and tabulate themselves. Their answers are still checked."""

import math
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from bench.harness.lab import Lab
from bench.harness.solvers import reports_of


@dataclass(frozen=True)
class Comparison:
    flags: str
    table: str
    reports: list[dict[str, Any]]

    def show(self, brief: bool = False) -> None:
        """Prints the table; if `brief`, without the rows of single instances."""
        names = tuple(f"{report['instance']} " for report in self.reports)
        lines = [line for line in self.table.split("\nTie profile")[0].splitlines()
                 if " is read as " not in line and not (brief and line.startswith(names))]
        print("```", self.flags, "", "\n".join(lines).rstrip(), "```", "", sep="\n", flush=True)


@lru_cache(maxsize=None)
def compare(lab: Lab, paths: tuple[Path, ...], limit: float, flags: str, seeds: int = 1,
            plot: str = "") -> Comparison:
    """Sections share their runs, so each comparison is made once. `plot` is a file's name."""
    flags += f" --seed 1-{seeds}" if seeds > 1 else ""
    table = lab.folder / "table.txt"
    outputs = ["--table", str(table), *(["--plot", str(lab.folder / plot)] if plot else [])]
    runs = len(paths) * seeds * math.prod(word.count(",") + 1 for word in flags.split())
    _, reports = reports_of(lab, paths, lab.limit(limit), [*flags.split(), *outputs], runs)
    return Comparison(f"{flags} --time-limit {lab.limit(limit):g}", table.read_text(), reports)
