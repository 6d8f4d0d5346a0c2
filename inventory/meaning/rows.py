"""Turn one row into a unit, asking only for what its treatment needs."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from ...domain.fields.cell_fit import FIGURES
from ...domain.fields.own_columns import CURVE_SCALE, DEAD, FIRE_YEAR, RECORD, SOLD
from ...domain.fields.roles import Role
from ...domain.records.protection import KEEP, protection
from ...domain.records.revision import NO_SALVAGE
from ...domain.records.story import Kind
from ...domain.scenarios.scenario import Scenario
from ...domain.species.growth_models import (
    CURVE,
    PRESCRIPTIONS,
    TAMEGA,
    GrowthModel,
    Need,
    growth_models,
)
from ...domain.species.yield_curve import YieldCurve
from ...domain.stands.unit import Unit
from ...domain.text import number, short_number, tr
from ...domain.treatments.lock import Lock
from ..formats.values import parse_flag, parse_text
from .curves import Curves
from .figures import SITE_BASE_AGE
from .growth_choices import GrowthChoice
from .missing_values import MissingValues
from .sheet import Sheet
from .surveys import Surveys

_LOWEST_SITE_INDEX = 3
_THICKEST_CM = 150
_DISAGREES = 2  # as a ratio of basal areas: an arithmetic mean diameter gives up to a third less


class Context(NamedTuple):
    """What all rows share. `curves` is None with no table; `classes` is the column that keys it.

    `species` has the name for each choice. Rows that are plots need only their stocking.
    """

    sheet: Sheet
    scenario: Scenario
    surveys: Surveys
    lacks: MissingValues
    curves: Curves | None
    classes: str | None
    species: Mapping[GrowthChoice, str]
    is_plots: bool = False


class Row:
    """One row, on its way to becoming a unit.

    Whatever is wrong with it is reported to the sheet.
    """

    def __init__(self, context: Context, index: int, way: GrowthChoice) -> None:
        self._context, self._index, self._choice = context, index, way
        self._sheet, self._scenario = context.sheet, context.scenario.of(model=way.grows_as)
        self._model = growth_models().get(way.grows_as or "")
        self._is_simulated = way.grows_as == PRESCRIPTIONS
        self._is_kept = self._model is not None and not self._model.is_cut
        self._operable = self._flag(Role.OPERABLE) is not False and not self._is_kept
        values = {role: column.values[index] for role, column in self._sheet.numbers.items()}
        self._area = values.get(Role.AREA_HA)
        self._age, self._survey_year = context.surveys.ages[index], context.surveys.years[index]
        # Shapefiles keep 0 where a number is missing, and no tree has a height of 0.
        self._site_index = values.get(Role.SITE_INDEX) or None
        self._height = values.get(Role.DOM_HEIGHT) or None
        self._volume = values.get(Role.VOLUME_M3_HA) or None
        self._diameter = values.get(Role.DG)
        self._stems, self._basal_area = _stocking(
            values.get(Role.STEMS_HA), values.get(Role.BASAL_AREA), self._diameter
        )
        self._burnt = bool(self._flag(Role.BURNT))

    def unit(self) -> Unit | None:
        """Return the unit, or None if the row has an error."""
        sheet, index = self._sheet, self._index
        if self._is_kept:
            sheet.forgive(index, FIGURES)
        area, lock = self._hectares(), self._lock()
        curve = self._growth()
        fire_year, dead, scale = (
            sheet.own_number(index, c) for c in (FIRE_YEAR, DEAD, CURVE_SCALE)
        )
        if index in sheet.faults:
            return None
        base_age = sheet.readings[Role.SITE_INDEX].base_age if self._site_index else None
        own_base_age = self._model.site_age if self._model else SITE_BASE_AGE
        may_lack_age = self._is_simulated or self._is_kept or self._context.is_plots
        return Unit(
            code=sheet.codes[index],
            owner=sheet.owners[index],
            area_ha=area,
            age=self._age or 0.0,
            site_index=self._site_index,
            stems_ha=self._stems,
            basal_area=self._basal_area,
            burnt=self._burnt,
            dom_height=self._height,
            survey_year=self._survey_year,
            fid=sheet.fids[index],
            lock=lock,
            curve=curve,
            operable=self._operable,
            is_simulated=self._is_simulated,
            grows_as=self._model.name if self._model and self._model.name != CURVE else TAMEGA,
            has_age=self._age is not None or not may_lack_age,
            site_base_age=None if base_age == own_base_age else base_age,
            volume_m3_ha=self._volume,
            last_cut=self._context.surveys.last_cuts[index],
            species=self._context.species[self._choice],
            fire_risk=sheet.fire_risks[index],
            fire_year=int(fire_year) if fire_year and self._burnt else None,
            was_salvaged=bool(fire_year) and not self._burnt,
            dead_m3_ha=dead or 0,
            curve_scale=scale if curve and self._volume else None,
            is_sold=bool(lock and lock.action and sheet.own_text(index, SOLD) == str(lock)),
            is_never_salvaged=lock == Lock() and parse_text(sheet.protections[index]) == NO_SALVAGE,
        )

    def _hectares(self) -> float:
        if self._area or self._context.is_plots:
            return self._area or 0.0
        ground = float(self._sheet.shapes.hectares[self._index])
        if math.isfinite(ground):
            if self._area == 0 or self._is_empty(Role.AREA_HA):
                message = tr(
                    "Its area is measured on the map: {area} ha.", area=short_number(ground)
                )
                self._sheet.note(self._index, Role.AREA_HA, message)
            return ground
        scenario = self._scenario
        if not self._is_simulated or (scenario.max_opening, scenario.min_ending_age) != (
            None,
            None,
        ):
            self._context.lacks.area(self._index)
        return 0.0

    def _growth(self) -> YieldCurve | None:
        """Check what the unit's way of growing needs, and return its curve if it has one."""
        if self._burnt and not self._operable:
            message = tr("It is burnt but not operable, so it is not salvaged, and counts as bare.")
            if self._is_kept:
                message = tr("It is burnt, and its species is never cut, so it counts as bare.")
            self._sheet.note(self._index, Role.SPECIES if self._is_kept else Role.OPERABLE, message)
            self._burnt, self._age, self._stems, self._basal_area = False, 0.0, 0.0, 0.0
            self._height = self._volume = None
        elif self._model and self._model.is_measured:
            self._check_measurements(self._model)
        else:
            if (self._model and self._model.needs) or self._scenario.min_ending_age is not None:
                self._need(Need.AGE)
            return self._curve(self._choice.curve) if self._choice.grows_as == CURVE else None
        return None

    def _curve(self, name: str) -> YieldCurve | None:
        curves, column = self._context.curves, self._context.classes
        site_class = parse_text(self._sheet.table.columns[column][self._index]) if column else None
        curve = None if curves is None else curves.find(name, site_class)
        if curve is None:
            self._context.lacks.curve(self._index, name, site_class, column)
        return curve

    def _check_measurements(self, model: GrowthModel) -> None:
        self._check_proportions()
        if self._is_bare():
            self._stems = self._basal_area = 0.0
            return
        if None not in (self._age, self._site_index or self._height, self._basal_area, self._stems):
            return
        needs = set(Need) if self._needs_volume() else {Need.AGE}
        if self._context.is_plots:
            needs = {Need.BASAL_AREA, Need.STEMS}
        elif self._burnt:  # it grows no more, so it needs only what gives its volume
            needs -= (
                {Need.STEMS, Need.AGE} if self._height and not self._site_index else {Need.STEMS}
            )
        for need in filter(needs.__contains__, model.needs):
            self._need(need)

    def _is_bare(self) -> bool:
        """With no stems, or with no figure at all in a table that has the fields for them."""
        if self._basal_area:
            return False
        fields = self._sheet.fields.keys()
        has_fields = bool(fields & {Role.AGE, Role.PLANTED} and fields & set(FIGURES))
        blank = (self._age, self._stems, self._height, self._volume) == (None,) * 4
        return self._stems == 0 or (blank and has_fields)

    def _needs_volume(self) -> bool:
        """The young stand fills the gaps of one that is still young in the first year.

        Once a year has been closed, a unit is asked for no more than it was at its survey.
        """
        scenario = self._scenario
        if not self._operable or self._age is None:
            return self._operable
        if self._context.surveys.last_cuts[self._index] and self._age < scenario.model_min_age:
            return False
        story = self._sheet.own_text(self._index, RECORD) or ""
        since = scenario.start_year - (self._survey_year or scenario.start_year)
        age = self._age if f'"{Kind.CLOSE.value}"' in story else self._age + since
        if age < scenario.model_min_age:
            return False
        oldest = age + scenario.years - 1
        is_salvaged = self._burnt and not (story and since)
        return is_salvaged or oldest >= min(scenario.min_thin_age, scenario.min_cut_age)

    def _check_proportions(self) -> None:
        """Those that need no growth model. `growth.plausibility` has the others."""
        stems, basal_area, diameter = self._stems, self._basal_area, self._diameter
        if self._site_index and self._site_index < _LOWEST_SITE_INDEX:
            message = tr("A site index is the height at age 35, in metres. Enter 3 or more.")
            self._ask(Role.SITE_INDEX, message)
        if not basal_area or stems is None:
            return
        if stems == 0 and self._burnt:
            self._stems = None
        elif basal_area > stems * _section(_THICKEST_CM):
            message = tr(
                "{stems} stems cannot have a basal area of {area} m². Correct one of the two, "
                "and write the stems without a thousands separator.",
                stems=short_number(stems, 3),
                area=number(basal_area, 1),
            )
            self._ask(Role.STEMS_HA, message)
        elif (
            diameter and not 1 / _DISAGREES <= stems * _section(diameter) / basal_area <= _DISAGREES
        ):
            message = tr(
                "{stems} stems of {diameter} cm cannot have a basal area of {area} m². Correct "
                "one of the three, or choose no field for the diameter.",
                stems=number(stems),
                diameter=short_number(diameter, 1),
                area=number(basal_area, 1),
            )
            self._ask(Role.DG, message)

    def _flag(self, role: Role) -> bool | None:
        if role not in self._sheet.cells:
            return None
        try:
            return parse_flag(self._sheet.text(self._index, role))
        except ValueError as error:
            self._ask(role, str(error))
            return None

    def _lock(self) -> Lock | None:
        text = self._sheet.text(self._index, Role.LOCK)
        try:
            lock = Lock.parse(text) if text else None
        except ValueError as error:
            self._ask(Role.LOCK, str(error))
            return None
        if lock and lock.forbids_clearcut and self._burnt:
            protected = parse_text(self._sheet.protections[self._index])
            return replace(lock, forbids_thinning=protection(lock, protected, True) == KEEP)
        return lock

    def _is_empty(self, role: Role) -> bool:
        return role in self._sheet.fields and self._sheet.text(self._index, role) is None

    def _need(self, need: Need) -> None:
        values = {
            Need.AGE: self._age,
            Need.HEIGHT: self._site_index or self._height,
            Need.BASAL_AREA: self._basal_area,
            Need.STEMS: self._stems,
        }
        if values[need] is None:
            self._context.lacks.figure(self._index, *need.value[:2])

    def _ask(self, role: Role, message: str) -> None:
        self._sheet.error(self._index, role, message)


def _stocking(
    stems: float | None, basal_area: float | None, diameter: float | None
) -> tuple[float | None, float | None]:
    """Return stems and basal area; the mean diameter gives either from the other."""
    if diameter and stems is None and basal_area is not None:
        return basal_area / _section(diameter), basal_area
    if diameter and basal_area is None and stems is not None:
        return stems, stems * _section(diameter)
    return stems, basal_area


def _section(diameter_cm: float) -> float:
    return math.pi * (diameter_cm / 200) ** 2
