"""How the time and the memory of the automatic search grow with the model."""

import re
from pathlib import Path
from random import Random

from bench.harness import markdown as md
from bench.harness.lab import Lab
from bench.speed.parts import NEIGHBOURHOODS, PARTS

SIZES = (20_000, 200_000)
# A neighbourhood needs a solution, and some parts need the learner.
SEARCHES = {"All": PARTS, "`model`": ("model",), "`restarts`": ("restarts",), "`local`": ("local",),
            "`local`, neighbourhoods": ("local", *NEIGHBOURHOODS), "`learning`": ("learning",),
            "`learning`, `cores`": ("learning", "cores"),
            "`learning`, the LP": ("learning", "relaxation", "waves", "induced")}


def draw(lab: Lab, size: int) -> Path:
    """Five values each, pairs that differ, fours with a least sum, and a linear cost. It is written
    as FlatZinc, which would take longer to compile than to solve."""
    random = Random(size)
    x = [f"x{k}" for k in range(size)]
    items = [f"var 1..5: {name};" for name in x] + [f"var 0..{45 * size}: cost :: output_var;"]
    items += [f"constraint int_ne({','.join(random.sample(x, 2))});" for _ in range(2 * size)]
    items += [f"constraint int_lin_le([-1,-1,-1,-1],[{','.join(random.sample(x, 4))}],-8);"
              for _ in range(size // 4)]
    prices = ",".join(str(random.randint(1, 9)) for _ in x)
    items += [f"constraint int_lin_eq([{prices},-1],[{','.join(x)},cost],0);",
              "solve minimize cost;"]
    path = lab.folder / f"large-{size}.fzn"
    path.write_text("\n".join(items) + "\n")
    return path


def sizes(lab: Lab) -> None:
    """The automatic search and its parts on a large model, and on one ten times as large."""
    limit, paths = lab.limit(15), [draw(lab, size) for size in SIZES]
    rows = []
    for name, parts in SEARCHES.items():
        others = ["proof", *(part for part in PARTS if part not in parts)]
        row: list[object] = [name]
        for path in paths:
            done = lab.measure([lab.program("fzn-postpone"), "-f", "-v", "-t", round(1000 * limit),
                                "--without", ",".join(others), path],
                               limit + 60)
            done.require("fzn-postpone")
            found = re.findall(r"(\S+) s  objective (\d+) .* solution by", done.err)
            row += [*((found[0][0], int(found[-1][1])) if found else (None, None)),
                    round(done.megabytes)]
        rows.append(row)
    md.paragraph("The second of the first solution, which counts the time to load, and the cost "
                 f"after {limit:g} s.")
    md.table(["Parts", *(name for size in SIZES for name in (f"{size:,}: first", "Cost", "MB"))],
             rows)
