"""Switch off each step of the search in turn, to see what it earns."""

from __future__ import annotations

import statistics
from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import replace
from itertools import islice
from unittest.mock import patch

from ..domain.errors import OutOfTimeError
from ..domain.plans.plan import Status
from ..engine.planning.study import Study
from ..engine.process.memory import collect_garbage_rarely
from ..solver.control import Control
from ..solver.planner import best_plan
from ..solver.search import rounds
from .cases import against_baseline, on_their_own, random_cases

_STEPS = (
    "guess",
    "split",
    "search_support",
    "dive",
    "round_with_slack",
    "mend",
    "find_any",
    "improve",
    "prove",
)
_SECONDS = 6


def steps() -> Iterator[list[str]]:
    """Every fourth small case against the baseline, some random ones, and those on their own."""
    collect_garbage_rarely()
    baseline = (each for each in against_baseline() if "13,700" not in each.kind)
    cases = [*islice(baseline, 0, None, 4), *random_cases(30), *on_their_own()]
    every = [(Study(c.source, c.scenario, Control()).forest, c.scenario) for c in cases]
    yield ["without", "geometric mean, s", "unproven", "no plan", "sum of their gaps"]
    for name in ("", *_STEPS):
        times: list[float] = []
        gaps, failures = [], 0
        with patch.object(rounds._Searcher, f"_{name}") if name else nullcontext():
            for forest, scenario in every:
                try:
                    plan = best_plan(forest, replace(scenario, time_limit=_SECONDS))
                except OutOfTimeError:
                    times, failures = [*times, _SECONDS], failures + 1
                    continue
                times.append(plan.solve_seconds)
                gaps += [plan.gap] if plan.status is Status.FEASIBLE else []
        mean = statistics.geometric_mean(times)
        yield [name or "nothing", f"{mean:.3f}", str(len(gaps)), str(failures), f"{sum(gaps):.1%}"]
