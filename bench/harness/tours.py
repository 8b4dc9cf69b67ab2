"""Reads TSPLIB files and checks tours, sharing no code with the programs."""

import math
import random
import re
from functools import lru_cache
from pathlib import Path
from typing import Optional, Sequence

from bench.harness.lab import ROOT, Failure, Lab

PAPER_TOURS = ("gr17", "gr21", "gr24", "fri26", "bayg29", "bays29", "dantzig42", "swiss42", "hk48",
               "brazil58")


@lru_cache(maxsize=None)
def known_optima() -> dict[str, int]:
    rows = (line.split("\t") for line in (ROOT / "instances/optima.tsv").read_text().splitlines())
    return {row[0]: int(row[2]) for row in rows if row[-1].isdigit()}


def optimum_of(name: str) -> Optional[int]:
    """None for a fresh instance."""
    return None if name.startswith("uniform.") else known_optima()[name]


def draw_cities(lab: Lab, size: int, seed: int) -> Path:
    """Fresh points in a square."""
    generator = random.Random(f"{size} {seed}")
    lines = [f"{city} {int(1e6 * generator.random())} {int(1e6 * generator.random())}\n"
             for city in range(1, size + 1)]
    path = lab.folder / "tours" / f"uniform.n{size}.s{seed}.tsp"
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"NAME: {path.stem}\nTYPE: TSP\nDIMENSION: {size}\nEDGE_WEIGHT_TYPE: EUC_2D\n"
                    f"NODE_COORD_SECTION\n{''.join(lines)}EOF\n")
    return path


def geo_radians(value: float) -> float:
    return 3.141592 * (int(value) + 5 * (value - int(value)) / 3) / 180


class Cities:
    """An instance in one of the forms that TSPLIB's own files use."""

    def __init__(self, path: Path) -> None:
        text = path.read_text(errors="replace")
        keys = dict(re.findall(r"^\s*([A-Z_]+)\s*:[ \t]*(\S+)", text, re.MULTILINE))
        sections = dict(re.findall(r"([A-Z_]+)_SECTION([-+.\deE\s]*[\d.])", text))
        self.name = path.stem
        self.size = int(keys["DIMENSION"])
        self.kind = keys["EDGE_WEIGHT_TYPE"]
        self.points: list[tuple[float, float]] = []
        self.weights: dict[tuple[int, int], int] = {}
        if self.kind == "EXPLICIT":
            self._read_weights(keys["EDGE_WEIGHT_FORMAT"], sections["EDGE_WEIGHT"].split())
        else:
            numbers = [float(word) for word in sections["NODE_COORD"].split()]
            self.points = list(zip(numbers[1::3], numbers[2::3]))

    def _read_weights(self, layout: str, words: list[str]) -> None:
        numbers = iter(words)
        for row in range(self.size):
            columns = {"FULL_MATRIX": range(self.size),
                       "UPPER_ROW": range(row + 1, self.size),
                       "UPPER_DIAG_ROW": range(row, self.size),
                       "LOWER_DIAG_ROW": range(row + 1)}[layout]
            for column in columns:
                self.weights[row, column] = int(next(numbers))
                self.weights.setdefault((column, row), self.weights[row, column])

    def distance(self, a: int, b: int) -> int:
        if a == b:
            return 0
        if self.kind == "EXPLICIT":
            return self.weights[a, b]
        (ax, ay), (bx, by) = self.points[a], self.points[b]
        if self.kind == "GEO":
            ax, ay, bx, by = map(geo_radians, (ax, ay, bx, by))
            q1, q2, q3 = math.cos(ay - by), math.cos(ax - bx), math.cos(ax + bx)
            return int(6378.388 * math.acos(min(1, ((1 + q1) * q2 - (1 - q1) * q3) / 2)) + 1)
        square = (ax - bx) ** 2 + (ay - by) ** 2
        return {"EUC_2D": int(math.sqrt(square) + 0.5),
                "CEIL_2D": math.ceil(math.sqrt(square)),
                "ATT": math.ceil(math.sqrt(square / 10))}[self.kind]

    def matrix(self) -> list[list[int]]:
        return [[self.distance(a, b) for b in range(self.size)] for a in range(self.size)]

    def check(self, tour: Sequence[int], optimal: bool, claimed: Optional[int] = None) -> None:
        """`tour` counts cities from 1."""
        if sorted(tour) != list(range(1, self.size + 1)):
            raise Failure(f"{self.name}: the answer is not a tour")
        length = sum(self.distance(tour[i - 1] - 1, tour[i] - 1) for i in range(self.size))
        if claimed not in (None, length):
            raise Failure(f"{self.name}: a tour of length {length} is said to have {claimed}")
        if optimal and optimum_of(self.name) not in (None, length):
            raise Failure(f"{self.name}: a tour of length {length} is said to be optimal")


@lru_cache(maxsize=4)
def read_cities(path: Path) -> Cities:
    return Cities(path)
