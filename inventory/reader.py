"""Read and check a whole inventory."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass

import geopandas as gpd

from ..domain.errors import Finding, InputError, Severity
from ..domain.roles import Role
from ..domain.scenario import Scenario
from ..domain.source import Source
from ..domain.text import tr
from ..domain.unit import Unit
from .columns import assign_roles
from .files import read_table
from .rows import Row
from .shapes import on_the_ground, repaired
from .values import parse_text


@dataclass(frozen=True)
class Inventory:
    """Checked units, their shapes in the same order, and the notes on them."""

    units: list[Unit]
    shapes: gpd.GeoSeries
    findings: list[Finding]
    fields: dict[Role, str]


def read_inventory(source: Source, scenario: Scenario) -> Inventory:
    """Return the units, or raise an InputError that lists every error in them."""
    table = read_table(source)
    if table.empty:
        raise InputError(tr("There are no units to plan. Choose a layer with features."))
    fields = assign_roles([c for c in table.columns if c != table.geometry.name], source.fields)
    shapes = repaired(table.geometry).reset_index(drop=True)
    ground = on_the_ground(shapes)
    hectares = [math.nan] * len(table) if ground is None else (ground.area / 1e4).tolist()
    columns = [table[column].tolist() for column in fields.values()]
    units, findings = [], []
    uses: Counter[str] = Counter()
    for fid, ground_ha, *values in zip(table.index.tolist(), hectares, *columns):
        cells = dict(zip(fields, values))
        code = parse_text(cells.get(Role.UNIT)) or str(fid)
        uses[code] += 1
        row = Row(code if uses[code] == 1 else f"{code} ({uses[code]})", fid, cells, fields)
        if uses[code] > 1:
            row.note(Role.UNIT, tr("The code {code} is used more than once.", code=code))
        unit = row.unit(ground_ha if math.isfinite(ground_ha) else None, scenario)
        findings += row.findings
        if unit:
            units.append(unit)
    if any(finding.severity is Severity.ERROR for finding in findings):
        raise InputError(tr("Some units have errors. Correct them and solve again."), findings)
    return Inventory(units, shapes, findings, fields)
