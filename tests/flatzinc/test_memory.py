"""What -f does within a cap on memory."""

import random
import re
import resource
import subprocess
from pathlib import Path

from harness import BOTH_SEARCHES, CASES, COMPLETE, FZN_POSTPONE, Case, Output, read_output

MEGABYTE = 1 << 20


def capped(megabytes: int, *arguments: str | Path) -> Output:
    def cap() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (megabytes * MEGABYTE,) * 2)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    done = subprocess.run([FZN_POSTPONE, *arguments], capture_output=True, text=True, timeout=120,
                          check=False, preexec_fn=cap)
    return read_output(done.stdout, done.stderr, done.returncode)


class WithinAMemoryCap(Case):
    def least_cap(self) -> int:
        """What the program and its libraries take."""
        empty = self.write("solve satisfy;", "empty.fzn")
        return next(cap for cap in range(16, 1024, 4) if capped(cap, empty).solutions)

    def test_the_best_solution_is_printed_under_any_cap(self) -> None:
        draw = random.Random(1)
        flat = self.flatten("--solver", "postpone", self.write(f"""include "circuit.mzn";
            array[1..100] of var 1..100: next; constraint circuit(next);
            array[1..100, 1..100] of int: d =
              array2d(1..100, 1..100, {[draw.randint(1, 1000) for _ in range(10000)]});
            solve minimize sum(i in 1..100)(d[i, next[i]]) +
                           sum(i in 1..99)(abs(next[i] - next[i + 1]));"""))
        least = self.least_cap()
        ran_out = 0
        for cap in range(least, least + 90, 3):
            output = capped(cap, "-f", "-s", "-p", str(1 + cap % 2), "--node-limit", "3000", flat)
            nodes = int(output.statistics.get("nodes", 0))
            with self.subTest(cap=cap, errors=output.errors):
                # The first dive ends in a tour within 200 nodes, and one thread makes it alone.
                self.assertTrue(output.solutions or nodes < 200 or cap % 2 == 1)
                self.assertEqual(len(output.solutions), "objective" in output.statistics)
                self.assertTrue(output.status in (0, 1) or output.verdict or output.solutions)
                for solution in output.solutions:
                    tour = re.findall(r"\d+", solution[solution.index("["):])
                    self.assertEqual(sorted(map(int, tour)), list(range(1, 101)))
            ran_out += bool(output.solutions) and output.status != 0
        self.assertGreater(ran_out, 2)

    def test_an_easy_model_needs_no_more_than_without_free_search(self) -> None:
        least = self.least_cap()
        for name in ("discs", "layers", "prices", "wide-sets"):
            flat = self.flatten("--solver", "postpone", CASES / f"{name}.mzn")
            for flags in BOTH_SEARCHES:
                self.assertEqual(capped(least + 32, *flags, flat).verdict, COMPLETE, (name, flags))

    def test_a_dive_that_never_fails_is_overtaken(self) -> None:
        size = 30000
        flat = self.write("".join(
            [*(f"var 1..4: x{i};" for i in range(size)),
             *(f"constraint int_ne(x{i}, x{i - 1});" for i in range(1, size)), "solve satisfy;"]),
            "chain.fzn")
        output = capped(self.least_cap() + 600, "-f", "--without", "learning,local", "--explain",
                        flat)
        self.assertEqual(len(output.solutions), 1, output.errors)
        self.assertRegex("\n".join(output.comments), r"(?m)% restarts .* 1 +0$")
