"""Read and check a whole inventory, in one pass."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import geopandas as gpd

from ..domain.errors import Finding, InputError, Severity
from ..domain.prescription import Prescription
from ..domain.roles import Role
from ..domain.scenario import Scenario
from ..domain.source import Source
from ..domain.text import listing, tr
from ..domain.unit import Unit
from .columns import assign_roles, wanted_for
from .files import read_table
from .neighbours import neighbour_pairs
from .rows import Row, Sources
from .shapes import Shapes, shapes_of
from .sheet import Sheet
from .simulated import read_prescriptions
from .yields import read_yields


@dataclass(frozen=True)
class Inventory:
    """The units that have no error, and the findings on all of them."""

    units: list[Unit]
    findings: list[Finding]
    fields: dict[Role, str]
    all_shapes: Shapes
    rows: dict[str, int]  # each code's place in `all_shapes`
    simulated: Mapping[str, Sequence[Prescription]]

    @cached_property
    def shapes(self) -> gpd.GeoSeries:
        return self.shapes_of(unit.code for unit in self.units)

    @cached_property
    def left_out(self) -> list[str]:
        planned = {unit.code for unit in self.units}
        return [code for code in self.rows if code not in planned]

    def shapes_of(self, codes: Iterable[str]) -> gpd.GeoSeries:
        return self.all_shapes.series([self.rows[code] for code in codes])

    def neighbours(self, gap_m: float) -> list[list[int]]:
        """The indexes in `units` of each unit's."""
        index = {self.rows[unit.code]: i for i, unit in enumerate(self.units)}
        found: list[list[int]] = [[] for _ in self.units]
        for one, other in neighbour_pairs(self.all_shapes, gap_m).tolist():
            if one in index and other in index:
                found[index[one]].append(index[other])
                found[index[other]].append(index[one])
        return found

    def with_findings(self, findings: Iterable[Finding]) -> Inventory:
        """A unit that now has an error leaves `units`."""
        every = [*self.findings, *findings]
        faulty = {each.unit for each in every if each.is_error}
        return replace(self, findings=every, units=[u for u in self.units if u.code not in faulty])


def read_inventory(source: Source, scenario: Scenario) -> Inventory:
    """Raises InputError only for a file that gives no table of units."""
    table = read_table(source.path, source.layer, wanted_for(source.fields))
    if not len(table.fids):
        raise InputError(tr("There are no units to plan. Choose a layer with features."))
    fields = assign_roles(table, source.fields)
    wkb = [None] * len(table.fids) if table.wkb is None else table.wkb
    shapes = shapes_of(tuple(wkb), source.crs or table.crs)
    sheet = Sheet(table, fields, shapes)
    curves, on_curves = read_yields(source.yields) if source.yields else (None, [])
    simulated, on_simulated = (
        read_prescriptions(source.prescriptions, scenario) if source.prescriptions else ({}, [])
    )
    sheet.general += [*on_curves, *on_simulated, *_on_the_map(sheet, scenario)]
    sheet.general += _unused(sheet, curves is not None, simulated)
    rows, sources = {code: row for row, code in enumerate(sheet.codes)}, Sources(curves, simulated)
    units = [unit for row in rows.values() if (unit := Row(sheet, row, scenario, sources).unit())]
    return Inventory(units, sheet.findings, fields, shapes, rows, simulated)


def _on_the_map(sheet: Sheet, scenario: Scenario) -> Iterator[Finding]:
    shapes = sheet.shapes
    if shapes.ground is None and scenario.limits_openings:
        message = tr(
            "A limit on clear-cuts needs polygons with a CRS, to tell which units are neighbours. "
            "Plan such a layer, or switch the limit off."
        )
        yield Finding(Severity.ERROR, message)
    elif shapes.ground is None and shapes.present.any() and Role.AREA_HA in sheet.fields:
        message = tr(
            "The layer has no CRS that fits its coordinates, so its areas cannot be checked "
            "against the map. Set its CRS in QGIS or with --crs."
        )
        yield Finding(Severity.NOTE, message)
    elif scenario.limits_openings and not shapes.present.all():
        message = tr("Units without a polygon have no neighbours, so each is an opening by itself.")
        yield Finding(Severity.NOTE, message)


def _unused(sheet: Sheet, has_yields: bool, simulated: Iterable[str]) -> Iterator[Finding]:
    codes = set(sheet.codes)
    strangers = [code for code in simulated if code not in codes]
    if strangers:
        message = tr(
            "Prescriptions for units that are not planned: {units}.", units=listing(strangers)
        )
        yield Finding(Severity.NOTE, message)
    if has_yields and Role.CURVE not in sheet.fields:
        message = tr("No field gives the units' yield curves. Choose it (--field curve=NAME).")
        yield Finding(Severity.ERROR, message)
    elif not has_yields and any(sheet.text(row, Role.CURVE) for row in range(len(codes))):
        message = tr("There is no yield table, so units with pine figures are grown as pine.")
        yield Finding(Severity.NOTE, message, field=sheet.fields[Role.CURVE])
