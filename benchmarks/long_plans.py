"""Time long plans, beside the Model II relaxation that the tests solve on HiGHS."""

from __future__ import annotations

import signal
import sys
import time
from collections.abc import Iterator
from dataclasses import replace
from multiprocessing import TimeoutError as NotFinished
from multiprocessing import get_context
from typing import Any

import numpy as np
import pandas as pd
from model_two import relaxation

from ..domain.fields.roles import Role
from ..domain.fields.source import Source
from ..domain.scenarios.presets import preset
from ..domain.scenarios.scenario import Scenario
from ..engine.planning.pipeline import solve
from ..engine.process.memory import collect_garbage_rarely
from ..inventory.reader import read_inventory
from .cases import CAP_SECONDS, FOLDER, Case, generated
from .memory import peak_megabytes

_BASELINE_SECONDS = 60
_VOLUMES = {2: 10, 6: 80, 10: 160, 14: 210, 20: 250}  # invented, by age
_ROTATIONS = (("planted", 1, "second"), ("second", 0.9, "third"), ("third", 0.7, "planted"))


def long_plans() -> Iterator[list[str]]:
    yield ["case", "seconds", "peak MB", "result", "objective", "bound", "Model II", "its seconds"]
    for case in _cases():
        try:
            theirs = _apart(_on_highs, case, _BASELINE_SECONDS)
        except NotFinished:
            theirs = ["not finished", str(_BASELINE_SECONDS)]
        yield [case.kind, *_apart(_ours, case, None), *theirs]


def _cases() -> Iterator[Case]:
    free = Scenario(years=50, min_sale=0, time_limit=CAP_SECONDS)
    sustained = preset("SY", Scenario(time_limit=CAP_SECONDS))
    unsold = replace(sustained, min_sale=0)
    yield Case("6,000 eucalyptus, 50 years, no rule", _eucalyptus(6000), free)
    yield Case("1,200 eucalyptus, SY, 60 years", _eucalyptus(1200), replace(unsold, years=60))
    yield Case("1,200 eucalyptus, SY, 30 years", _eucalyptus(1200), unsold)
    for seed in (1, 2, 3):
        yield Case(f"137 pine, SY, forest {seed}", _pine(1, seed), sustained)
    for name, scale in (("137", 1), ("1,370", 10)):
        source = _pine(scale, 1)
        yield Case(f"{name} pine, 100 years, no rule", source, replace(free, years=100))
        yield Case(f"{name} pine, SY, 100 years", source, replace(sustained, years=100))


def _pine(scale: int, seed: int) -> Source:
    """A generated forest before its fire, since the relaxation knows no burnt units."""
    return Source(str(generated(scale, seed)), fields={Role.BURNT: None})


def _eucalyptus(count: int) -> Source:
    """Generated stands of three owners, on the three curves of one coppice."""
    dice, units, yields = (
        np.random.default_rng(0),
        FOLDER / f"eucalyptus_{count}.csv",
        FOLDER / "coppice.csv",
    )
    table = {
        "unit": [f"e{number}" for number in range(count)],
        "owner": dice.choice(["A", "B", "C"], count),
        "area_ha": dice.uniform(2, 20, count).round(2),
        "age": dice.integers(1, 16, count),
        "curve": dice.choice([name for name, _, _ in _ROTATIONS], count),
    }
    pd.DataFrame(table).to_csv(units, index=False)
    rows = [
        (name, age, share * m3, 10, after)
        for name, share, after in _ROTATIONS
        for age, m3 in _VOLUMES.items()
    ]
    columns = ["curve", "age", "volume_m3_ha", "min_cut_age", "next_curve"]
    pd.DataFrame(rows, columns=columns).to_csv(yields, index=False)
    return Source(str(units), yields=str(yields))


def _apart(function: Any, case: Case, seconds: float | None) -> list[str]:
    with get_context("spawn").Pool(1) as pool:
        return list(pool.apply_async(function, (case,)).get(seconds))


def _ours(case: Case) -> list[str]:
    """From the file to the audited plan."""
    collect_garbage_rarely()
    began = time.perf_counter()
    plan = solve(case.source, case.scenario)
    seconds = time.perf_counter() - began
    result = f"closest, {len(plan.broken)} broken" if plan.broken else f"within {plan.gap:.2%}"
    figures = (f"{each:,.0f}" for each in (plan.objective, plan.bound))
    return [f"{seconds:.1f}", f"{peak_megabytes():.0f}", result, *figures]


def _on_highs(case: Case) -> list[str]:
    """The time includes writing the model in plain Python."""
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())  # which ends HiGHS's process too
    scenario, began = case.scenario, time.perf_counter()
    units = read_inventory(case.source, scenario).units
    found = relaxation(units, scenario)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    return [
        "no plan" if found is None else f"{found[0]:,.0f}",
        f"{time.perf_counter() - began:.1f}",
    ]
