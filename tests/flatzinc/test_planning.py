"""The work after the first solve: no flags, progress, gaps, cores, goals and repairs."""

import itertools
import random
import re
import unittest

from harness import (CASES, COMPLETE, FZN_POSTPONE, SOURCE, UNSATISFIABLE, Case, Output,
                     minizinc_version, postpone, run)

SEARCHES: tuple[list[str], ...] = ([], ["--search", "dfs"], ["-f", "-p", "2"])
KNAPSACK = """
array[1..30] of var 0..1: x;
constraint sum(i in 1..30)((20 + i * i mod 37) * x[i]) <= 500;
solve {} maximize 10000 + sum(i in 1..30)((25 + i * i mod 37 + i mod 5) * x[i]);
"""


def is_automatic(output: Output) -> bool:
    return "costConstraints" in output.statistics


class Defaults(Case):
    def test_only_a_model_and_flags_that_name_no_search_get_the_automatic_one(self) -> None:
        cases: list[tuple[str, list[str], bool]] = [
            ("", [], True), (":: warm_start(x, [0 | i in x])", [], True),
            ("", ["--search", "dfs"], False), ("", ["--discrepancy-limit", "1"], False),
            ("", ["--branching", "label"], False), (":: restart_luby(5)", [], False),
            (":: seq_search([int_search(x, input_order, indomain_max)])", [], False)]
        for annotation, flags, expected in cases:
            with self.subTest(annotation=annotation, flags=flags):
                model = self.write(KNAPSACK.format(annotation))
                output = postpone("-s", "--node-limit", "500", *flags, model)
                self.assertEqual((is_automatic(output), output.status), (expected, 0))


class Progress(Case):
    def test_each_solution_has_a_line_and_no_bound_passes_the_optimum(self) -> None:
        output = postpone("-i", "-s", "--verbose-solving", self.write(KNAPSACK.format("")))
        lines = re.findall(r"objective (\S+)  bound (\d+)  gap (\S+)  (\w+) by \w+", output.errors)
        optimum = output.statistics["objective"]
        self.assertEqual(output.verdict, COMPLETE)
        self.assertEqual(sum(kind == "solution" for *_, kind in lines), len(output.solutions))
        self.assertGreaterEqual(min(int(bound) for _, bound, *_ in lines), int(optimum))
        self.assertEqual(lines[-1][:3], (optimum, optimum, "0.00%"))

    def test_a_stop_at_a_gap_is_no_proof(self) -> None:
        for flags in SEARCHES:
            with self.subTest(flags):
                output = postpone("-s", "--gap", "0.2", *flags, self.write(KNAPSACK.format("")))
                found, bound = (int(output.statistics[name])
                                for name in ("objective", "objectiveBound"))
                self.assertEqual(output.verdict, "")
                self.assertTrue(found < bound <= 1.2 * found)

    def test_a_gap_must_be_a_share(self) -> None:
        self.assertIn("--gap takes a finite number, not negative",
                      run(FZN_POSTPONE, "--gap", "-1", "-").errors)


class Cores(Case):
    def test_a_core_clashes_and_is_minimal_by_brute_force(self) -> None:
        clashes = 0
        for seed in range(12):
            draw = random.Random(seed)
            rules = {index: "x[{}] + {} <= x[{}]".format(a, draw.randint(-2, 1), b)
                     for index in range(-2, 7) for a, b in [draw.sample(range(4), 2)]}

            def solvable(kept: list[int]) -> bool:
                test = compile(" and ".join(["True", *(rules[k] for k in kept)]), "rules", "eval")
                return any(eval(test, {"x": x}) for x in itertools.product(range(3), repeat=4))

            model = self.write(f'''include "postpone.mzn"; array[0..3] of var 0..2: x;
                constraint postpone_assume(array1d(-2..6, [{", ".join(rules.values())}]));''')
            output = postpone(*SEARCHES[seed % 3], *["-a"] * (seed % 2), model)
            with self.subTest(seed):
                self.assertEqual(output.verdict != UNSATISFIABLE, solvable(list(rules)))
                if output.verdict == UNSATISFIABLE:
                    clashes += 1
                    [line] = output.comments
                    core = [int(index) for index in line.removeprefix("% core: ").split(", ")]
                    self.assertFalse(solvable(core))
                    self.assertTrue(all(solvable([k for k in core if k != out]) for out in core))
        self.assertGreater(clashes, 3)

    def test_a_limit_leaves_a_core_that_may_not_be_minimal(self) -> None:
        model = self.write('''include "postpone.mzn"; var 1..3: x;
            constraint postpone_assume([x > 1, x != 2, x < 3, x > 0]);''')
        self.assertEqual(postpone(model).comments, ["% core: 1, 2, 3"])
        model = self.write('''include "postpone.mzn"; array[1..12] of var 1..11: x; var bool: b;
            constraint postpone_assume([x[i] != x[j] | i, j in 1..12 where i < j] ++ [b]);
            constraint b -> x[1] = 1 /\\ x[2] = 1;''')
        output = postpone("--node-limit", "1", model)
        self.assertEqual(output.verdict, UNSATISFIABLE)
        self.assertRegex(output.comments[0], "^% core: 1, .*67$")
        self.assertIn("may not be minimal", output.comments[1])

    def test_the_names_of_minizincs_assume_come_back(self) -> None:
        flat = """var bool: a; var bool: b; var bool: c; var bool: d;
            array [1..2] of var bool: some ::var_is_introduced = [a,b];
            constraint fzn_assume(some); constraint bool_clause([],[b,d]);
            constraint fzn_assume([c,d]); solve satisfy;"""
        output = run(FZN_POSTPONE, "-", text=flat)
        self.assertEqual(output.verdict, UNSATISFIABLE)
        self.assertEqual(output.comments, ["%%%mzn-core: [b, d]"])

    def test_minizinc_gives_them_as_expressions(self) -> None:
        if minizinc_version() < (2, 10):
            raise unittest.SkipTest("assume is new in MiniZinc 2.10")
        model = self.write('''include "experimental/assume.mzn"; var 1..9: x; var 1..9: y;
            constraint assume([x + y < 5, y > 1, x > 8]);''')
        self.assertEqual(postpone(model).comments, ["%%%mzn-core: [x+y < 5, x > 8]"])


class Goals(Case):
    def test_each_is_optimised_in_turn(self) -> None:
        for seed, flags in enumerate(SEARCHES * 2):
            draw = random.Random(seed)
            prices = [[draw.randint(-1, 1 + 3 * k) for _ in range(6)] for k in range(3)]
            first, second, last = (f"sum(i in 1..6)({row}[i] * x[i])" for row in prices)
            model = self.write(f'''include "experimental.mzn"; array[1..6] of var 0..2: x;
                constraint sum(x) = 5; var int: a = {first}; var bool: b = x[1] > x[2];
                var int: c = {second}; var int: d = {last};
                solve :: goal_hierarchy([int_max_goal(a), sat_goal(b), min_goal(c)]) maximize d;
                output ["\\(a) \\(bool2int(b)) \\(-c) \\(d)"];''')
            best = max((a, int(x[0] > x[1]), -c, d)
                       for x in itertools.product(range(3), repeat=6) if sum(x) == 5
                       for a, c, d in [[sum(p * v for p, v in zip(row, x)) for row in prices]])
            output = postpone(*flags, model)
            with self.subTest(seed):
                self.assertEqual((output.solutions[-1], output.verdict),
                                 (" ".join(map(str, best)), COMPLETE))


class Repairs(Case):
    def test_a_broken_roster_gets_its_fewest_changes(self) -> None:
        output = postpone("-s", "--verbose-solving", "--node-limit", "100000", CASES / "replan.mzn")
        self.assertEqual((output.statistics["objective"], output.verdict), ("9", COMPLETE))
        kept = re.findall(r"kept (\d+) of 556", output.errors)
        self.assertGreater(int(kept[0]), 520)

    def test_the_example_prints_what_its_page_shows(self) -> None:
        page = (SOURCE / "docs" / "planning.md").read_text()
        shown = re.findall(r"^\$ minizinc --solver postpone (\S+) -D '(.*)'\n((?s:.*?))(?=^\$|```)",
                           page, re.M)
        self.assertTrue(shown)
        for model, data, text in shown:
            output = postpone(SOURCE / model, "-D", data)
            printed = " ".join([*output.solutions, output.verdict, *output.comments])
            self.assertEqual(text.replace("-" * 10, "").split(), printed.split())
