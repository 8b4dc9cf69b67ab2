"""A printed solution on floats parses and satisfies the model, as Python works it out."""

import math
import random
import unittest
from collections.abc import Iterable

from harness import (BOTH_SEARCHES, CASES, COMPLETE, FZN_POSTPONE, UNKNOWN, Case, Output,
                     minizinc_version, postpone, run)


def values_of(solution: str) -> dict[str, float]:
    pairs = (item.split("=") for item in solution.split(";") if item.strip())
    return {name.strip(): float(value) for name, value in pairs}


class Floats(Case):
    def solve(self, text: str, *flags: str) -> Output:
        return postpone("-s", "--node-limit", "200000", *flags, self.write(text))

    def point(self, text: str, *flags: str) -> dict[str, float]:
        output = self.solve(text, *flags)
        self.assertEqual(len(output.solutions), 1, (text, output.verdict, output.errors))
        return values_of(output.solutions[0])

    def test_a_system_of_unbounded_floats(self) -> None:
        for flags in BOTH_SEARCHES:
            point = self.point((CASES / "mix.mzn").read_text(), *flags)
            for name, value in zip("abcd", (1, 2, 3, 4)):
                self.assertAlmostEqual(point[name], value)
        point = self.point("var float: x; var float: y; constraint x + 2 * y = 3.0 /\\ x * y >= 1;")
        self.assertAlmostEqual(point["x"] + 2 * point["y"], 3)
        self.assertGreater(point["x"] * point["y"], 1 - 1e-9)

    def test_sums_that_hold_by_rounding_alone_are_no_solution_and_no_proof(self) -> None:
        output = run(FZN_POSTPONE, "-", text="""
            var 1e18..2e18: x :: output_var; var 1e18..2e18: y :: output_var;
            constraint float_lin_eq([1.0, -1.0], [x, y], 1.0);
            constraint float_lin_eq([1.0, -1.0], [x, y], 2.0); solve satisfy;""")
        self.assertEqual((output.solutions, output.verdict), ([], UNKNOWN))

    def test_the_greatest_float_is_no_optimum(self) -> None:
        output = self.solve("var float: x; var float: y; constraint x >= 1.0 /\\ y = 1000.0 * x;"
                            "solve maximize x;")
        self.assertEqual((len(output.solutions), output.verdict), (1, ""))

    def test_each_float_is_printed_in_full(self) -> None:
        self.assertEqual(self.point((CASES / "tiny.mzn").read_text()), {"rate": 0.00005})
        for value in (1e22, -3e-300, 0.1 + 0.2, 100.0, 0.0, 123456789.12345678):
            output = run(FZN_POSTPONE, "-", text=f"""
                var {value!r}..{value!r}: x; var set of 0..0: s :: output_var = 0..0;
                array[1..2] of var float: a :: output_array([-1..0]) = [2.5, x]; solve satisfy;""")
            first, second = output.solutions[0].split("[")[1].split("]")[0].split(",")
            self.assertEqual((float(first), float(second)), (2.5, value))
            self.assertRegex(second, r"[.e]")
            self.assertRegex(output.solutions[0], r"array1d\(-1\.\.0, .*s = 0\.\.0;")

    def test_strict_inequalities_hold_at_the_printed_point(self) -> None:
        for seed in range(12):
            draw = random.Random(seed)
            a, b, c = (round(draw.uniform(0.1, 9), 2) for _ in range(3))
            condition = draw.choice([f"{a} * x + {b} * y > {c}", f"x * y > {c}", f"x / y > {c}",
                                     f"-{a} * x < y - {b + c + 1}"])
            point = self.point(f"var 0.5..99.0: x; var 0.5..99.0: y; constraint {condition};"
                               + draw.choice(["", "solve minimize x;"]))
            self.assertTrue(eval(condition, {}, point), (condition, point))

    def test_each_enumerated_solution_has_its_own_floats(self) -> None:
        output = self.solve("var 1..4: n; var 0.0..9.0: f; constraint 3.0 * f = n;", "-a")
        self.assertEqual((len(output.solutions), output.verdict), (4, COMPLETE))
        for point in map(values_of, output.solutions):
            self.assertAlmostEqual(3 * point["f"], point["n"])

    def test_a_bill_for_each_hour_begun(self) -> None:
        output = self.solve("var 0.5..7.25: stay; var 1..9: billed; solve maximize billed;"
                            "constraint int2float(billed - 1) < stay /\\ stay <= billed;")
        point = values_of(output.solutions[0])
        self.assertEqual((point["billed"], math.ceil(point["stay"]), output.verdict),
                         (8, 8, COMPLETE))

    def test_the_same_by_ceil(self) -> None:
        if minizinc_version() < (2, 7, 1):
            raise unittest.SkipTest("ceil of a variable needs MiniZinc 2.7.1")
        output = postpone(CASES / "hours.mzn")
        self.assertEqual((output.solutions[-1].split()[-1], output.verdict), ("8", COMPLETE))

    def test_functions_in_both_directions(self) -> None:
        names = ("exp ln log2 log10 sqrt sin cos tan asin acos atan "
                 "sinh cosh tanh asinh acosh atanh").split()
        points = {name: 1.25 if name == "acosh" else 0.625 for name in names}
        values = {name: getattr(math, name.replace("ln", "log"))(x) for name, x in points.items()}
        found = self.point("".join(
            f"var 0.5..1.5: x_{name}; var -5.0..5.0: y_{name}; var 0.5..1.5: back_{name};"
            f"constraint abs(x_{name} - {x}) <= 1e-9 /\\ y_{name} = {name}(x_{name});"
            f"constraint abs({name}(back_{name}) - {values[name]}) <= 1e-9;"
            for name, x in points.items()))
        for name in names:
            self.assertAlmostEqual(found[f"y_{name}"], values[name], 6, name)
            self.assertAlmostEqual(found[f"back_{name}"], points[name], 6, name)

    def test_functions_lose_no_point_of_their_domains(self) -> None:
        def small_powers(e: float) -> list[int]:
            return [n for n in range(-3, 6)
                    if (n > 0 or n == 0 and e >= 0 or n < 0 and e % 1 == 0) and n ** e <= 8]

        wide = [-1000, -400, -1, 0, 2, 400, 1000]
        cases: list[tuple[str, Iterable[int], list[int]]] = [
            ("tanh(f) < 0.5", wide, wide[:4]),
            ("asinh(f) < 7.0", wide, wide[:-1]),
            ("sinh(f) < 1.0", (-700, 0, 1, 700), [-700, 0]),
            ("cosh(f) > 2.0", (-700, -1, 0, 2), [-700, 2]),
            *((f"pow(f, {e}) <= 8.0", range(-3, 6), small_powers(e))
              for e in (1.5, 0.5, 0.0, 3.0, -1.0, -0.5, 101.0)),
            ("pow(-2.0, f) > 0.0", range(-2, 3), [-2, 0, 2]),
            ("pow(f, f) <= 1.0", range(-2, 3), [-2, -1, 0, 1])]
        for condition, domain, solutions in cases:
            with self.subTest(condition):
                output = self.solve(f"var {set(domain)}: n; var float: f = int2float(n);"
                                    f"constraint {condition};", "-a")
                self.assertEqual(([values_of(line)["n"] for line in output.solutions],
                                  output.verdict), (solutions, COMPLETE))
