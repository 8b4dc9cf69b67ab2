"""The command line of a set of sections."""

import argparse
import os
import platform
import re
import sys
import time
from pathlib import Path
from typing import Callable

from bench.harness import markdown as md
from bench.harness.lab import ROOT, Failure, Lab, Unavailable

# The first line of its docstring is its heading.
Section = Callable[[Lab], None]


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    return (f"{model[1] if model else platform.machine()}, {os.cpu_count()} logical CPUs, "
            f"{memory:.0f} GB, {platform.system()}")


def heading_of(section: Section) -> str:
    return (section.__doc__ or "").splitlines()[0].rstrip(".")


def main(module: str, folder: str, sections: dict[str, Section]) -> int:
    """Returns 1 if a program failed or answered wrongly. A skipped section is no failure."""
    parser = argparse.ArgumentParser(
        prog=f"python3 -m {module}", formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="sections:\n" + "\n".join(f"  {name:12} {heading_of(section)}"
                                         for name, section in sections.items()))
    parser.add_argument("sections", nargs="*", metavar="SECTION", help="all, if none is named")
    parser.add_argument("--time-scale", type=float, default=1, metavar="F",
                        help="multiply every time limit")
    parser.add_argument("--full", action="store_true", help="more instances, families and seeds")
    arguments = parser.parse_args()
    for name in set(arguments.sections) - set(sections):
        parser.error(f"there is no section {name}; use {', '.join(sections)}")
    if not arguments.time_scale > 0:
        parser.error("--time-scale must be above 0")

    lab = Lab(ROOT / "build" / folder, arguments.time_scale, arguments.full)
    lab.folder.mkdir(parents=True, exist_ok=True)
    (lab.folder / "runs.jsonl").write_text("")
    md.paragraph(f"Measured by `{' '.join([parser.prog, *sys.argv[1:]])}` on {hardware()}. "
                 "Each answer is checked. A figure after > or < includes runs that met their "
                 "limit; a ratio in brackets has them on both sides.")
    status = 0
    for name in arguments.sections or sections:
        print(f"## {heading_of(sections[name])}\n", flush=True)
        start = time.monotonic()
        try:
            sections[name](lab)
        except Unavailable as cause:
            md.paragraph(f"Skipped: {cause}")
        except Failure as cause:
            md.paragraph(f"**Failed:** {cause}")
            status = 1
        print(f"[{name}: {time.monotonic() - start:.0f} s]", file=sys.stderr)
    return status
