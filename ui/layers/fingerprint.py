"""A digest of all that the engine reads from a layer, to tell whether a plan is out of date."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Mapping
from contextlib import suppress

from qgis.core import NULL, QgsFeature, QgsFeatureSource, QgsGeometry
from qgis.PyQt.QtCore import QDateTime

from ...domain.errors import InputError
from ...domain.fields.own_columns import CURVE_SCALE, DEAD, FIRE_YEAR, RECORD, SOLD
from ...domain.fields.roles import Role
from ...domain.records.story import Kind, Story
from .answers import LayerAnswers
from .record import stories_in
from .side_table import Tables, class_fields


class Fingerprint:
    """The same for the same units in any order, before and after their edits are saved.

    Make it on the main thread; any thread may then `add` the features.
    """

    def __init__(
        self,
        layer: QgsFeatureSource,
        fields: Mapping[Role, str | None],
        tables: Tables | None = None,
        answers: LayerAnswers | None = None,
    ) -> None:
        names = {role.value: name or "" for role, name in fields.items()}
        names.update({f"key {name}": name for name in class_fields(layer, fields, tables or {})})
        columns = ((role, layer.fields().indexOf(name)) for role, name in names.items())
        self._columns = sorted((role, index) for role, index in columns if index >= 0)
        own = map(layer.fields().indexOf, (FIRE_YEAR, DEAD, CURVE_SCALE, SOLD))
        self._own = [(place, index) for place, index in enumerate(own) if index >= 0]
        self._record, self._story = layer.fields().indexOf(RECORD), stories_in(layer)
        self._ids_are_codes = not fields.get(Role.UNIT)
        self._sum = _digest(layer.sourceCrs().authid() or layer.sourceCrs().toProj())
        if answers and answers.species and fields.get(Role.SPECIES):
            self._sum += _digest(repr(sorted(answers.species.items())))
        if answers and answers.is_typed:
            self._sum += _digest(repr(answers.survey_year))

    def add(self, feature: QgsFeature) -> None:
        values = feature.attributes()
        texts = ((role, _text(values[index])) for role, index in self._columns)
        code = feature.id() if self._ids_are_codes else None
        facts = (code, [pair for pair in texts if pair[1]], _outline(feature.geometry()))
        own = [(place, _text(_rough(values[i]))) for place, i in self._own if _rough(values[i])]
        cuts = _cuts(self._story(values[self._record])) if self._record >= 0 else []
        self._sum += _digest(repr((*facts, own, cuts) if own or cuts else facts))

    def add_table(self, kind: str, rows: Iterable[Mapping[str, object]]) -> None:
        self._sum += sum(_digest(repr((kind, [*map(_text, row.values())]))) for row in rows)

    def __str__(self) -> str:
        return f"{self._sum:x}"


def _rough(value: object) -> object:
    """A shapefile keeps only so many decimals."""
    return round(value, 6) if isinstance(value, float) else value


def _cuts(cell: object) -> list[object]:
    """What a plan takes from a story, and no cell shows: each cut's year and its m³."""
    story = None
    if isinstance(cell, str) and f'"{Kind.CUT.value}"' in cell:
        with suppress(InputError):
            story = Story.from_text(cell)
    entries = story.standing() if story else ()
    return [(each.year, each.data.get("m3_ha")) for each in entries if each.kind is Kind.CUT]


def _digest(text: str) -> int:
    return int.from_bytes(hashlib.sha256(text.encode(errors="replace")).digest()[:16], "big")


def _text(value: object) -> str:
    """A file may give back 40.0 for 40, 1 for true, and nothing for an empty text."""
    if value is None or value == NULL:
        return ""
    if isinstance(value, QDateTime):  # whose time zone a file may forget
        return str(QDateTime(value.date(), value.time()))
    if isinstance(value, float):
        return f"{value:.15g}"
    return str(int(value) if isinstance(value, bool) else value).strip()


def _outline(geometry: QgsGeometry) -> str:
    """Saving may turn a ring round, or make a polygon a multipolygon."""
    if geometry.isEmpty():
        return ""
    shape = QgsGeometry(geometry)
    shape.convertToMultiType()
    shape.get().dropZValue()
    shape.get().dropMValue()
    shape.normalize()
    return hashlib.sha256(bytes(shape.asWkb())).hexdigest()
