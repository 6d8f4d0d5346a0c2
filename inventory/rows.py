"""Turn one row of the table into a unit, or say what is wrong with it."""

from __future__ import annotations

import math
from collections.abc import Mapping

from ..domain.errors import Finding, Severity
from ..domain.lock import Lock
from ..domain.roles import Role
from ..domain.scenario import Scenario
from ..domain.text import short_number, tr
from ..domain.unit import Unit
from .values import BadValueError, parse_flag, parse_number, parse_text

_RANGES = {
    Role.AREA_HA: (0, 100_000),
    Role.AGE: (0, 1000),
    Role.SITE_INDEX: (3, 45),
    Role.DOM_HEIGHT: (0, 70),
    Role.STEMS_HA: (0, 100_000),
    Role.BASAL_AREA: (0, 200),
    Role.DG: (0, 200),
    Role.SURVEY_YEAR: (1900, 2200),
}


class Row:
    """One row's cells by role. Whatever is wrong with them gathers in `findings`."""

    def __init__(
        self, code: str, fid: int, cells: Mapping[Role, object], fields: Mapping[Role, str]
    ) -> None:
        self.findings: list[Finding] = []
        self._code, self._fid, self._cells, self._fields = code, fid, cells, fields
        self._faulty: set[Role] = set()

    def unit(self, ground_ha: float | None, scenario: Scenario) -> Unit | None:
        """Return the unit, or None if the row has an error."""
        values = {role: self._number(role) for role in _RANGES}
        area = values[Role.AREA_HA] or ground_ha
        age, survey_year = values[Role.AGE], values[Role.SURVEY_YEAR]
        stems, basal_area = _stocking(values)
        burnt, lock = self._burnt(), self._lock()
        self._need(Role.AREA_HA, area)
        self._need(Role.AGE, age)
        if survey_year is not None and survey_year > scenario.start_year:
            self._error(
                Role.SURVEY_YEAR,
                tr("The survey is later than the plan's first year. Correct one of the two."),
            )
        elif age is not None and stems != 0:
            waited = scenario.start_year - (survey_year or scenario.start_year)
            oldest = age + waited + scenario.years - 1
            if burnt or oldest >= min(scenario.min_thin_age, scenario.min_cut_age):
                self._need(Role.SITE_INDEX, values[Role.SITE_INDEX] or values[Role.DOM_HEIGHT])
                self._need(Role.BASAL_AREA, basal_area)
                if not burnt:
                    self._need(Role.STEMS_HA, stems)
        if self._faulty or area is None or age is None:
            return None
        return Unit(
            code=self._code,
            owner=parse_text(self._cells.get(Role.OWNER)) or self._default_owner(),
            area_ha=area,
            age=age,
            site_index=values[Role.SITE_INDEX],
            stems_ha=stems,
            basal_area=basal_area,
            burnt=burnt,
            dom_height=values[Role.DOM_HEIGHT],
            survey_year=None if survey_year is None else int(survey_year),
            fid=self._fid,
            lock=lock,
        )

    def note(self, role: Role | None, message: str) -> None:
        self._report(Severity.NOTE, role, message)

    def _default_owner(self) -> str:
        if Role.OWNER not in self._fields:
            return tr("Whole forest")
        self.note(Role.OWNER, tr("It has no owner. Units without one count as one owner."))
        return tr("No owner")

    def _number(self, role: Role) -> float | None:
        try:
            value = parse_number(self._cells.get(role))
        except BadValueError as error:
            self._error(role, str(error))
            return None
        low, high = _RANGES[role]
        if value is not None and not low <= value <= high:
            message = tr(
                "{value} is not possible. Enter a value from {low} to {high}.",
                value=parse_text(self._cells[role]),
                low=short_number(low),
                high=short_number(high),
            )
            self._error(role, message)
            return None
        return value

    def _burnt(self) -> bool:
        try:
            return parse_flag(self._cells.get(Role.BURNT))
        except BadValueError as error:
            self._error(Role.BURNT, str(error))
            return False

    def _lock(self) -> Lock | None:
        text = parse_text(self._cells.get(Role.LOCK))
        try:
            return Lock.parse(text) if text else None
        except ValueError as error:
            self._error(Role.LOCK, str(error))
            return None

    def _need(self, role: Role, value: float | None) -> None:
        if value is None and role not in self._faulty:
            self._error(role, tr("{role} is missing. Enter it.", role=role.label))

    def _error(self, role: Role, message: str) -> None:
        self._faulty.add(role)
        self._report(Severity.ERROR, role, message)

    def _report(self, severity: Severity, role: Role | None, message: str) -> None:
        field = self._fields.get(role, role.value) if role else None
        value = parse_text(self._cells.get(role)) if role else None
        self.findings.append(Finding(severity, message, self._code, field, value, self._fid))


def _stocking(values: Mapping[Role, float | None]) -> tuple[float | None, float | None]:
    """Return stems and basal area; the mean diameter gives either from the other."""
    stems, basal_area, diameter = values[Role.STEMS_HA], values[Role.BASAL_AREA], values[Role.DG]
    if diameter:
        tree = math.pi * (diameter / 200) ** 2
        if stems is None and basal_area is not None:
            stems = basal_area / tree
        elif basal_area is None and stems is not None:
            basal_area = stems * tree
    return stems, basal_area
