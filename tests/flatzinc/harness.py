"""Runs MiniZinc and the solvers, and reads their output protocol."""

import os
import shutil
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("POSTPONE_BUILD_DIR", SOURCE / "build"))
FZN_POSTPONE = BUILD / "bin" / "fzn-postpone"
LIST_BY_LEARNING = BUILD / "tests" / "list-by-learning"
SOLVERS = BUILD / "share" / "minizinc" / "solvers"
CASES = Path(__file__).parent / "cases"
ENGINES = ("lds", "dds", "dfs", "best-first")
BOTH_SEARCHES: tuple[list[str], ...] = ([], ["-f"])
STOCK_GECODE = ("--solver", "gecode", "-G", "std")

COMPLETE = "=========="
UNSATISFIABLE = "=====UNSATISFIABLE====="
UNKNOWN = "=====UNKNOWN====="


@dataclass
class Output:
    """What one run printed. `verdict` is its ===== line, or empty."""

    solutions: list[str]
    verdict: str
    statistics: dict[str, str]
    comments: list[str]
    errors: str
    status: int


def read_output(text: str, errors: str, status: int) -> Output:
    output = Output([], "", {}, [], errors, status)
    lines: list[str] = []
    for line in text.splitlines():
        if line.startswith("%%%mzn-stat: "):
            name, value = line.removeprefix("%%%mzn-stat: ").split("=", 1)
            output.statistics[name] = value
        elif line.startswith("%"):
            output.comments.append(line)
        elif line.startswith("====="):
            output.verdict = line
        elif line == "----------":
            output.solutions.append(" ".join(lines))
            lines = []
        elif line:
            lines.append(line)
    return output


def environment(solvers: Path = SOLVERS) -> dict[str, str]:
    return {**os.environ, "MZN_SOLVER_PATH": str(solvers)}


def run(*command: str | Path, solvers: Path = SOLVERS, text: str = "") -> Output:
    done = subprocess.run(
        command, input=text, capture_output=True, text=True, timeout=120, check=False,
        env=environment(solvers))
    return read_output(done.stdout, done.stderr, done.returncode)


def all_parts_but(*kept: str) -> list[str]:
    """The flags that leave the automatic search only these parts."""
    listed = run(FZN_POSTPONE, "--without", "?", "-").errors.split("some of ")[1].split(", with")[0]
    return ["--without", ",".join(part for part in listed.split(", ") if part not in kept)]


def minizinc_version() -> tuple[int, ...]:
    text = subprocess.check_output(["minizinc", "--version"], text=True)
    return tuple(map(int, text.split("version ")[1].split()[0].strip(",").split(".")))


def postpone(*arguments: str | Path) -> Output:
    """MiniZinc would hide a repeated solution without --non-unique."""
    return run("minizinc", "--solver", "postpone", "--non-unique", *arguments)


@unittest.skipUnless(shutil.which("minizinc"), "minizinc is not installed")
class Case(unittest.TestCase):
    """A test with a folder of its own."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, text: str, name: str = "model.mzn") -> Path:
        path = self.folder / name
        path.write_text(text)
        return path

    def flatten(self, *arguments: str | Path) -> Path:
        """Compiles a model, so that several runs of a solver pay for it once."""
        flat = self.folder / "model.fzn"
        output = run("minizinc", "--compile", "--no-output-ozn", "--fzn", flat, *arguments)
        self.assertEqual(output.status, 0, output.errors)
        return flat
