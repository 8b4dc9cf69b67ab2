"""Repeats the paper's experiments, and measures when postponing pays."""

import sys

from bench.harness.main import main
from bench.paper import advice, experiments, weak_ranking

sys.exit(main("bench.paper", "paper", {
    "table1": experiments.table_1,
    "table2": experiments.table_2,
    "figures": experiments.figures,
    "ties": advice.ties,
    "tolerance": advice.tolerance,
    "losses": advice.losses,
    "weak-ranking": weak_ranking.weak_ranking,
}))
