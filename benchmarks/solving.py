"""Time the solver against the baseline. Each solve has its own process, for peak memory."""

from __future__ import annotations

import json
import statistics
import subprocess
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any

from ..domain.plan import relative_gap
from ..engine.memory import collect_garbage_rarely
from ..engine.pipeline import solve
from ..engine.study import Study
from ..solver.control import Control
from .cases import CAP_SECONDS, FOLDER, ROOT, Case, against_baseline, on_their_own
from .memory import peak_megabytes
from .plain_model import save_plain_model

Result = dict[str, Any]

_HIGHS = [str(ROOT / ".build/highs/bin/python"), str(ROOT / "benchmarks/highs.py")]


def against_highs() -> Iterator[list[str]]:
    pairs: dict[str, list[tuple[Result, Result]]] = defaultdict(list)
    for case in against_baseline():
        ours, theirs = _apart(_ours, case), _apart(_baseline, case)
        if ours["objective"] > theirs["bound"] + 1 or theirs["objective"] > ours["bound"] + 1:
            raise ValueError(f"The two models disagree on {case}: {ours}, {theirs}")
        with (FOLDER / "solves.jsonl").open("a") as log:
            print(
                json.dumps([case.kind, case.source.path, case.scenario.name, ours, theirs]),
                file=log,
            )
        pairs[case.kind].append((ours, theirs))
    yield ["case", "solves", "ours, s", "HiGHS, s", "ratio", "slower in", "worst gap", "peak MB"]
    ratios = []
    for kind, results in pairs.items():
        sides = list(zip(*results))
        times = [[min(each["seconds"], CAP_SECONDS) for each in side] for side in sides]
        ratios.append(statistics.median(times[1]) / statistics.median(times[0]))
        yield [
            kind,
            str(len(results)),
            *(f"{statistics.median(t):.2f} ({min(t):.2f} to {max(t):.1f})" for t in times),
            f"{ratios[-1]:.1f}",
            str(sum(ours > theirs for ours, theirs in zip(*times))),
            " / ".join(f"{max(map(_gap, side)):.2%}" for side in sides),
            " / ".join(f"{max(each['megabytes'] for each in side):.0f}" for side in sides),
        ]
    yield ["geometric mean", "", "", "", f"{statistics.geometric_mean(ratios):.1f}", "", "", ""]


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
    return {**figures, "megabytes": peak_megabytes()}


def _baseline(case: Case) -> Result:
    path, scenario = FOLDER / "model.npz", case.scenario
    save_plain_model(Study(case.source, scenario, Control()).forest, scenario, path)
    command = [*_HIGHS, str(path), str(scenario.gap), str(scenario.time_limit)]
    return dict(json.loads(subprocess.check_output(command)))
