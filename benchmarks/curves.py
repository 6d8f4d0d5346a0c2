"""Time trade-off curves against the single solves that they stand for."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from ..domain.fields.source import Source
from ..domain.scenarios.presets import preset
from ..engine.planning.pipeline import solve
from ..engine.process.memory import collect_garbage_rarely
from ..engine.tools.tradeoff import tradeoff
from .cases import SAMPLE

_Result = TypeVar("_Result")
_SETTINGS = ("min_ending_age", "min_ending_stock", "even_flow", "max_opening", "min_sale")


def curves() -> Iterator[list[str]]:
    """The sample's SMIE10, over the range that has plans. Finding that range is timed apart."""
    collect_garbage_rarely()
    source, scenario = Source(str(SAMPLE)), preset("SMIE10")
    yield [
        "rule",
        "range",
        "nine points, s",
        "slowest single solve, s",
        "ratio",
        "with the range found, s",
    ]
    for name in _SETTINGS:
        with_range, found = _timed(partial(tradeoff, source, scenario, name))
        span = found.points[0].value, found.points[-1].value
        seconds, curve = _timed(partial(tradeoff, source, scenario, name, span))
        changes: list[dict[str, Any]] = [{name: point.value} for point in curve.points]
        slowest = max(_timed(partial(solve, source, replace(scenario, **c)))[0] for c in changes)
        figures = (f"{each:.1f}" for each in (seconds, slowest, seconds / slowest, with_range))
        yield [name, f"{span[0]:g} to {span[1]:g}", *figures]


def _timed(run: Callable[[], _Result]) -> tuple[float, _Result]:
    began = time.perf_counter()
    result = run()
    return time.perf_counter() - began, result
