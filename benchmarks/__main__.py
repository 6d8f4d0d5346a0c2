"""Print the tables of docs/developing/performance.md: all of them, or those named as arguments."""

from __future__ import annotations

import shutil
import sys
from itertools import chain

from desktop.launcher import run_tour

from .cases import FOLDER, ROOT, generate_forests
from .curves import curves
from .long_plans import long_plans
from .replay import replay
from .solving import against_cpsat, against_highs, alone, at_random
from .stages import stages
from .steps import steps


def in_the_desktop() -> list[list[str]]:
    shutil.rmtree(FOLDER / "desktop", ignore_errors=True)
    tour = ROOT / "benchmarks" / "desktop_tour.py"
    return list(run_tour(tour, FOLDER / "desktop", engine_python=sys.executable))


if __name__ == "__main__":
    parts = {
        "baseline": against_highs,
        "cpsat": against_cpsat,
        "random": at_random,
        "alone": alone,
        "long": long_plans,
        "steps": steps,
        "curves": curves,
        "stages": stages,
        "replay": replay,
        "desktop": in_the_desktop,
    }
    for name in sys.argv[1:] or parts:
        generate_forests(10 if name in ("long", "alone", "random", "steps") else 100)
        rows = iter(parts[name]())
        heading = next(rows)
        for row in chain([heading, ["---"] * len(heading)], rows):
            print(f"| {' | '.join(row)} |", flush=True)
        print(flush=True)
