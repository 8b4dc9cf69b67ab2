"""The ready-made rankings, `warm_start`, and the flags that change a model's branching."""

import itertools
import random
from pathlib import Path

from harness import COMPLETE, FZN_POSTPONE, Case, postpone, run

RANKINGS = ("reduced_costs", "occurrences", "occurrences(x)", "densities", "impacts", "impacts(x)",
            "objective_bound", "objective_bound(total)", "near", "near([1, 2, 3, 4, 5])",
            "safe(postpone_near)", "safe(postpone_impacts, 1, false, 1)",
            "plain(postpone_lexicographic([postpone_reduced_costs, postpone_densities]))")


def is_circuit(x: tuple[int, ...]) -> bool:
    seen = [0]
    while x[seen[-1]] != 0:
        seen.append(x[seen[-1]])
    return len(seen) == len(x)


class Rankings(Case):
    def costed(self, name: str, first: int, solve: str,
               condition: str = "") -> tuple[Path, dict[tuple[int, ...], int]]:
        """A model over five variables, and the total of each of its solutions."""
        width = 5 if name == "circuit" else 6
        draw = random.Random(first)
        cost = [[draw.randrange(-9, 30) for _ in range(width)] for _ in range(5)]
        totals = {tuple(v + first for v in x): sum(row[v] for row, v in zip(cost, x))
                  for x in itertools.permutations(range(width), 5)
                  if x[1] != 3 and (name != "circuit" or is_circuit(x))}
        rows, values = f"{first}..{first + 4}", f"{first}..{first + width - 1}"
        return self.write(f"""include "postpone.mzn";
            array[{rows}] of var {values}: x; var -99..999: total;
            constraint {condition}
              postpone_{name}(x, array2d({rows}, {values}, {sum(cost, [])}), total);
            constraint x[{first + 1}] != {first + 3};
            solve {solve};
            output [show(array1d(x) ++ [total])];"""), totals

    def test_the_cost_constraints_have_the_solutions_of_brute_force(self) -> None:
        search = ":: postpone_search(x, first_fail, postpone_reduced_costs) satisfy"
        for name, (first, solve, condition) in itertools.product(
                ("circuit", "assignment"),
                ((1, search, ""), (-2, search, ""), (0, "satisfy", "x[0] * x[2] = 7 \\/"))):
            model, totals = self.costed(name, first, solve, condition)
            output = postpone("-a", model)
            self.assertEqual(sorted(output.solutions),
                             sorted(str([*x, total]) for x, total in totals.items()), output.errors)

    def test_each_ranking_reaches_the_optimum(self) -> None:
        for turn, ranking in enumerate(RANKINGS):
            goal, best = (("minimize", min), ("maximize", max))[turn % 2]
            model, totals = self.costed(
                ("circuit", "assignment")[turn // 2 % 2], 1,
                f":: postpone_search(x, first_fail, postpone_{ranking}) {goal} total")
            output = postpone("-s", model)
            self.assertEqual((output.statistics.get("objective"), output.verdict),
                             (str(best(totals.values())), COMPLETE), (ranking, output.errors))

    def test_reduced_costs_rank_a_plain_model_with_no_annotation(self) -> None:
        draw = random.Random(3)
        cost = [[draw.randrange(10_000) for _ in range(6)] for _ in range(6)]
        totals = [sum(row[v] for row, v in zip(cost, x)) for x in itertools.permutations(range(6))]
        for goal, best in (("minimize", min(totals)), ("maximize", max(totals))):
            output = postpone("-a", "--ranking", "reduced-costs", "--ties", "exact", self.write(
                f"""include "globals.mzn"; array[1..6] of var 1..6: x; constraint all_different(x);
                array[1..6, 1..6] of int: cost = array2d(1..6, 1..6, {sum(cost, [])});
                var int: total = sum(i in 1..6)(cost[i, x[i]]);
                solve {goal} total; output [show(total)];"""))
            # The relaxation is exact, so the first solution is optimal.
            self.assertEqual((output.solutions, output.verdict), ([str(best)], COMPLETE))
            self.assertNotIn("Warning", output.errors)

    def test_a_ranking_that_the_model_cannot_give_names_what_it_lacks(self) -> None:
        for ranking, lack in (("reduced_costs", "postpone_circuit"), ("densities", "all_different"),
                              ("objective_bound", "an integer objective")):
            output = postpone(self.write(f"""include "postpone.mzn"; array[1..2] of var 1..3: x;
                solve :: postpone_search(x, first_fail, postpone_{ranking}) satisfy;"""))
            self.assertNotEqual(output.status, 0)
            self.assertIn(lack, output.errors)

    def test_flags_change_the_search_of_an_unedited_model(self) -> None:
        model = self.write("""array[1..2] of var 0..2: x;
            solve :: int_search(x, input_order, indomain_max) satisfy;
            output ["\\(x[1])\\(x[2])"];""")
        for flags, order in (("--branching label --search dfs", "22 21 20 12 11 10 02 01 00"),
                             ("--branching unranked --search dfs", "00 01 02 10 11 12 20 21 22"),
                             ("--ties absolute:1 --search dfs", "22 21 12 11 20 10 02 01 00")):
            self.assertEqual(postpone("-a", *flags.split(), model).solutions, order.split())
        self.assertIn("above 0 and up to 1", postpone("--ties", "top:2", model).errors)

    def test_a_flag_gives_a_plain_search_a_ranking(self) -> None:
        flat = self.flatten("--solver", "postpone", self.write("""var 1..4: x; var bool: b;
            solve :: seq_search([int_search([x], input_order, indomain_min),
                                 bool_search([b], input_order, indomain_min)])
              minimize [5, 7, 1, 6][x] - 9 * b;"""))
        self.assertEqual(run(FZN_POSTPONE, "-i", "--ranking", "objective-bound", flat).solutions,
                         ["b = true; x = 3;"])
        self.assertIn("all_different", run(FZN_POSTPONE, "--ranking", "densities", flat).errors)

    def test_a_warm_start_comes_first_and_costs_no_proof(self) -> None:
        for given, first in (("[7, 2]", "[7, 2] true"), ("[9, 9]", "[9, 3] true")):
            model = self.write(f"""array[1..2] of var 0..9: x; var bool: b;
                constraint sum(x) <= 12;
                solve :: warm_start_array([warm_start(x, {given}), warm_start([b], [true])])
                  :: int_search(x, input_order, indomain_min) maximize x[1] + 2 * x[2] - b;
                output ["\\(x) \\(b)"];""")
            for flags in (["-i"], ["-i", "-f"]):
                output = postpone(*flags, model)
                self.assertEqual((output.solutions[0], output.solutions[-1], output.verdict),
                                 (first, "[3, 9] false", COMPLETE))
