"""Compiles MiniZinc models, runs FlatZinc solvers, and compares their answers."""

import csv
import json
import os
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Sequence

from bench.harness.lab import Failure, Lab, Unavailable, Word, installed

# Beyond its time limit, a solver may need this long to read a large model and to stop.
GRACE_SECONDS = 60


@dataclass(frozen=True)
class Problem:
    """An instance of the MiniZinc Challenge."""

    name: str
    files: list[Path]
    goal: str  # min, max or sat
    optimum: Optional[int]


@dataclass(frozen=True)
class Answer:
    found: bool
    objective: Optional[int]
    complete: bool
    nodes: int
    search_seconds: float
    # Of the automatic search, under --explain.
    parts: frozenset[str] = frozenset()
    bound: Optional[int] = None

    def quality(self, goal: str) -> tuple[bool, int, bool]:
        """The better solution wins, and then a proof. Time does not count."""
        sign = 1 if goal == "max" else -1
        # With no objective, one solver calls its first solution complete and another does not.
        proves = self.complete and (self.objective is not None or not self.found)
        return self.found, sign * (self.objective or 0), proves

    def closes(self) -> bool:
        return self.complete or (self.found and self.objective is None)

    def __str__(self) -> str:
        value = "none" if not self.found else "solved" if self.objective is None else self.objective
        return f"{value}, proved" if self.complete else str(value)


def challenge(lab: Lab) -> list[Problem]:
    suite = os.environ.get("POSTPONE_MINIZINC_SUITE")
    if not suite:
        raise Unavailable("set POSTPONE_MINIZINC_SUITE to a checkout of "
                          "https://github.com/MiniZinc/minizinc-benchmarks")
    with open(lab.data(".", "minizinc.tsv")[0], newline="") as table:
        return [Problem(row["problem"],
                        [Path(suite, row[key]) for key in ("model", "data") if row[key]],
                        row["goal"],
                        int(row["best"]) if row["proved"] == "yes" and row["best"] else None)
                for row in csv.DictReader(table, delimiter="\t")]


def minizinc(lab: Lab, *arguments: Word) -> str:
    ours = lab.program("fzn-postpone").parents[1] / "share" / "minizinc" / "solvers"
    path = os.pathsep.join(filter(None, [str(ours), os.environ.get("MZN_SOLVER_PATH")]))
    done = subprocess.run([installed("minizinc", "minizinc"), *map(str, arguments)],
                          capture_output=True, text=True, check=False,
                          env={**os.environ, "MZN_SOLVER_PATH": path})
    if done.returncode != 0:
        raise Failure(f"minizinc {' '.join(map(str, arguments))}: {done.stderr[-300:]}")
    return done.stdout


def executable(lab: Lab, solver: str) -> str:
    for known in json.loads(minizinc(lab, "--solvers-json")):
        if solver in (known["id"], known["id"].split(".")[-1]):
            return str(known["extraInfo"]["executable"])
    raise Unavailable(f"MiniZinc knows no solver {solver}")


def rival_solver() -> Optional[str]:
    return os.environ.get("POSTPONE_RIVAL")


def flatten(lab: Lab, solver: str, name: str, *arguments: Word) -> Path:
    """The FlatZinc for `solver`, in which the objective is printed as `bench_objective`."""
    flat = lab.folder / f"{name}.fzn"
    minizinc(lab, "--compile", "--solver", solver, "--no-output-ozn", "--fzn", flat, *arguments)
    text = flat.read_text()
    if objective := re.search(r"(?:minimize|maximize) ([^;]+);\s*$", text):
        start = text.index("\nconstraint ")
        flat.write_text(f"{text[:start]}\nvar int: bench_objective :: output_var = {objective[1]};"
                        f"{text[start:]}")
    return flat


def parts_at_work(table: str) -> frozenset[str]:
    """Those that have had a fiftieth of the effort, found a solution or ended the search."""
    rows = re.findall(r"^(?:% )?([a-z]+) +(\d+\.\d)(?: +\d+){3} +(\d+) +\d+(.*)", table,
                      re.MULTILINE)
    return frozenset(part for part, effort, solutions, rest in rows
                     if float(effort) >= 2 or int(solutions) > 0 or "proved" in rest)


def solve(command: Sequence[Word], limit: float, may_overrun: bool = False) -> Answer:
    """A solver that may overrun its limit is then taken to have found nothing."""
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, capture_output=True, text=True, check=False,
                              timeout=limit + GRACE_SECONDS)
    except subprocess.TimeoutExpired as error:
        if may_overrun:
            return Answer(False, None, False, 0, limit)
        raise Failure(f"{' '.join(words)} overran its time limit") from error
    if done.returncode != 0:
        raise Failure(f"{' '.join(words)}: {done.stderr[-300:]}")
    objectives = re.findall(r"^bench_objective = (-?\d+);", done.stdout, re.MULTILINE)
    statistics = dict(re.findall(r"^%%%mzn-stat: (\w+)=(.*)", done.stdout, re.MULTILINE))
    return Answer("----------" in done.stdout, int(objectives[-1]) if objectives else None,
                  "==========" in done.stdout or "=UNSATISFIABLE=" in done.stdout,
                  int(statistics.get("nodes", 0)), float(statistics.get("solveTime", 0)),
                  parts_at_work(done.stdout),
                  int(bound) if (bound := statistics.get("objectiveBound")) else None)


def side_by_side(commands: Sequence[Sequence[Word]], limit: float,
                 may_overrun: bool = False) -> list[Answer]:
    """Runs two solvers at a time, so that both meet the same state of the machine. Those with
    several threads run alone."""
    with ThreadPoolExecutor(1 if any("-p" in command for command in commands) else 2) as pool:
        return list(pool.map(lambda command: solve(command, limit, may_overrun), commands))


def check(problem: Problem, answer: Answer) -> None:
    """A known optimum must be neither beaten nor missed by a proof."""
    if problem.optimum is None:
        return
    optimal = Answer(True, problem.optimum, True, 0, 0).quality(problem.goal)
    quality = answer.quality(problem.goal)
    if quality > optimal or (answer.complete and quality != optimal):
        raise Failure(f"{problem.name}: {answer}, but the optimum is {problem.optimum}")
