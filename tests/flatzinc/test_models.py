"""Every engine has the solutions and the optimum of the standard decomposition under Gecode."""

import itertools
import re
from pathlib import Path

from harness import COMPLETE, ENGINES, STOCK_GECODE, Case, Output, postpone, run

MODELS = sorted((Path(__file__).parent / "models").glob("*.mzn"))
# MiniZinc 2.10 itself warns where an annotation on integers gets an enumerated type.
ENUM_COERCION = r"Warning: Implicit coercion of enums.*\n.*\n.*\n\n"


def objectives(output: Output) -> list[int]:
    return [int(value) for value in re.findall(r"_objective = (\d+)", " ".join(output.solutions))]


class Models(Case):
    def test_every_engine_agrees_with_stock_gecode(self) -> None:
        self.assertTrue(MODELS)
        variants = [("--search", engine) for engine in ENGINES] + [
            ("-p", "3"), ("-f",), ("-f", "-p", "3"), ("-f", "--without", "model")]
        for path in MODELS:
            text = path.read_text()
            bare = re.sub(r"solve ::.*(satisfy|minimize|maximize)", r"solve \1", text, flags=re.S)
            expected = run("minizinc", *STOCK_GECODE, "-a", "--output-objective", self.write(bare))
            self.assertEqual(expected.verdict, COMPLETE, expected.errors)
            model = self.write('include "postpone.mzn";\n' + text)
            for flags in variants:
                with self.subTest(model=path.name, flags=flags):
                    found = postpone("-a", "--output-objective", *flags, model)
                    errors = re.sub(ENUM_COERCION, "", found.errors)
                    self.assertEqual((found.verdict, errors), (COMPLETE, ""))
                    if "satisfy" in text:
                        self.assertEqual(sorted(found.solutions), sorted(expected.solutions))
                    else:
                        steps = objectives(found)
                        self.assertEqual(steps[-1], objectives(expected)[-1])
                        self.assertEqual(steps, sorted(set(steps), reverse="minimize" in text))

    def test_a_float_objective_reaches_its_optimum(self) -> None:
        model = self.write("""
            include "postpone.mzn";
            array[1..2] of var 1..3: k;
            var 0.0..10.0: y;
            constraint k[1] != k[2] /\\ y >= max([[2.5, 0.75, 1.5][k[1]], k[2] / 2, 0.1]);
            solve :: postpone_search(k, input_order, [0, 1, 0]) minimize y;""")
        for engine in ENGINES:
            found = postpone("-s", "--search", engine, "--float-step", "0.001", model)
            self.assertEqual(found.verdict, COMPLETE, found.errors)
            self.assertAlmostEqual(float(found.statistics["objective"]), 0.75, delta=0.002)

    def test_a_float_objective_needs_no_step(self) -> None:
        model = self.write("var 0.0..4.0: x; var 0.0..9.0: y; constraint y <= 2 * x + 0.5;"
                           "solve maximize y;")
        found = postpone("-s", "--node-limit", "100000", model)
        self.assertEqual(found.verdict, COMPLETE)
        self.assertAlmostEqual(float(found.statistics["objective"]), 8.5)

    def test_a_step_lets_a_non_linear_objective_finish(self) -> None:
        model = self.write("var 0.5..2.0: x; var -9.0..9.0: y = x * x - 2 * x; solve minimize y;")
        found = postpone("-s", "--node-limit", "1000000", "--float-step", "0.0001", model)
        self.assertEqual(found.verdict, COMPLETE)
        self.assertAlmostEqual(float(found.statistics["objective"]), -1, delta=0.0002)

    def test_sets_are_ordered_as_their_sorted_lists(self) -> None:
        model = self.write("""
            var set of 1..3: a; var set of 2..4: b; var bool: less = a < b;
            constraint a <= b;
            output ["\\([i | i in fix(a)]) \\([i | i in fix(b)]) \\(less)"];""")

        def subsets(values: range) -> list[list[int]]:
            return [list(s) for size in range(4) for s in itertools.combinations(values, size)]

        expected = [f"{a} {b} {str(a < b).lower()}"
                    for a in subsets(range(1, 4)) for b in subsets(range(2, 5)) if a <= b]
        self.assertCountEqual(postpone("-a", model).solutions, expected)

    def test_a_variable_exponent(self) -> None:
        model = self.write("var -2..3: a; var 0..3: b; constraint pow(a, b) in 1..8;"
                           'output ["\\(a) \\(b)"];')
        expected = [f"{a} {b}" for a in range(-2, 4) for b in range(4) if 1 <= a ** b <= 8]
        self.assertCountEqual(postpone("-a", model).solutions, expected)
