"""The linear relaxation, and postponing by its reduced costs, on plain models."""

import math
import re
import subprocess
from statistics import geometric_mean, mean

from bench.harness import highs
from bench.harness import markdown as md
from bench.harness.lab import Failure, Lab
from bench.harness.linear_models import FAMILIES
from bench.harness.minizinc import Answer, challenge
from bench.speed.automatic import SEEDS, Field, drawn

SEARCHES = {"`-f`": "", "No `waves`": "waves", "No `induced`": "induced",
            "The relaxation alone": "waves,induced", "No relaxation": "relaxation"}


def fresh(lab: Lab, seeds: range) -> Field:
    return Field.of(lab, "postpone", drawn(lab, FAMILIES, seeds))


def percent(values: list[int | None], best: list[int]) -> str:
    return "{:.2f}".format(mean(math.inf if value is None else 100 * abs(value / least - 1)
                                for value, least in zip(values, best)))


def least_costs(runs: list[list[Answer]]) -> list[int]:
    """No bound and no proof may pass them."""
    best = [min(a.objective for a in row if a.objective is not None) for row in zip(*runs)]
    for answers in runs:
        for answer, least in zip(answers, best):
            bound = answer.objective if answer.complete else answer.bound
            if bound is not None and bound > least:
                raise Failure(f"a bound of {bound} passes a solution of {least}")
    return best


def compare(lab: Lab, field: Field, runs: dict[str, list[Answer]]) -> None:
    """The others against the first, which is `-f`."""
    best = least_costs(list(runs.values()))
    whole, *_ = runs.values()
    md.paragraph("Percentages are from the best of all searches.")
    md.table(["Search", "Wins, losses against `-f`", "Proofs", "Above, %", "Bound below, %",
              "Seconds"],
             [[name, None if run is whole else field.score(run, whole), field.totals(run)[1],
               percent([a.objective for a in run], best), percent([a.bound for a in run], best),
               md.figure(sum(a.search_seconds for a in run))] for name, run in runs.items()])
    if lab.full:
        md.table(["Model", *runs, "Bound"],
                 [[p.name, *row, row[0].bound]
                  for p, row in zip(field.problems, zip(*runs.values()))])


def automatic(lab: Lab) -> None:
    """The automatic search on fresh models with linear costs."""
    once, limit = fresh(lab, range(101, 104)), lab.limit(5)
    runs = {name: [answer for seed in SEEDS for answer in
                   once.run(limit, "-f", "-r", str(seed),
                            *(["--without", parts] if parts else []))]
            for name, parts in SEARCHES.items()}
    field = Field(once.problems * len(SEEDS), once.program, once.files * len(SEEDS))
    md.paragraph(f"{len(once.problems)} models of {limit:g} s, under {len(SEEDS)} seeds.")
    compare(lab, field, runs)


def against_highs(lab: Lab) -> None:
    """The automatic search against HiGHS, on fresh models with linear costs."""
    highs.program()
    field, limit = fresh(lab, range(101, 104)), lab.limit(5)
    md.paragraph(f"{len(field.problems)} models of {limit:g} s.")
    compare(lab, field, {"`-f`": field.run(limit, "-f"),
                         "HiGHS": [highs.solve(lab, p, limit) for p in field.problems]})


def ranking(lab: Lab) -> None:
    """Partitioning against labelling by reduced costs, under LDS."""
    field, limit = fresh(lab, range(101, 104)), lab.limit(2)
    variants = {"Labelling": ["label"], "Safe partitioning": ["safe"],
                "The same, with exact ties": ["safe", "--ties", "exact"],
                "Plain partitioning": ["partition"]}
    runs = {name: field.run(limit, "--ranking", "reduced-costs", "--branching", *flags)
            for name, flags in variants.items()}
    labelled, *_ = runs.values()
    md.paragraph(f"{len(labelled)} models of {limit:g} s.")
    md.table(["Branching", "Wins, losses against labelling", "Solved"],
             [[name, None if run is labelled else field.score(run, labelled), field.totals(run)[0]]
              for name, run in runs.items()])
    if lab.full:
        md.table(["Model", *runs],
                 [[p.name, *row] for p, row in zip(field.problems, zip(*runs.values()))])


def simplex(lab: Lab) -> None:
    """The library's simplex against Clp, on the relaxations of those models and the Challenge."""
    files = fresh(lab, range(101, 102)).files + Field.of(lab, "postpone", challenge(lab)).files
    printed = [subprocess.check_output([lab.program("bench-simplex"), path], text=True)
               for path in files]
    races = [{name: float(value) for name, value in re.findall(r"(\w+)=(\S+)", line)}
             for line in printed if line]
    md.paragraph(f"Of {len(races)} roots, ours solves {sum(r['own_solved'] for r in races):g} and "
                 f"Clp {sum(r['clp_solved'] for r in races):g}. Their answers differ on "
                 f"{sum(r['differences'] > 0 for r in races)} relaxations.")
    ratios = {part: [r[f"clp_{part}"] / r[f"own_{part}"] for r in races if r["nodes"] > 0]
              for part in ("root", "nodes")}
    md.table(["Clp's time over ours", "Geometric mean", "Least", "Most"],
             [[part, *map(md.figure, (geometric_mean(values), min(values), max(values)))]
              for part, values in ratios.items()])
