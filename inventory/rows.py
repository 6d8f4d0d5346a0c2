"""Turn one row into a unit, asking only for what its treatment needs."""

from __future__ import annotations

import math
from collections.abc import Container, Mapping
from typing import NamedTuple

from ..domain.lock import Lock
from ..domain.roles import Role
from ..domain.scenario import Scenario
from ..domain.text import number, short_number, tr
from ..domain.unit import Unit
from ..domain.yield_curve import YieldCurve
from .sheet import Sheet
from .values import parse_flag, spelling

_LOWEST_SITE_INDEX = 3
_THICKEST_CM = 150
_TALLEST_AT_0_M, _FASTEST_M_A_YEAR = 20, 1


class Sources(NamedTuple):
    """What a unit may grow by, other than the pine equations. `curves` is None with no table."""

    curves: Mapping[str, YieldCurve] | None
    simulated: Container[str]


class Row:
    """Whatever is wrong with it is reported to the sheet."""

    def __init__(self, sheet: Sheet, index: int, scenario: Scenario, sources: Sources) -> None:
        self._sheet, self._index, self._scenario = sheet, index, scenario
        self._curves = sources.curves
        self._is_simulated = sheet.codes[index] in sources.simulated
        self._operable = self._flag(Role.OPERABLE) is not False
        values = {role: column[index] for role, column in sheet.numbers.items()}
        self._area = values.get(Role.AREA_HA)
        self._age, self._survey_year = values.get(Role.AGE), values.get(Role.SURVEY_YEAR)
        # Shapefiles keep 0 where a number is missing, and no tree has a height of 0.
        self._site_index = values.get(Role.SITE_INDEX) or None
        self._height = values.get(Role.DOM_HEIGHT) or None
        self._stems, self._basal_area = _stocking(
            values.get(Role.STEMS_HA), values.get(Role.BASAL_AREA), values.get(Role.DG)
        )
        self._burnt = bool(self._flag(Role.BURNT))

    def unit(self) -> Unit | None:
        """Return the unit, or None if the row has an error."""
        sheet, index = self._sheet, self._index
        area, lock = self._hectares(), self._lock()
        self._check_survey_year()
        curve = self._growth()
        if index in sheet.faults:
            return None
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
            survey_year=None if self._survey_year is None else int(self._survey_year),
            fid=sheet.fids[index],
            lock=lock,
            curve=curve,
            operable=self._operable,
            is_simulated=self._is_simulated,
        )

    def _hectares(self) -> float:
        shapes = self._sheet.shapes
        ground = float(shapes.hectares[self._index])
        if self._area:
            return self._area
        if math.isfinite(ground):
            if self._area == 0 or self._is_empty(Role.AREA_HA):
                message = tr(
                    "Its area is measured on the map: {area} ha.", area=short_number(ground)
                )
                self._sheet.note(self._index, Role.AREA_HA, message)
        elif self._is_simulated and not self._has_area_rules():
            return 0.0
        elif Role.AREA_HA in self._sheet.fields or shapes.ground is not None:
            self._ask(Role.AREA_HA, tr("It has no area and no polygon to measure. Enter its area."))
        elif shapes.present.any():
            message = tr(
                "The layer has no CRS that fits its coordinates, so no area can be measured. "
                "Set its CRS in QGIS or with --crs, or add a field with the hectares."
            )
            self._sheet.error_in_file(self._index, message)
        else:
            self._need(Role.AREA_HA, None)
        return ground

    def _has_area_rules(self) -> bool:
        return self._scenario.limits_openings or self._scenario.min_ending_age is not None

    def _growth(self) -> YieldCurve | None:
        """Check what the unit's way of growing needs, and return its curve if it has one."""
        name = self._sheet.text(self._index, Role.CURVE)
        if self._burnt and not self._operable:
            message = tr("It is burnt but not operable, so it is not salvaged, and counts as bare.")
            self._sheet.note(self._index, Role.OPERABLE, message)
            self._burnt, self._age, self._stems, self._basal_area = False, 0.0, 0.0, 0.0
        elif self._is_simulated:
            if self._has_area_rules():
                self._need(Role.AGE, self._age)
        elif name is None or (self._curves is None and self._basal_area is not None):
            self._check_pine()
        else:
            self._need(Role.AGE, self._age)
            return self._curve(name)
        return None

    def _curve(self, name: str) -> YieldCurve | None:
        if self._curves is None:
            message = tr("Units name yield curves. Choose the yield table (--yields).")
            self._sheet.error_in_file(self._index, message)
            return None
        if spelling(name) not in self._curves:
            message = tr(
                "The yield table has no curve “{name}”. Add it, or empty the cell for pine.",
                name=name,
            )
            self._ask(Role.CURVE, message)
        return self._curves.get(spelling(name))

    def _check_survey_year(self) -> None:
        if (self._survey_year or 0) > self._scenario.start_year:
            message = tr("The survey is later than the plan's first year. Correct one of the two.")
            self._ask(Role.SURVEY_YEAR, message)

    def _check_pine(self) -> None:
        self._check_proportions()
        if self._is_bare():
            self._stems = self._basal_area = 0.0
            return
        if not (self._burnt and self._height and not self._site_index):
            self._need(Role.AGE, self._age)
        if self._needs_volume():
            self._need(Role.SITE_INDEX, self._site_index or self._height, Role.DOM_HEIGHT)
            self._need(Role.BASAL_AREA, self._basal_area, Role.DG)
            if not self._burnt:
                self._need(Role.STEMS_HA, self._stems, Role.DG)

    def _is_bare(self) -> bool:
        """With no stems, or with no figure at all in a table that has the fields for them."""
        if self._basal_area:
            return False
        has_fields = Role.AGE in self._sheet.fields and len(self._sheet.numbers) > 2
        blank = self._age is None and self._stems is None and self._height is None
        return self._stems == 0 or (blank and has_fields)

    def _needs_volume(self) -> bool:
        scenario = self._scenario
        if not self._operable or self._age is None:
            return self._operable
        if self._age < scenario.model_min_age:
            return False
        waited = scenario.start_year - (self._survey_year or scenario.start_year)
        oldest = self._age + waited + scenario.years - 1
        return self._burnt or oldest >= min(scenario.min_thin_age, scenario.min_cut_age)

    def _check_proportions(self) -> None:
        stems, basal_area, age = self._stems, self._basal_area, self._age
        if self._site_index and self._site_index < _LOWEST_SITE_INDEX:
            message = tr("A site index is the height at age 35, in metres. Enter 3 or more.")
            self._ask(Role.SITE_INDEX, message)
        if age and (self._height or 0) > _TALLEST_AT_0_M + _FASTEST_M_A_YEAR * age:
            message = tr(
                "No pine is this tall at age {age}. If the height is in dm, divide it by 10.",
                age=short_number(age),
            )
            self._ask(Role.DOM_HEIGHT, message)
        if basal_area and stems == 0 and self._burnt:
            self._stems = None
        elif basal_area and stems is not None and basal_area > stems * _section(_THICKEST_CM):
            message = tr(
                "{stems} stems cannot have a basal area of {area} m². Correct one of the two, "
                "and write the stems without a thousands separator.",
                stems=short_number(stems, 3),
                area=number(basal_area, 1),
            )
            self._ask(Role.STEMS_HA, message)

    def _flag(self, role: Role) -> bool | None:
        try:
            return parse_flag(self._sheet.text(self._index, role))
        except ValueError as error:
            self._ask(role, str(error))
            return None

    def _lock(self) -> Lock | None:
        text = self._sheet.text(self._index, Role.LOCK)
        try:
            return Lock.parse(text) if text else None
        except ValueError as error:
            self._ask(Role.LOCK, str(error))
            return None

    def _is_empty(self, role: Role) -> bool:
        return role in self._sheet.fields and self._sheet.text(self._index, role) is None

    def _need(self, role: Role, value: float | None, stand_in: Role | None = None) -> None:
        faults = self._sheet.faults.get(self._index, ())
        if value is not None or role in faults or (stand_in and stand_in in faults):
            return
        held = next((each for each in (role, stand_in) if each in self._sheet.fields), None)
        if role is not Role.AGE and role is not Role.AREA_HA and self._lacks_curve() and not held:
            self._ask(Role.CURVE, tr("It has no yield curve and no pine figures. Enter its curve."))
        elif held:
            self._ask(held, tr("{role} is missing. Enter it.", role=held.label))
        else:
            message = tr(
                "No field was found for “{role}”. Choose the field that holds it, or add one "
                "called {name}.",
                role=role.label,
                name=role.value,
            )
            self._sheet.error_in_file(self._index, message)

    def _lacks_curve(self) -> bool:
        return self._curves is not None and Role.CURVE in self._sheet.fields

    def _ask(self, role: Role, message: str) -> None:
        if role not in self._sheet.faults.get(self._index, ()):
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
