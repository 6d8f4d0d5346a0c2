"""A layer's history: beside the units where they are in a GeoPackage, or else in the project.

Once a year is in the file, the file is right about it, since the user may correct it there.
"""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from qgis.core import QgsFeatureRequest, QgsVectorLayer

from ...domain.errors import InputError, PlannerError
from ...domain.fields.own_columns import RECORD
from ...domain.records.history import NEXT_PLAN, Work, restated
from ...domain.records.history_file import (
    EarlierHistory,
    forget_years,
    store_history,
    stored_history,
)
from ...domain.records.restating import reopenings, restatements
from ...domain.records.revision import Revised
from ...domain.text import tr
from .cells import features, value_text
from .record import stories_in
from .saving.whole_source import all_values, saved_values, source_file, stored_index, table_name


def history_of(
    layer: QgsVectorLayer | None, in_project: Sequence[Work] = (), unsaved: Sequence[Work] = ()
) -> list[Work]:
    """`unsaved` has the rows of the years that were closed since the layer was last saved."""
    if layer is None:
        return []
    stored = stored_history(*_place(layer))
    if NEXT_PLAN not in layer.fields().names():
        return stored
    years = {each.year for each in stored}
    return with_rows([*stored, *(each for each in in_project if each.year not in years)], unsaved)


def with_rows(history: Sequence[Work], rows: Sequence[Work]) -> list[Work]:
    """The rows take the place of those of the same unit and year."""
    places = {(each.unit, each.year) for each in rows}
    others = [each for each in history if (each.unit, each.year) not in places]
    return sorted([*others, *rows], key=lambda each: each.year)


def saved_year(layer: QgsVectorLayer) -> int:
    """The year that the saved units have been advanced to, or 0."""
    return _latest(saved_values(layer, NEXT_PLAN))


def reached_year(layer: QgsVectorLayer) -> int:
    """The same with the unsaved edits. The history of later years was undone."""
    return _latest(all_values(layer, NEXT_PLAN)) if NEXT_PLAN in layer.fields().names() else 0


def check_reopened(layer: QgsVectorLayer, rows: Sequence[Revised]) -> None:
    """Raise InputError if the rows close a year that is reopened only by an unsaved edit.

    The history would then have two sets of rows for it, and could not follow Undo between them.
    """
    years = {r.fid: year for r in rows for p in r.parts if (year := p.values.get(NEXT_PLAN))}
    if not (years and layer.isModified() and {RECORD, NEXT_PLAN} <= set(layer.fields().names())):
        return
    story, index = stories_in(layer), stored_index(layer, layer.fields().indexOf(RECORD))
    request = QgsFeatureRequest().setFilterFids(list(years))
    saved = {f.id(): f[index] for f in layer.dataProvider().getFeatures(request) if index >= 0}
    for unit in features(layer, [fid for fid in years if fid >= 0]):
        year = int(years[unit.id()]) - 1
        now, before = (reopenings([story(cell)]) for cell in (unit[RECORD], saved.get(unit.id())))
        if _latest([unit[NEXT_PLAN]]) <= year and now.count(year) > before.count(year):
            message = tr(
                "{year} was reopened, and that is not saved yet. Save the layer's edits, and close "
                "the year again.",
                year=year,
            )
            raise InputError(message)


def save_history(
    layer: QgsVectorLayer, in_project: Sequence[Work], unsaved: Sequence[Work] = ()
) -> Sequence[Work]:
    """Call it once the layer's edits are saved. It returns what the project must still keep."""
    path, table = _place(layer)
    if not (in_project or RECORD in layer.fields().names()):
        return in_project
    if layer.dataProvider().transaction() is not None:
        return in_project  # it goes on, and could no longer write after another connection has
    try:
        reached = saved_year(layer)
        stories = [*map(stories_in(layer), saved_values(layer, RECORD))]
        reopened = {year for year in reopenings(stories) if year >= reached}
        in_project = [each for each in in_project if each.year not in reopened]
        if path.suffix.lower() != ".gpkg":
            return in_project
        due, closed = ([w for w in rows if w.year < reached] for rows in (in_project, unsaved))
        if due:
            store_history(path, due, table, closed)
        _amend_table(layer, [w for w in restatements(stories) if w.year < reached], reopened)
    except PlannerError:
        return in_project
    return [each for each in in_project if each.year >= reached]


def _amend_table(layer: QgsVectorLayer, rows: Sequence[Work], reopened: set[int]) -> None:
    """Make the table say what the engine reads, once late entries and corrections are saved."""
    path, table = _place(layer)
    stored = stored_history(path, table) if rows or reopened else []
    years, known = {each.year for each in stored}, set(stored)
    if changed := [w for w in restated(stored, rows) if w.year in years and w not in known]:
        store_history(path, stored, table, changed)
    if reopened & years:
        forget_years(path, table, reopened)


def stored_years(layer: QgsVectorLayer) -> EarlierHistory:
    """All that the layer's own file holds."""
    path, table = _place(layer)
    return EarlierHistory(path, table, {each.year for each in stored_history(path, table)})


def _latest(cells: Sequence[object]) -> int:
    return max((int(text) for text in map(value_text, cells) if text.isdecimal()), default=0)


def _place(layer: QgsVectorLayer) -> tuple[Path, str | None]:
    return source_file(layer), table_name(layer)
