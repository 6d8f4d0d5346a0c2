"""Read and check a whole inventory, in one pass."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import geopandas as gpd

from ..domain.errors import Finding, InputError, Severity
from ..domain.roles import Role
from ..domain.scenario import Scenario
from ..domain.source import Source
from ..domain.text import tr
from ..domain.unit import Unit
from .columns import assign_roles, wanted_for
from .files import read_table
from .rows import Row
from .shapes import Shapes, shapes_of
from .sheet import Sheet


@dataclass(frozen=True)
class Inventory:
    """The units that have no error, and the findings on all of them."""

    units: list[Unit]
    findings: list[Finding]
    fields: dict[Role, str]
    all_shapes: Shapes
    rows: dict[str, int]  # each code's place in `all_shapes`

    @cached_property
    def shapes(self) -> gpd.GeoSeries:
        return self.shapes_of(unit.code for unit in self.units)

    @cached_property
    def left_out(self) -> list[str]:
        planned = {unit.code for unit in self.units}
        return [code for code in self.rows if code not in planned]

    def shapes_of(self, codes: Iterable[str]) -> gpd.GeoSeries:
        return self.all_shapes.series([self.rows[code] for code in codes])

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
    if shapes.present.any() and shapes.ground is None and Role.AREA_HA in fields:
        message = tr(
            "The layer has no CRS that fits its coordinates, so its areas cannot be checked "
            "against the map. Set its CRS in QGIS or with --crs."
        )
        sheet.general.append(Finding(Severity.NOTE, message))
    rows = {code: row for row, code in enumerate(sheet.codes)}
    units = [unit for row in rows.values() if (unit := Row(sheet, row, scenario).unit())]
    return Inventory(units, sheet.findings, fields, shapes, rows)
