"""Prove that the engine works here, by planning a tiny forest from a file to a file."""

from __future__ import annotations

import platform
import tempfile
from importlib import import_module
from pathlib import Path

import geopandas as gpd
import shapely

from ..domain.errors import PlannerError
from ..domain.scenario import Scenario
from ..domain.source import Source
from ..domain.text import tr
from .pipeline import solve

_LIBRARIES = ("ortools", "numpy", "pandas", "geopandas", "shapely", "pyogrio", "pyproj")


def versions() -> dict[str, str]:
    found = {name: import_module(name).__version__ for name in _LIBRARIES}
    return {"python": platform.python_version(), **found}


def selftest() -> None:
    """Raise unless the one stand that is old enough is felled."""
    stands = gpd.GeoDataFrame(
        {"unit": ["old", "young"], "age": [45, 20], "site_index": 18, "stems_ha": 400, "dg": 20},
        geometry=[shapely.box(x, 0, x + 500, 500) for x in (0, 500)],
        crs=3763,
    )
    with tempfile.TemporaryDirectory() as folder:
        units = Path(folder, "units.gpkg")
        stands.to_file(units)
        plan = solve(Source(str(units)), Scenario(), Path(folder, "plan.gpkg"))
    if [cut.unit for cut in plan.cuts] != ["old"]:
        raise PlannerError(tr("The engine gave a wrong answer in its test. Set it up again."))
