"""Lists of flags and seeds, against runs of one combination at a time."""

import itertools
import re
import signal
import statistics
import subprocess
import time
from pathlib import Path

from harness import (COMPLETE, FZN_POSTPONE, UNKNOWN, UNSATISFIABLE, Case, Output, postpone,
                     read_output, run)

PRICES = [[7, 3, 3, 9, 4], [2, 8, 2, 5, 5], [6, 6, 1, 1, 8], [4, 4, 9, 2, 7], [5, 1, 6, 6, 3]]
BEST = max(sum(row[job] for row, job in zip(PRICES, jobs))
           for jobs in itertools.permutations(range(5)))
JOBS = f"""
include "postpone.mzn"; include "all_different.mzn";
array[1..5, 1..5] of int: price = array2d(1..5, 1..5, {sum(PRICES, [])});
array[1..5] of var 1..5: x;
constraint all_different(x);
var int: total = sum(i in 1..5)(price[i, x[i]]);
solve :: postpone_search(x, input_order, postpone_highest(price)) maximize total;
output ["\\(total)"];
"""


def pigeons(holes: int) -> str:
    return f"""array[0..{holes}] of var 1..{holes}: x;
               constraint forall(i, j in 0..{holes} where i < j)(x[i] != x[j]);
               solve :: int_search(x, input_order, indomain_min) satisfy;"""


def rows_of(output: Output, start: str) -> list[list[str]]:
    cells = (re.split(r" {2,}", line[2:]) for line in output.comments)
    return [row for row in cells if re.fullmatch(start, row[0]) and len(row) > 4]


class Comparison(Case):
    def flat(self, text: str) -> Path:
        return self.flatten("--solver", "postpone", self.write(text))

    def test_each_row_is_the_run_of_its_flags_and_the_optimum_follows(self) -> None:
        engines = "lds,automatic,gecode"
        output = postpone("--branching", "label,safe", "--ties", "exact,top:0.5", "--search",
                          engines, self.write(JOBS))
        self.assertEqual((output.solutions, output.verdict), ([str(BEST)], COMPLETE), output.errors)
        rows = rows_of(output, "label|safe")
        self.assertEqual({tuple(row[:3]) for row in rows}, set(itertools.product(
            ("label", "safe"), ("exact", "top:0.5"), engines.split(","))))
        flat = self.flat(JOBS)
        for branching, ties, engine, status, objective, *_, fails, nodes, _ in rows:
            alone = run(FZN_POSTPONE, "-s", "--branching", branching, "--ties", ties, "--search",
                        engine, flat).statistics
            self.assertEqual((status, objective, fails, nodes),
                             ("optimal", str(BEST), alone["failures"], alone["nodes"]))

    def test_seeds_give_the_quartiles_of_their_runs_and_a_plot(self) -> None:
        flags = ("--branching", "label-random", "--ties", "top:1")
        plot = self.folder / "runs.svg"
        output = postpone(*flags, "--search", "lds,dfs", "--seeds", "0-6", "--plot", plot,
                          self.write(JOBS))
        flat = self.flat(JOBS)
        fails = [int(run(FZN_POSTPONE, "-s", *flags, "--search", "dfs", "-r", str(seed),
                         flat).statistics["failures"]) for seed in range(7)]
        summary, paired = rows_of(output, "dfs")
        self.assertGreater(len(set(fails)), 1)
        self.assertEqual([float(cell) for cell in summary[2:5]],
                         statistics.quantiles(fails, method="inclusive"))
        self.assertEqual((summary[1], paired[1]), ("7 of 7", "7"))
        self.assertIn(">objective<", plot.read_text())

    def test_the_best_answer_of_runs_that_are_cut_short_is_no_proof(self) -> None:
        output = postpone("--branching", "unranked,label", "--seeds", "1,2", "--search", "dfs",
                          "--discrepancy-limit", "0", self.write(JOBS))
        (worse, *_), (better, paired) = rows_of(output, "unranked"), rows_of(output, "label")
        self.assertLess(int(worse[-1]), int(better[-1]))
        self.assertEqual((output.solutions, output.verdict), ([better[-1]], ""))
        self.assertEqual(paired[-2:], ["2", "0"])
        self.assertRegex(better[3], "^> ")

    def test_a_model_on_standard_input_serves_every_run(self) -> None:
        output = run(FZN_POSTPONE, "--branching", "label,partition", "--search", "dfs", "-",
                     text=self.flat(pigeons(4)).read_text())
        self.assertEqual([row[3] for row in rows_of(output, "label|partition")],
                         ["unsatisfiable"] * 2)
        self.assertEqual(output.verdict, UNSATISFIABLE)
        self.assertIn("could not differ", " ".join(output.comments))

    def test_all_solutions_are_listed_once(self) -> None:
        output = postpone("-a", "--search", "dfs,gecode",
                          self.write('var 1..3: x; solve satisfy; output ["\\(x)"];'))
        self.assertEqual((sorted(output.solutions), output.verdict), (["1", "2", "3"], COMPLETE))

    def test_the_runs_share_the_time_limit(self) -> None:
        output = run(FZN_POSTPONE, "-t", "300", "--search", "dfs,lds", self.flat(pigeons(16)))
        self.assertIn("% Each run had 150 ms at most.", output.comments)
        self.assertEqual(output.verdict, UNKNOWN)

    def test_a_signal_keeps_the_table(self) -> None:
        command = [FZN_POSTPONE, "--search", "dfs,lds", self.flat(pigeons(16))]
        with subprocess.Popen([str(word) for word in command], stdout=subprocess.PIPE,
                              text=True) as process:
            caught = 1 << (signal.SIGTERM - 1)
            status = Path(f"/proc/{process.pid}/status")
            while not int(status.read_text().split("SigCgt:")[1].split()[0], 16) & caught:
                time.sleep(0.01)
            process.terminate()
            output = read_output(process.communicate(timeout=60)[0], "", 0)
        self.assertIn("% Only 1 of the 2 runs were made.", output.comments)
        self.assertEqual((output.verdict, process.returncode), (UNKNOWN, 0))

    def test_what_is_wrong_is_said_once_and_before_any_table(self) -> None:
        fine = "solve satisfy;"
        for flags, text, cause in (
                ("--search lds,dfs", "solve", "syntax error"), ("--search lds,bfs", fine, "bfs"),
                ("--seeds 5-1", fine, "1-20"), ("--plot /absent/runs.svg", fine, "cannot write"),
                ("--search gecode --discrepancy-limit 1", fine, "discrepancy")):
            output = run(FZN_POSTPONE, *flags.split(), "-", text=text)
            self.assertEqual((output.status, output.comments), (2, []), flags)
            self.assertRegex(output.errors, f"^[^\n]*{cause}[^\n]*\n$")
