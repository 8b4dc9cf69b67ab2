"""The example programs run, and the C++ that the README and the docs show is theirs."""

import itertools
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("POSTPONE_BUILD_DIR", SOURCE / "build"))
EXAMPLES = SOURCE / "examples"
GAP = "// ..."


def compiled_files() -> list[Path]:
    """The sources that examples/CMakeLists.txt names, and the local headers that they reach."""
    names = re.findall(r"[\w/]+\.cpp", (EXAMPLES / "CMakeLists.txt").read_text())
    files = [EXAMPLES / name for name in names]
    for file in files:
        included = re.findall(r'#include "(.+)"', file.read_text())
        files.extend({file.parent / name for name in included} - set(files))
    return files


def lines_of(code: str) -> list[str]:
    return [line.strip() for line in code.splitlines() if line.strip()]


def quotes(block: str, code: str) -> bool:
    """Whether `block` is consecutive lines of `code`. A line `// ...` stands for any number."""
    pattern = "".join("(?:.*\n)*?" if line == GAP else re.escape(line) + "\n"
                      for line in lines_of(block))
    return re.search("^" + pattern, "\n".join(lines_of(code)) + "\n", re.M) is not None


def output_of(program: str, *arguments: str) -> str:
    return subprocess.check_output([BUILD / "bin" / program, *arguments], text=True, timeout=120)


class Quotes(unittest.TestCase):
    def test_the_match_ignores_indentation_and_nothing_else(self) -> None:
        code = "a();\n  b();\n\n  c();\n"
        self.assertTrue(quotes("b();\nc();", code))
        self.assertTrue(quotes(f"a();\n{GAP}\nc();", code))
        for block in ("a();\nc();", "b()", "();", f"c();\n{GAP}\na();"):
            self.assertFalse(quotes(block, code), block)

    def test_each_block_is_in_a_compiled_file(self) -> None:
        sources = [file.read_text() for file in compiled_files()]
        checked = 0
        for page in ("docs/automatic.md", "docs/guide.md", "docs/extending.md",
                     "docs/planning.md", "README.md"):
            blocks = re.findall(r"```(?:cpp|c\+\+)\n(.*?)```", (SOURCE / page).read_text(), re.S)
            for block in blocks:
                with self.subTest(page):
                    self.assertTrue(any(quotes(block, code) for code in sources), block)
            checked += len(blocks)
        self.assertGreater(checked, 0)


@unittest.skipUnless((BUILD / "bin" / "postpone-tsp").exists(), "the programs are not built")
class Readme(unittest.TestCase):
    def test_its_commands_run_as_typed_and_print_what_it_shows(self) -> None:
        def without_seconds(text: str) -> list[str]:
            return re.sub(r"\d+\.\d+", "", text).split()

        commands = re.findall(r"^(?:\$ build/bin/(.*)\n((?s:.*?))```|build/bin/(.*))",
                              (SOURCE / "README.md").read_text(), re.M)
        self.assertTrue(any(shown for _, shown, _ in commands))
        for with_output, shown, alone in commands:
            output = subprocess.check_output(f"'{BUILD}'/bin/{with_output or alone}", shell=True,
                                             cwd=SOURCE, text=True, timeout=120)
            if shown:
                self.assertEqual(without_seconds(output), without_seconds(shown))


class Programs(unittest.TestCase):
    def test_the_quickstart_prints_the_optimum_of_brute_force(self) -> None:
        code = (EXAMPLES / "quickstart.cpp").read_text()
        prices = [[int(price) for price in row.split(",")]
                  for row in re.findall(r"\{([\d, ]+)\}", code)]
        optimum = min(sum(row[job] for row, job in zip(prices, jobs))
                      for jobs in itertools.permutations(range(len(prices))))
        self.assertIn(f"optimum {optimum} ", output_of("example-quickstart"))

    def test_a_script_takes_the_flags_and_every_variant_proves_one_optimum(self) -> None:
        table = output_of("example-time-windows", "-postpone-branching", "label,partition,safe",
                          "-postpone-ties", "exact,top:0.3", "-postpone-search", "lds,dfs", "11")
        optima = re.findall(r"optimal +(\d+)", table)
        self.assertEqual((len(optima), len(set(optima))), (12, 1))
        alone = output_of("example-time-windows", "-postpone-branching", "label",
                          "-postpone-ties", "top:0.3", "-postpone-search", "dfs", "11")
        self.assertEqual(re.findall(r"(\d+) minutes", alone)[-1], optima[0])
        self.assertEqual(re.findall(r"nodes: +(\d+)", alone),
                         re.findall(r"label +top:0.3 +dfs .* (\d+) +[\d.]+\n", table))

    def test_a_script_takes_seeds_a_plot_and_every_engine(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            plot = Path(folder, "runs.svg")
            table = output_of("example-time-windows", "-postpone-branching", "label-random",
                              "-postpone-search", "lds,automatic,gecode", "-postpone-seeds", "0-3",
                              "-postpone-plot", str(plot), "11")
            self.assertIn(">gecode<", plot.read_text())
        rows = re.findall(r"^(\w+) +4 of 4 +(\S+) +\S+ +(\S+) .* (\d+)$", table, re.M)
        self.assertEqual([row[0] for row in rows], ["lds", "automatic", "gecode"])
        for engine, lower, upper, optimum in rows:
            self.assertLess(float(lower), float(upper))
            alone = output_of("example-time-windows", "-postpone-search", engine, "11")
            self.assertEqual(re.findall(r"(\d+) minutes", alone)[-1], optimum)

    def test_the_automatic_search_has_gecodes_optimum_and_else_a_better_schedule(self) -> None:
        small, large = (re.findall(r"makespan (\d+)(.*)", output_of("example-job-shop", size))
                        for size in ("3", "10"))
        self.assertEqual(small, [(small[0][0], ", optimal")] * 2)
        self.assertLess(int(large[1][0]), int(large[0][0]))

    def test_the_roster_prints_what_its_page_shows(self) -> None:
        self.assertIn(f"$ build/bin/example-roster\n{output_of('example-roster')}```",
                      (SOURCE / "docs" / "planning.md").read_text())

    def test_a_gap_in_the_ranks_ends_a_group(self) -> None:
        self.assertEqual(output_of("example-own-tie-rule").split(),
                         "00[0] 01[0] 10[0] 11[0] 20[0] 21[0] 02[2] 12[2] 22[2]".split())

    def test_waves_that_double_mix_discrepancies_2_and_3(self) -> None:
        costs = re.findall(r"\[(\d)]", output_of("example-own-order"))
        self.assertEqual((costs[:3], sorted(costs[3:8]), costs[8:]),
                         (list("011"), list("22233"), ["4"]))
        self.assertNotEqual(costs, sorted(costs))

    def test_the_comparison_has_every_method_agree_on_small_instances(self) -> None:
        output = output_of("example-assignment", "15", "3", "1000000")
        rows = [[cell.strip() for cell in line.split("|")[2:6]]
                for line in output.splitlines()[1:] if line.startswith("|")]
        self.assertEqual(rows, [["3", "3", "0.00%", "3"]] * 9)
        self.assertRegex(output, "(?i)sub-problem")
