"""The automatic search on C++ models that were not written for it, with only the engine changed."""

import json
import os
import re
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean, median

from bench.harness import markdown as md
from bench.harness.lab import ROOT, Failure, Lab, Unavailable
from bench.harness.minizinc import (Answer, challenge, check, flatten, minizinc, parts_at_work,
                                    side_by_side)
from bench.speed.automatic import Field, standings

# For each example, the first of a series of rising sizes that Gecode did not finish in 3 s.
HARD = ["bin-packing n4c1w2_k", "black-hole 1", "car-sequencing 1", "colored-matrix -size 10",
        "crossword 15", "crowded-chess 9", "dominating-queens 8", "golf -w 5 -g 5 -s 3",
        "golomb-ruler 11", "graph-color 1", "hamming -bits 10 -distance 3 -size 64",
        "magic-square 8", "magic-square-partial 40", "open-shop 4", "ortho-latin 6", "partition 40",
        "pentominoes 3", "qcp 25-264-0", "queen-armies 8", "queens 500", "radiotherapy 1",
        "sports-league 24", "steiner 13", "tsp 3", "word-square 8"]

# The one that took it longest within a second, if that was over 10 ms.
EASY = ["all-interval 2000", "bacp 2", "bin-packing n3c2w2_q", "black-hole 0", "crossword 10",
        "crowded-chess 8", "dominating-queens 7", "domino 5", "golf -w 9 -g 8 -s 4",
        "golomb-ruler 10", "graph-color 0", "hamming", "ind-set 1", "knights 16",
        "magic-sequence 500", "magic-square 5", "multi-bin-packing 6-18-6-21_16", "nonogram 9",
        "open-shop 3", "partition 32", "pentominoes 1", "perfect-square 4", "photo 1",
        "qcp 20-187-6", "queen-armies 7", "queens 300", "radiotherapy 0", "schurs-lemma 4 44",
        "sports-league 18", "steel-mill", "steiner 9", "word-square 7"]

ARRAY = "array[int] of var int"
NATIVE = {
    "all_different_int": (f"{ARRAY}: x", f"all_different_int({ARRAY}: x)", "x"),
    "table_int": (f"{ARRAY}: x, array[int, int] of int: t",
                  f"gecode_table_int({ARRAY}: x, array[int] of int: t)", "x, array1d(t)"),
    "inverse": (f"{ARRAY}: f, {ARRAY}: g",
                f"inverse_offsets({ARRAY}: f, int: i, {ARRAY}: g, int: j)",
                "f, min(index_set(g)), g, min(index_set(f))")}


@dataclass(frozen=True)
class Outcome:
    found: bool
    cost: int
    finished: bool
    seconds: float
    parts: frozenset[str]

    def quality(self) -> tuple[bool, int, bool]:
        return self.found, -self.cost, self.finished

    def __str__(self) -> str:
        value = "none" if not self.found else str(abs(self.cost) or "solved")
        return f"{value} in {self.seconds:.2f} s" if self.finished else f"{value}, stopped"


def examples() -> Path:
    subprocess.run(["cmake", "--build", ROOT / "build", "--target", "bench-examples"],
                   capture_output=True, check=True)
    folder = ROOT / "build" / "bin" / "gecode"
    if not any(folder.glob("*")):
        raise Unavailable("install Debian's libgecode-doc, or set the CMake variable "
                          "POSTPONE_GECODE_EXAMPLES to its folder of examples")
    return folder


def report_of(folder: Path, engine: str, example: str, limit: float, **variables: str) -> str:
    name, *arguments = example.split()
    done = subprocess.run([folder / f"example-of-gecode-{name}", "-mode", "stat",
                           "-time", str(round(1000 * limit)), *arguments],
                          stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False,
                          env={**os.environ, "POSTPONE_ENGINE": engine, **variables})
    if done.returncode != 0 or "postpone:" in done.stderr:
        raise Failure(f"{example} under {engine}: {done.stderr[-300:]}")
    return done.stderr


def outcome_of(folder: Path, engine: str, example: str, limit: float, **variables: str) -> Outcome:
    report = report_of(folder, engine, example, limit, **variables)
    fields = dict(re.findall(r"([a-z]+)=(\S+)", report))
    if "found" not in fields:
        raise Failure(f"{example} under {engine} printed no result")
    return Outcome(fields["found"] == "1", int(fields["cost"]), fields["stopped"] == "0",
                   float(fields["seconds"]), parts_at_work(report))


def race(folder: Path, example: str, limit: float) -> tuple[Outcome, Outcome]:
    """Ours and Gecode's, side by side. Neither may beat what the other has proved."""
    with ThreadPoolExecutor(2) as pool:
        ours, theirs = pool.map(lambda engine: outcome_of(folder, engine, example, limit),
                                ["automatic", "gecode"])
    for one, other in ((ours, theirs), (theirs, ours)):
        if one.finished and other.quality() > one.quality():
            raise Failure(f"{example}: one engine ends with {one}, but the other has {other}")
    return ours, theirs


def hard(lab: Lab) -> None:
    """Gecode's examples, at sizes that its own search does not finish."""
    folder, limit = examples(), lab.limit(3)
    pairs = [race(folder, example, limit) for example in HARD]
    wins = sum(ours.quality() > theirs.quality() for ours, theirs in pairs)
    losses = sum(ours.quality() < theirs.quality() for ours, theirs in pairs)
    md.paragraph(f"In {limit:g} s, the automatic search wins {wins} and loses {losses} of "
                 f"{len(pairs)}.")
    md.table(["Example", "Automatic", "Gecode"], [[e, *pair] for e, pair in zip(HARD, pairs)])


def easy(lab: Lab) -> None:
    """Gecode's examples, at sizes that its own search finishes within a second."""
    folder = examples()
    pairs = [race(folder, example, lab.limit(20)) for example in EASY]
    ratios = [ours.seconds / theirs.seconds for ours, theirs in pairs]
    md.paragraph(f"On {len(pairs)} examples, the automatic search's time over Gecode's is "
                 f"{md.figure(geometric_mean(ratios))} in geometric mean, "
                 f"{md.figure(median(ratios))} in the median, and "
                 f"{md.figure(max(ratios))} at most.")
    md.table(["Example", "Automatic", "Gecode", "Ratio"],
             [[e, *pair, md.figure(ratio)] for e, pair, ratio in zip(EASY, pairs, ratios)])


def read(lab: Lab) -> None:
    """What is read of Gecode's examples, and how long reading takes."""
    folder = examples()
    names = sorted(path.name.removeprefix("example-of-gecode-") for path in folder.glob("*"))
    reports = {name: report_of(folder, "reading", name, 0) for name in names if name != "sat"}
    unread = {name: found for name, report in reports.items()
              if (found := re.findall(r"Propagators not read:\n((?: .*\n)+)", report))}
    md.paragraph(f"Of {len(reports)} examples, {len(reports) - len(unread)} are read whole.")
    md.table(["Example", "Not read"],
             [[name, " ".join(found[0].split())] for name, found in unread.items()], left=2)
    done = lab.measure([lab.program("bench-reading")], 600)
    done.require("bench-reading")
    print(done.out, flush=True)


def stock_solver(lab: Lab) -> str:
    """Gecode's solver configuration. MiniZinc 2.6 cannot compile two files of 6.2.0's library, and
    passes over others, so those constraints are declared anew."""
    known = [s for s in json.loads(minizinc(lab, "--solvers-json"))
             if s["id"] == "org.gecode.gecode"]
    if not known:
        raise Unavailable("MiniZinc does not know Gecode")
    library = lab.folder / "gecode"
    standard = Path(json.loads(minizinc(lab, "--config-dirs"))["mznStdlibDir"])
    shutil.copytree(standard / "gecode", library, dirs_exist_ok=True,
                    ignore=shutil.ignore_patterns("inverse.mzn", "nvalue.mzn"))
    for name, (parameters, native, arguments) in NATIVE.items():
        (library / f"fzn_{name}.mzn").write_text(
            f"predicate {native};\npredicate fzn_{name}({parameters}) = "
            f"{native.split('(')[0]}({arguments});\n")
    configuration = lab.folder / "gecode.msc"
    configuration.write_text(json.dumps({"id": "stock", "name": "stock", "version": "1",
                                         "executable": known[0]["executable"],
                                         "mznlib": str(library)}))
    return str(configuration)


def bare(lab: Lab) -> None:
    """The MiniZinc Challenge, loaded by Gecode's FlatZinc library and searched as bare spaces."""
    problems, limit = challenge(lab), lab.limit(5)
    solver = stock_solver(lab)
    with ThreadPoolExecutor(2) as pool:
        files = list(pool.map(lambda p: flatten(lab, solver, f"{p.name}.stock", *p.files),
                              problems))
    answers: dict[str, list[Answer]] = {}
    engines = {"`Auto` on the space": "automatic", "Gecode's engine": "gecode"}
    for name, engine in list(engines.items())[:2 if lab.full else 1]:
        answers[name] = side_by_side([[lab.program("bench-bare"), engine, round(1000 * limit), path]
                                      for path in files], limit)
        for problem, answer in zip(problems, answers[name]):
            check(problem, answer)
    field = Field.of(lab, "postpone", problems)
    answers["Postpone `-f`"] = field.run(limit, "-f")
    standings(lab, field, limit, answers)
