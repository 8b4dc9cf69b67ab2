"""Postpone against itself: what each part of the method is worth."""

from pathlib import Path
from typing import Sequence

from bench.harness import markdown as md
from bench.harness.comparison import compare
from bench.harness.lab import Lab
from bench.harness.solvers import postpone
from bench.harness.squares import draw_family

TREE = "--subproblem dfs"
ABLATIONS = [
    ("The default", ""),
    ("Tree search alone", TREE),
    ("No postponing", f"{TREE} --branching label"),
    ("LDS", f"{TREE} --search lds"),
    ("DDS", f"{TREE} --search dds"),
    ("DFS", f"{TREE} --search dfs"),
    ("Best-first", f"{TREE} --search best-first"),
    ("DFS, no ranking", f"{TREE} --search dfs --branching label --ties top:1"),
    ("The same in Gecode's variable order", f"{TREE} --search dfs --branching gecode"),
    ("The same on the paper's propagators", "--preset paper --search dfs --branching gecode"),
    ("The paper's method", "--preset paper"),
]


def ablate(lab: Lab, title: str, paths: Sequence[Path], limit: float) -> None:
    results = [[postpone(lab, path, limit, flags.split()) for path in paths]
               for _, flags in ABLATIONS]
    default = results[0][0].report
    spelled = (f"--{key} {default[key]}" for key in ("branching", "search", "ties", "subproblem"))
    md.paragraph(f"{title}, at most {limit:g} s each. The default is `{' '.join(spelled)}`.")
    md.table(["Variant", "Flags", "Finished", "Seconds", "Ratio to default", "Fails"],
             [[name, f"`{flags}`" if flags else None, md.finished(*runs), md.seconds(*runs),
               md.time_ratio(runs, results[0]), md.fails(*runs)]
              for (name, flags), runs in zip(ABLATIONS, results)], left=2)


def ablation(lab: Lab) -> None:
    """What each part is worth."""
    limit = lab.limit(1)
    ablate(lab, "Half a family like Table 2", draw_family(lab, 0)[::2], limit)
    ablate(lab, "Five CSPLib squares", lab.data("csplib", "*.dzn")[::4], limit)
    names = ("gr96", "kroB100", "gr120", "ch150", "ftv70")
    ablate(lab, "Proofs of " + ", ".join(names), lab.tsplib(names), limit)


def subproblems(lab: Lab) -> None:
    """Solvers of sub-problems."""
    # Exact ties leave sub-problems that propagation all but solves.
    solvers = "--subproblem dfs,local,mip"
    compare(lab, tuple(draw_family(lab, 0)[::8]), 2,
            f"--preset paper --ties absolute:4 {solvers}").show()
    compare(lab, tuple(lab.tsplib(("bayg29", "dantzig42", "brazil58", "ftv44"))), 2,
            f"--preset paper --stop-at known --ties top:0.15 {solvers}").show()
    gomes = lab.data("gomes", "*order50.holes750*", "*order60.holes1152*", "*order60.holes1440*")
    compare(lab, tuple(gomes), 5, f"--preset fast {solvers}").show()


def bounds(lab: Lab) -> None:
    """Discrepancy-based bounds."""
    limit = lab.limit(5)
    rows = []
    for path in lab.tsplib(("gr17", "gr24", "bayg29", "bays29", "dantzig42", "swiss42", "hk48",
                            "br17", "ftv33", "ftv35", "ftv44")):
        off, on = (postpone(lab, path, limit, ["--preset", "paper", "--bounds", setting])
                   for setting in ("off", "on"))
        rows.append([path.name, md.nodes(off), md.nodes(on),
                     md.ratio(max(off.nodes, 1) / max(on.nodes, 1), [off], [on]),
                     md.seconds(off), md.seconds(on)])
    md.paragraph(f"To a proof under `--preset paper`, with `--bounds off` and `on`, at most "
                 f"{limit:g} s.")
    md.table(["Instance", "Nodes, off", "Nodes, on", "Ratio", "Seconds, off", "Seconds, on"], rows)


def node_cost(lab: Lab) -> None:
    """The cost of a node."""
    process = lab.measure([lab.program("postpone-node-cost")], 600)
    process.require("postpone-node-cost")
    print(process.out, flush=True)
