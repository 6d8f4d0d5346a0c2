"""Print the tables of docs/performance.md: all of them, or those named as arguments."""

from __future__ import annotations

import shutil
import sys

from desktop.launcher import run_tour

from .cases import FOLDER, ROOT, generate_forests
from .curves import curves
from .solving import against_highs, alone
from .stages import stages


def in_the_desktop() -> list[list[str]]:
    shutil.rmtree(FOLDER / "desktop", ignore_errors=True)
    tour = ROOT / "benchmarks" / "desktop_tour.py"
    return list(run_tour(tour, FOLDER / "desktop", engine_python=sys.executable))


if __name__ == "__main__":
    parts = {
        "baseline": against_highs,
        "alone": alone,
        "curves": curves,
        "stages": stages,
        "desktop": in_the_desktop,
    }
    generate_forests()
    for name in sys.argv[1:] or parts:
        heading, *rows = parts[name]()
        for row in (heading, ["---"] * len(heading), *rows):
            print(f"| {' | '.join(row)} |")
        print(flush=True)
