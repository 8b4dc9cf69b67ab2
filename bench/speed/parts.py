"""What each part of the automatic search adds, on MiniZinc models and on C++ models."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from typing import Callable

from bench.harness import markdown as md
from bench.harness.lab import Lab
from bench.harness.minizinc import Problem, challenge, check, solve
from bench.speed.automatic import SEEDS, Field
from bench.speed.spaces import HARD, Outcome, examples, outcome_of

NEIGHBOURHOODS = ("linked", "similar", "route", "ranked", "reorder")
PARTS = ("model", "discrepancy", "restarts", "local", "learning", "cores", "relaxation", "waves",
         "induced", *NEIGHBOURHOODS)
NOISE = "Nothing, with another seed"

# Searches one problem, under a seed and without a part.
Search = Callable[[int, str], Outcome]


def pairs_of(search: Search, limit: float) -> list[tuple[str, Outcome, Outcome]]:
    """For each seed and each part at work, the search without it and the whole. The runs of one
    problem follow each other, so that they meet the same state of the machine."""
    whole = [search(seed, "") for seed in SEEDS]
    if all(run.finished and run.seconds < limit / 5 for run in whole):
        return []
    pairs = [(NOISE, whole[k - 1], run) for k, run in enumerate(whole)]
    for part in PARTS:
        if 2 * sum(part in run.parts for run in whole) > len(whole):
            pairs += [(part, search(seed, part), run) for seed, run in zip(SEEDS, whole)]
    return pairs


def leave_out(lab: Lab, searches: dict[str, Search], limit: float) -> None:
    with ThreadPoolExecutor(2) as pool:
        found = dict(zip(searches, pool.map(partial(pairs_of, limit=limit), searches.values())))
    rows = []
    for part in (NOISE, *PARTS):
        pairs = [(a, b) for own in found.values() for name, a, b in own if name == part]
        ratios = [a.seconds / b.seconds for a, b in pairs if a.finished and b.finished]
        if pairs:
            rows.append([part, len(pairs), sum(a.quality() > b.quality() for a, b in pairs),
                         sum(a.quality() < b.quality() for a, b in pairs),
                         f"{sum(a.finished - b.finished for a, b in pairs):+}",
                         md.figure(geometric_mean(ratios)) if ratios else None])
    md.paragraph(f"Each row is against the whole search, for {limit:g} s under {len(SEEDS)} seeds, "
                 f"on those of {sum(map(bool, found.values()))} problems where the part is at "
                 "work. The time is over the whole search's, where both end.")
    md.table(["Left out", "Runs", "Wins", "Losses", "Closed", "Time"], rows)
    if lab.full:
        md.table(["Problem", "Left out", "Without", "Whole"],
                 [[name, *pair] for name, own in found.items() for pair in own], left=2)


def in_minizinc(lab: Lab) -> None:
    """What each part of the automatic search adds on the MiniZinc Challenge."""
    field, limit = Field.of(lab, "postpone", challenge(lab)), lab.limit(2)

    def search(problem: Problem, path: Path, seed: int, part: str) -> Outcome:
        answer = solve([field.program, "-f", "-s", "--explain", "-t", round(1000 * limit),
                        "-r", seed, *(["--without", part] if part else []), path], limit)
        check(problem, answer)
        return Outcome(answer.found, -answer.quality(problem.goal)[1], answer.closes(),
                       answer.search_seconds, answer.parts)

    leave_out(lab, {problem.name: partial(search, problem, path)
                    for problem, path in zip(field.problems, field.files)}, limit)


def in_spaces(lab: Lab) -> None:
    """What each part of the automatic search adds on Gecode's examples."""
    folder, limit = examples(), lab.limit(2)

    def search(example: str, seed: int, part: str) -> Outcome:
        return outcome_of(folder, "automatic", example, limit, POSTPONE_SEED=str(seed),
                          POSTPONE_WITHOUT=part)

    leave_out(lab, {example: partial(search, example) for example in HARD}, limit)
