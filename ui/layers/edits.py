"""Changes to the user's layer, as one step that Undo takes back. Saving is left to the user."""

from __future__ import annotations

import traceback
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from itertools import chain, count

from qgis.core import QgsField, QgsGeometry, QgsVectorLayer
from qgis.PyQt.QtCore import QObject

from ...domain.errors import InputError, PlannerError
from ...domain.text import tr
from ..compat import whole_number_field
from .cells import is_derived, stored_value
from .refusal import UnsafeEditError, read_only, refused_by
from .saving.failed_save import guard_save
from .saving.formats import can_be_tried, check_rights
from .saving.parts import NewPart, add_parts
from .saving.rehearsal import rehearse
from .saving.shapes import fitted_shapes

_SHAPEFILE_WIDTH = 10  # letters of a field's name
# Of a source's own types, the first of these that it has is the plain one.
_USUAL_TYPES = ("text", "string", "int4", "integer", "double precision", "double", "float", "real")


@contextmanager
def one_edit(
    layer: QgsVectorLayer, title: str, relied_on: Collection[str] = ()
) -> Iterator[list[str]]:
    """Keep the edits made within only if the layer would save them whole. It yields their notes.

    Otherwise it raises PlannerError, and the layer is as it was. `relied_on` names the fields that
    the plans are made from, and is read once the edits are made.
    """
    check_rights(layer)
    was_editing = layer.isEditable()
    if not (was_editing or layer.startEditing()):
        raise read_only(layer)
    layer.dataProvider().clearErrors()
    notes: list[str] = []
    try:
        with _one_command(layer, title), _watched(layer) as (changed, moved):
            yield notes
            is_divided = bool(moved)
            _renew_unsaved(layer)
            # Cells alone can lose no land, so the earlier edits need not be tried again with them.
            notes += rehearse(layer, relied_on, None if is_divided else changed | moved)
    except BaseException as error:
        if not was_editing:
            layer.rollBack()
        elif isinstance(error, UnsafeEditError):
            _check_earlier_edits(layer)
        raise
    guard_save(layer)
    layer.triggerRepaint()


@contextmanager
def _one_command(layer: QgsVectorLayer, title: str) -> Iterator[None]:
    layer.beginEditCommand(title)
    try:
        yield
    except BaseException as error:
        layer.destroyEditCommand()
        if isinstance(error, PlannerError) or not isinstance(error, Exception):
            raise
        message = tr(
            "Harvest Planner met a fault of its own, and your data is unchanged. "
            "Please report it, with the details."
        )
        raise PlannerError(message, details=traceback.format_exc()) from error
    layer.endEditCommand()


@contextmanager
def _watched(layer: QgsVectorLayer) -> Iterator[tuple[set[int], set[int]]]:
    """Yield the ids of the features that are changed, and that are added or deleted, meanwhile."""
    changed: set[int] = set()
    moved: set[int] = set()
    links = [
        layer.attributeValueChanged.connect(lambda fid, *_what: changed.add(fid)),
        layer.geometryChanged.connect(lambda fid, *_what: changed.add(fid)),
        layer.featureAdded.connect(lambda fid, *_what: moved.add(fid)),
        layer.featureDeleted.connect(lambda fid, *_what: moved.add(fid)),
    ]
    try:
        yield changed, moved
    finally:
        for link in links:
            QObject.disconnect(link)


def _check_earlier_edits(layer: QgsVectorLayer) -> None:
    """The fault may lie in what was unsaved before, which the user can then correct."""
    try:
        if layer.isModified() and can_be_tried(layer):
            rehearse(layer)
    except InputError as error:
        message = tr(
            "The layer has earlier edits that cannot be saved. Correct or discard them. {why}",
            why=error.message,
        )
        raise UnsafeEditError(message, details=error.details) from error


def _renew_unsaved(layer: QgsVectorLayer) -> None:
    """On saving, QGIS drops what an unsaved feature holds in fields that were added after it.

    In a transaction the feature is in the table already, where a delete is real and may cascade.
    """
    buffer, fields = layer.editBuffer(), layer.fields()
    if layer.dataProvider().transaction() is not None:
        return
    new, selected = {each.name() for each in buffer.addedAttributes()}, layer.selectedFeatureIds()
    for fid, feature in sorted(buffer.addedFeatures().items(), reverse=True):
        if feature.fields().count() and not new <= set(feature.fields().names()):
            values = feature.attributes()
            feature.setFields(fields)
            feature.setAttributes(values)
            if not (buffer.deleteFeature(fid) and buffer.addFeature(feature)):
                raise refused_by(layer)
            if fid in selected:
                layer.select(feature.id())


def fitting_name(layer: QgsVectorLayer, name: str) -> str:
    """A shapefile would cut a long name short on saving, and the field would then be lost to us."""
    return name[:_SHAPEFILE_WIDTH] if "Shapefile" in layer.storageType() else name


def free_field_name(layer: QgsVectorLayer, name: str) -> str:
    taken = {each.casefold() for each in layer.fields().names()}
    stem = name if fitting_name(layer, f"{name}_2") == f"{name}_2" else name[: _SHAPEFILE_WIDTH - 2]
    names = chain([fitting_name(layer, name)], (f"{stem}_{i}" for i in count(2)))
    return next(each for each in names if each not in taken)


def add_field(layer: QgsVectorLayer, field: QgsField) -> str:
    """It gets the source's own name for its type, which a database puts straight into SQL."""
    native = layer.dataProvider().nativeTypes()
    kinds = [each for each in native if each.mType == field.type()]
    if not kinds and field.isNumeric():  # SpatiaLite has only long whole numbers
        kinds = [each for each in native if each.mType == whole_number_field("").type()]
    usual = [each for name in _USUAL_TYPES for each in kinds if each.mTypeName.lower() == name]
    field = QgsField(field)
    for kind in (usual or kinds)[:1]:
        field.setType(kind.mType)
        field.setTypeName(kind.mTypeName)
        field.setLength(min(field.length(), kind.mMaxLen) if kind.mMaxLen > 0 else kind.mMinLen)
        field.setPrecision(max(min(field.precision(), kind.mMaxPrec), 0))
    if not layer.addAttribute(field):
        message = tr(
            "The layer “{layer}” cannot be given the field “{field}”, which this change needs.",
            layer=layer.name(),
            field=field.name(),
        )
        raise UnsafeEditError(message, details="\n".join(layer.dataProvider().errors()))
    return str(field.name())


def add_copy(layer: QgsVectorLayer, fid: int, shape: QgsGeometry) -> int:
    """Add a part of a feature, with its cells but for its keys, and return the new one's id."""
    whole = layer.getFeature(fid)
    (fitted,) = fitted_shapes(layer, whole.geometry(), [shape])
    return add_parts(layer, [NewPart(whole, fitted, {})])[0]


def reshape(layer: QgsVectorLayer, fid: int, shape: QgsGeometry) -> None:
    """Shrink a feature to a part of itself. The layer's own `changeGeometry` may move corners."""
    (fitted,) = fitted_shapes(layer, layer.getFeature(fid).geometry(), [shape])
    if not layer.editBuffer().changeGeometry(fid, fitted):
        raise refused_by(layer)


def write(layer: QgsVectorLayer, name: str, value: float | str | None, fids: list[int]) -> None:
    stored = stored_value(layer, name, value)
    for fid in fids:
        write_cells(layer, fid, {name: stored})


def write_cells(layer: QgsVectorLayer, fid: int, cells: Mapping[str, object]) -> None:
    """Write values that fit their fields."""
    for name, value in cells.items():
        index = layer.fields().indexOf(name)
        if is_derived(layer, index):
            raise cannot_change(name)
        if not layer.editBuffer().changeAttributeValue(fid, index, value):
            raise refused_by(layer)


def cannot_change(field: str) -> UnsafeEditError:
    message = tr(
        "The field “{field}” is joined or virtual, so it would not have the right value.",
        field=field,
    )
    return UnsafeEditError(message)
