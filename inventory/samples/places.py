"""The units that plots are to fill in, and the unit that each plot lies in."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import shapely

from ...domain.errors import InputError
from ...domain.fields.flags import flag_of
from ...domain.fields.headers import TREES
from ...domain.fields.own_columns import DEAD
from ...domain.fields.roles import Role
from ...domain.fields.source import SURVEY_YEARS, Source
from ...domain.findings import Finding, Severity
from ...domain.records.sampling import Plot, UnitRecord
from ...domain.scenarios.scenario import Scenario
from ...domain.text import listing, tr
from ..formats.values import parse_text
from ..meaning.surveys import Surveys
from ..reader import read_sheet
from .trees import Sample, code_key, key_among

_FILLED = (Role.AGE, Role.DOM_HEIGHT, Role.STEMS_HA, Role.BASAL_AREA, Role.DG)


class Places:
    """A layer of units, which may be bare polygons."""

    def __init__(self, source: Source) -> None:
        self.sheet = sheet = read_sheet(source, Scenario())
        surveys = Surveys(sheet, source.survey_year, SURVEY_YEARS[-1])
        self._refuse_other_measures()
        column = TREES.guess(sheet.table.columns).get("stratum")
        strata = map(
            parse_text, sheet.table.columns[column] if column else [None] * len(sheet.rows)
        )
        self.registers = [
            UnitRecord(
                sheet.codes[row],
                sheet.fids[row],
                stratum,
                surveys.years[row],
                {role.value: sheet.number(row, role) for role in sheet.numbers},
                bool(sheet.text(row, Role.SPECIES)),
                max((surveys.dates[row] or (0,))[0], surveys.last_cuts[row] or 0),
                surveys.last_cuts[row],
                bool(flag_of(sheet.text(row, Role.BURNT) or "")),
                bool(sheet.own_number(row, DEAD)),
            )
            for row, stratum in zip(sheet.rows, strata)
        ]

    def place(self, samples: Sequence[Sample]) -> tuple[list[Plot], list[Finding]]:
        """Return the plots with the units that they lie in, and a note on any that lie in none.

        A plot goes by the unit that it names, or else by its point, or else by its own code. In a
        burnt unit its dead trees count, since they are the salvage.
        """
        by_code = defaultdict(list)
        for row, code in enumerate(self.sheet.codes if Role.UNIT in self.sheet.fields else ()):
            by_code[code_key(code)].append(row)
        polygons = shapely.STRtree(self.sheet.shapes.polygons)
        are_placed = any(s.unit_code or s.point is not None or s.plot.stratum for s in samples)
        plots, astray = [], []
        for plot, point, unit_code in samples:
            rows = by_code.get(
                key_among(unit_code or ("" if are_placed else plot.code), by_code), []
            )
            if not rows and point is not None:
                rows = sorted(polygons.query(point, "intersects").tolist())[:1]
            if not rows and (unit_code or point is not None or not plot.stratum):
                astray.append(plot.code)
            stratum = plot.stratum or (self.registers[rows[0]].stratum if rows else None)
            is_burnt = bool(rows) and all(self.registers[row].is_burnt for row in rows)
            trees = [*plot.trees, *plot.dead] if is_burnt else plot.trees
            plots.append(replace(plot, units=tuple(rows), stratum=stratum, trees=trees))
        message = tr("These plots lie in no unit: {plots}.", plots=listing(astray))
        return plots, [Finding(Severity.NOTE, message)] if astray else []

    def _refuse_other_measures(self) -> None:
        """New figures in our own units, and of a new year, would be misread in such a field."""
        sheet = self.sheet
        for role in (each for each in _FILLED if each in sheet.fields):
            reading = sheet.readings[role]
            if reading.factor != 1 or reading.year or reading.says_total:
                message = tr(
                    "By its heading, “{field}” is of another year or in another unit, so new "
                    "figures cannot go in it. Choose no field for “{role}” (--field {name}=), "
                    "and one is added.",
                    field=sheet.fields[role],
                    role=role.label,
                    name=role.value,
                )
                raise InputError(message)
