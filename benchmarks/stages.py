"""Time the steps around the solver, at several sizes, to see that they grow in proportion."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import geopandas as gpd
import numpy as np
import shapely

from ..domain.fields.source import Source
from ..domain.protocol.requests import Advance, Burn, Protect, Split
from ..domain.scenarios.scenario import Scenario
from ..engine.planning import pipeline
from ..engine.planning.study import Study
from ..engine.process.memory import collect_garbage_rarely
from ..engine.tools import register_tools as keeping
from ..growth.prescribing.prescriptions import prescribe
from ..inventory.geometry.shapes import Shapes, shapes_of
from ..inventory.reader import read_inventory
from ..sample.generate import write
from ..solver.control import Control
from ..solver.planner import Planner
from .cases import FOLDER, generated

_RUNS = 3


def stages() -> Iterator[list[str]]:
    collect_garbage_rarely()
    small, large = _times(10), _times(100)
    small, large, largest = small | _whole(10), large | _whole(100), _whole(1000)
    yield ["step", "1,370 units, s", "13,700 units, s", "ratio", "137,000 units, s"]
    for name, seconds in small.items():
        cells = f"{seconds:.3f}", f"{large[name]:.2f}", f"{large[name] / seconds:.1f}"
        yield [name, *cells, f"{largest[name]:.1f}" if name in largest else ""]


def _whole(scale: int) -> dict[str, float]:
    """One run, with nothing kept from another. The largest forest takes minutes to generate."""
    if not generated(scale).exists():
        with ProcessPoolExecutor(1) as pool:
            pool.submit(write, generated(scale), 1, scale).result()
    shapes_of.cache_clear()
    times: dict[str, float] = {}
    asked = Source(str(generated(scale))), Scenario(), FOLDER / "whole.gpkg"
    plan = _timed(times, "from file to written plan", pipeline.solve, *asked)
    return {**times, "of which the model, the search and the audit": plan.solve_seconds}


def _times(scale: int) -> dict[str, float]:
    source, scenario = Source(str(generated(scale))), Scenario()
    runs = []
    for _ in range(_RUNS):
        shapes_of.cache_clear()
        times: dict[str, float] = {}
        inventory = _timed(times, "reading and checking", read_inventory, source, scenario)
        _timed(times, "neighbours", inventory.neighbours, scenario.neighbour_gap)
        _timed(times, "growth", prescribe, inventory.units, scenario)
        study = Study(source, scenario, Control())
        planner = Planner(study.forest, scenario)
        planner.solve()
        _timed(
            times, "writing", study.finish, planner.plan(), planner.audited(), FOLDER / "plan.gpkg"
        )
        _keep_the_register(times, source, scenario, inventory.all_shapes)
        runs.append(times)
    return {name: min(run[name] for run in runs) for name in runs[0]}


def _keep_the_register(
    times: dict[str, float], source: Source, scenario: Scenario, shapes: Shapes
) -> None:
    """The fire is a disc over a third of the forest, and the streams are 2 km apart."""
    left, bottom, right, top = shapely.total_bounds(shapes.polygons)
    centre = shapely.Point((left + right) / 2, (bottom + top) / 2)
    streams = [
        shapely.LineString([(x, bottom), (x + 900, top)]) for x in np.arange(left, right, 2000)
    ]
    for name, zones in (("fire", [centre.buffer((right - left) / 3)]), ("streams", streams)):
        gpd.GeoSeries(zones, crs=shapes.crs).to_file(FOLDER / f"{name}.gpkg")
    out = FOLDER / "revised.gpkg"
    steps: dict[str, tuple[Any, Any]] = {
        "burn": (keeping.burn, Burn(scenario, FOLDER / "fire.gpkg", out=out, with_cost=False)),
        "protect": (
            keeping.protect,
            Protect(scenario, FOLDER / "streams.gpkg", "keep", 30, out=out, with_cost=False),
        ),
        "split at 30 ha": (keeping.split, Split(scenario, 30, out)),
        "advance": (keeping.advance, Advance(FOLDER / "plan.gpkg", out=out)),
    }
    for name, (tool, asked) in steps.items():
        shapes_of.cache_clear()
        _timed(times, name, tool, source, asked)


def _timed(times: dict[str, float], name: str, step: Callable[..., Any], *arguments: Any) -> Any:
    began = time.perf_counter()
    result = step(*arguments)
    times[name] = time.perf_counter() - began
    return result
