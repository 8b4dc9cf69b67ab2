"""Two threads, and two MPI ranks, against one."""

import os
from itertools import islice
from pathlib import Path
from statistics import geometric_mean
from typing import Iterable, Optional

from bench.harness import markdown as md
from bench.harness.lab import ROOT, Lab, Unavailable, Word, installed
from bench.harness.solvers import Run, check_agreement, postpone
from bench.harness.squares import draw
from bench.harness.tours import draw_cities

SEEDS = range(1, 5)


def on_cores(*cores: int) -> list[Word]:
    return [installed("taskset", "util-linux"), "--cpu-list", ",".join(map(str, cores))]


def two_cores() -> list[int]:
    cores = sorted(os.sched_getaffinity(0))[:2] if hasattr(os, "sched_getaffinity") else []
    if len(cores) < 2:
        raise Unavailable("this needs two cores, and Linux to choose between them")
    return cores


def mpi_launcher(lab: Lab) -> Optional[list[Word]]:
    """Two ranks on this machine, if MPI was built."""
    twin = lab.program("postpone-pls").with_name("postpone-pls-mpi")
    return [ROOT / "tests" / "mpi" / "local-mpirun", 2] if twin.exists() else None


def long_enough(lab: Lab, paths: Iterable[Path], flags: list[str]) -> Path:
    """The first of `paths` that takes one thread several seconds, or else the longest."""
    seconds = {}
    for path in paths:
        run = postpone(lab, path, lab.limit(20), flags)
        if run.finished:
            seconds[path] = run.seconds
            if run.seconds >= lab.limit(2.5):
                break
    if not seconds:
        raise Unavailable("no instance finished in time on one thread")
    return max(seconds, key=seconds.__getitem__)


def mean_seconds(runs: list[Run]) -> float:
    return geometric_mean(run.seconds for run in runs)


def against(alone: list[Run], together: list[Run]) -> list[object]:
    """The time of `together`, its speed-up, and the range of that over the seeds."""
    if not together:
        return [None] * 3
    check_agreement(alone + together)
    ratios = [one.seconds / two.seconds for one, two in zip(alone, together)]
    return [md.marked(md.figure(mean_seconds(together)), *together),
            md.ratio(geometric_mean(ratios), alone, together),
            f"{min(ratios):.1f}-{max(ratios):.1f}"]


def speed_up(lab: Lab, path: Path, flags: list[str]) -> list[object]:
    cores = two_cores()
    launcher = mpi_launcher(lab)
    alone, threads, ranks = [], [], []
    for seed in SEEDS:
        def run(more: list[Word], before: list[Word]) -> Run:
            return postpone(lab, path, lab.limit(60), [*flags, "--seed", seed, *more], before)

        # Two cores need not be equally fast, so one thread gets each in turn.
        alone.append(run([], on_cores(cores[seed % 2])))
        threads.append(run(["--threads", 2], on_cores(*cores)))
        if launcher:
            ranks.append(run(["--mpi"], on_cores(*cores) + launcher))
    return [f"`{' '.join([*flags, path.name])}`", md.marked(md.figure(mean_seconds(alone)), *alone),
            *against(alone, threads), *against(alone, ranks)]


def parallel(lab: Lab) -> None:
    """Two cores."""
    count, paper = ["--count"], ["--preset", "paper"]
    hard = [ROOT / "instances" / "pls" / f"b.o25.h{holes}.pls" for holes in range(250, 237, -1)]
    loose = [draw(lab, 10, holes, True, 1) for holes in range(60, 74)]
    rows = [speed_up(lab, long_enough(lab, squares, flags), flags)
            for squares, flags in ((hard, count), (loose, count), (loose, paper + count))]
    fresh = (draw_cities(lab, 1200, number) for number in range(101, 121))
    slow = (path for path in fresh if not postpone(lab, path, lab.limit(10)).finished)
    rows += [speed_up(lab, path, []) for path in islice(slow, 3)]
    try:
        rows.append(speed_up(lab, lab.tsplib(("brazil58",))[0], paper))
        rows += [speed_up(lab, path, []) for path in lab.tsplib(("fl417", "d657", "pr2392"))]
    finally:
        md.paragraph(f"Seconds for counts and proofs, as geometric means of {len(SEEDS)} seeds. "
                     "The fresh tours are the first three that take one thread over "
                     f"{lab.limit(10):g} s. One thread runs on each of the two cores in turn. The "
                     "times of the processes include `mpirun`.")
        md.table(["Run", "1 thread", "2 threads", "Speed-up", "Range", "2 processes", "Speed-up",
                  "Range"], rows)
