"""The paper's two tables and two figures."""

import json
from typing import Sequence

from bench.harness import markdown as md
from bench.harness.comparison import compare
from bench.harness.lab import ROOT, Lab
from bench.paper import published
from bench.paper.runs import BOTH, TO_THE_OPTIMUM, TOUR_SECONDS, table_1_runs, table_2_runs, tours


def table_1(lab: Lab) -> None:
    """Table 1: tours."""
    md.paragraph("LDS to the known optimum, with the cities as the files number them.")
    table_1_runs(lab).show()
    md.table(["Instance", "The paper's fails: label", "partition"],
             [[name, "over 900 s" if label is None else f"{label:,}", f"{partition:,}"]
              for name, (label, partition) in published.TOUR_FAILS.items()])
    md.paragraph("The paper's experiment has no discrepancy-based bounds. With them:")
    compare(lab, tours(lab), TOUR_SECONDS, "--preset paper --stop-at known").show(brief=True)
    md.paragraph("With the cities renumbered. The picture is "
                 f"{(lab.folder / 'table1.svg').relative_to(ROOT)}.")
    compare(lab, tours(lab), 6 * TOUR_SECONDS,
            f"{TO_THE_OPTIMUM} {BOTH} --shuffle --fail-limit 10000", 30 if lab.full else 10,
            "table1.svg").show()


def table_2(lab: Lab) -> None:
    """Table 2: Latin squares."""
    md.paragraph("LDS to the first completion of the squares in instances/pls, and of fresh ones in"
                 f" their shapes. The picture is {(lab.folder / 'table2.svg').relative_to(ROOT)}.")
    table_2_runs(lab).show()
    md.table(["The paper's sums over 26 squares", "Label", "Partition"],
             [["Seconds", *published.SQUARE_SECONDS], ["Fails", *published.SQUARE_FAILS]])


def curves(lab: Lab, picture: str, flags: str, leaves: Sequence[int]) -> None:
    process = lab.measure([lab.program("postpone-theory"), *flags.split(), "--branching",
                           "label,partition", "--format", "json", "--plot", lab.folder / picture],
                          300)
    process.require("postpone-theory")
    reports = [json.loads(line) for line in process.out.splitlines()]
    md.paragraph(f"`postpone-theory {flags}`: the probability of success after so many leaves. The "
                 f"picture is {(lab.folder / picture).relative_to(ROOT)}.")
    md.table(["Tied levels", "Search", "Branching", *(f"{count:,}" for count in leaves)],
             [[report.get("tied_levels"), report["search"], report["branching"],
               *(f"{report['cumulative'][count - 1]:.4f}" for count in leaves)]
              for report in reports], left=3)


def figures(lab: Lab) -> None:
    """Figures 1 and 2: the probability of success."""
    curves(lab, "figure1.svg", "--example --search dfs,lds", range(1, 10))
    curves(lab, "figure2.svg",
           "--depth 30 --tied-levels 3,10,15 --leaves 50000 --search dfs,lds,dds,best-first",
           (10, 100, 1000, 10000, 50000))
