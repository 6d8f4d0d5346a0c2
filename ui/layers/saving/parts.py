"""New features for the parts of a unit."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from qgis.core import NULL, QgsFeature, QgsGeometry, QgsVectorLayer, QgsVectorLayerUtils

from ....domain.text import tr
from ..cells import cell_text, is_derived, stored_code, value_text
from ..refusal import UnsafeEditError, refused_by
from ..text_repair import is_garbled
from .keys import has_sequence, identifying_fields, is_left_to_source, needs_a_value, new_values
from .whole_source import all_values, never_opened_again


class NewPart(NamedTuple):
    """It has the cells of `whole`, but for its own `cells` and the fields that must be unique."""

    whole: QgsFeature
    shape: QgsGeometry
    cells: Mapping[str, object]


def add_parts(
    layer: QgsVectorLayer, parts: Sequence[NewPart], code_field: str | None = None
) -> list[int]:
    """Return their ids. A joined table gains no row, as it would by the layer's `addFeature`."""
    if not parts:
        return []
    unique = identifying_fields(layer, code_field)
    copies = [_cells(layer, part, unique) for part in parts]
    drafts = [
        QgsVectorLayerUtils.QgsFeatureData(part.shape, cells) for part, cells in zip(parts, copies)
    ]
    with never_opened_again(layer):
        features = QgsVectorLayerUtils.createFeatures(layer, drafts)
    for index in unique:
        _fill_key(layer, index, features, parts)
    for feature, cells in zip(features, copies):
        for index, value in cells.items():  # an empty cell stays empty, whatever its default
            feature.setAttribute(index, value)
        if not layer.editBuffer().addFeature(feature):
            raise refused_by(layer)
    return [int(each.id()) for each in features]


def _cells(layer: QgsVectorLayer, part: NewPart, unique: Sequence[int]) -> dict[int, object]:
    """Joined cells are left empty, so that the part shows what it will have once it is saved."""
    cells, known = {}, part.whole.fields().names()
    for index, name in enumerate(layer.fields().names()):
        if name in part.cells:
            cells[index] = part.cells[name]
        elif is_derived(layer, index) or name not in known:
            cells[index] = NULL
        elif index not in unique:
            cells[index] = part.whole[name]
        if is_garbled(cells.get(index)):
            message = tr(
                "QGIS shows some accents of the field “{field}” wrongly, and the new parts would "
                "keep them so. Set the layer's encoding in its properties, under Source.",
                field=name,
            )
            raise UnsafeEditError(message)
    return cells


def _fill_key(
    layer: QgsVectorLayer, index: int, features: Sequence[QgsFeature], parts: Sequence[NewPart]
) -> None:
    """Where the field's default has given no value, or one that a hidden feature has."""
    name = layer.fields()[index].name()
    taken = set(map(value_text, all_values(layer, name)))
    is_needed = needs_a_value(layer, index)
    lacking = []
    for feature, part in zip(features, parts):
        text, is_left = value_text(feature[index]), is_left_to_source(layer, index, feature[index])
        if has_sequence(layer, index) or (not is_left and (text in taken if text else is_needed)):
            lacking.append((feature, cell_text(part.whole, name)))
    given = [value_text(each[index]) for each in features]
    values = new_values(layer, index, [model for _, model in lacking], given) if lacking else []
    for (feature, _), value in zip(lacking, values):
        feature.setAttribute(index, stored_code(layer, name, value))
