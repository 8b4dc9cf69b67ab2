"""HiGHS on MiniZinc's own linearisation of a model of integers. Compiling is not timed."""

import json
import math
import re
import shutil
from collections import Counter
from pathlib import Path
from typing import Optional

from bench.harness.lab import Failure, Lab, Unavailable
from bench.harness.minizinc import Answer, Problem, minizinc

RELATIONS = {"int_lin_le": "<=", "int_lin_eq": "="}


def program() -> str:
    if path := shutil.which("highs"):
        return path
    raise Unavailable("highs is not on the PATH; conda-forge has it")


def as_lp_file(flat: str) -> str:
    """In CPLEX's LP format."""
    arrays = dict(re.findall(r"^array [^:]*: (\w+)[^=]*= (\[.*\]);", flat, re.MULTILINE))
    rows = []
    for name, arguments in re.findall(r"^constraint (\w+)\((.*?)\)", flat, re.MULTILINE):
        if name not in RELATIONS:
            raise Failure(f"{name} is no linear constraint on integers")
        *lists, total = re.findall(r"\[.*?\]|[\w-]+", arguments)
        factors, operands = (arrays.get(word, word)[1:-1].split(",") for word in lists)
        row: Counter[str] = Counter()
        rest = int(total)
        for factor, operand in zip(map(int, factors), operands):
            if operand[0].isalpha():
                row[operand] += factor
            else:
                rest -= factor * int(operand)
        rows.append(f"{' '.join(f'{a:+} {x}' for x, a in row.items())} {RELATIONS[name]} {rest}")
    variables = re.findall(r"^var (-?\d+)\.\.(-?\d+): (\w+)[^=]*?;", flat, re.MULTILINE)
    goal = re.search(r"(minimize|maximize) (\w+);", flat)
    if not goal or len(variables) != flat.count("\nvar ") + flat.startswith("var "):
        raise Failure("HiGHS needs an objective, and a range for each variable")
    return "\n".join([goal[1], goal[2], "subject to", *rows, "bounds",
                      *(f"{least} <= {x} <= {most}" for least, most, x in variables),
                      "general", *(x for _, _, x in variables), "end", ""])


def linearise(lab: Lab, problem: Problem) -> Path:
    solver, flat, path = (lab.folder / name for name in
                          ("linear.msc", "linear.fzn", f"{problem.name}.lp"))
    solver.write_text(json.dumps({"id": "linear", "name": "linear", "version": "1",
                                  "executable": program(), "mznlib": "-Glinear"}))
    minizinc(lab, "--compile", "--solver", solver, "--no-output-ozn", "--fzn", flat, *problem.files)
    path.write_text(as_lp_file(flat.read_text()))
    return path


def solve(lab: Lab, problem: Problem, limit: float) -> Answer:
    """On one thread, and with no tolerance on the gap."""
    options = lab.folder / "highs.txt"
    options.write_text(f"threads = 1\nmip_rel_gap = 0\ntime_limit = {limit}\n"
                       f"log_file = {lab.folder / 'highs.log'}\n")
    done = lab.measure([program(), "--options_file", options, linearise(lab, problem)], limit + 60)
    report = dict(re.findall(r"^  (Status|Primal bound|Dual bound) +(.*)", done.out, re.MULTILINE))
    if not report:
        raise Failure(f"HiGHS on {problem.name}: {done.out[-300:]}")

    def number(name: str) -> Optional[int]:
        value = float(report[name])
        return round(value) if math.isfinite(value) else None

    objective = number("Primal bound")
    return Answer(objective is not None, objective, report["Status"] == "Optimal", 0, done.seconds,
                  bound=number("Dual bound"))
