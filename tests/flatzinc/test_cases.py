"""Models that meet faults or limits of Gecode. The first line of each file has its answer."""

import itertools

from harness import (BOTH_SEARCHES, CASES, COMPLETE, FZN_POSTPONE, UNSATISFIABLE, Case, Output,
                     postpone, run)

LIMITS = "-2147483646..2147483646"


class Cases(Case):
    def solve(self, text: str, *flags: str) -> Output:
        return postpone("-s", "--node-limit", "200000", *flags, self.write(text))

    def assert_optimum(self, output: Output, optimum: float) -> None:
        self.assertEqual(output.verdict, COMPLETE, output.errors)
        self.assertAlmostEqual(float(output.statistics["objective"]), optimum)

    def test_numbers_of_solutions(self) -> None:
        for name, count in {"no-rectangles": 1, "no-sets": 6, "odd-sum": 2, "own-remainder": 0,
                            "reified-bool-table": 4, "shifts": 85, "sorted-twice": 0,
                            "table-twice": 0}.items():
            with self.subTest(name):
                output = postpone("-a", "--time-limit", "60000", CASES / f"{name}.mzn")
                self.assertEqual((len(output.solutions), output.verdict),
                                 (count, COMPLETE if count else UNSATISFIABLE))

    def test_optima(self) -> None:
        for name, optimum in {"free-float": 2.5, "shown-objective": 30000000,
                              "stock-library": 3}.items():
            with self.subTest(name):
                self.assert_optimum(self.solve((CASES / f"{name}.mzn").read_text()), optimum)

    def test_a_creeping_objective_leaps_to_an_optimum_short_of_its_bound(self) -> None:
        for goal, optimum in (("maximize x", 7777777), ("minimize -x", -7777777)):
            self.assert_optimum(self.solve(
                "var 0..100000000: x; constraint x <= 7777777 \\/ x = 2 * x - 3;"
                f"solve :: int_search([x], input_order, indomain_min) {goal};"), optimum)

    def test_a_number_beyond_the_limits_is_named(self) -> None:
        errors = postpone(CASES / "too-large.mzn").errors
        self.assertRegex(errors, r"[35]000000000 .* -2147483646\.\.2147483646")

    def test_the_limit_of_an_unbounded_variable_is_no_optimum(self) -> None:
        output = self.solve("var int: x; constraint x != 5; solve maximize x;")
        self.assertEqual((len(output.solutions), output.verdict), (1, ""))
        self.assertIn("no bounds", "".join(output.comments))

    def test_optima_among_large_numbers(self) -> None:
        for name, optimum in {"discs": 2, "fixed-term": 20, "layers": 0, "machines": 1000000,
                              "payroll": 9600, "power": 3, "prices": 3, "remainder": 501,
                              "set-weights": 900000000, "wide-sets": 9993, "zero-base": 0}.items():
            flat = self.flatten("--solver", "postpone", CASES / f"{name}.mzn")
            for flags in BOTH_SEARCHES:
                with self.subTest(name, flags=flags):
                    output = run(FZN_POSTPONE, "-s", "--node-limit", "200000", *flags, flat)
                    self.assert_optimum(output, optimum)
                    self.assertNotIn(LIMITS, str(output.comments))
                    self.assertLess(int(output.statistics["propagations"]), 2000000)

    def test_first_solutions(self) -> None:
        for name, values in {"late-end": "start = [0, 1200000000];", "middle": "x = 10;",
                             "names": "show = 2; y = 1;", "timestamp": "t = 1700000100;"}.items():
            for flags in BOTH_SEARCHES:
                with self.subTest(name, flags=flags):
                    output = postpone("--node-limit", "1000", *flags, CASES / f"{name}.mzn")
                    self.assertIn(values, "".join(output.solutions), output.errors)

    def test_value_selections_are_those_of_minizinc(self) -> None:
        orders = {"indomain_middle": [10, 9, 3, 2, 1, 20], "indomain_median": [3, 9, 2, 10, 1, 20],
                  "indomain_interval": [1, 2, 3, 9, 10, 20], "outdomain_min": [20, 10, 9, 3, 2, 1],
                  "outdomain_max": [1, 2, 3, 9, 10, 20], "outdomain_median": [20, 1, 10, 2, 9, 3],
                  "indomain_reverse_split": [20, 10, 9, 3, 2, 1]}
        for (name, order), shift in itertools.product(orders.items(), (0, 2147483600, -2147483640)):
            values = [value + shift for value in order]
            output = run(FZN_POSTPONE, "-a", "-s", "-", text=(
                f"var {{{str(sorted(values))[1:-1]}}}: x :: output_var;"
                f"solve :: int_search([x], input_order, {name}, complete) satisfy;"))
            self.assertEqual((output.solutions, output.errors), ([f"x = {v};" for v in values], ""))

    def test_an_interval_is_split_off_whole(self) -> None:
        output = run(FZN_POSTPONE, "-s", "-", text=(
            "var {1, 3, 4, 5, 6, 7, 8, 9}: x :: output_var;"
            "solve :: int_search([x], input_order, indomain_interval, complete) satisfy;"))
        self.assertEqual(output.statistics["peakDepth"], "1")

    def test_the_comment_on_limits_comes_just_where_they_may_matter(self) -> None:
        for text, comment in {
                (CASES / "unbounded.mzn").read_text(): True,
                "var int: x; var 0..2: y; constraint x * 2 = y * 2000000000 + 1;": False,
                "var int: x; var int: y; constraint x * x = -1 - y * y;": True,
                "var 1..5: x; var 0..3: y; solve maximize pow(x, y);": False,
                "var int: x; var 1..9: y; constraint x >= 7 * y; solve minimize x;": False}.items():
            with self.subTest(text):
                output = run(FZN_POSTPONE, "-a", self.flatten("--solver", "postpone",
                                                              self.write(text)))
                self.assertTrue(output.verdict)
                self.assertEqual(LIMITS in str(output.comments), comment)

    def test_solutions_beyond_the_limits_cost_the_proof(self) -> None:
        factors = "var 1..100000: x; var 1..100000: y;"
        for text in (f"{factors} constraint x = y; solve maximize x * y;",
                     "var 0..12: y; constraint pow(10, y) >= 5; solve maximize y;"):
            output = self.solve(text, "-f")
            self.assertEqual((len(output.solutions), output.verdict), (1, ""), text)
            self.assertIn(LIMITS, str(output.comments))
            self.assertNotIn("objectiveBound", output.statistics)
        for text in (f"{factors} constraint x * y mod 7 = 3 /\\ x + y >= 190000;",
                     "var 70..80: y; var bool: b = pow(3, y) = 9;"):
            output = self.solve(text)
            # MiniZinc 2.10 itself overflows on the bounds of that power.
            self.assertRegex(output.errors, f"{LIMITS}|arithmetic error: integer overflow")
            self.assertNotEqual(output.verdict, UNSATISFIABLE)

    def test_gecodes_own_refusal_names_the_limits(self) -> None:
        output = run(FZN_POSTPONE, "-", text="var set of {1700000000}: s; solve satisfy;")
        self.assertEqual(output.status, 2)
        self.assertIn("-1073741822..1073741822", output.errors)

    def test_no_sets_keeps_a_global_on_sets(self) -> None:
        output = self.solve('include "nosets.mzn"; include "disjoint.mzn"; var set of 1..2: a;'
                            "var set of 1..2: b; constraint disjoint(a, b) /\\ a < b;", "-a")
        self.assertEqual(len(output.solutions), (3 * 3 - 1) // 2)

    def test_named_constants_in_an_array_of_variables(self) -> None:
        output = run(FZN_POSTPONE, "-", text="""\ufeffint: k = -3; bool: t = true; % a; comment
            var 2..2: x; array [1..2] of var int: a :: output_array([1..2]) = [k, x];
            array [1..1] of var bool: b :: output_array([1..1]) = [t]; solve satisfy;""")
        self.assertEqual(output.solutions,
                         ["a = array1d(1..2, [-3, 2]); b = array1d(1..1, [true]);"])

    def test_a_channel_to_a_single_set_fills_it(self) -> None:
        output = self.solve('include "int_set_channel.mzn"; var set of 0..1: s; constraint '
                            "int_set_channel(array1d(0..1, [0, 0]), array1d(0..0, [s]));", "-a")
        self.assertEqual(output.solutions, ["s = 0..1;"])

    def test_a_comment_ends_at_any_kind_of_line_end(self) -> None:
        for end in ("\n", "\r\n", "\r"):
            path = self.write(f"% x{end}var 4..4: x :: output_var;{end}solve satisfy;", "ends.fzn")
            self.assertEqual(run(FZN_POSTPONE, path).solutions, ["x = 4;"])

    def test_an_empty_domain_is_unsatisfiable(self) -> None:
        for domain in ("1..0", "{}", "0.5..-0.5"):
            output = run(FZN_POSTPONE, "-", text=f"var {domain}: x; var 1..2: y :: output_var;"
                                                 "constraint int_ne(y, 1); solve satisfy;")
            self.assertEqual(output.verdict, UNSATISFIABLE, domain)


class GecodeAnnotations(Case):
    def solve(self, text: str, *flags: str) -> Output:
        output = postpone("-s", *flags, self.write(f'include "gecode.mzn"; {text}'))
        self.assertEqual(output.errors, "")
        return output

    def test_a_default_search_orders_the_unnamed_variables(self) -> None:
        output = self.solve("var 1..3: x; var bool: b; var set of 1..1: s;"
                            "solve :: int_default_search(action_size_max, indomain_max)"
                            ":: bool_default_search(afc_min, indomain_max)"
                            ":: set_default_search(random, outdomain_min) satisfy;")
        self.assertEqual(output.solutions, ["x = 3; b = true; s = {};"])

    def test_an_assignment_proves_nothing(self) -> None:
        output = self.solve("var 1..3: x; solve :: int_assign([x], indomain_min) maximize x;")
        self.assertEqual((output.solutions, output.verdict), (["x = 1;"], ""))

    WEIGHTS = ("array[1..{n}] of var 0..3: x; constraint forall(i in 1..{n} - 1)(x[i] != x[i + 1]);"
               "solve :: int_search(x, input_order, indomain_max) :: restart_constant(20) {lns}"
               " minimize sum(i in 1..{n})((1 + 7 * i mod 5) * x[i]);")

    def test_neighbourhoods_gain_on_plain_restarts(self) -> None:
        def total(lns: str) -> int:
            output = self.solve(self.WEIGHTS.format(n=60, lns=lns), "--node-limit", "20000")
            self.assertEqual(output.verdict, "")
            return int(output.statistics["objective"])

        self.assertLess(total(":: relax_and_reconstruct(x, 85)"), total("") / 2)

    def test_neighbourhoods_start_from_given_values_and_end_in_a_true_proof(self) -> None:
        plain = self.solve(self.WEIGHTS.format(n=6, lns="").replace(":: restart_constant(20)", ""))
        for lns in ("x, 100", "x, 50, [0, 0, 0, 0, 0, 0]"):
            output = self.solve(self.WEIGHTS.format(n=6, lns=f":: relax_and_reconstruct({lns})"))
            self.assertEqual((output.statistics["objective"], output.verdict),
                             (plain.statistics["objective"], COMPLETE))
