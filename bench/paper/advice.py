"""When postponing pays: by the ties met, by the tolerance, and where it loses."""

from statistics import mean

from bench.harness import markdown as md
from bench.harness.comparison import Comparison, compare
from bench.harness.lab import Lab
from bench.paper.runs import BOTH, TO_THE_OPTIMUM, kept_squares, table_1_runs, table_2_runs, tours

SHORT_SECONDS = 2


def show_with_ties(title: str, comparison: Comparison) -> None:
    """Tied is the mean share of labelling's choices whose best value ties with another. Inside is
    the share of partitioning's fails that lie in sub-problems."""
    def profiles(branching: str, rule: str) -> list[dict[str, int]]:
        return [report["profile"] for report in comparison.reports
                if (report["branching"], report["ties"]) == (branching, rule)]

    rows = []
    for rule in dict.fromkeys(report["ties"] for report in comparison.reports):
        tied = [run["tied_best"] / run["choices"] for run in profiles("label", rule)
                if run["choices"] > 0]
        inside, above = (sum(run[fails] for run in profiles("partition", rule))
                         for fails in ("fails_inside", "fails_above"))
        rows.append([f"`{rule}`", f"{mean(tied or [0]):.0%}",
                     f"{inside / max(1, inside + above):.0%}"])
    md.paragraph(f"{title}.")
    comparison.show(brief=True)
    md.table(["Ties", "Labelling's choices with a tie for the best value",
              "Partitioning's fails inside sub-problems"], rows)


def ties(lab: Lab) -> None:
    """Ties against gain."""
    # A tie rule on both branchings stands for a coarser heuristic.
    for rule in ("exact", "absolute:1", "absolute:3"):
        show_with_ties("Squares, beliefs", compare(
            lab, kept_squares(), SHORT_SECONDS,
            f"--explain --subproblem dfs --search lds {BOTH} --ties {rule}"))
    show_with_ties("Squares, occurrences", table_2_runs(lab))
    show_with_ties("Tours, reduced costs", table_1_runs(lab))


def tolerance(lab: Lab) -> None:
    """Tolerance against gain."""
    show_with_ties("The 13 squares of order 25 in instances/pls", compare(
        lab, kept_squares()[:13], SHORT_SECONDS,
        f"--preset paper --explain {BOTH} --ties exact,absolute:1,absolute:2,absolute:4,top:1"))
    show_with_ties("The ten tours", compare(
        lab, tours(lab), SHORT_SECONDS,
        f"{TO_THE_OPTIMUM} --explain {BOTH} --ties exact,absolute:2,absolute:10,top:0.2,top:1"))


def losses(lab: Lab) -> None:
    """Where partitioning loses."""
    md.paragraph("The squares of Table 2, and then the 13 of order 25 under other engines.")
    table_2_runs(lab).show(brief=True)
    for engine in ("dfs", "dds"):
        compare(lab, kept_squares()[:13], SHORT_SECONDS,
                f"--preset paper --search {engine} {BOTH}").show(brief=True)
