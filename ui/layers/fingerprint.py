"""A digest of all that the engine reads from a layer, to tell whether a plan is out of date."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Mapping

from qgis.core import NULL, QgsFeature, QgsFeatureSource, QgsGeometry
from qgis.PyQt.QtCore import QDateTime

from ...domain.fields.roles import Role
from .answers import LayerAnswers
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
        self._sum += _digest(repr(facts))

    def add_table(self, kind: str, rows: Iterable[Mapping[str, object]]) -> None:
        self._sum += sum(_digest(repr((kind, [*map(_text, row.values())]))) for row in rows)

    def __str__(self) -> str:
        return f"{self._sum:x}"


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
