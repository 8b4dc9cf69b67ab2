"""Runs postpone-tsp and postpone-pls, and checks what they answer."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Sequence

from bench.harness.lab import Failure, Lab, Measured, Word
from bench.harness.squares import check_completion, first_symbol
from bench.harness.tours import optimum_of, read_cities

# The programs promise to stop within a second of their limit. A launcher needs some more.
GRACE_SECONDS = 5


@dataclass(frozen=True)
class Run:
    """A whole process of any solver."""

    finished: bool
    process: Measured
    # Postpone's line of JSON.
    report: dict[str, Any] = field(default_factory=dict)

    @property
    def seconds(self) -> float:
        return self.process.seconds

    @property
    def nodes(self) -> int:
        return int(self.report["nodes"])

    @property
    def fails(self) -> int:
        return int(self.report["fails"])


def check_tour(path: Path, report: dict[str, Any]) -> None:
    if report["tour"] is not None:
        read_cities(path).check(report["tour"], report["status"] in ("optimal", "target"),
                                report["cost"])
    optimum = optimum_of(path.stem)
    if None not in (optimum, report["bound"]) and report["bound"] > optimum:
        raise Failure(f"{path.name}: the bound {report['bound']} is above the optimum")


def check_agreement(runs: Sequence[Run]) -> None:
    """Of several runs on one instance, none has a count or a bound that another refutes."""
    name = runs[0].report["instance"]
    if len({run.report.get("solutions") for run in runs if run.finished}) > 1:
        raise Failure(f"{name}: the counts differ")
    bounds, costs = ([run.report[key] for run in runs if run.report.get(key) is not None]
                     for key in ("bound", "cost"))
    if bounds and costs and max(bounds) > min(costs):
        raise Failure(f"{name}: one run's bound is above another's tour")


def check_square(path: Path, report: dict[str, Any]) -> None:
    if report["square"] is not None or report["status"] == "solved":
        first = first_symbol(path)
        check_completion(path, [[cell - first for cell in row] for row in report["square"] or []])


def reports_of(lab: Lab, paths: Sequence[Path], limit: float, flags: Sequence[Word], runs: int,
               launcher: Sequence[Word] = ()) -> tuple[Measured, list[dict[str, Any]]]:
    """Makes `runs` runs on `paths`, which must have solutions, by the program for their kind."""
    is_tour = paths[0].suffix.endswith("tsp")
    program = lab.program("postpone-tsp" if is_tour else "postpone-pls")
    process = lab.measure([*launcher, program, "--format", "json", "--time-limit", limit, *flags,
                           *paths], runs * (limit + GRACE_SECONDS))
    described = " ".join(str(word) for word in (program.name, *flags, paths[0].name))
    process.require(described)
    if process.timed_out:
        raise Failure(f"{described} overran its time limit")
    reports = [json.loads(line) for line in process.out.splitlines()]
    files = {path.stem: path for path in paths}
    for report in reports:
        if report["status"] == "unsatisfiable":
            raise Failure(f"{described} says that {report['instance']} has no solution")
        (check_tour if is_tour else check_square)(files[report["instance"]], report)
    with open(lab.folder / "runs.jsonl", "a") as log:
        log.write(process.out)
    return process, reports


def postpone(lab: Lab, path: Path, limit: float, flags: Sequence[Word] = (),
             launcher: Sequence[Word] = ()) -> Run:
    """One run as a whole process, as a rival's is."""
    process, (report,) = reports_of(lab, [path], limit, flags, 1, launcher)
    return Run(report["status"] in ("optimal", "target", "solved"), process, report)
