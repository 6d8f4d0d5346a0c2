"""Changes to the user's layer, as one step that Undo takes back. Saving is left to the user."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, count

from qgis.core import NULL, QgsFeature, QgsField, QgsGeometry, QgsVectorLayer, QgsWkbTypes

from ...domain.errors import InputError
from ...domain.text import tr
from ..compat import derived_field_origins
from .cells import stored_value

_SHAPEFILE_WIDTH = 10  # letters of a field's name


@contextmanager
def one_edit(layer: QgsVectorLayer, title: str) -> Iterator[None]:
    """An InputError leaves the layer as it was."""
    was_editing = layer.isEditable()
    if layer.readOnly() or not (was_editing or layer.startEditing()):
        raise _read_only(layer)
    layer.beginEditCommand(title)
    fields = layer.fields().count()
    try:
        yield
        if layer.fields().count() > fields:
            _renew_unsaved(layer)
    except InputError:
        layer.destroyEditCommand()
        if not was_editing:
            layer.rollBack()
        raise
    layer.endEditCommand()
    layer.triggerRepaint()


def fitting_name(layer: QgsVectorLayer, name: str) -> str:
    """A shapefile would cut a long name short on saving, and the field would then be lost to us."""
    return name[:_SHAPEFILE_WIDTH] if "Shapefile" in layer.storageType() else name


def free_field_name(layer: QgsVectorLayer, name: str) -> str:
    taken = {each.casefold() for each in layer.fields().names()}
    stem = name if fitting_name(layer, f"{name}_2") == f"{name}_2" else name[: _SHAPEFILE_WIDTH - 2]
    names = chain([fitting_name(layer, name)], (f"{stem}_{i}" for i in count(2)))
    return next(each for each in names if each not in taken)


def add_field(layer: QgsVectorLayer, field: QgsField) -> str:
    if not layer.addAttribute(field):
        raise _read_only(layer)
    return str(field.name())


def add_copy(layer: QgsVectorLayer, fid: int, shape: QgsGeometry) -> int:
    """Add a feature with another's cells, but for its key, and return the new one's id."""
    copy = QgsFeature(layer.fields())
    copy.setAttributes(layer.getFeature(fid).attributes())
    for index in layer.primaryKeyAttributes():
        copy.setAttribute(index, NULL)
    copy.setGeometry(_in_layers_kind(layer, shape))
    if not layer.addFeature(copy):
        raise _read_only(layer)
    return int(copy.id())


def reshape(layer: QgsVectorLayer, fid: int, shape: QgsGeometry) -> None:
    if not layer.changeGeometry(fid, _in_layers_kind(layer, shape)):
        raise _read_only(layer)


def _renew_unsaved(layer: QgsVectorLayer) -> None:
    """On saving, QGIS drops what an unsaved feature holds in fields that were added after it."""
    for fid, feature in layer.editBuffer().addedFeatures().items():
        if 0 < feature.fields().count() < layer.fields().count():
            add_copy(layer, fid, feature.geometry())
            layer.deleteFeature(fid)


def _in_layers_kind(layer: QgsVectorLayer, shape: QgsGeometry) -> QgsGeometry:
    if QgsWkbTypes.isMultiType(layer.wkbType()):
        shape.convertToMultiType()
    if QgsWkbTypes.hasZ(layer.wkbType()) and not shape.isNull():
        shape.get().addZValue(0)
    return shape


def write(layer: QgsVectorLayer, name: str, value: float | str | None, fids: list[int]) -> None:
    index = layer.fields().indexOf(name)
    if layer.fields().fieldOrigin(index) in derived_field_origins():
        raise InputError(
            tr(
                "The field “{field}” is joined or virtual, so it cannot be changed here. Edit the "
                "table or the expression that it comes from, or export the layer to a GeoPackage "
                "and plan that.",
                field=name,
            )
        )
    stored = stored_value(layer, name, value)
    if not all(layer.changeAttributeValue(fid, index, stored) for fid in fids):
        raise _read_only(layer)


def _read_only(layer: QgsVectorLayer) -> InputError:
    return InputError(
        tr(
            "The layer “{layer}” cannot be edited. Export it to a GeoPackage in a folder of your "
            "own (Export ▸ Save Features As), and plan that.",
            layer=layer.name(),
        )
    )
