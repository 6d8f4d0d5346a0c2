"""The pipeline's door for Python programs. docs/reference/python.md shows how to use it."""

from __future__ import annotations

import datetime
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any, Union

import geopandas as gpd
import numpy as np
import pandas as pd
from pyogrio.errors import DataSourceError

from ..domain.fields.source import Source
from ..domain.findings import Finding
from ..domain.plans.allowable import AllowableCut
from ..domain.plans.comparison import Outcome, paper_scenarios
from ..domain.plans.plan import Plan
from ..domain.protocol.columns import Column
from ..domain.protocol.requests import (
    Advance,
    Burn,
    BurnUnits,
    Correct,
    CutMade,
    Damage,
    ListEvents,
    OtherWork,
    Protect,
    Retract,
    Sold,
    Split,
    Surveyed,
)
from ..domain.records.calibration import Calibration
from ..domain.records.events import Events
from ..domain.records.history import Done
from ..domain.records.revision import Revision
from ..domain.records.sampling import Estimates
from ..domain.scenarios.scenario import Scenario
from ..domain.summaries.tradeoff import Curve
from ..domain.system.drafts import together
from ..domain.system.file_access import scratch_folder, temporary_failure
from ..inventory.frames import written
from ..inventory.history import first_open_year
from ..report.layers.geopackage import read_layer
from .planning import pipeline
from .tools import amending, closing, day_events, measurements
from .tools import register_tools as keeping
from .tools import tradeoff as curves

File = Union[str, "os.PathLike[str]"]
Date = Union[str, int, datetime.date]  # a day or a year
Codes = Union[str, Sequence[str]]
Units = Union[File, pd.DataFrame, Source]


@dataclass(frozen=True)
class MappedPlan(Plan):
    """A plan that also has the shapes of its cuts."""

    _cuts_layer: gpd.GeoDataFrame = field(default=None, repr=False, compare=False)

    def to_geodataframe(self) -> gpd.GeoDataFrame:
        """Return a row for each cut, with its unit's shape, as in the plan's table `cuts`."""
        return self._cuts_layer.copy()

    def to_json(self) -> dict[str, Any]:
        return Plan(**_fields_of(self)).to_json()

    @classmethod
    def from_json(cls, data: Any) -> Plan:  # type: ignore[override]
        """JSON holds no shapes, so this gives a plain `Plan`."""
        return Plan.from_json(data)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Plan) and _fields_of(self) == _fields_of(other)

    __hash__ = Plan.__hash__


def solve(
    units: Units,
    scenario: Scenario | None = None,
    *,
    out: File | None = None,
    previous: File | None = None,
    **reading: Any,
) -> MappedPlan:
    """Return the best plan, or the closest one if none keeps every rule. It has passed the audit.

    `units` is a file, a GeoDataFrame, a DataFrame or a `Source`, and `reading` takes the other
    fields of a `Source`. The plan is also written to the GeoPackage `out`, and stays near the one
    in `previous`. Raises InputError, NoPlanError or OutOfTimeError.
    """
    with _opened(units, reading) as (source, folder):
        path, start = Path(out or folder / "plan.gpkg"), Path(previous) if previous else None
        with together([path]) as batch:
            plan = pipeline.solve(source, _or_usual(scenario, source), path, previous=start)
            return _mapped(plan, batch.drafts[path])


def compare(
    units: Units, scenarios: Sequence[Scenario] | None = None, **reading: Any
) -> list[Outcome]:
    """Solve several scenarios, by default the paper's fourteen, and return an outcome for each."""
    with _opened(units, reading) as (source, folder):
        wanted = paper_scenarios(_or_usual(None, source)) if scenarios is None else list(scenarios)
        outs = [folder / f"plan{number}.gpkg" for number in range(len(wanted))]
        outcomes = zip(pipeline.compare(source, wanted, outs), outs)
        return [replace(o, plan=_mapped(o.plan, out)) if o.plan else o for o, out in outcomes]


def tradeoff(
    units: Units,
    setting: str,
    span: tuple[float, float] | None = None,
    scenario: Scenario | None = None,
    *,
    points: int = 9,
    **reading: Any,
) -> Curve:
    """Solve for several values of one rule, over `span` or else the range that has plans."""
    with _opened(units, reading) as (source, folder):
        curve = curves.tradeoff(source, _or_usual(scenario, source), setting, span, points, folder)
        mapped = (
            p._replace(plan=_mapped(p.plan, Path(p.path)), path=None) if p.plan and p.path else p
            for p in curve.points
        )
        return replace(curve, points=tuple(mapped))


def check(units: Units, scenario: Scenario | None = None, **reading: Any) -> list[Finding]:
    """Return every error and note in the units, without solving."""
    with _opened(units, reading) as (source, _):
        return pipeline.check(source, _or_usual(scenario, source))


def allowable_cut(units: Units, scenario: Scenario | None = None, **reading: Any) -> AllowableCut:
    """Return the m³ a year that the forest, and each owner's land, can keep up."""
    with _opened(units, reading) as (source, _):
        return pipeline.allowable_cut(source, _or_usual(scenario, source))[0]


def calibrate(plots: Units, scenario: Scenario | None = None, **reading: Any) -> Calibration:
    """Fit each growth model to a table with a row for each plot and year."""
    with _opened(plots, reading) as (source, _):
        return measurements.calibrate(source, scenario or Scenario())


def plots(
    trees: File | pd.DataFrame,
    plots: File | pd.DataFrame | None = None,
    units: Units | None = None,
    *,
    survey_year: int | None = None,
    scenario: Scenario | None = None,
    **reading: Any,
) -> tuple[pd.DataFrame, Estimates]:
    """Return the units with the figures that their sample plots give, and an account of that.

    Without `units`, each plot is one. `survey_year` is that of the plots that state none.
    """
    with _opened(trees if units is None else units, reading) as (source, folder):
        out, tree_list = folder / "filled.gpkg", Path(_path_of(trees, folder / "trees"))
        plot_list = None if plots is None else Path(_path_of(plots, folder / "plots"))
        given = None if units is None else source
        found = measurements.estimate(tree_list, plot_list, given, out, survey_year, scenario)
        table = read_layer(out, "units")
        return (
            table if table.geometry.notna().any() else pd.DataFrame(table.drop(columns="geometry"))
        ), found


def burn(
    units: Units,
    perimeters: File | pd.DataFrame,
    out: File,
    scenario: Scenario | None = None,
    *,
    fires: Sequence[str] = (),
    restart_under: float = 0,
    with_cost: bool = True,
    **reading: Any,
) -> Revision:
    """Cut the units along the latest fire, or those of the days or years in `fires`."""
    with _opened(units, reading) as (source, folder):
        zones = Path(_path_of(perimeters, folder / "zones"))
        how = (zones, [*map(str, fires)], restart_under, Path(out), with_cost)
        return keeping.burn(source, Burn(_or_usual(scenario, source), *how))


def protect(
    units: Units,
    zones: File | pd.DataFrame,
    out: File,
    scenario: Scenario | None = None,
    *,
    rule: str = "keep",
    buffer_m: float = 0,
    salvage: bool = True,
    with_cost: bool = True,
    **reading: Any,
) -> Revision:
    """Set apart the land within `buffer_m` of the zones, under the rule keep or no-clearcut."""
    with _opened(units, reading) as (source, folder):
        how = (
            Path(_path_of(zones, folder / "zones")),
            rule,
            buffer_m,
            salvage,
            Path(out),
            with_cost,
        )
        return keeping.protect(source, Protect(_or_usual(scenario, source), *how))


def split(units: Units, max_area: float, out: File, **reading: Any) -> Revision:
    """Cut each unit of more than `max_area` ha into the fewest blocks of one size."""
    with _opened(units, reading) as (source, _):
        return keeping.split(source, Split(_or_usual(None, source), max_area, Path(out)))


def advance(
    units: Units, plan: File, out: File, done: Sequence[Done] = (), **reading: Any
) -> Revision:
    """Close the first year of a plan's GeoPackage. Its cuts are done, unless `done` says not."""
    with _opened(units, reading) as (source, _):
        return closing.advance(source, Advance(Path(plan), _plain(done), Path(out)))


def damage(
    units: Units,
    out: File,
    scenario: Scenario | None = None,
    *,
    share: float,
    date: Date,
    unit: Codes = (),
    zones: File | pd.DataFrame | None = None,
    note: str | None = None,
    **reading: Any,
) -> Revision:
    """Record that a share of the trees died, in the units with these codes or inside the zones."""
    with _opened(units, reading) as (source, folder):
        where = _codes(unit), _zones(zones, folder)
        asked = Damage(_or_usual(scenario, source), share, str(date), *where, note, Path(out))
        return day_events.damage(source, asked)


def sold(
    units: Units,
    out: File,
    scenario: Scenario | None = None,
    *,
    unit: Codes,
    year: int,
    action: str = "clearcut",
    buyer: str | None = None,
    price: float | None = None,
    note: str | None = None,
    **reading: Any,
) -> Revision:
    """Record a sale, at a price for each m³. The units are then cut in that year."""
    with _opened(units, reading) as (source, _):
        what = (_codes(unit), year, action, buyer, price, note)
        return day_events.sold(source, Sold(_or_usual(scenario, source), *what, Path(out)))


def cut(
    units: Units,
    out: File,
    scenario: Scenario | None = None,
    *,
    date: Date,
    action: str = "clearcut",
    unit: Codes = (),
    zones: File | pd.DataFrame | None = None,
    share: float | None = None,
    actual_m3: float | None = None,
    buyer: str | None = None,
    price: float | None = None,
    note: str | None = None,
    **reading: Any,
) -> Revision:
    """Record a cut on its day: of whole units, of a share of each, or inside the zones."""
    with _opened(units, reading) as (source, folder):
        what = (action, str(date), _codes(unit), _zones(zones, folder), share, actual_m3)
        asked = CutMade(_or_usual(scenario, source), *what, buyer, price, note, Path(out))
        return day_events.cut(source, asked)


def survey(
    units: Units,
    out: File,
    scenario: Scenario | None = None,
    *,
    unit: Codes,
    date: Date,
    figures: Mapping[str, float],
    is_dead: bool = False,
    note: str | None = None,
    **reading: Any,
) -> Revision:
    """Record measurements by role, such as `{"basal_area": 31.5}`, with their own date."""
    with _opened(units, reading) as (source, _):
        what = (_codes(unit), str(date), figures, is_dead, note)
        return day_events.survey(source, Surveyed(_or_usual(scenario, source), *what, Path(out)))


def work(
    units: Units,
    out: File,
    scenario: Scenario | None = None,
    *,
    unit: Codes,
    date: Date,
    note: str,
    **reading: Any,
) -> Revision:
    """Record work that sells nothing and changes no figure."""
    with _opened(units, reading) as (source, _):
        asked = OtherWork(_or_usual(scenario, source), _codes(unit), str(date), note, Path(out))
        return day_events.work(source, asked)


def burnt(
    units: Units,
    out: File,
    scenario: Scenario | None = None,
    *,
    unit: Codes,
    date: Date,
    **reading: Any,
) -> Revision:
    """Record a fire that took whole units."""
    with _opened(units, reading) as (source, _):
        asked = BurnUnits(_or_usual(scenario, source), _codes(unit), str(date), Path(out))
        return keeping.burn_units(source, asked)


def events(units: Units, scenario: Scenario | None = None, **reading: Any) -> Events:
    """Return what has happened to the forest, the earliest first."""
    with _opened(units, reading) as (source, _):
        return amending.events(source, ListEvents(_or_usual(scenario, source)))


def retract(
    units: Units, out: File, scenario: Scenario | None = None, *, event: str, **reading: Any
) -> Revision:
    """Take back the event with this id, as if it had never happened."""
    with _opened(units, reading) as (source, _):
        return amending.retract(source, Retract(_or_usual(scenario, source), event, Path(out)))


def correct(
    units: Units, out: File, scenario: Scenario | None = None, *, event: str, **changes: Any
) -> Revision:
    """Change an event's date, share, actual_m3, buyer, price, note or figures.

    Other keywords are the fields of a `Source`.
    """
    names = ("date", "share", "actual_m3", "buyer", "price", "note", "figures")
    own = {name: changes.pop(name) for name in names if name in changes}
    with _opened(units, changes) as (source, _):
        asked = Correct(_or_usual(scenario, source), event, out=Path(out), **own)
        return amending.correct(source, asked)


def _codes(unit: Codes) -> list[str]:
    return [str(each) for each in np.atleast_1d(np.asarray(unit, dtype=object))]


def _zones(zones: File | pd.DataFrame | None, folder: Path) -> Path | None:
    return None if zones is None else Path(_path_of(zones, folder / "zones"))


def _or_usual(scenario: Scenario | None, source: Source) -> Scenario:
    return scenario or Scenario(start_year=first_open_year(source, Scenario().start_year))


def _plain(rows: Sequence[Sequence[Any]]) -> list[list[Any]]:
    """The rows with Python's numbers in place of NumPy's, which JSON does not hold."""
    return [[cell.item() if isinstance(cell, np.generic) else cell for cell in row] for row in rows]


def _path_of(table: File | pd.DataFrame, stem: Path) -> str:
    try:
        return os.fspath(written(table, stem) if isinstance(table, pd.DataFrame) else table)
    except DataSourceError as error:
        raise temporary_failure(error) from error


@contextmanager
def _opened(units: Units, reading: dict[str, Any]) -> Iterator[tuple[Source, Path]]:
    """A frame is written to a file, so that it is read and checked as any file is."""
    with scratch_folder() as name:
        folder = Path(name)
        tables = ("yields", "prescriptions", "neighbours")
        given: dict[str, Any] = {
            k: _path_of(v, folder / k) if k in tables else v
            for k, v in reading.items()
            if v is not None
        }
        source = units if isinstance(units, Source) else Source(_path_of(units, folder / "units"))
        source = replace(source, **given)
        yield replace(source, history=_plain(source.history)), folder


def _mapped(plan: Plan, path: Path) -> MappedPlan:
    cuts = read_layer(path, "cuts").drop(columns=Column.SOURCE_FID)
    return MappedPlan(**_fields_of(plan), _cuts_layer=cuts)


def _fields_of(plan: Plan) -> dict[str, Any]:
    return {each.name: getattr(plan, each.name) for each in fields(Plan)}
