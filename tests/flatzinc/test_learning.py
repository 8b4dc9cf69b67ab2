"""Clause learning, with no other part, has the solutions of brute force for each constraint, and
Gecode's optimum for random models, all in the checking mode. So has the formula that is read from
the constraint's propagators. The variables of test_constraints.py apply."""

import random
import re
from collections.abc import Sequence

import harness
from batch import Constraint, faults, model
from builtins_table import BUILTINS
from globals_table import GLOBALS
from harness import FZN_POSTPONE, LIST_BY_LEARNING, all_parts_but, run
from test_constraints import SCALE, SEED, batches

UNTRANSLATED = "float|^sort|^gecode_array_set"


def project(draw: random.Random) -> str:
    """Tasks that may be left out or change their shape, at a price that is not linear."""
    def numbers(least: int, most: int) -> list[int]:
        return [draw.randint(least, most) for _ in range(6)]

    return f"""include "globals.mzn";
        array[1..6] of var -3..{draw.choice([6, 9, 400])}: start;
        array[1..6] of var 0..4: length;
        array[1..6] of var 0..3: use;
        var 2..{draw.randint(2, 5)}: capacity;
        constraint forall(i in 1..6)(length[i] * use[i] >= {numbers(0, 6)}[i]);
        constraint forall(i in 1..3)(length[i] = {numbers(2, 4)}[i] /\\ use[i + 3] = 2);
        constraint cumulative(start, length, use, capacity);
        constraint cumulative([if i < 4 \\/ length[i] > 2 then start[i] else <> endif | i in 1..6],
                              {numbers(1, 3)}, {numbers(1, 2)}, {draw.randint(2, 3)});
        constraint start[{draw.randint(1, 3)}] + 2 <= start[length[6] + 2];
        var int: finish = max(i in 1..6)(start[i] + length[i]);
        solve :: int_search([capacity] ++ length ++ use ++ start, dom_w_deg, indomain_split)
          minimize 3 * finish + {draw.randint(1, 6)} * capacity + abs(start[1] - start[5]) div 2;"""


def long_runs(draw: random.Random) -> dict[str, str]:
    """Models with wide domains, whose proofs outlast a deletion of clauses. Each needs its goal."""
    def numbers(count: int, least: int, most: int) -> list[int]:
        return [draw.randint(least, most) for _ in range(count)]

    bodies = {
        "tasks": f"""array[1..14] of var 0..90000: x;
            array[1..14] of int: length = {numbers(14, 2000, 9000)};
            constraint cumulative(x, length, {numbers(14, 1, 3)}, 6);
            var int: cost = sum(i in 1..14)(x[i]) + max(i in 1..14)(x[i] + length[i]);""",
        "products": f"""array[1..12] of var 1..12: x; constraint all_different(x);
            array[1..12] of var int: weight = [{numbers(12, 100, 999)}[x[i]] | i in 1..12];
            var int: cost = sum(i in 1..11)(weight[i] * weight[i + 1] + 70 * i * x[i]);""",
        "wide differences": f"""array[1..16] of var 0..20000: x;
            constraint all_different([x[i] div 7 | i in 1..16]);
            constraint forall(i, j in 1..16 where i < j)(
              abs(x[i] - x[j]) >= {numbers(256, 400, 900)}[16 * (i - 1) + j]);
            var int: cost = max(x);"""}
    return {name: f'include "globals.mzn"; {body} solve :: int_search(x, smallest, indomain_split)'
            for name, body in bodies.items()}


class Learning(harness.Case):
    def check(self, constraints: Sequence[Constraint], flat: bool, draws: int) -> None:
        translated = [c for c in constraints if not re.search(UNTRANSLATED, c.name)]
        self.assertGreater(len(translated), len(constraints) // 2)
        found = [fault for batch in batches(translated, flat, draws)
                 for fault in faults(batch, flat, [([LIST_BY_LEARNING], None),
                                                   ([LIST_BY_LEARNING, "--read"], None)],
                                     self.folder)]
        self.assertFalse(bool(found), "\n\n".join([f"{len(found)} wrong:", *found]))

    def test_builtins(self) -> None:
        self.check(BUILTINS, flat=True, draws=6)

    def test_globals(self) -> None:
        self.check(GLOBALS, flat=False, draws=2)

    def test_random_projects(self) -> None:
        for seed in range(SEED << 32, (SEED << 32) + 8 * SCALE):
            flat = self.flatten("--solver", "postpone", self.write(project(random.Random(seed))))
            learnt = run(FZN_POSTPONE, "-s", "-f", "--check-learning", *all_parts_but("learning"),
                         flat)
            plain = run(FZN_POSTPONE, "-s", flat)
            self.assertTrue(plain.verdict)
            self.assertEqual((learnt.verdict, learnt.statistics.get("objective")),
                             (plain.verdict, plain.statistics.get("objective")), learnt.errors)

    def test_the_solutions_of_other_parts_pass_the_check(self) -> None:
        for text in long_runs(random.Random(SEED)).values():
            flat = self.flatten("--solver", "postpone", self.write(f"{text} minimize cost;"))
            output = run(FZN_POSTPONE, "-f", "--check-learning", "--node-limit", "5000", flat)
            self.assertEqual((output.status, output.errors, len(output.solutions)), (0, "", 1))

    def test_no_step_of_a_long_run_cuts_off_a_solution_of_gecode(self) -> None:
        for seed in range(SEED << 32, (SEED << 32) + SCALE):
            for name, text in long_runs(random.Random(seed)).items():
                with self.subTest(name, seed=seed):
                    self.check_long_run(text)

    def check_long_run(self, text: str) -> None:
        """It lists the solutions that are as good as one that Gecode has found."""
        best = run(FZN_POSTPONE, "-s", "-f", "--without", "learning", "--node-limit", "20000",
                   self.flatten("--solver", "postpone", self.write(f"{text} minimize cost;")))
        known = re.findall(r"-?\d+", best.solutions[0].split("x = ")[1].split("[")[1].split("]")[0])
        flat = self.flatten("--solver", "postpone", self.write(
            f"constraint cost <= {best.statistics['objective']}; {text} satisfy;"))
        output = run(LIST_BY_LEARNING, "6000", *known, text=flat.read_text())
        self.assertEqual((output.status, output.errors), (0, ""))
        self.assertGreater(int(output.statistics["reductions"]), 0)

    def test_each_constraint_that_counts_as_translated_is(self) -> None:
        """Otherwise the lists above could be right by luck."""
        translated = {line[2:] for line in run(LIST_BY_LEARNING, "--predicates").comments}
        for constraints, flat in ((BUILTINS, True), (GLOBALS, False)):
            kept = [c for c in constraints if not re.search(UNTRANSLATED, c.name)]
            for batch in batches(kept, flat, 2):
                text = model(batch, flat)
                if not flat and len(batch) > 1:
                    text = self.flatten("--solver", "postpone", self.write(text)).read_text()
                if len(batch) > 1:
                    self.assertFalse({*re.findall(r"constraint (\w+)\(", text)} - translated)

    def test_it_learns_a_missing_constraint_from_gecodes_refusals(self) -> None:
        flat = self.flatten("--solver", "postpone", self.write("""include "globals.mzn";
            array[1..4] of var 1..5: x; array[1..4] of var 1..5: y;
            constraint sort(x, y) /\\ sum(y) >= 13 /\\ y[1] + y[4] = 6;
            solve minimize sum(i in 1..4)(i * x[i]);"""))
        free = run(FZN_POSTPONE, "-s", "-f", *all_parts_but("learning"), flat)
        plain = run(FZN_POSTPONE, "-s", flat)
        self.assertEqual((free.verdict, free.statistics["objective"]),
                         (harness.COMPLETE, plain.statistics["objective"]))
