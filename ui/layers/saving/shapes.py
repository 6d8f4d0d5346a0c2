"""A part's polygon as its layer stores polygons: of the same kind, and with heights."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from qgis.core import QgsGeometry, QgsVectorLayer, QgsWkbTypes

from ....domain.records.relief import Relief
from ....domain.text import tr
from ..refusal import UnsafeEditError


def fitted_shapes(
    layer: QgsVectorLayer, whole: QgsGeometry, parts: Sequence[QgsGeometry]
) -> list[QgsGeometry]:
    """The flat `parts` of the polygon `whole`. Raises UnsafeEditError if the layer takes none."""
    kinds = (whole.wkbType(), layer.wkbType())
    has_z, has_m = any(map(QgsWkbTypes.hasZ, kinds)), any(map(QgsWkbTypes.hasM, kinds))
    if not (has_z or has_m):
        return [_of_layers_kind(layer, part) for part in parts]
    solid = _with_dimensions(whole, has_z, has_m)
    relief = Relief(
        [(p.x(), p.y(), *[p.z()][:has_z], *[p.m()][:has_m]) for p in ring.points()]
        for ring in _rings(solid)
    )
    raised = [_with_dimensions(part, has_z, has_m) for part in parts]
    for ring in (each for part in raised for each in _rings(part)):
        setters = [*[ring.setZAt][:has_z], *[ring.setMAt][:has_m]]
        for index, point in enumerate(ring.points()):
            for put, value in zip(setters, relief.at(point.x(), point.y())):
                put(index, value)
    return [_of_layers_kind(layer, part) for part in raised]


def _with_dimensions(shape: QgsGeometry, has_z: bool, has_m: bool) -> QgsGeometry:
    """A copy with straight edges."""
    copy = shape.constGet().segmentize()
    if has_z:
        copy.addZValue(0)
    if has_m:
        copy.addMValue(0)
    return QgsGeometry(copy)


def _rings(shape: QgsGeometry) -> Iterator[Any]:
    for polygon in (each for each in shape.parts() if each.dimension() == 2):
        yield polygon.exteriorRing()
        yield from map(polygon.interiorRing, range(polygon.numInteriorRings()))


def _of_layers_kind(layer: QgsVectorLayer, shape: QgsGeometry) -> QgsGeometry:
    kind = layer.wkbType()
    if "Unknown" in QgsWkbTypes.displayString(kind):
        return shape
    fitted = shape.coerceToType(kind)
    if len(fitted) != 1:
        message = tr(
            "A part would be in several pieces, and the layer “{layer}” holds only polygons of "
            "one piece.",
            layer=layer.name(),
        )
        raise UnsafeEditError(message)
    return fitted[0]
