"""When each row's figures were measured, and how old the stand then was."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar

from ...domain.fields.cell_fit import DATED_BY_HEADING
from ...domain.fields.dates import date_of
from ...domain.fields.flags import is_missing
from ...domain.fields.roles import Role
from ...domain.text import listing, short_number, tr
from .sheet import Sheet

Date = tuple[int, int, int]
_Value = TypeVar("_Value")

_EARLIEST_SURVEY = 1900
_NO_DATE = (1970, 1, 1)  # what programs write for none, as they do 1900
_IN_THE_NURSERY = 3  # years by which an age may differ from the time since planting
_MOSTLY = 0.8

_date_of = lru_cache(maxsize=4096)(date_of)


class Surveys:
    """The date of each row's survey, and the stand's age at that time.

    A row's year comes from its own cell, or else a heading, or else `usual_year`. `years` has None
    for figures that are for the plan's first year, and `ages` are for `years`.
    """

    def __init__(self, sheet: Sheet, usual_year: int | None, first_year: int) -> None:
        self._sheet, self._first_year = sheet, first_year
        self.dates = self._read(Role.SURVEY_YEAR, self._survey_date)
        self._age_year = sheet.readings[Role.AGE].year if Role.AGE in sheet.readings else None
        stated = self._year_in_headings() or self._year_since_planting()
        self.are_stated = bool(stated or any(self.dates))
        usual = stated or (None if usual_year == first_year else usual_year)
        self.years = [date[0] if date else usual for date in self.dates]
        self.ages = [self._age(row) for row in sheet.rows]
        if (usual or 0) > first_year and not all(self.dates):
            message = tr(
                "The figures are for {year}, which is after the plan's first year. "
                "Correct one of the two.",
                year=usual,
            )
            sheet.error_in_file(message)
        self.last_cuts = self._read(Role.LAST_CUT, self._last_cut)
        self._check_rows(usual or first_year)
        self._drop_volumes_of_other_years()

    def _read(self, role: Role, cell_of: Callable[[int], _Value | None]) -> list[_Value | None]:
        rows = self._sheet.rows
        return list(map(cell_of, rows)) if role in self._sheet.fields else [None] * len(rows)

    def _last_cut(self, row: int) -> int | None:
        date, problem = self._date(row, Role.LAST_CUT)
        if problem:
            self._sheet.error(row, Role.LAST_CUT, self._no_date(row, Role.LAST_CUT))
        elif date and date[0] > self._first_year:
            message = tr(
                "The last cut is later than the plan's first year. Correct one of the two."
            )
            self._sheet.error(row, Role.LAST_CUT, message)
        elif date and date[0] > (self.years[row] or self._first_year):
            message = tr(
                "It was cut after its survey. Check that its figures are those after the cut."
            )
            self._sheet.note(row, Role.LAST_CUT, message)
        return date[0] if date else None

    def _survey_date(self, row: int) -> Date | None:
        date, problem = self._date(row, Role.SURVEY_YEAR)
        if problem or (date and (date[0] <= _EARLIEST_SURVEY or date == _NO_DATE)):
            self._sheet.error(row, Role.SURVEY_YEAR, self._no_date(row, Role.SURVEY_YEAR))
            return None
        return date

    def _date(self, row: int, role: Role) -> tuple[Date | None, bool]:
        """The date, and whether the cell holds something else. Shapefiles keep 0 for none."""
        text = self._sheet.text(row, role)
        if text is None or text == "0" or is_missing(text):
            return None, False
        return _date_of(text), _date_of(text) is None

    def _no_date(self, row: int, role: Role) -> str:
        value = self._sheet.text(row, role)
        return tr("“{value}” is no year or date. Write the year in full, as 2019.", value=value)

    def _year_in_headings(self) -> int | None:
        sheet = self._sheet
        dated = {
            r: year
            for r in DATED_BY_HEADING
            if r in sheet.fields and (year := sheet.readings[r].year)
        }
        if len(set(dated.values())) > 1:
            message = tr(
                "The fields {fields} are of different years. Choose those of one survey.",
                fields=listing([f"“{sheet.fields[role]}”" for role in dated]),
            )
            sheet.error_in_file(message)
        for role, year in [*dated.items(), (Role.AGE, self._age_year)]:
            if year and not all(self.dates):
                message = tr("By its heading, the figures are for {year}.", year=year)
                sheet.note_on_field(role, message)
                return year
        return None

    def _year_since_planting(self) -> int | None:
        """Ages and planting years that agree on a year show when the ages were written down."""
        sheet = self._sheet
        if Role.PLANTED not in sheet.fields or any(self.dates):
            return None
        pairs = ((self._date(r, Role.PLANTED)[0], sheet.number(r, Role.AGE)) for r in sheet.rows)
        years = Counter(round(date[0] + age) for date, age in pairs if date and age)
        for year, count in years.most_common(1):
            is_shared = count > 1 and count >= _MOSTLY * sum(years.values())
            if is_shared and _EARLIEST_SURVEY <= year <= self._first_year:
                message = tr("By the planting years, the figures are for {year}.", year=year)
                sheet.note_on_field(Role.AGE, message)
                return year
        return None

    def _age(self, row: int) -> float | None:
        sheet, year = self._sheet, self.years[row] or self._first_year
        age, (planted, problem) = sheet.number(row, Role.AGE), self._date(row, Role.PLANTED)
        if age is not None and self._age_year:
            age += year - self._age_year
        role = Role.AGE
        if age is None or (age == 0 and planted):
            age, role = (float(year - planted[0]) if planted else None), Role.PLANTED
            if problem:
                sheet.error(row, role, self._no_date(row, role))
        elif planted:
            self._compare(row, age, year - planted[0])
        if age is not None and age < 0:
            message = tr(
                "The stand did not exist yet in {year}, the year of its figures. Correct one "
                "of the two.",
                year=year,
            )
            sheet.error(row, role, message)
            return None
        return age

    def _compare(self, row: int, age: float, since_planting: int) -> None:
        """A stand may have been felled or burnt since it was planted, but is never older."""
        facts = {"age": short_number(age), "years": since_planting}
        if age > since_planting + _IN_THE_NURSERY:
            message = tr(
                "Its age is {age}, but it was planted {years} years before its survey. "
                "Correct one of the two.",
                **facts,
            )
            self._sheet.error(row, Role.AGE, message)
        elif age < since_planting - _IN_THE_NURSERY:
            message = tr(
                "Its age is {age}, though it was planted {years} years before. The age is used. "
                "If that age is of an earlier survey, give the survey's year.",
                **facts,
            )
            self._sheet.note(row, Role.AGE, message)

    def _drop_volumes_of_other_years(self) -> None:
        sheet, role = self._sheet, Role.VOLUME_M3_HA
        year = sheet.readings[role].year if role in sheet.fields else None
        others = [row for row, own in enumerate(self.years) if (own or self._first_year) != year]
        if year and others:
            for row in others:
                sheet.numbers[role].values[row] = None
            message = tr(
                "These volumes are not used, since the other figures are not of {year}.", year=year
            )
            sheet.note_on_field(role, message)

    def _check_rows(self, usual: int) -> None:
        sheet, some_are_dated = self._sheet, any(self.dates)
        for row, date in enumerate(self.dates):
            if date and date[0] > self._first_year:
                message = tr(
                    "The survey is later than the plan's first year. Correct one of the two."
                )
                sheet.error(row, Role.SURVEY_YEAR, message)
            elif some_are_dated and not date and self.ages[row] and row not in sheet.faults:
                message = tr("It has no survey year, so its figures are for {year}.", year=usual)
                sheet.note(row, Role.SURVEY_YEAR, message)
