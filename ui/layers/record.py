"""Where a layer keeps its units' stories: in their cells, or in a file that the cells point to."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path

from qgis.core import QgsEditorWidgetSetup, QgsField, QgsVectorLayer

from ...domain.fields.own_columns import OWN_COLUMNS, RECORD
from ...domain.records.revision import Part, Revised
from ...domain.records.story_file import POINTER, known_stories, stored
from ...domain.text import tr
from .cells import text_field
from .refusal import UnsafeEditError
from .saving.whole_source import source_file

# The first two have short fields, and GeoJSON would save a story as an object instead of a text.
_WITH_POINTERS = ("ESRI Shapefile", "MapInfo File", "GeoJSON")
_POINTER_LENGTH = 32


def record_field(layer: QgsVectorLayer) -> QgsField:
    """The field to add for the stories. It has no limit of length, unless it holds pointers."""
    return text_field(RECORD, _POINTER_LENGTH if layer.storageType() in _WITH_POINTERS else 0)


def file_of(layer: object) -> Path | None:
    """The layer's own file, beside which any file of stories is."""
    is_file = isinstance(layer, QgsVectorLayer) and layer.providerType() in ("ogr", "spatialite")
    path = source_file(layer) if is_file else Path()
    return path if path.name else None


def as_stored(layer: QgsVectorLayer, rows: Sequence[Revised]) -> Sequence[Revised]:
    """The rows with pointers in place of their stories, where the layer's field needs that."""
    stories = [story for row in rows for part in row.parts if (story := part.values.get(RECORD))]
    if not stories:
        return rows
    is_short = 0 < layer.fields().field(RECORD).length() < max(map(len, stories))
    if not (is_short or layer.storageType() in _WITH_POINTERS):
        return rows
    path = file_of(layer)
    if path is None:
        message = tr("The field “{field}” is too narrow for the units' record.", field=RECORD)
        raise UnsafeEditError(message)
    pointers = dict(zip(stories, stored(path, stories)))

    def pointing(part: Part) -> Part:
        story = part.values.get(RECORD)
        return part._replace(values={**part.values, RECORD: pointers[story]}) if story else part

    return [row._replace(parts=[*map(pointing, row.parts)]) for row in rows]


def stories_in(layer: object) -> Callable[[object], object]:
    """A function that gives the story for a cell. Any thread may call it.

    It reads the file of stories when it meets the first pointer.
    """
    path = file_of(layer)
    known = cache(lambda: known_stories(path) if path else {})

    def story(cell: object) -> object:
        is_pointer = isinstance(cell, str) and cell.startswith(POINTER)
        return known().get(str(cell), cell) if is_pointer else cell

    return story


def guard_own_columns(layer: QgsVectorLayer) -> None:
    """Make the record's columns read-only in forms and in the table, and hide the stories."""
    form, places = layer.editFormConfig(), map(layer.fields().indexOf, OWN_COLUMNS)
    open_places = [index for index in places if index >= 0 and not form.readOnly(index)]
    for index in open_places:
        form.setReadOnly(index, True)
    if open_places:
        layer.setEditFormConfig(form)
    table, index = layer.attributeTableConfig(), layer.fields().indexOf(RECORD)
    columns = table.columns()
    if shown := [each for each in columns if each.name == RECORD and not each.hidden]:
        shown[0].hidden = True
        table.setColumns(columns)
        layer.setAttributeTableConfig(table)
        layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup("Hidden", {}))
