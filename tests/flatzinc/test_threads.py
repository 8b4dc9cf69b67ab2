"""Several threads give the answers of one. ThreadSanitizer runs this suite."""

import signal
import subprocess

from harness import BOTH_SEARCHES, COMPLETE, FZN_POSTPONE, Case, read_output, run
from test_protocol import ROOM_FIRST, pigeons

MODELS = {
    "a tour with costs": """array[1..9] of var 1..9: next; constraint circuit(next);
        solve minimize sum(i in 1..9)([(i * j * 7919 + j) mod 101 | j in 1..9][next[i]]);""",
    "a ruler": """array[1..7] of var 0..49: x; constraint x[1] = 0 /\\ strictly_increasing(x);
        constraint all_different([x[j] - x[i] | i, j in 1..7 where i < j]);
        solve :: int_search(x, dom_w_deg, indomain_random) minimize x[7];""",
    "teams": """array[1..3] of var set of 1..9: team; constraint partition_set(team, 1..9);
        solve minimize max(t in team)(sum(i in 1..9)(i * i * (i in t)));""",
    "floats and wide domains": """array[1..5] of var 1..6: x; constraint all_different(x);
        var 0..2000000000: cents = sum(i in 1..5)(1000003 * i * x[i]); var 0.0..9.0: mean;
        constraint 5.0 * mean = sum(x) /\\ mean > 3.3; solve minimize cents;"""}


class Threads(Case):
    def test_optima(self) -> None:
        for name, text in MODELS.items():
            flat = self.flatten("--solver", "postpone", self.write('include "globals.mzn";' + text))
            optimum = run(FZN_POSTPONE, "-s", flat).statistics["objective"]
            for flags in (["-f"], ["-f", "-i", "--without", "model"], ["--search", "lds"]):
                with self.subTest(name, flags=flags):
                    output = run(FZN_POSTPONE, "-s", "-p", "3", *flags, flat)
                    self.assertEqual((output.status, output.verdict), (0, COMPLETE), output.errors)
                    self.assertEqual(output.statistics["objective"], optimum)

    def test_all_solutions(self) -> None:
        flat = self.flatten("--solver", "postpone", self.write("""array[1..7] of var 1..7: q;
            constraint forall(i, j in 1..7 where i < j)(
              q[i] != q[j] /\\ abs(q[i] - q[j]) != j - i);"""))
        for flags in BOTH_SEARCHES:
            output = run(FZN_POSTPONE, "-a", "-p", "3", *flags, flat)
            self.assertEqual((output.status, len({*output.solutions}), len(output.solutions)),
                             (0, 40, 40), output.errors)

    def test_a_crash_keeps_the_best_solution(self) -> None:
        flat = self.write(pigeons(20, f"{ROOM_FIRST} minimize room"), "model.fzn")
        with subprocess.Popen([FZN_POSTPONE, "-f", "-p", "2", "-i", "-s", "-t", "60000", flat],
                              stdout=subprocess.PIPE, text=True) as solver:
            assert solver.stdout is not None
            first = solver.stdout.readline()
            solver.send_signal(signal.SIGABRT)
            output = read_output(first + solver.stdout.read(), "", solver.wait())
        self.assertEqual((output.solutions, output.verdict), (["room = 1;"], ""))
        self.assertEqual(output.statistics["objective"], "1")
        self.assertNotEqual(output.status, 0)
