"""The user's table as the register's tools need it: each row's land, and how to write in it."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from statistics import median

from ..domain.errors import InputError
from ..domain.fields.dates import date_of
from ..domain.fields.flags import flag_of
from ..domain.fields.own_columns import CURVE_SCALE, DEAD, FIRE_YEAR, SOLD
from ..domain.fields.roles import Role
from ..domain.records.history import NEXT_PLAN
from ..domain.records.parcel import Parcel
from ..domain.records.protection import protection_column
from ..domain.records.revision import PROTECTED, Values
from ..domain.records.sampling import PLOTS, SAMPLING_ERROR
from ..domain.species.growth_models import NONE
from ..domain.text import tr
from .formats.values import parse_text
from .meaning.growth_choices import GrowthChoice
from .meaning.numbers import Column, read_numbers
from .meaning.sheet import Sheet
from .meaning.surveys import Surveys

_ROLES = {role.value: role for role in Role}
_TEXTS = (Role.SPECIES, Role.CURVE, Role.LOCK)
_WHOLE = (FIRE_YEAR, NEXT_PLAN, PLOTS)
_PER_HA = (Role.STEMS_HA, Role.BASAL_AREA, Role.VOLUME_M3_HA)


class EditableTable:
    """The user's table of units, as parcels to revise and cells to write.

    `whole_areas` are each row's before any were shared among the parts of one unit.
    """

    def __init__(
        self,
        sheet: Sheet,
        ways: Mapping[int, GrowthChoice],
        surveys: Surveys,
        whole_areas: Sequence[float],
    ) -> None:
        self.sheet, self._choices, self._surveys, self._whole = sheet, ways, surveys, whole_areas
        self.totals: set[Role] = set()  # the roles that were found to hold totals
        self.has_neighbour_table = False

    @cached_property
    def parcels(self) -> list[Parcel]:
        """The forest's rows, also those with errors in their figures."""
        sheet, hectares = self.sheet, self.sheet.hectares.tolist()
        columns = sheet.table.columns
        protected = columns.get(protection_column(columns, columns.__getitem__) or "")
        return [
            Parcel(
                row,
                int(sheet.fids[row]),
                sheet.codes[row],
                sheet.owners[row],
                hectares[row],
                sheet.shapes.polygons[row],
                bool(flag_of(sheet.text(row, Role.BURNT) or "")),
                sheet.text(row, Role.LOCK),
                None if protected is None else parse_text(protected[row]),
                self._surveys.years[row],
                is_dated=self._surveys.dates[row] is not None,
                is_on_the_map=not sheet.number(row, Role.AREA_HA),
                last_cut=self._surveys.last_cuts[row],
            )
            for row, choice in self._choices.items()
            if choice.grows_as != NONE
        ]

    def state(self, row: int, usual_year: int) -> Values:
        """The row's cells, in our units of measure. Undated ones are for `usual_year`."""
        sheet, surveys = self.sheet, self._surveys
        values: Values = {
            r.value: c.values[row] for r, c in sheet.numbers.items() if r is not Role.AREA_HA
        }
        if Role.VOLUME_M3_HA in self.totals and values[Role.VOLUME_M3_HA.value]:
            values[Role.VOLUME_M3_HA.value] /= self._whole[row]
        planted = date_of(sheet.text(row, Role.PLANTED) or "")
        values.update(
            {role.value: sheet.text(row, role) for role in _TEXTS if role in sheet.fields}
        )
        for name in self._own_numbers:
            value = sheet.own_number(row, name)
            values[name] = value and (int(value) if name in _WHOLE else value)
        return {
            **values,
            Role.AGE.value: surveys.ages[row],
            Role.PLANTED.value: planted and planted[0],
            Role.SURVEY_YEAR.value: surveys.years[row] or usual_year,
            Role.LAST_CUT.value: surveys.last_cuts[row],
            Role.BURNT.value: bool(flag_of(sheet.text(row, Role.BURNT) or "")),
            PROTECTED: parse_text(sheet.protections[row]),
            SOLD: sheet.own_text(row, SOLD),
            "_has_planted": Role.PLANTED in sheet.fields,
        }

    def survey_date(self, row: int) -> str | None:
        """The day or the year that the row, a heading or the user states for its figures."""
        date = self._surveys.dates[row] or (self._surveys.years[row],)
        return "-".join(f"{part:02}" for part in date if part) or None

    @cached_property
    def _own_numbers(self) -> list[str]:
        columns = self.sheet.table.columns
        sampled = (PLOTS, SAMPLING_ERROR) if SAMPLING_ERROR in columns else ()
        return [
            name for name in (FIRE_YEAR, DEAD, CURVE_SCALE, NEXT_PLAN, *sampled) if name in columns
        ]

    def settled(self, row: int) -> Values:
        """What a row must be given, so that it reads the same once other rows have changed."""
        sheet, values = self.sheet, {}
        if sheet.codes[row] != sheet.given_codes[row]:
            values[Role.UNIT.value] = sheet.codes[row]
        area = sheet.number(row, Role.AREA_HA)
        if area and not math.isclose(area, self._whole[row]):
            return {**values, **self.shared(row, 1)}
        return dict(values)

    def shared(self, row: int, share: float) -> Values:
        """A part's share of the hectares and of any other total, as the cells have them."""
        area = self.sheet.number(row, Role.AREA_HA)
        share *= area / self._whole[row] if area else 1
        readings = self.sheet.readings
        totals = [r for r in _PER_HA if r in self._raw and (r in self.totals or self._is_total(r))]
        roles = [role for role in (Role.AREA_HA, *totals) if role in readings]
        return {r.value: raw * share for r in roles if (raw := self._raw[r].values[row])}

    def as_cells(self, row: int, figures: Values, share: float = 1) -> Values:
        """Figures in our units, as this row's cells must hold them. No empty field is added.

        They are for this `share` of the row's area, which counts where a cell is a total.
        """
        sheet, values = self.sheet, {}
        if Role.AGE in sheet.fields and sheet.readings[Role.AGE].year and Role.AGE.value in figures:
            message = tr(
                "The heading “{field}” ties the ages to one year, so new ones cannot go in it. "
                "Take the year out of its name, and give it as the year of the figures.",
                field=sheet.fields[Role.AGE],
            )
            raise InputError(message)
        for key, value in figures.items():
            role = _ROLES.get(key)
            if role and value is not None and role in self._raw:
                is_total = role in self.totals or (role in _PER_HA and self._is_total(role))
                values[key] = value * self._scale(role, row) * (share if is_total else 1)
            elif role is None or role in sheet.fields or value is not None:
                values[key] = value
        return values

    def check_single(self, rows: Sequence[int]) -> None:
        """Refuse to cut these rows in parts while something else counts on their being whole.

        A table of neighbours would lack the parts, and rows that were passed over would come to
        count once their unit's shape has changed.
        """
        if rows and self.has_neighbour_table:
            message = tr(
                "This would cut units in parts with new codes, which your table of neighbours "
                "lacks. Take that table away (leave out --neighbours), and try again. The polygons "
                "then tell which units are neighbours, until you give a table that has the parts."
            )
            raise InputError(message)
        sheet = self.sheet
        passed = {code for row, code in enumerate(sheet.given_codes) if row not in self._choices}
        for code in filter(None, (sheet.given_codes[row] for row in rows)):
            if code in passed:
                message = tr(
                    "Unit {unit} has several rows for the same land. Keep only its latest, and "
                    "try again.",
                    unit=code,
                )
                raise InputError(message)

    @cached_property
    def _raw(self) -> dict[Role, Column]:
        """The numbers as they are written, with no unit converted."""
        numbers = self.sheet.numbers
        return read_numbers(self.sheet.cells, {role: c.quantity for role, c in numbers.items()})

    @cached_property
    def _scales(self) -> dict[Role, dict[int, float]]:
        return {
            role: {
                row: raw / ours
                for row, (raw, ours) in enumerate(
                    zip(column.values, self.sheet.numbers[role].values)
                )
                if raw and ours
            }
            for role, column in self._raw.items()
        }

    @cached_property
    def _usual_scales(self) -> dict[Role, float]:
        return {role: median(own.values()) for role, own in self._scales.items() if own}

    @cached_property
    def _varying(self) -> set[Role]:
        return {r for r, own in self._scales.items() if len({f"{s:.6g}" for s in own.values()}) > 1}

    def _is_total(self, role: Role) -> bool:
        reading = self.sheet.readings[role]
        return role in self._varying or (
            reading.says_total and self._usual_scales.get(role, 1) != 1
        )

    def _scale(self, role: Role, row: int) -> float:
        usual = self._usual_scales.get(role, 1 / self.sheet.readings[role].factor)
        return self._scales[role].get(row, usual) * (self._whole[row] if role in self.totals else 1)
