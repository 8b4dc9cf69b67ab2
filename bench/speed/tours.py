"""postpone-tsp beside its rivals, and where it has none."""

from statistics import geometric_mean, median

from bench.harness import markdown as md
from bench.harness.lab import Lab
from bench.harness.solvers import Run, check_agreement, postpone
from bench.harness.tours import PAPER_TOURS, draw_cities, known_optima
from bench.speed.rivals import stock_gecode, tspsol

SMALL = (*PAPER_TOURS, "att48", "berlin52", "eil76", "kroA100")
SMALL_ASYMMETRIC = ("br17", "ftv33", "ftv47")
MEDIUM = ("eil76", "pr76", "gr96", "kroA100", "kroB100", "kroD100", "rd100", "eil101", "lin105",
          "gr120", "pr124", "bier127", "pr136", "ch150", "kroA150", "pr152", "si175", "brg180",
          "rat195", "d198", "kroA200")
ASYMMETRIC = ("br17", "ftv33", "ftv35", "ftv44", "ftv47", "ry48p", "ft53", "ftv70", "kro124p",
              "rbg323", "rbg358", "rbg403", "rbg443", "ftv170", "p43")
LARGE = ("kroA200", "gr202", "ts225", "tsp225", "pr226", "gr229", "gil262", "pr264", "a280",
         "pr299", "lin318", "linhp318", "rd400", "fl417", "gr431", "pr439", "pcb442", "d493",
         "att532", "ali535", "si535", "pa561", "u574", "rat575", "p654", "d657", "gr666",
         "dsj1000ceil", "pr1002", "pr2392")


def small(lab: Lab) -> None:
    """Proofs on small tours."""
    limit, gecode_limit = lab.limit(30), lab.limit(2)
    rows: list[list[object]] = []
    ours, glpk, gecode = [], [], []
    paths, asymmetric_paths = lab.tsplib(SMALL), lab.tsplib(SMALL_ASYMMETRIC)
    for path in paths:
        ours.append(postpone(lab, path, limit))
        glpk.append(tspsol(lab, path, limit))
        gecode.append(stock_gecode(lab, path, gecode_limit))
        rows.append([path.stem, md.seconds(ours[-1]), md.seconds(glpk[-1]),
                     md.time_ratio(glpk[-1:], ours[-1:]), md.seconds(gecode[-1])])
    rows.append(["**symmetric, total**", md.seconds(*ours), md.seconds(*glpk),
                 md.time_ratio(glpk, ours), md.seconds(*gecode)])
    for path in asymmetric_paths:
        rows.append([path.stem, md.seconds(postpone(lab, path, limit)), None, None,
                     md.seconds(stock_gecode(lab, path, gecode_limit))])
    md.paragraph(f"Seconds to prove the optimum, at most {limit:g}. Stock Gecode is `circuit` "
                 f"under BAB, for at most {gecode_limit:g}. `tspsol` needs symmetric distances.")
    md.table(["Instance", "Postpone", "tspsol", "Ratio", "Stock Gecode"], rows)


def proofs(lab: Lab) -> None:
    """Proofs on symmetric tours of 70 to 200 cities."""
    limit = lab.limit(30)
    paths = lab.tsplib(MEDIUM)
    pairs = [(postpone(lab, path, limit), tspsol(lab, path, limit)) for path in paths]
    ours, glpk = zip(*pairs)
    mean = geometric_mean(min(rival.seconds, limit) / min(run.seconds, limit)
                          for run, rival in pairs)
    md.paragraph(f"Seconds to prove the optimum, at most {limit:g}, and peak memory.")
    md.table(["Instance", "Postpone", "tspsol", "Ratio", "Nodes", "Postpone MB", "tspsol MB"],
             [*([path.stem, md.seconds(run), md.seconds(rival), md.time_ratio([rival], [run]),
                 md.nodes(run), md.megabytes(run), md.megabytes(rival)]
                for path, (run, rival) in zip(paths, pairs)),
              ["**proved; geometric mean; peak**", md.finished(*ours), md.finished(*glpk),
               md.ratio(mean, glpk, ours), None, md.megabytes(*ours), md.megabytes(*glpk)]])


def asymmetric(lab: Lab) -> None:
    """Proofs on asymmetric tours."""
    limit = lab.limit(10)
    runs = [postpone(lab, path, limit) for path in lab.tsplib(ASYMMETRIC)]
    md.paragraph(f"{md.finished(*runs)} are proved within {limit:g} s each.")
    md.table(["Instance", "Cities", "Seconds", "Nodes", "MB"],
             [[run.report["instance"], run.report["size"], md.seconds(run), md.nodes(run),
               md.megabytes(run)] for run in runs])


def from_optimum(run: Run, field: str) -> object:
    optimum = known_optima()[run.report["instance"]]
    value = run.report[field]
    return None if value is None else f"{100 * abs(value - optimum) / optimum:.2f}%"


def large(lab: Lab) -> None:
    """Proofs on symmetric tours of 200 cities or more."""
    limit = lab.limit(60)
    runs = [postpone(lab, path, limit) for path in lab.tsplib(LARGE)]
    md.paragraph(f"{md.finished(*runs)} are proved within {limit:g} s each.")
    md.table(["Instance", "Seconds", "Nodes", "Tour above", "Bound below", "MB"],
             [[run.report["instance"], md.seconds(run), md.nodes(run), from_optimum(run, "cost"),
               from_optimum(run, "bound"), md.megabytes(run)] for run in runs])


def uniform(lab: Lab) -> None:
    """Proofs on fresh points in a square."""
    limit, draws = lab.limit(60), range(101, 109 if lab.full else 105)
    rows: list[list[object]] = []
    for size in (500, 1000, 1200):
        runs: list[Run] = []
        for path in (draw_cities(lab, size, draw) for draw in draws):
            runs += [postpone(lab, path, limit, ["--seed", seed]) for seed in (1, 2)]
            check_agreement(runs[-2:])
        times = sorted(run.seconds for run in runs)
        rows.append([size, md.finished(*runs), md.figure(times[0]), md.figure(median(times)),
                     md.marked(md.figure(times[-1]), *runs), md.megabytes(*runs)])
    md.paragraph(f"Seconds, at most {limit:g}, for {len(draws)} instances of each size under two "
                 "seeds.")
    md.table(["Cities", "Proved", "Least", "Median", "Most", "MB"], rows)
