"""Read the work of past years, from beside the units."""

from __future__ import annotations

from pathlib import Path

from ..domain.fields.source import Source
from ..domain.records.history import NEXT_PLAN, Work
from ..domain.records.history_file import EarlierHistory, stored_history
from .formats.values import parse_text
from .meaning.sheet import Sheet


def read_history(source: Source, sheet: Sheet) -> list[Work]:
    """Read the work of past years.

    A year counts only while the units say that they were advanced past it.
    """
    given = [Work(*row) for row in source.history]
    history = given or stored_history(Path(source.path), sheet.table.name)
    if NEXT_PLAN not in sheet.table.columns:
        return history
    years = filter(None, map(parse_text, sheet.table.columns[NEXT_PLAN]))
    reached = max((int(year) for year in years if year.isdecimal()), default=0)
    return [each for each in history if each.year < reached]


def first_open_year(source: Source, usual: int) -> int:
    """The usual first year of a plan, or the year to which the units were advanced if later."""
    history = stored_history(Path(source.path), source.layer)
    return max([usual, *(each.year + 1 for each in history)])


def earlier_history(source: Source, sheet: Sheet) -> EarlierHistory:
    """The rows beside the units that count, unless the source gives others in their place."""
    years = set() if source.history else {each.year for each in read_history(source, sheet)}
    return EarlierHistory(Path(source.path), sheet.table.name, years)
