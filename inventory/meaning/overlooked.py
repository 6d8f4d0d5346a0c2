"""What a table says outside the fields that are read, and that would change the plan."""

from __future__ import annotations

import re

from ...domain.fields.cell_fit import filled
from ...domain.fields.dates import date_of
from ...domain.fields.field_guess import SAMPLE_ROWS
from ...domain.fields.heading import Reading, is_unit, words
from ...domain.fields.qualifiers import ACRE, FEET, MEASURES, SMALL_WORDS
from ...domain.fields.roles import Role
from ...domain.text import tr, word_set
from ..formats.table import Table
from .columns import way_to_choose
from .sheet import Sheet

_FOREIGN = ACRE | FEET | word_set("months meses ares inches")
_DATE_WORDS = word_set("date data fecha year ano anio dt yr annee")
_RECENT_YEARS = 1  # figures so little older than the plan are worth a note, and not a stop


def unit_stated_elsewhere(table: Table, used: dict[str, Reading]) -> str:
    """The problem, if the title or a column of its own names a unit that no heading does."""
    if any(reading.factor != 1 for reading in used.values()):
        return ""
    places = [table.title] if (ACRE | FEET).intersection(words(table.title)) else []
    for name, cells in table.columns.items():
        texts = set() if name in used else set(filled(cells[:SAMPLE_ROWS]))
        if texts and all(is_unit(text, MEASURES) for text in texts):
            places += [f"{name}: {t}" for t in texts if len(t) > 2 and _FOREIGN & set(words(t))]
    if not places:
        return ""
    return tr(
        "The table says “{text}”, but its headings state no such unit. Put each column's unit in "
        "its heading, as in “area (acres)”, or remove those words.",
        text=places[0][:80],
    )


def ask_about_dates(sheet: Sheet, first_year: int) -> None:
    """Ask about dates elsewhere in the table, for figures that have no year.

    One old year under a bare “Date” is most likely their survey's.
    """
    for name, cells in sheet.table.columns.items():
        said = set(words(name)) - SMALL_WORDS
        if name in sheet.fields.values() or not said & _DATE_WORDS:
            continue
        years = [date[0] for text in set(filled(cells)) if (date := date_of(text))]
        if not years or Reading(unknown=tuple(said - _DATE_WORDS)).is_something_else:
            continue
        problem = tr("The field “{field}” may say when the stands were measured.", field=name)
        message = f"{problem} {way_to_choose(Role.SURVEY_YEAR)}"
        is_one_survey = said <= _DATE_WORDS and max(years) - min(years) <= 1
        if is_one_survey and max(years) < first_year - _RECENT_YEARS:
            sheet.error_in_file(message)
        elif min(years) < first_year:
            sheet.note_on_field(None, message)
    for year in re.findall(r"\b(?:19|20)\d\d\b", sheet.table.title)[:1]:
        if int(year) < first_year:
            message = tr(
                "The title mentions {year}. If the figures are of that year, say so on the Forest "
                "tab (--survey-year).",
                year=year,
            )
            sheet.note_on_field(None, message)
