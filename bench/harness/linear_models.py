"""Draws plain MiniZinc models with linear costs. Each minimises `cost`."""

import math
from random import Random
from typing import Callable, Sequence

END = "solve minimize cost;\n"


def vector(name: str, values: Sequence[int]) -> str:
    return f"array[1..{len(values)}] of int: {name} = {list(values)};\n"


def matrix(name: str, rows: Sequence[Sequence[int]]) -> str:
    shape = f"1..{len(rows)}, 1..{len(rows[0])}"
    return f"array[{shape}] of int: {name} = array2d({shape}, {[x for r in rows for x in r]});\n"


def numbers(random: Random, count: int, least: int, most: int) -> list[int]:
    return [random.randint(least, most) for _ in range(count)]


def distances(random: Random, sources: int, targets: int) -> list[list[int]]:
    ends = [numbers(random, 2, 0, 200) for _ in range(targets)]
    return [[round(math.dist(start, end)) for end in ends]
            for start in [numbers(random, 2, 0, 200) for _ in range(sources)]]


def knapsack(random: Random) -> str:
    use = [numbers(random, 150, 1, 1000) for _ in range(10)]
    gain = [sum(column) // 10 + random.randint(0, 500) for column in zip(*use)]
    return (matrix("use", use) + vector("room", [sum(r) // 4 for r in use]) + vector("gain", gain)
            + """array[1..150] of var bool: x;
constraint forall(i in 1..10)(sum(j in 1..150)(use[i, j] * x[j]) <= room[i]);
var int: cost = -sum(j in 1..150)(gain[j] * x[j]);\n""" + END)


def assignment(random: Random) -> str:
    load = [numbers(random, 10, 5, 25) for _ in range(100)]
    return (matrix("load", load) + matrix("price", [numbers(random, 10, 10, 50) for _ in load])
            + vector("room", [round(0.08 * sum(column)) for column in zip(*load)])
            + """array[1..100] of var 1..10: x;
constraint forall(a in 1..10)(sum(j in 1..100)(load[j, a] * (x[j] = a)) <= room[a]);
var int: cost = sum(j in 1..100)(price[j, x[j]]);\n""" + END)


def cover(random: Random) -> str:
    return (matrix("near", [random.sample(range(1, 2001), 60) for _ in range(300)])
            + vector("price", numbers(random, 2000, 1, 100))
            + """array[1..2000] of var bool: x;
constraint forall(d in 1..300)(exists(k in 1..60)(x[near[d, k]]));
var int: cost = sum(s in 1..2000)(price[s] * x[s]);\n""" + END)


def auction(random: Random) -> str:
    bundles = [set(random.sample(range(1, 121), random.randint(2, 8))) for _ in range(600)]
    return (f"array[1..600] of set of int: bundle = {bundles};\n"
            + vector("offer", [len(bundle) * random.randint(60, 110) for bundle in bundles])
            + """array[1..600] of var bool: x;
constraint forall(i in 1..120)(sum(b in 1..600 where i in bundle[b])(x[b]) <= 1);
var int: cost = -sum(b in 1..600)(offer[b] * x[b]);\n""" + END)


def depots(random: Random) -> str:
    return (matrix("haul", distances(random, 70, 16)) + vector("need", numbers(random, 70, 5, 35))
            + vector("room", numbers(random, 16, 150, 350))
            + vector("rent", numbers(random, 16, 300, 700))
            + """array[1..16] of var bool: open; array[1..70] of var 1..16: x;
constraint forall(c in 1..70)(open[x[c]]);
constraint forall(d in 1..16)(sum(c in 1..70)(need[c] * (x[c] = d)) <= room[d] * open[d]);
var int: cost = sum(d in 1..16)(rent[d] * open[d]) + sum(c in 1..70)(haul[c, x[c]]);\n""" + END)


def medians(random: Random) -> str:
    return (matrix("haul", distances(random, 100, 50))
            + """array[1..50] of var bool: open; array[1..100] of var 1..50: x;
constraint sum(open) <= 8 /\\ forall(c in 1..100)(open[x[c]]);
var int: cost = sum(c in 1..100)(haul[c, x[c]]);\n""" + END)


def lots(random: Random) -> str:
    return (matrix("need", [numbers(random, 12, 0, 40) for _ in range(6)])
            + vector("setup", numbers(random, 6, 80, 300))
            + """array[1..6, 1..12] of var 0..180: make; array[1..6, 0..12] of var 0..400: stock;
constraint forall(p in 1..6)(stock[p, 0] = 20);
constraint forall(p in 1..6, t in 1..12)(stock[p, t] = stock[p, t - 1] + make[p, t] - need[p, t]);
constraint forall(t in 1..12)(sum(make[.., t]) <= 180);
var int: cost = sum(p in 1..6, t in 1..12)(setup[p] * (make[p, t] > 0) + stock[p, t]);\n""" + END)


def triples(random: Random) -> str:
    return (matrix("price", [numbers(random, 400, 1, 1000) for _ in range(20)])
            + """include "all_different.mzn";
array[1..20] of var 1..20: room; array[1..20] of var 1..20: hour;
constraint all_different(room) /\\ all_different(hour);
array[1..20, 1..20, 1..20] of int: cube = array3d(1..20, 1..20, 1..20, price);
var int: cost = sum(i in 1..20)(cube[i, room[i], hour[i]]);\n""" + END)


FAMILIES: Sequence[Callable[[Random], str]] = (
    knapsack, assignment, cover, auction, depots, medians, lots, triples)
