"""Read the work of past years, from beside the units."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ..domain.fields.own_columns import RECORD
from ..domain.fields.source import Source
from ..domain.records.history import NEXT_PLAN, Work, restated
from ..domain.records.history_file import EarlierHistory, stored_history
from ..domain.records.restating import closed_years, restatements, told_history
from ..domain.records.story import Kind, Story
from ..domain.records.story_file import resolved
from ..domain.text import number, tr
from .formats.table import Table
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
    if told := _told(sheet, {each.year for each in history}):
        history = sorted([*history, *told], key=lambda each: each.year)
    history = restated(history, restatements(sheet.table.columns.get(RECORD, ())))
    return [each for each in history if each.year < reached]


def find_stories(table: Table, source: Source) -> None:
    """Put the stories in place of any pointers to them, and note those that are lost."""
    if RECORD not in table.columns:
        return
    table.columns[RECORD] = resolved(Path(source.path), table.columns[RECORD])
    for message in lost_stories(table):
        table.note(message)


def lost_stories(table: Table) -> Iterator[str]:
    """A message, if the stories of some rows are missing or cut short."""
    cells = table.columns.get(RECORD, ())
    if lost := sum(not str(cell).endswith("}}") for cell in cells if cell):
        yield tr(
            "Units whose record is missing or cut short: {count}. They are planned from their "
            "fields, and their earlier events cannot be taken back. A shapefile's record is in "
            "the file beside it that ends in .record.",
            count=number(lost),
        )


def _told(sheet: Sheet, known: set[int]) -> list[Work]:
    """The closed years that only the stories have, as when a colleague's project closed them."""
    cells = sheet.table.columns.get(RECORD, ())
    closing = [c for c in cells if isinstance(c, str) and f'"{Kind.CLOSE.value}"' in c]
    longest = Story.from_text(max(closing, key=len)) if closing else None
    years = closed_years(longest) - known if longest else set()
    stories = ((row, Story.from_text(cells[row])) for row in sheet.rows if years)
    hectares = np.nan_to_num(sheet.hectares).tolist()
    units = ((sheet.codes[r], sheet.owners[r], hectares[r], own) for r, own in stories if own)
    return told_history(units, years)


def first_open_year(source: Source, usual: int) -> int:
    """The usual first year of a plan, or the year to which the units were advanced if later."""
    history = stored_history(Path(source.path), source.layer)
    return max([usual, *(each.year + 1 for each in history)])


def earlier_history(source: Source, sheet: Sheet) -> EarlierHistory:
    """The rows beside the units that count, unless the source gives others in their place."""
    years = set() if source.history else {each.year for each in read_history(source, sheet)}
    return EarlierHistory(Path(source.path), sheet.table.name, years)
