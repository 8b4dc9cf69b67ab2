"""A user's short model on the ready-made rankings, beside the same model on stock Gecode."""

import math
from pathlib import Path

from bench.harness import markdown as md
from bench.harness import user_models
from bench.harness.lab import Lab
from bench.harness.solvers import Run
from bench.harness.tours import PAPER_TOURS, known_optima, read_cities

SEEDS = (11, 12, 13)


def ten_tours(lab: Lab) -> None:
    """cost_circuit on the paper's ten tours."""
    limit = lab.limit(2)
    paths = lab.tsplib(PAPER_TOURS)
    rows = []
    for branching in ("safe", "partition", "label", "gecode"):
        found = [(path, user_models.tour(lab, path, branching, limit, seed))
                 for path in paths for seed in SEEDS]
        runs = [each.run for _, each in found]
        reached = [each.length == known_optima()[path.stem] for path, each in found]
        fails = sum(each.fails_to_best if optimal else each.run.fails
                    for (_, each), optimal in zip(found, reached))
        rows.append([branching, md.finished(*runs), md.seconds(*runs), sum(reached),
                     f"{'' if all(reached) else '> '}{fails:,}"])
    md.paragraph(f"Sums over {len(SEEDS)} renumberings of each tour, at most {limit:g} s a run.")
    md.table(["Branching", "Proved", "Seconds", "Optima", "Fails to the optima"], rows)


def has_at_most(path: Path, cities: int) -> bool:
    return path.stat().st_size < 20 * cities * cities and read_cities(path).size <= cities


def small_tours(lab: Lab) -> None:
    """cost_circuit on the other tours of up to 80 cities."""
    limit, gecode_limit = lab.limit(10), lab.limit(2)
    rows = []
    for path in lab.data("tsplib", "*.tsp", "*.atsp"):
        if path.stem not in PAPER_TOURS and has_at_most(path, 80):
            runs = [user_models.tour(lab, path, "safe", limit, seed).run for seed in SEEDS]
            stock = user_models.tour(lab, path, "gecode", gecode_limit, SEEDS[0]).run
            rows.append([path.stem, md.seconds(max(runs, key=lambda run: run.seconds)),
                         md.seconds(stock)])
    md.paragraph(f"Seconds to a proof: the most of {len(SEEDS)} renumberings, at most {limit:g}. "
                 f"Stock Gecode has one, and at most {gecode_limit:g} s.")
    md.table(["Instance", "Postpone", "Stock Gecode"], rows)


def middle_tours(lab: Lab) -> None:
    """cost_circuit on the tours of 81 to 150 cities."""
    limit = lab.limit(10)
    rows = []
    every: list[Run] = []
    for path in lab.data("tsplib", "*.tsp", "*.atsp"):
        if has_at_most(path, 150) and not has_at_most(path, 80):
            runs = [user_models.tour(lab, path, "safe", limit, seed).run for seed in SEEDS]
            every += runs
            rows.append([path.stem, md.finished(*runs),
                         md.seconds(max(runs, key=lambda run: run.seconds))])
    rows.append(["All", md.finished(*every), md.seconds(max(every, key=lambda run: run.seconds))])
    md.paragraph(f"Seconds to a proof: the most of {len(SEEDS)} renumberings, at most {limit:g}.")
    md.table(["Instance", "Proved", "Seconds"], rows)


def precedences(lab: Lab) -> None:
    """cost_circuit with precedences."""
    limit = lab.limit(4)
    paths = lab.data("sop", "*.sop")
    lengths = {branching: [user_models.route(lab, path, branching, limit).length for path in paths]
               for branching in ("gecode", "label", "partition", "safe")}

    def against_labelling(branching: str) -> str:
        pairs = [(a or math.inf, b or math.inf)
                 for a, b in zip(lengths[branching], lengths["label"])]
        return f"{sum(a < b for a, b in pairs)}, {sum(a > b for a, b in pairs)}"

    md.paragraph(f"The length of the best route after {limit:g} s.")
    md.table(["Branching", *(path.stem for path in paths), "Wins, losses against label"],
             [[branching, *row, against_labelling(branching)]
              for branching, row in lengths.items()])


def squares(lab: Lab) -> None:
    """densities on the CSPLib squares."""
    limit = lab.limit(2)
    paths = lab.data("csplib", "*.dzn")
    runs: dict[str, list[Run]] = {
        branching: [user_models.square(lab, path, branching, limit) for path in paths]
        for branching in ("safe", "label", "gecode")}
    md.paragraph(f"At most {limit:g} s a square.")
    md.table(["Branching", "Solved", "Seconds", "Ratio to safe", "Fails"],
             [[branching, md.finished(*each), md.seconds(*each), md.time_ratio(each, runs["safe"]),
               md.fails(*each)] for branching, each in runs.items()])
