"""The automatic search, `-f`, on models that were not written for it."""

import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from random import Random
from statistics import mean
from typing import Callable, Sequence

from bench.harness import large_models
from bench.harness import markdown as md
from bench.harness.lab import ROOT, Lab
from bench.harness.minizinc import (Answer, Problem, challenge, check, executable, flatten,
                                    rival_solver, side_by_side)

# The best routes that TSPLIB 95 lists. Later work has improved on some.
KNOWN_ROUTES = {"ESC25": 1681, "ESC63": 62, "ESC78": 18230, "ft53.2": 8335, "ft70.2": 40422,
                "p43.1": 27990, "rbg048a": 351, "ry48p.2": 16666}

SEEDS = (1, 2, 3)
NO_POSTPONING = ["--without", "ranked", "--branching", "label"]


@dataclass
class Field:
    """Problems, compiled for one solver."""

    problems: list[Problem]
    program: str
    files: list[Path]

    @staticmethod
    def of(lab: Lab, solver: str, problems: list[Problem]) -> "Field":
        with ThreadPoolExecutor(2) as pool:
            files = pool.map(lambda p: flatten(lab, solver, f"{p.name}.{solver}", *p.files),
                             problems)
        return Field(problems, executable(lab, solver), list(files))

    def run(self, limit: float, *flags: str, may_overrun: bool = False) -> list[Answer]:
        answers = side_by_side([[self.program, "-s", "-t", round(1000 * limit), *flags, path]
                                for path in self.files], limit, may_overrun)
        for problem, answer in zip(self.problems, answers):
            check(problem, answer)
        return answers

    def score(self, ours: Sequence[Answer], theirs: Sequence[Answer]) -> str:
        pairs = [(a.quality(p.goal), b.quality(p.goal))
                 for p, a, b in zip(self.problems, ours, theirs)]
        return f"{sum(a > b for a, b in pairs)}, {sum(a < b for a, b in pairs)}"

    def totals(self, answers: Sequence[Answer]) -> list[int]:
        """The problems with a solution, those with a proof, and those that are closed."""
        return [sum(answer.found for answer in answers),
                sum(answer.quality(p.goal)[2] for p, answer in zip(self.problems, answers)),
                sum(answer.closes() for answer in answers)]


def drawn(lab: Lab, families: Sequence[Callable[[Random], str]], seeds: range) -> list[Problem]:
    problems = []
    for family in families:
        for seed in seeds:
            model = lab.folder / f"{family.__name__}-{seed}.mzn"
            model.write_text(family(Random(seed)))
            problems.append(Problem(model.stem, [model], "min", None))
    return problems


def race(lab: Lab, problems: list[Problem], limit: float) -> None:
    ours = Field.of(lab, "postpone", problems)
    answers = {"Postpone `-f`": ours.run(limit, "-f")}
    if lab.full or not rival_solver():
        answers["The authors' searches"] = ours.run(limit, "--search", "dfs")
    if rival := rival_solver():
        answers[f"{rival} `-f`"] = Field.of(lab, rival, problems).run(limit, "-f", may_overrun=True)
    standings(lab, ours, limit, answers)


def standings(lab: Lab, field: Field, limit: float, answers: dict[str, list[Answer]]) -> None:
    """The first search against the others."""
    md.paragraph(f"{len(field.problems)} problems of {limit:g} s.")
    (first, ours), *_ = answers.items()
    md.table(["Search", f"Wins, losses of {first}", "Solved", "Proofs", "Closed"],
             [[name, None if other is ours else field.score(ours, other), *field.totals(other)]
              for name, other in answers.items()])
    md.table(["Problem", "Goal", *answers],
             [[problem.name, problem.goal, *row]
              for problem, row in zip(field.problems, zip(*answers.values()))
              if lab.full or any(other.quality(problem.goal) > row[0].quality(problem.goal)
                                 for other in row)], left=2)


def short(lab: Lab) -> None:
    """The automatic search on the MiniZinc Challenge."""
    race(lab, challenge(lab), lab.limit(5))


def long(lab: Lab) -> None:
    """The automatic search on every third problem, for longer."""
    race(lab, challenge(lab)[1::3], lab.limit(60))


def race_on_threads(lab: Lab, problems: list[Problem], limit: float) -> None:
    ours = Field.of(lab, "postpone", problems)
    answers = {"Postpone `-f -p 2`": ours.run(limit, "-f", "-p", "2"),
               "Postpone `-f`": ours.run(limit, "-f")}
    if rival := rival_solver():
        answers[f"{rival} `-f -p 8`"] = Field.of(lab, rival, problems).run(
            limit, "-f", "-p", "8", may_overrun=True)
    standings(lab, ours, limit, answers)


def threads(lab: Lab) -> None:
    """The automatic search on two threads, against one, and against a rival on eight."""
    race_on_threads(lab, challenge(lab), lab.limit(10))


def large(lab: Lab) -> None:
    """The same on fresh draws of larger models."""
    race_on_threads(lab, drawn(lab, large_models.FAMILIES, range(201, 202)), lab.limit(10))


def routes(lab: Lab) -> None:
    """The automatic search on a plain model of routes with precedences."""
    problems = []
    for name, path in zip(KNOWN_ROUTES, lab.data("sop", *(f"{n}.sop" for n in KNOWN_ROUTES))):
        size, *entries = path.read_text().split("EDGE_WEIGHT_SECTION")[1].replace("EOF", "").split()
        data = lab.folder / f"{name}.dzn"
        data.write_text(f"n = {size}; d = array2d(1..n, 1..n, [{', '.join(entries)}]);")
        problems.append(Problem(name, [ROOT / "bench/models/ordered-tour.mzn", data], "min", None))
    field = Field.of(lab, "postpone", problems)
    limit = lab.limit(5)
    rows = []
    searches: dict[str, list[str]] = {
        "`-f`": ["-f"], "`-f`, no postponing": ["-f", *NO_POSTPONING],
        "The model's search": ["--search", "dfs"]}
    for name, flags in searches.items():
        excess = [100 * ((answer.objective or math.inf) / known - 1)
                  for answer, known in zip(field.run(limit, *flags), KNOWN_ROUTES.values())]
        excess.append(mean(excess))
        rows.append([name, *(f"{x:.1f}" if x < math.inf else None for x in excess)])
    md.paragraph(f"Percent above TSPLIB's best known route, after {limit:g} s.")
    md.table(["Search", *KNOWN_ROUTES, "Mean"], rows)
