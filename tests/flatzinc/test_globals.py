"""Which propagator a global reaches, and at what level."""

import random
import re

from batch import PLAIN, Case as RandomCase, model
from globals_table import GLOBALS
from harness import FZN_POSTPONE, SOURCE, STOCK_GECODE, Case, postpone, run

PIGEONS = ('include "all_different.mzn"; array[1..4] of var {1, 3, 5}: x;'
           "constraint all_different(x)")


class Globals(Case):
    def test_the_random_cases_reach_every_native_global(self) -> None:
        """Otherwise test_constraints would check decompositions, and pass."""
        natives = (SOURCE / "src/flatzinc/mznlib/postpone_natives.mzn").read_text()
        declared = set(re.findall(r"predicate (\w+)\([^=;]*;", natives))
        drawn = (RandomCase(constraint, context, False, seed, f"c{number}_{seed}{context}")
                 for number, constraint in enumerate(GLOBALS)
                 for context in constraint.model_contexts
                 for seed in range(24 if context == PLAIN else 2))
        flat = self.flatten("--solver", "postpone",
                            self.write(model([case for case in drawn if case.solutions], False)))
        reached = set(re.findall(r"constraint (\w+)\(", flat.read_text()))
        self.assertEqual({name for name in declared - reached if "element" not in name},
                         {"postpone_pow"})

    def test_all_different_except_0_is_native_under_each_name(self) -> None:
        for call in ("alldifferent_except_0(x)", "alldifferent_except(x, {0})"):
            flat = self.flatten("--solver", "postpone", self.write(
                f'include "globals.mzn"; array[1..4] of var 0..3: x; constraint {call};'))
            self.assertIn("constraint postpone_all_different_except_0(", flat.read_text())

    def test_inverse_takes_a_variable_in_both_arrays(self) -> None:
        path = self.write('include "inverse.mzn"; array[1..4] of var 1..4: x;'
                          "constraint inverse(x, x);")
        involutions_of_four = 10
        self.assertEqual(len(postpone("-a", path).solutions), involutions_of_four)

    def test_a_table_with_many_values_is_domain_consistent(self) -> None:
        """Two tables that share a variable are solved without a fail, if both prune fully."""
        draw = random.Random(5)
        rows = [(draw.randrange(-3000, 3000), draw.randrange(-400, 400), draw.randrange(4))
                for _ in range(1500)]
        rows += rows[:50]
        joined = {(a, b, c, d) for a, b, c in rows for d, e, f in rows
                  if e == b and f == 2 and a % 7 != 0 and a < 2500}
        entries = ", ".join(str(entry) for row in rows for entry in row)
        for order in ("indomain_min", "indomain_median", "indomain_reverse_split"):
            output = postpone("-a", "-s", self.write(f"""
                include "table.mzn";
                array[int, int] of int: rows = array2d(1..{len(rows)}, 1..3, [{entries}]);
                var {{v | v in -4000..2499 where v mod 7 != 0}}: a; var int: b; var 0..9: c;
                var int: d;
                constraint table([a, b, c], rows) /\\ table([d, b, 2], rows);
                solve :: int_search([c, d, a, b], input_order, {order}) satisfy;
                output ["\\(a) \\(b) \\(c) \\(d)\\n"];"""))
            self.assertEqual(sorted(tuple(map(int, line.split())) for line in output.solutions),
                             sorted(joined))
            self.assertEqual(output.statistics["failures"], "0")

    def nodes(self, text: str) -> int:
        return int(postpone("-s", self.write(text)).statistics["nodes"])

    def test_all_different_is_domain_consistent_unless_the_model_says_otherwise(self) -> None:
        self.assertLessEqual(self.nodes(PIGEONS + ";"), 1)
        self.assertGreater(self.nodes(PIGEONS + " :: bounds;"), 1)

    def test_a_search_for_gecode_has_gecodes_levels(self) -> None:
        standard = "solve :: int_search(x, input_order, indomain_min) satisfy;"
        ranked = ('include "postpone.mzn";'
                  "solve :: postpone_search(x, input_order, [0, 0, 0, 0, 0]) satisfy;")
        self.assertGreater(self.nodes(f"{PIGEONS}; {standard}"), 1)
        self.assertLessEqual(self.nodes(f"{PIGEONS} :: domain; {standard}"), 1)
        self.assertLessEqual(self.nodes(f"{PIGEONS}; {ranked}"), 1)

    def test_a_search_for_gecode_has_gecodes_tree(self) -> None:
        """The annotation names half of the variables, and ties decide among the rest."""
        flat = self.flatten(*STOCK_GECODE, self.write("""
            array[1..8] of var 1..8: q;
            constraint forall(i, j in 1..8 where i < j)(
              q[i] != q[j] /\\ q[i] + i != q[j] + j /\\ q[i] - i != q[j] - j);
            solve :: int_search(q[1..2], first_fail, indomain_split) satisfy;"""))
        ours, stock = run(FZN_POSTPONE, "-a", flat), run("fzn-gecode", "-a", flat)
        self.assertEqual(len(ours.solutions), 92)
        self.assertEqual(ours.solutions[:4], stock.solutions[:4])
