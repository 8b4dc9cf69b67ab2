"""What `-f` finds in a model by itself, and what it keeps of the annotations."""

import itertools
import random
import re

from harness import COMPLETE, FZN_POSTPONE, Case, Output, all_parts_but, run

SIZE = 6
# Ways to write the cost of `x` under the matrix `d`.
SUMS = ("sum(i in N)(d[i, x[i]])", "sum(i in N)(row(d, i)[x[i]])",
        "sum(i in N)(array1d(d)[(i - min(N)) * card(N) + x[i] - min(N) + 1])")
# Objectives, and whether a cost constraint must be found.
OBJECTIVES = (("minimize {}", True), ("maximize {}", True), ("minimize 3 * {} + 7", True),
              ("maximize 100 - 2 * {}", True), ("minimize abs({} - 30)", False))


def parts(output: Output) -> dict[str, list[str]]:
    """The table of --explain."""
    rows = [line.split()[1:] for line in output.comments if re.match(r"% [a-z]+ +\d+\.\d ", line)]
    return {row[0]: row[1:] for row in rows}


def is_circuit(x: tuple[int, ...]) -> bool:
    return len(set(itertools.accumulate(x, lambda node, _: x[node], initial=0))) == len(x)


class Automatic(Case):
    def solve(self, text: str, *flags: str) -> Output:
        flat = self.flatten("--solver", "postpone", self.write('include "globals.mzn";' + text))
        output = run(FZN_POSTPONE, "-f", "-s", "--explain", *flags, flat)
        self.assertEqual((output.status, output.errors), (0, ""))
        return output

    def test_costs_are_recognised_and_keep_the_optimum(self) -> None:
        forms = itertools.product(("circuit", "all_different"), SUMS, OBJECTIVES)
        for seed, (constraint, total, (objective, recognised)) in enumerate(forms):
            draw = random.Random(seed)
            d = [[draw.randint(-5, 20) for _ in range(SIZE)] for _ in range(SIZE)]
            first = draw.choice([0, 1, 1, 3])
            sense, formula = objective.split(" ", 1)
            values = [eval(formula.format(f"({sum(d[i][j] for i, j in enumerate(x))})"))
                      for x in itertools.permutations(range(SIZE))
                      if x[0] < x[1] and (constraint != "circuit" or is_circuit(x))]
            with self.subTest(constraint=constraint, total=total, objective=objective):
                output = self.solve(f"""set of int: N = {first}..{first + SIZE - 1};
                    array[N, N] of int: d = array2d(N, N, {sum(d, [])});
                    array[N] of var N: x;
                    constraint {constraint}(x) /\\ x[min(N)] < x[min(N) + 1];
                    solve {objective.format(total)};""", *all_parts_but("discrepancy"))
                self.assertEqual((output.verdict, int(output.statistics["objective"])),
                                 (COMPLETE, min(values) if sense == "minimize" else max(values)))
                self.assertEqual(output.statistics["costConstraints"], "1" if recognised else "0")

    def test_a_plain_tour_is_proved_by_its_relaxation(self) -> None:
        draw = random.Random(1)
        output = self.solve(f"""array[1..40] of var 1..40: next;
            array[1..40, 1..40] of int: d =
              array2d(1..40, 1..40, {[draw.randint(1, 1000) for _ in range(1600)]});
            constraint circuit(next);
            solve minimize sum(i in 1..40)(d[i, next[i]]);""", "--node-limit", "100000")
        self.assertEqual(output.verdict, COMPLETE)
        self.assertIn("proved", [row[-1] for row in parts(output).values()])

    GOLOMB = """array[1..10] of var 0..100: x;
        constraint x[1] = 0 /\\ strictly_increasing(x);
        constraint all_different([x[j] - x[i] | i, j in 1..10 where i < j]);
        solve :: int_search(x, input_order, indomain_min) {} minimize x[10];"""

    def test_a_seed_and_a_node_limit_fix_a_run(self) -> None:
        first, again, other = (self.solve(self.GOLOMB.format(""), "-i", "--node-limit", "20000",
                                          "-r", seed) for seed in "112")
        self.assertEqual((first.solutions, parts(first)), (again.solutions, parts(again)))
        self.assertNotEqual(parts(first), parts(other))
        self.assertEqual(sum(int(row[4]) for row in parts(first).values()), len(first.solutions))
        self.assertLessEqual({"model", "restarts", "learning", "similar"}, parts(first).keys())

    def test_restarts_and_relax_and_reconstruct_are_honoured(self) -> None:
        plain, annotated = (parts(self.solve(self.GOLOMB.format(more), "--node-limit", "20000"))
                            for more in ("", ":: restart_constant(20) :: "
                                         "relax_and_reconstruct(x, 50)"))
        self.assertEqual((plain["model"][1], "given" in plain), ("1", False))
        self.assertGreater(int(annotated["model"][1]), 5)
        self.assertIn("given", annotated)

    def test_the_members_of_sets_are_decisions(self) -> None:
        draw = random.Random(1)
        output = self.solve(f"""array[1..4] of var set of 1..24: team;
            constraint partition_set(team, 1..24) /\\ forall(t in team)(card(t) = 6);
            array[1..24] of int: skill = {[draw.randint(1, 9999) for _ in range(24)]};
            solve :: set_search(team, input_order, indomain_min)
              minimize max(t in team)(sum(i in 1..24)(skill[i] * (i in t)));""",
                            "--node-limit", "5000")
        self.assertLessEqual({"learning", "similar"}, parts(output).keys())

    def test_sets_with_many_members(self) -> None:
        draw = random.Random(1)
        text = """array[1..{0}] of var set of 1..150: team;
            constraint partition_set(team, 1..150); array[1..150] of int: skill = {1};
            solve minimize max(t in team)(sum(i in 1..150)(skill[i] * (i in t)));"""
        output = self.solve(text.format(4, [draw.randint(1, 9999) for _ in range(150)]), "-i",
                            "--node-limit", "30000")
        self.assertIn("learning", parts(output))
        self.assertEqual(len({*output.solutions}), len(output.solutions))
        easy = self.solve("var set of 1..900: s; constraint card(s) < 7; solve maximize card(s);")
        self.assertEqual((easy.verdict, easy.statistics["objective"]), (COMPLETE, "6"))

    def test_a_wrong_part_is_named(self) -> None:
        output = run(FZN_POSTPONE, "-f", "--without", "proof,luck", "-", text="solve satisfy;")
        self.assertEqual(output.status, 2)
        self.assertIn("some of model, discrepancy, ", output.errors)
        self.assertIn("luck", output.errors)
