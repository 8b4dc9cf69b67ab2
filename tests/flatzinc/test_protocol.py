"""The standard flags, and what each way to end a search prints."""

import signal
import subprocess
from pathlib import Path

from harness import (COMPLETE, ENGINES, FZN_POSTPONE, UNKNOWN, UNSATISFIABLE, Case, environment,
                     postpone, read_output, run)

THREE = "var 1..3: x :: output_var; solve satisfy;"
CLIMB = """var 1..3: x :: output_var;
solve :: int_search([x], input_order, indomain_min, complete) maximize x;"""


def pigeons(holes: int, goal: str = "satisfy", marks: str = "") -> str:
    """FlatZinc for one pigeon too many, unless `room` is 1. No search refutes 20 of them."""
    birds = range(holes + 1)
    return "\n".join(
        ["var 0..1: room :: output_var;"]
        + [f"var 0..{holes}: p{i} {marks};" for i in birds]
        + [f"constraint int_ne(p{i}, p{j});" for i in birds for j in range(i)]
        + [f"constraint int_lin_le([1, -1], [p{i}, room], {holes - 1});" for i in birds]
        + [f"solve {goal};"])


ROOM_FIRST = ":: int_search([room], input_order, indomain_max, complete)"

# With `stuck` true, one propagation would count up for minutes.
STUCK = """var bool: stuck :: output_var; var 0..1: n :: output_var;
var 0..2000000000: x; var 0..2000000000: y;
constraint bool2int(stuck, n);
constraint int_lt_imp(x, y, stuck);
constraint int_lin_le_imp([1, -1], [y, x], -1, stuck);
solve :: bool_search([stuck], input_order, indomain_min, complete) maximize n;"""


class Protocol(Case):
    def check(self, text: str, flags: str, solutions: list[int], verdict: str) -> None:
        with self.subTest(flags=flags, model=text[-40:]):
            output = run(FZN_POSTPONE, *flags.split(), "-", text=text)
            values = [int(solution.strip(";").split("=")[1]) for solution in output.solutions]
            self.assertEqual((values, output.verdict, output.status), (solutions, verdict, 0))

    def test_numbers_of_solutions(self) -> None:
        self.check(THREE, "", [1], "")
        self.check(THREE, "-n 2", [1, 2], "")
        self.check(THREE, "-a -n 2", [1, 2], "")
        self.check(THREE, "-n 4", [1, 2, 3], COMPLETE)
        self.check(THREE, "-a", [1, 2, 3], COMPLETE)
        self.check(CLIMB, "", [3], COMPLETE)
        self.check(CLIMB, "-a", [1, 2, 3], COMPLETE)
        self.check(CLIMB, "-i", [1, 2, 3], COMPLETE)
        self.check(CLIMB, "-n 2", [1, 2], "")

    def test_unsatisfiable_at_the_root_or_after_search(self) -> None:
        self.check("var 1..3: x; constraint int_lt(x, 1); solve satisfy;", "", [], UNSATISFIABLE)
        crowded = pigeons(4).replace("0..1: room", "0..0: room")
        self.check(crowded, "--search lds", [], UNSATISFIABLE)
        self.check(crowded, "--search lds --discrepancy-limit 1", [], UNKNOWN)

    def test_a_limit_never_looks_like_a_proof(self) -> None:
        self.check(THREE, "-a --discrepancy-limit 1", [1, 2], "")
        self.check(pigeons(20).replace("0..1: room", "0..0: room"), "-t 50", [], UNKNOWN)
        self.check(pigeons(20, f"{ROOM_FIRST} minimize room"), "-t 500 -p 2", [1], "")
        self.check(pigeons(20, f"{ROOM_FIRST} :: restart_luby(5) minimize room"),
                   "--node-limit 1000", [1], "")

    def test_the_time_limit_reaches_the_search_over_introduced_variables(self) -> None:
        hidden = pigeons(20, f"{ROOM_FIRST} satisfy", ":: var_is_introduced")
        self.check(hidden, "-a -t 500", [1], "")

    def test_a_signal_ends_the_search_without_a_proof(self) -> None:
        model = self.write(pigeons(20, f"{ROOM_FIRST} minimize room"), "model.fzn")
        for number in (signal.SIGINT, signal.SIGTERM):
            with subprocess.Popen([FZN_POSTPONE, "-a", "-s", "-t", "60000", model],
                                  stdout=subprocess.PIPE, text=True) as solver:
                assert solver.stdout is not None
                first = solver.stdout.readline()
                solver.send_signal(number)
                output = read_output(first + solver.stdout.read(), "", solver.wait())
            self.assertEqual((output.solutions, output.verdict), (["room = 1;"], ""))
            self.assertEqual(output.status, 0)
            self.assertLess(float(output.statistics["solveTime"]), 59)

    def test_a_propagation_that_does_not_end_keeps_the_best_solution(self) -> None:
        output = run(FZN_POSTPONE, "-s", "-t", "300", "-", text=STUCK)
        self.assertEqual((output.solutions, output.verdict, output.status),
                         (["n = 0; stuck = false;"], "", 0))
        self.assertEqual(output.statistics["objective"], "0")
        self.assertIn("nodes", output.statistics)
        self.assertNotIn("solveTime", output.statistics, "the search ended by itself")
        self.check(STUCK.replace("0..1: n", "1..1: n"), "-t 100", [], UNKNOWN)

    def test_a_signal_ends_a_run_that_waits_for_its_input(self) -> None:
        with subprocess.Popen([FZN_POSTPONE, "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              text=True) as solver:
            assert solver.stdin is not None and solver.stdout is not None
            # More than a pipe holds, so the solver has started to read.
            solver.stdin.write(" " * 200000)
            solver.stdin.flush()
            solver.send_signal(signal.SIGTERM)
            self.assertEqual((solver.stdout.read(), solver.wait()), (UNKNOWN + "\n", 0))

    def test_the_bound_and_the_size_of_the_model(self) -> None:
        text = pigeons(20, f"{ROOM_FIRST} minimize room")
        statistics = run(FZN_POSTPONE, "-s", "--node-limit", "100", "-", text=text).statistics
        self.assertEqual([statistics[name] for name in ("objective", "objectiveBound", "variables",
                                                        "propagators")], ["1", "0", "22", "231"])
        statistics = run(FZN_POSTPONE, "-s", "-", text=CLIMB).statistics
        self.assertEqual(statistics["objectiveBound"], "3")

    def test_both_helps_list_the_engines(self) -> None:
        for command in ([str(FZN_POSTPONE), "--help"], ["minizinc", "--help", "postpone"]):
            text = subprocess.check_output(command, text=True, env=environment())
            for engine in ENGINES:
                self.assertRegex(text, rf"--search\s.*\n?.*\b{engine}\b")

    def test_restarts_are_made_except_while_enumerating(self) -> None:
        text = pigeons(4, f"{ROOM_FIRST} :: restart_geometric(1.5, 1) minimize room")
        output = run(FZN_POSTPONE, "-s", "-", text=text)
        self.assertEqual((output.solutions, output.verdict), (["room = 1;"], COMPLETE))
        self.assertGreater(int(output.statistics["restarts"]), 0)

        text = pigeons(3, ":: restart_constant(1) satisfy", ":: output_var")
        output = run(FZN_POSTPONE, "-a", "-", text=text)
        self.assertEqual((len(output.solutions), output.verdict), (4 * 3 * 2, COMPLETE))
        self.assertIn("restart", output.errors)

    def test_the_seed_fixes_a_random_search(self) -> None:
        text = ("var 1..1000: x :: output_var;"
                "solve :: int_search([x], input_order, indomain_random, complete) satisfy;")
        first, again, other = (run(FZN_POSTPONE, "-r", seed, "-n", "5", "-", text=text).solutions
                               for seed in ("1", "1", "18446744073709551557"))
        self.assertEqual((len(first), len(other)), (5, 5))
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)
        self.assertNotEqual(first, run(FZN_POSTPONE, "-n", "5", "-", text=text).solutions)

    def test_statistics_and_the_profile_come_through_minizinc(self) -> None:
        model = self.write('include "postpone.mzn"; var 1..4: x;'
                           "solve :: postpone_search([x], input_order, [0, 0, 1, 1]) maximize x;")
        output = postpone("-s", "--explain", "-r", "3", "--time-limit", "60000", model)
        self.assertEqual((output.solutions, output.verdict), (["x = 4;"], COMPLETE))
        self.assertEqual(output.statistics["discrepancy"], "2")
        self.assertEqual(output.statistics["objective"], "4")
        self.assertGreater(int(output.statistics["nodes"]), 0)
        self.assertRegex("\n".join(output.comments), "(?i)sub-problem")

    def test_bad_input_is_one_line_and_status_2(self) -> None:
        cases: list[tuple[list[str | Path], str, str]] = [
            ([], "", "no FlatZinc file"),
            (["--fast", "-"], THREE, "unknown flag --fast"),
            (["-", "-n"], THREE, "-n needs a value"),
            (["-t", "1s", "-"], THREE, "-t takes a whole number"),
            (["--search", "bfs", "-"], THREE, "'bfs'"),
            ([self.folder / "absent.fzn"], "", "cannot read"),
            ([self.folder], "", "cannot read"),
            (["-"], "var 1..3 x;", "syntax error"),
            (["-"], "var 1..3: x; constraint magic(x); solve satisfy;", "magic"),
            (["-"], "var 1..3: x; solve :: restart_luby(0) satisfy;", "restart"),
        ]
        for arguments, text, message in cases:
            with self.subTest(message):
                output = run(FZN_POSTPONE, *arguments, text=text)
                self.assertEqual((output.status, len(output.errors.splitlines())), (2, 1))
                self.assertIn(message, output.errors)
