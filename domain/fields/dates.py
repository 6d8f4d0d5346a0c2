"""Years and dates, as people and programs write them."""

from __future__ import annotations

import re
from datetime import date, timedelta

from ..text import word_set

_YEAR = r"(1[6-9]\d\d|2[01]\d\d)"
_TIME = r"(?:[T ]\d\d?:\d\d.*)?"
_YEAR_FIRST = re.compile(rf"P?{_YEAR}(?:[.,]0+|[-/. ](\d\d?)(?:[-/. ](\d\d?){_TIME})?)?")
_COMPACT = re.compile(rf"{_YEAR}(0[1-9]|1[0-2])([0-3]\d)")
_YEAR_LAST = re.compile(rf"(?:(\d\d?)[-/. ])?(\d\d?)[-/. ]{_YEAR}{_TIME}")
_WITH_MONTH_NAME = re.compile(rf"(?:\d\d?\W+)?(?:[^\W\d]{{2,}}\W+)+(?:\d\d?\W+)?{_YEAR}")
MONTHS = sorted(
    word_set("jan ene feb fev mar apr abr may mai jun jul aug ago sep set oct out nov dec dez dic")
)
_EXCEL_DAY_0 = date(1899, 12, 30)
_EXCEL_DAYS = range(20_000, 60_000)  # from 1954 to 2064


def date_of(text: str) -> tuple[int, int, int] | None:
    """Return the year, month and day, or None. A month or a day that is not sure is 0.

    Whether 03/05/2019 is in March or May does not change its year.
    """
    if len(text) == 5 and text.isdecimal() and int(text) in _EXCEL_DAYS:
        return (_EXCEL_DAY_0 + timedelta(int(text))).timetuple()[:3]
    if found := _COMPACT.fullmatch(text) or _YEAR_FIRST.fullmatch(text):
        year, month, day = (int(part or 0) for part in found.groups())
        return (year, month, day) if month <= 12 and day <= 31 else None
    if found := _YEAR_LAST.fullmatch(text):
        first, second, year = (int(part or 0) for part in found.groups())
        month, day = sorted((first, second))
        if month > 12 or day > 31:
            return None
        return (year, month, day) if day > 12 or month == day else (year, 0, 0)
    found = _WITH_MONTH_NAME.fullmatch(text)
    starts = {word[:3] for word in re.findall(r"[a-z]+", text.casefold())}
    return (int(found[1]), 0, 0) if found and starts & set(MONTHS) else None
