"""Time the solver against the baseline. Each solve has its own process, for peak memory."""

from __future__ import annotations

import json
import statistics
import subprocess
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from itertools import groupby
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import numpy as np

from ..domain.plans.plan import Status, relative_gap
from ..engine.planning.pipeline import solve
from ..engine.planning.study import Study
from ..engine.process.memory import collect_garbage_rarely
from ..solver.control import Control
from .cases import (
    CAP_SECONDS,
    FOLDER,
    ROOT,
    Case,
    against_baseline,
    on_their_own,
    random_cases,
    without_neighbours,
)
from .default_cpsat import on_default_cpsat
from .memory import peak_megabytes
from .plain_model import save_plain_model

Result = dict[str, Any]

_SLOW = 3  # seconds
_HIGHS = [str(ROOT / ".build/highs/bin/python"), str(ROOT / "benchmarks/highs.py")]


def against_highs() -> Iterator[list[str]]:
    yield from _against("HiGHS", _on_highs)
    case = without_neighbours()
    ours, theirs = _apart(_ours, case), _apart(_on_highs, case)
    times = [f"{each['seconds']:.1f}" for each in (ours, theirs)]
    yield [case.kind, "1", *times, "", "", f"{_gap(ours):.2%} / {_gap(theirs):.2%}", ""]


def against_cpsat() -> Iterator[list[str]]:
    yield from _against("CP-SAT", _on_cpsat)


def _against(name: str, baseline: Callable[[Case], Result]) -> Iterator[list[str]]:
    yield ["case", "solves", "ours, s", f"{name}, s", "ratio", "slower in", "worst gap", "peak MB"]
    ratios = []
    for kind, cases in groupby(against_baseline(), lambda case: case.kind):
        sides = list(zip(*(_both(case, baseline) for case in cases)))
        times = [[min(each["seconds"], CAP_SECONDS) for each in side] for side in sides]
        ratios.append(statistics.median(times[1]) / statistics.median(times[0]))
        yield [
            kind,
            str(len(times[0])),
            *map(_spread, times),
            f"{ratios[-1]:.1f}",
            str(sum(ours > theirs for ours, theirs in zip(*times))),
            " / ".join(f"{max(map(_gap, side)):.2%}" for side in sides),
            " / ".join(f"{max(each['megabytes'] for each in side):.0f}" for side in sides),
        ]
    yield ["geometric mean", "", "", "", f"{statistics.geometric_mean(ratios):.1f}", "", "", ""]


def _both(case: Case, baseline: Callable[[Case], Result]) -> tuple[Result, Result]:
    ours, theirs = _apart(_ours, case), _apart(baseline, case)
    if ours["objective"] > theirs["bound"] + 1 or theirs["objective"] > ours["bound"] + 1:
        raise ValueError(f"The two models disagree on {case}: {ours}, {theirs}")
    with (FOLDER / "solves.jsonl").open("a") as log:
        print(json.dumps([case.kind, case.source.path, case.scenario.name, ours, theirs]), file=log)
    return ours, theirs


def at_random() -> Iterator[list[str]]:
    """Where no plan keeps every rule, the time is that to the closest plan."""
    results = defaultdict(list)
    for case in random_cases():
        results[case.kind].append(_ours(case))
    yield ["random forests", "solves", "seconds", "over 3 s", "unproven", "worst gap"]
    for kind, own in sorted(results.items()):
        times = [each["seconds"] for each in own]
        unproven = [_gap(each) for each in own if each["status"] is Status.FEASIBLE]
        counts = (str(sum(each > _SLOW for each in times)), str(len(unproven)))
        yield [kind, str(len(own)), _spread(times), *counts, f"{max(unproven, default=0.001):.2%}"]


def _spread(times: Sequence[float]) -> str:
    """The median, the 95th percentile and the worst."""
    return " / ".join(f"{each:.2f}" for each in np.percentile(times, [50, 95, 100]))


def alone() -> Iterator[list[str]]:
    yield ["case", "seconds", "objective", "gap"]
    for case in on_their_own():
        found = _apart(_ours, case)
        figures = (f"{found['seconds']:.1f}", f"{found['objective']:,.0f}", f"{_gap(found):.2%}")
        yield [case.kind, *figures]


def _gap(result: Result) -> float:
    return relative_gap(result["objective"], min(result["bound"], 1e300))


def _apart(function: Any, case: Case) -> Result:
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return dict(pool.submit(function, case).result())


def _ours(case: Case) -> Result:
    collect_garbage_rarely()
    plan = solve(case.source, case.scenario)
    figures = {"seconds": plan.solve_seconds, "objective": plan.objective, "bound": plan.bound}
    return {**figures, "status": plan.status, "megabytes": peak_megabytes()}


def _saved(case: Case) -> Path:
    path, scenario = FOLDER / "model.npz", case.scenario
    save_plain_model(Study(case.source, scenario, Control()).forest, scenario, path)
    return path


def _on_highs(case: Case) -> Result:
    command = [*_HIGHS, str(_saved(case)), str(case.scenario.gap), str(case.scenario.time_limit)]
    return dict(json.loads(subprocess.check_output(command)))


def _on_cpsat(case: Case) -> Result:
    return on_default_cpsat(_saved(case), case.scenario.gap, case.scenario.time_limit)
