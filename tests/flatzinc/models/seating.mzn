% Enumerated index sets, a matrix of variables, two tables combined, and a reified table.
include "table.mzn";
enum Guest = {al, bob, cy};
array[0..1, -1..0] of var Guest: seat;
array[0..1, -1..0, Guest] of int: near =
  array3d(0..1, -1..0, Guest, [(i + 2 * j + g) mod 3 | i in 0..1, j in -1..0, g in Guest]);
constraint seat[0, -1] = bob \/ table([seat[1, -1], seat[1, 0]], [| 1, 2 | 3, 1 |]);
solve :: postpone_search(seat, most_constrained,
  postpone_pareto([postpone_lowest(near), postpone_highest([1, 2, 2])])) satisfy;
