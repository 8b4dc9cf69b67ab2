"""postpone-pls beside CaDiCaL and stock Gecode."""

from pathlib import Path

from bench.harness import markdown as md
from bench.harness.lab import Lab
from bench.harness.solvers import Run, postpone
from bench.harness.squares import HOLE, draw, draw_family, read_square
from bench.speed.rivals import cadical, stock_gecode


def gomes_squares(lab: Lab) -> list[Path]:
    """Those of order 18 and above that are not empty, smallest first."""
    squares = {path: read_square(path) for path in lab.data("gomes", "*.pls")}
    return sorted((path for path, square in squares.items()
                   if len(square) >= 18 and any(max(row) != HOLE for row in square)),
                  key=lambda path: len(squares[path]))


def summarise(solvers: dict[str, list[Run]]) -> None:
    md.table(["Solver", "Solved", "Total seconds", "Ratio to Postpone", "Peak MB"],
             [[name, md.finished(*runs), md.seconds(*runs),
               None if name == "Postpone" else md.time_ratio(runs, solvers["Postpone"]),
               md.megabytes(*runs)] for name, runs in solvers.items()])


def race(lab: Lab, paths: list[Path], limit: float, gecode_limit: float) -> dict[str, list[Run]]:
    """The solvers take turns on each square, so that they share any change in the machine."""
    turns = [(postpone(lab, path, limit), cadical(lab, path, limit),
              stock_gecode(lab, path, gecode_limit)) for path in paths]
    return dict(zip(("Postpone", "CaDiCaL", "Stock Gecode"), map(list, zip(*turns))))


def csplib(lab: Lab) -> None:
    """The CSPLib squares."""
    limit, gecode_limit = lab.limit(10), lab.limit(2)
    solvers = race(lab, lab.data("csplib", "*.dzn"), limit, gecode_limit)
    md.paragraph(f"At most {limit:g} s a square, and {gecode_limit:g} s for stock Gecode "
                 "(domain-consistent `distinct`, AFC over size, DFS). CaDiCaL has exactly-one "
                 "clauses for cells, rows and columns after forward checking; encoding is not "
                 "timed.")
    summarise(solvers)


def families(lab: Lab) -> None:
    """Fresh squares like the paper's Table 2."""
    limit, count = lab.limit(10), 10 if lab.full else 3
    solvers = race(lab, [path for n in range(count) for path in draw_family(lab, n)], limit, limit)
    md.paragraph(f"{count} families from `postpone-pls-gen`, at most {limit:g} s a square.")
    summarise(solvers)


def gomes(lab: Lab) -> None:
    """Gomes' squares."""
    limit = lab.limit(10)
    paths = gomes_squares(lab)
    pairs = [(postpone(lab, path, limit), cadical(lab, path, limit)) for path in paths]
    ours, sat = zip(*pairs)
    md.paragraph(f"Seconds, at most {limit:g}, and peak memory.")
    md.table(["Instance", "Postpone", "CaDiCaL", "Postpone MB", "CaDiCaL MB"],
             [*([path.stem, md.seconds(run), md.seconds(rival), md.megabytes(run),
                 md.megabytes(rival)] for path, (run, rival) in zip(paths, pairs)),
              ["**solved; peak**", md.finished(*ours), md.finished(*sat), md.megabytes(*ours),
               md.megabytes(*sat)]])


def hardest(lab: Lab) -> None:
    """Fresh balanced squares with the hardest share of holes."""
    shapes = [(40, 500), (40, 520), (50, 730), (50, 750), (60, 1020), (60, 1060), (70, 1320),
              (70, 1370)]
    limit, seeds = lab.limit(20), range(101, 107 if lab.full else 103)
    runs = {(order, holes): [postpone(lab, draw(lab, order, holes, True, seed), limit)
                             for seed in seeds] for order, holes in shapes}
    md.paragraph(f"At most {limit:g} s a square.")
    md.table(["Order", "Holes", "Solved", "Total seconds"],
             [[*shape, md.finished(*drawn), md.seconds(*drawn)] for shape, drawn in runs.items()])


def empty(lab: Lab) -> None:
    """Empty squares."""
    runs = {order: postpone(lab, draw(lab, order, order * order, False, 1), lab.limit(10))
            for order in (30, 50, 70, 100)}
    md.table(["Order", "Seconds", "MB"],
             [[order, md.seconds(run), md.megabytes(run)] for order, run in runs.items()])
