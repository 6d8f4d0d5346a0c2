"""Prove that the engine works here, by using each native library as real work does."""

from __future__ import annotations

import platform
import sys
from importlib import import_module
from pathlib import Path

import geopandas as gpd
import numpy as np
import shapely
from openpyxl import load_workbook

from ...domain.errors import PlannerError
from ...domain.fields.source import Source
from ...domain.protocol.progress import Progress
from ...domain.scenarios.scenario import Scenario
from ...domain.system.file_access import scratch_folder
from ...domain.system.windows_runtime import load_runtime
from ...domain.text import tr
from ...report.layers.geopackage import read_plan, write_tables
from ...solver.control import Control
from ...solver.search import cpsat, glop
from ...solver.search.builder import Builder, Sum
from ...solver.search.clock import Clock
from ...solver.search.program import Program
from ..planning.pipeline import solve
from .export import export

_LIBRARIES = ("ortools", "numpy", "pandas", "geopandas", "shapely", "pyogrio", "pyproj")
_PATIENCE = 120  # seconds
# Of three items that weigh 3, 2 and 2, at most 4 may be taken. With fractions, the best is the
# first and half of the second. Whole, it is the last two.
_VALUES, _WEIGHTS, _CAPACITY = [7.5, 4.5, 4.0], [3, 2, 2], 4
_BEST_WITH_FRACTIONS, _BEST_WHOLE = 9.75, 8.5


def versions() -> dict[str, str]:
    found = {name: import_module(name).__version__ for name in _LIBRARIES}
    runtime = {"C++ runtime": load_runtime()} if load_runtime() else {}
    return {"python": platform.python_version(), **found, **runtime}


def selftest(control: Control | None = None) -> None:
    """Try each native library, and raise unless every answer is right.

    Each part is named first, since it may crash.
    """
    control = control or Control()
    parts = {"GLOP": _glop, "CP-SAT": _cp_sat, "GDAL, PROJ, GEOS, openpyxl": _from_file_to_file}
    for name, is_right in parts.items():
        print(f"testing {name}", file=sys.stderr, flush=True)
        control.on_progress(Progress(tr("Testing {library}…", library=name)))
        if not is_right():
            message = tr("The engine gave a wrong answer in its test. Set it up again.")
            raise PlannerError(message, details=name)


def _knapsack() -> Program:
    """Each item is a group of two variables: it is left, or taken."""
    builder = Builder([2] * len(_VALUES), np.ravel([[0, value] for value in _VALUES]))
    builder.at_most(Sum.of([1, 3, 5], _WEIGHTS), _CAPACITY)
    return builder.program


def _glop() -> bool:
    answer = glop.solve(_knapsack(), Clock(_PATIENCE, Control().stop))
    return answer is not None and bool(np.isclose(answer.worth, _BEST_WITH_FRACTIONS))


def _cp_sat() -> bool:
    """In each way that the search runs it, side by side in threads."""
    program, clock = _knapsack(), Clock(_PATIENCE, Control().stop)
    ways = [cpsat.Effort(1), cpsat.Effort(1, presolve=True), cpsat.Effort(1, by_lp=False)]
    answers = [cpsat.race(program, ways, clock), *(cpsat.solve(program, w, clock) for w in ways)]
    return all(a.taken is not None and program.worth(a.taken) == _BEST_WHOLE for a in answers)


def _from_file_to_file() -> bool:
    """Of two old neighbours of 25 ha, drawn in degrees, only the larger may be felled."""
    stands = gpd.GeoDataFrame(
        {"unit": ["large", "small"], "age": 45, "site_index": 18, "stems_ha": 400, "dg": [21, 20]},
        geometry=[shapely.box(x, 0, x + 500, 500) for x in (0, 500)],
        crs=3763,
    ).to_crs(4326)
    with scratch_folder() as folder:
        units, out, book = (Path(folder, name) for name in ("u.gpkg", "plan.gpkg", "plan.xlsx"))
        write_tables(units, {"units": stands})
        solve(Source(str(units)), Scenario(years=1, max_opening=30), out)
        export([out], book)
        cuts = [(cut.unit, round(cut.area_ha)) for cut in read_plan(out).cuts]
        return cuts == [("large", 25)] and len(load_workbook(book).sheetnames) > 1
