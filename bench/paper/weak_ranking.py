"""Partitioning against labelling on models that other people wrote."""

from bench.harness import markdown as md
from bench.harness.lab import Lab
from bench.harness.minizinc import Answer, challenge, check, flatten, side_by_side

SEARCHES: dict[str, list[str]] = {
    "The authors' search": [],
    **{name: ["--ranking", "objective-bound", "--branching", name]
       for name in ("label", "partition", "safe")},
}


def weak_ranking(lab: Lab) -> None:
    """The MiniZinc Challenge, ranked by the objective's bound."""
    limit = lab.limit(2)
    problems = [problem for problem in challenge(lab) if problem.goal != "sat"]
    answers: dict[str, list[Answer]] = {name: [] for name in SEARCHES}
    for problem in problems:
        flat = flatten(lab, "postpone", "weak-ranking", *problem.files)
        commands = [[str(lab.program("fzn-postpone")), "-t", str(round(1000 * limit)), *flags,
                     str(flat)] for flags in SEARCHES.values()]
        for name, answer in zip(SEARCHES, side_by_side(commands, limit)):
            check(problem, answer)
            answers[name].append(answer)

    def against(name: str, rival: str) -> str:
        pairs = [(ours.quality(problem.goal), theirs.quality(problem.goal))
                 for problem, ours, theirs in zip(problems, answers[name], answers[rival])]
        return f"{sum(a > b for a, b in pairs)}, {sum(a < b for a, b in pairs)}"

    md.paragraph(f"{len(problems)} problems with an objective, {limit:g} s each.")
    md.table(["Search", "Solved", "Wins, losses against label", "Against the authors' search"],
             [[name, sum(answer.found for answer in answers[name]), against(name, "label"),
               against(name, "The authors' search")] for name in SEARCHES])
