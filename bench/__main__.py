"""Times Postpone beside its rivals, and against itself."""

import sys

from bench.harness.main import main
from bench.speed import (automatic, challenge, linear, methods, parallel, parts, rankings, sizes,
                         spaces, squares, tours)

sys.exit(main("bench", "bench", {
    "auto": automatic.short,
    "auto-long": automatic.long,
    "auto-threads": automatic.threads,
    "auto-large": automatic.large,
    "auto-routes": automatic.routes,
    "auto-parts": parts.in_minizinc,
    "example-parts": parts.in_spaces,
    "auto-sizes": sizes.sizes,
    "highs": linear.against_highs,
    "linear": linear.automatic,
    "reduced-costs": linear.ranking,
    "simplex": linear.simplex,
    "examples": spaces.hard,
    "easy": spaces.easy,
    "reading": spaces.read,
    "bare": spaces.bare,
    "small": tours.small,
    "proofs": tours.proofs,
    "asymmetric": tours.asymmetric,
    "large": tours.large,
    "uniform": tours.uniform,
    "csplib": squares.csplib,
    "families": squares.families,
    "gomes": squares.gomes,
    "hardest": squares.hardest,
    "empty": squares.empty,
    "ten-tours": rankings.ten_tours,
    "small-tours": rankings.small_tours,
    "middle-tours": rankings.middle_tours,
    "precedences": rankings.precedences,
    "densities": rankings.squares,
    "ablation": methods.ablation,
    "subproblems": methods.subproblems,
    "bounds": methods.bounds,
    "parallel": parallel.parallel,
    "challenge": challenge.annotated,
    "node-cost": methods.node_cost,
}))
