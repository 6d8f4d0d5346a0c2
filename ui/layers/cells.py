"""Reading a layer's cells, and writing values in the style of their field."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from qgis.core import NULL, QgsFeature, QgsFeatureRequest, QgsField, QgsVectorLayer
from qgis.PyQt.QtCore import QDateTime, Qt

from ...domain.errors import InputError
from ...domain.fields.flags import flag_of
from ...domain.fields.roles import Role
from ...domain.fields.source import SURVEY_YEARS
from ...domain.text import plain, tr
from ..compat import derived_field_origins, text_type
from .fields import plain_value
from .refusal import UnsafeEditError

_FLAGS = (("sim", "não"), ("yes", "no"), ("sí", "no"), ("true", "false"), ("y", "n"), ("1", "0"))


def features(layer: QgsVectorLayer, fids: Sequence[int]) -> list[QgsFeature]:
    """Only one that is asked for alone has its virtual fields worked out from its unsaved shape."""
    found = layer.getFeatures(QgsFeatureRequest().setFilterFids(list(fids))) if fids else ()
    reshaped = reshaped_ids(layer)
    return [layer.getFeature(each.id()) if each.id() in reshaped else each for each in found]


def reshaped_ids(layer: QgsVectorLayer) -> set[int]:
    buffer = layer.editBuffer()
    return set() if buffer is None else set(buffer.changedGeometries())


def cell_text(feature: QgsFeature, field: str | None) -> str:
    return value_text(feature[field] if field else None)


def value_text(value: object) -> str:
    cell = plain_value(value)
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None else str(cell).strip()


def is_derived(layer: QgsVectorLayer, index: int) -> bool:
    """Whether a field is joined or virtual."""
    return layer.fields().fieldOrigin(index) in derived_field_origins()


def is_yes(text: str) -> bool:
    return bool(flag_of(text))


def typed_number(text: str, role: Role) -> float:
    """A point or a comma marks the decimals, so 1,500 stems would be misread."""
    grouped = role is Role.STEMS_HA and re.fullmatch(r"\d{1,3}[.,]\d{3}", text)
    if grouped or not re.fullmatch(r"\d{1,9}([.,]\d+)?", text):
        raise InputError(
            tr(
                "“{value}” will not do for “{role}”. Enter one number, zero or more, "
                "with no thousands separator.",
                value=text,
                role=role.label,
            )
        )
    return float(text.replace(",", "."))


def stored_value(layer: QgsVectorLayer, name: str, value: float | str | None) -> object:
    """Raises InputError rather than let the field round the value or cut it off."""
    if value is None:
        return NULL
    field = layer.fields().field(name)
    if isinstance(value, bool):
        return _flag(layer, field, value)
    text = value if isinstance(value, str) else f"{value:.15g}"
    if _is_text(field):
        if 0 < field.length() < len(text):
            raise _too_narrow(name, text)
        return text
    if field.isDateOrTime() and text.isdecimal() and int(text) in SURVEY_YEARS:
        # At noon, so that no time zone moves it into the year before.
        noon = QDateTime.fromString(f"{text}-01-01T12:00:00Z", Qt.DateFormat.ISODate)
        return field.convertCompatible(noon)
    if field.isNumeric() and not isinstance(value, str):
        stored = _number(field, value, text)
        if math.isclose(stored, value):
            return stored
    raise InputError(
        tr(
            "The field “{field}” cannot hold “{value}”. Enter a value that fits it, or pick "
            "another field on the Forest tab.",
            field=name,
            value=text,
        )
    )


def _number(field: QgsField, value: float, text: str) -> float:
    """A field of whole numbers rounds it, which no wider field would help."""
    try:
        stored: float = field.convertCompatible(value)
    except ValueError:
        raise _too_narrow(field.name(), text) from None
    is_cut = field.precision() > 0 and not math.isclose(round(stored, field.precision()), value)
    if is_cut or abs(stored - value) >= 1:
        raise _too_narrow(field.name(), text)
    return stored


def stored_code(layer: QgsVectorLayer, name: str, code: str) -> object:
    is_number = code.isdecimal() and layer.fields().field(name).isNumeric()
    return stored_value(layer, name, int(code) if is_number else code)


def _too_narrow(field: str, text: str) -> UnsafeEditError:
    return UnsafeEditError(
        tr("The field “{field}” is too narrow for “{value}”.", field=field, value=text)
    )


def is_whole(field: QgsField) -> bool:
    return bool(field.isNumeric()) and isinstance(field.convertCompatible(0.25), int)


def _is_text(field: QgsField) -> bool:
    return field.type() == text_type()


def text_field(name: str, length: int = 20) -> QgsField:
    return _field(name, f"string({length})")


def number_field(name: str) -> QgsField:
    """With no width of its own, since each format allows others."""
    field = _field(name, "double")
    field.setLength(0)
    field.setPrecision(0)
    return field


def flag_field(name: str) -> QgsField:
    return _field(name, "integer(9)")  # a shapefile refuses the default width


def _field(name: str, kind: str) -> QgsField:
    """A memory layer names types in the same way in every version of QGIS."""
    field = QgsField(QgsVectorLayer(f"None?field=f:{kind}", "", "memory").fields().at(0))
    field.setName(name)
    return field


def _flag(layer: QgsVectorLayer, field: QgsField, value: bool) -> object:
    if not _is_text(field):
        return int(value) if field.isNumeric() else value
    cells = layer.uniqueValues(layer.fields().indexOf(field.name()), 50)
    used = {plain(cell): cell.strip() for cell in sorted(c for c in cells if isinstance(c, str))}
    pair = max(reversed(_FLAGS), key=lambda words: _fit(words, used))
    word = pair[0 if value else 1]
    model = next((used[plain(each)] for each in pair if plain(each) in used), word)
    styled = word.upper() if model.isupper() else word.title() if model.istitle() else word
    text = used.get(plain(word), styled)
    return str(int(value)) if 0 < field.length() < len(text) else text


def _fit(words: tuple[str, str], used: dict[str, str]) -> tuple[int, bool]:
    """A lone “no” is taken for English."""
    count = sum(plain(word) in used for word in words)
    return count, count > 0 and words[0] == "yes"
