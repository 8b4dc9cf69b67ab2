"""Draws plain MiniZinc models, larger than most of the Challenge. Each minimises `cost`."""

import math
from random import Random
from typing import Callable, Sequence

from bench.harness.linear_models import matrix, numbers, vector


def ending(search: str, order: str = "first_fail") -> str:
    return (f'include "globals.mzn";\n'
            f"solve :: int_search({search}, {order}, indomain_min) minimize cost;\n")


def plane(random: Random, count: int, side: int) -> list[list[int]]:
    points = [numbers(random, 2, 0, side) for _ in range(count)]
    return [[round(math.dist(a, b)) for b in points] for a in points]


def near_pairs(apart: list[list[int]], each: int) -> list[tuple[int, int]]:
    """Numbered from 1, with the lesser first."""
    return sorted({(min(a, b) + 1, max(a, b) + 1) for a, row in enumerate(apart)
                   for b in sorted(range(len(row)), key=row.__getitem__)[:each + 1] if a != b})


def job_shop(random: Random) -> str:
    return (matrix("d", [numbers(random, 15, 1, 99) for _ in range(50)])
            + matrix("on", [random.sample(range(1, 16), 15) for _ in range(50)])
            + """array[1..50, 1..15] of var 0..sum(d): s; var 0..sum(d): cost;
constraint forall(j in 1..50, k in 1..15)(
  s[j, k] + d[j, k] <= if k < 15 then s[j, k + 1] else cost endif);
constraint forall(m in 1..15)(disjunctive([s[j, k] | j in 1..50, k in 1..15 where on[j, k] = m],
                                          [d[j, k] | j in 1..50, k in 1..15 where on[j, k] = m]));
""" + ending("array1d(s)", "smallest"))


def project(random: Random) -> str:
    before = [(first, task) for task in range(3, 301)
              for first in random.sample(range(max(1, task - 40), task), random.randint(0, 2))]
    return (vector("d", numbers(random, 300, 1, 10)) + matrix("before", before)
            + matrix("use", [numbers(random, 300, 0, 10) for _ in range(4)])
            + """array[1..300] of var 0..sum(d): s; var 0..sum(d): cost;
constraint forall(k in index_set_1of2(before))(
  s[before[k, 1]] + d[before[k, 1]] <= s[before[k, 2]]);
constraint forall(t in 1..300)(s[t] + d[t] <= cost);
constraint forall(r in 1..4)(cumulative(s, d, row(use, r), 25));
""" + ending("s", "smallest"))


def tardiness(random: Random) -> str:
    return (vector("d", numbers(random, 60, 5, 60)) + vector("weight", numbers(random, 60, 1, 9))
            + vector("due", numbers(random, 60, 100, 1800))
            + matrix("setup", [numbers(random, 60, 0, 25) for _ in range(60)])
            + """array[1..60] of var 0..4000: s;
constraint forall(i, j in 1..60 where i < j)(
  s[i] + d[i] + setup[i, j] <= s[j] \\/ s[j] + d[j] + setup[j, i] <= s[i]);
var int: cost = sum(i in 1..60)(weight[i] * max(0, s[i] + d[i] - due[i]));
""" + ending("s", "smallest"))


def strip(random: Random) -> str:
    return (vector("w", numbers(random, 80, 3, 30)) + vector("h", numbers(random, 80, 3, 30))
            + """array[1..80] of var 0..100: x; array[1..80] of var 0..sum(h): y;
var 0..sum(h): cost;
constraint forall(i in 1..80)(x[i] + w[i] <= 100 /\\ y[i] + h[i] <= cost);
constraint diffn(x, y, w, h) /\\ cumulative(y, h, w, 100);
""" + ending("y ++ x", "smallest"))


def roster(random: Random) -> str:
    dislike = [[random.choice((0, 0, 0, 1, 2, 4)) for _ in range(4)] for _ in range(40 * 28)]
    return (matrix("dislike", dislike) + """array[1..40, 1..28] of var 1..4: x;
constraint forall(n in 1..40)(count(row(x, n), 4) in 9..11 /\\ count(row(x, n), 3) <= 6 /\\
  regular(row(x, n),
          "4* ((1{2,4} 2{0,2} | 2{2,4} 3{0,2} | 3{2,3}) 4{2,3})* (1{0,3} | 2{0,3} | 3{0,3})"));
var int: cost = sum(k in 1..40 * 28)(dislike[k, array1d(x)[k]]) + sum(day in 1..28, s in 1..3)(
  let { var int: over = count(col(x, day), s) - [11, 9, 5][s] } in max(over, -20 * over));
""" + ending("array1d(x)", "input_order"))


def exams(random: Random) -> str:
    shared = [(a, b, random.randint(1, 12)) for b in range(1, 201) for a in range(1, b)
              if random.random() < 0.08]
    return (matrix("shared", shared) + vector("size", numbers(random, 200, 10, 90))
            + vector("strain", [0, 16, 8, 4, 2, 1] + 12 * [0])
            + """array[1..200] of var 1..18: x; set of int: Pair = index_set_1of2(shared);
constraint bin_packing(620, x, size) /\\ forall(k in Pair)(x[shared[k, 1]] != x[shared[k, 2]]);
var int: cost = sum(k in Pair)(shared[k, 3] * strain[abs(x[shared[k, 1]] - x[shared[k, 2]]) + 1]);
""" + ending("x"))


def fleet(random: Random) -> str:
    apart, stops = plane(random, 61, 100), [*range(1, 61), *8 * [0]]
    return (matrix("apart", [[apart[a][b] for b in stops] for a in stops])
            + vector("need", numbers(random, 60, 1, 20) + 8 * [0])
            + """array[1..68] of var 1..68: next; array[1..68] of var 0..95: load;
constraint circuit(next) /\\ forall(i in 61..68)(load[i] = 0);
constraint forall(i in 1..68)(next[i] <= 60 -> load[next[i]] = load[i] + need[next[i]]);
var int: cost = sum(i in 1..68)(apart[i, next[i]]);
""" + ending("next"))


def steiner_tree(random: Random) -> str:
    apart = plane(random, 60, 100)
    edges = near_pairs(apart, 5)
    return (matrix("ends", edges) + vector("span", [apart[a - 1][b - 1] for a, b in edges])
            + """array[1..60] of var bool: node; array[index_set(span)] of var bool: edge;
var 0..sum(span): cost;
constraint steiner(60, length(span), col(ends, 1), col(ends, 2), span, node, edge, cost);
constraint forall(i in 1..15)(node[i]);
""" + ending("edge", "input_order"))


def fixed_charges(random: Random) -> str:
    apart, need = plane(random, 40, 100), numbers(random, 36, 1, 9)
    arcs = [arc for a, b in near_pairs(apart, 5) for arc in ((a, b), (b, a))]
    supply = [(sum(need) + k) // 4 for k in range(4)]
    return (matrix("arcs", arcs) + vector("span", [apart[a - 1][b - 1] for a, b in arcs])
            + vector("balance", supply + [-amount for amount in need])
            + """array[index_set(span)] of var 0..60: flow;
constraint network_flow(arcs, balance, flow);
var int: cost = sum(a in index_set(span))(span[a] * (flow[a] + 8 * (flow[a] > 0)));
""" + ending("flow", "input_order"))


def power_plants(random: Random) -> str:
    demand = [round(800 + 300 * math.sin(hour / 4)) + random.randint(0, 90) for hour in range(24)]
    return (vector("most", numbers(random, 25, 30, 100)) + vector("demand", demand)
            + vector("fuel", numbers(random, 25, 5, 20))
            + vector("start", numbers(random, 25, 100, 900))
            + """array[1..25, 1..24] of var bool: on; array[1..25, 1..24] of var 0..100: power;
constraint forall(p in 1..25, h in 1..24)(
  power[p, h] <= most[p] * on[p, h] /\\ power[p, h] >= most[p] div 2 * on[p, h]);
constraint forall(h in 1..24)(sum(col(power, h)) = demand[h]);
constraint forall(p in 1..25, h in 2..24)(
  abs(power[p, h] - power[p, h - 1]) <= most[p] * 6 div 10 /\\
  (on[p, h] > on[p, h - 1] -> forall(k in h + 1..min(24, h + 3))(on[p, k])));
var int: cost = sum(p in 1..25, h in 1..24)(fuel[p] * power[p, h] + most[p] * on[p, h]) +
                sum(p in 1..25, h in 2..24)(start[p] * (on[p, h] > on[p, h - 1]));
""" + ending("array1d(on) ++ array1d(power)", "input_order"))


FAMILIES: Sequence[Callable[[Random], str]] = (
    job_shop, project, tardiness, strip, roster, exams, fleet, steiner_tree, fixed_charges,
    power_plants)
