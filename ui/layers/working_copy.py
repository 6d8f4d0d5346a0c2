"""A layer as a GeoPackage that takes any edit: real fields, no limits of width, and its style."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsDefaultValue,
    QgsExpression,
    QgsFeature,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsMapLayerStyle,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt import sip
from qgis.PyQt.QtXml import QDomDocument

from ...domain.fields.own_columns import RECORD
from ..compat import nested_types, text_type, whole_number_field
from .cells import is_derived, is_whole
from .edits import free_field_name
from .fields import plain_value
from .reader import LayerReader
from .record import stories_in
from .saving.keys import is_left_to_source
from .saving.read_back import changed_field
from .saving.whole_source import hidden_features, stored_index
from .text_repair import TextRepair

TABLE = "units"
# The parts of a style that would bring back what made the original hard to edit.
_NOT_COPIED = ("expressionfields", "constraints", "constraintExpressions", "editable")


class WorkingCopy:
    """It holds the layer as QGIS shows it, and also the features that the filter hides.

    `names` has the copy's name for each field. With no code field, the features' ids have served as
    codes, so they are written into the new field `code_field`.
    """

    def __init__(self, layer: QgsVectorLayer, code_field: str | None) -> None:
        self._layer = layer
        taken: set[str] = set()
        self.names = {name: _free(name, taken) for name in layer.fields().names()}
        self._needs_codes = code_field is None
        self.code_field = (
            self.names[code_field] if code_field else _free(free_field_name(layer, "unit"), taken)
        )
        own_key = layer.primaryKeyAttributes() if layer.storageType() == "GPKG" else []
        self._has_key = own_key == [0]
        self._key = layer.fields()[0].name() if self._has_key else _free("fid", taken)
        self._shape_column = _free("geom", taken)
        self.ids: dict[int, int] = {}  # the copy's, by the original's, of the features in sight

    def write(self, path: Path, with_hidden: bool) -> None:
        """Raises OSError unless it reads back as it was written."""
        layer, columns = self._layer, self._columns()
        shown = LayerReader(layer, selected_only=False).read(lambda: False)
        hidden = hidden_features(layer) if with_hidden else []
        every = [*shown, *hidden]
        rows = [*self._rows(shown, is_shown=True), *self._rows(hidden, is_shown=False)]
        keys, kind = self._keys(every), _kind_for(layer, every)
        self.ids = {feature.id(): key for feature, key in zip(shown, keys)}
        copies = []
        for feature, cells, key in zip(every, rows, keys):
            copy, code = QgsFeature(columns, key), [str(feature.id())] if self._needs_codes else []
            copy.setAttributes([key, *(cells[1:] if self._has_key else cells), *code])
            copy.setGeometry(_of_kind(feature.geometry(), kind))
            copies.append(copy)
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName, options.layerName, options.fileEncoding = "GPKG", TABLE, "UTF-8"
        options.layerOptions = [f"FID={self._key}", f"GEOMETRY_NAME={self._shape_column}"]
        where = (layer.crs(), layer.transformContext())
        writer = QgsVectorFileWriter.create(str(path), columns, kind, *where, options)
        try:
            if writer.errorMessage() or not writer.addFeatures(copies):
                raise OSError(writer.errorMessage())
        finally:
            del writer  # the only way to close the file
        _check_written(path, copies)

    def style(self, copy: QgsVectorLayer) -> None:
        """Give it each of the layer's styles, with the same one in use."""
        styles, own = self._layer.styleManager(), copy.styleManager()
        own.renameStyle(own.currentStyle(), styles.currentStyle())
        for name in styles.styles():
            document = QDomDocument()
            if name == styles.currentStyle():
                self._layer.exportNamedStyle(document)
            else:
                document.setContent(styles.style(name).xmlData())
            root = document.documentElement()
            for tag in _NOT_COPIED:
                root.removeChild(root.firstChildElement(tag))
            root.removeAttribute("readOnly")
            if name == styles.currentStyle():
                copy.importNamedStyle(document)
            else:
                own.addStyle(name, QgsMapLayerStyle(document.toString()))
        for index, name in enumerate(self._layer.fields().names()):
            formula = self._layer.expressionField(index) if is_derived(self._layer, index) else ""
            if formula and QgsExpression(formula).needsGeometry():  # such as an area
                place = copy.fields().indexOf(self.names[name])
                copy.setDefaultValueDefinition(place, QgsDefaultValue(formula, True))

    def _columns(self) -> QgsFields:
        """The key comes first, or the writer of later QGIS versions shifts the cells."""
        columns = QgsFields()
        columns.append(whole_number_field(self._key))
        for field in list(self._layer.fields())[1 if self._has_key else 0 :]:
            plain = QgsField(self.names[field.name()], field.type(), subType=field.subType())
            if field.type() in nested_types():
                plain = QgsField(plain.name(), text_type())
            columns.append(whole_number_field(plain.name()) if is_whole(plain) else plain)
        if self._needs_codes:
            columns.append(QgsField(self.code_field, text_type()))
        return columns

    def _rows(self, features: Sequence[QgsFeature], is_shown: bool) -> Iterator[list[object]]:
        """A hidden feature knows nothing of fields that were added or renamed and not yet saved."""
        layer, repair = self._layer, TextRepair(self._layer)
        names = list(enumerate(layer.fields().names()))
        if features and not is_shown:
            own = features[0].fields()
            places = [
                at if (at := stored_index(layer, i)) >= 0 else own.indexOf(n) for i, n in names
            ]
        else:
            places = [index for index, _ in names]
        story, record = stories_in(layer), layer.fields().indexOf(RECORD)
        for feature in features:
            values, fid = feature.attributes(), feature.id()
            cells = [repair.value(fid, values[at]) if at >= 0 else None for at in places]
            if record >= 0:
                cells[record] = story(cells[record])
            yield [
                None if fid < 0 and is_left_to_source(layer, i, c) else _flat(c)
                for i, c in enumerate(cells)
            ]

    def _keys(self, features: Sequence[QgsFeature]) -> list[int]:
        """A GeoPackage's features keep their keys, which may be the units' codes."""
        own = [f[self._key] if self._has_key else None for f in features]
        free = count(max((key for key in own if isinstance(key, int)), default=0) + 1)
        return [key if isinstance(key, int) else next(free) for key in own]


def _flat(cell: object) -> object:
    """A list or a map becomes its JSON."""
    is_nested = isinstance(cell, (dict, list))
    return json.dumps(cell, ensure_ascii=False, default=plain_value) if is_nested else cell


def _free(name: str, taken: set[str]) -> str:
    """A GeoPackage does not tell names apart by their letter case."""
    while name.casefold() in taken:
        name += "_"
    taken.add(name.casefold())
    return name


def _kind_for(layer: QgsVectorLayer, features: Sequence[QgsFeature]) -> Any:
    """Multipolygons, so that a part may be in pieces. Mixed shapes keep their own kinds."""
    own = {each.geometry().wkbType() for each in features if each.hasGeometry()} or {
        layer.wkbType()
    }
    kinds = {QgsWkbTypes.multiType(QgsWkbTypes.flatType(kind)) for kind in own}
    if len(kinds) > 1:
        kinds = set(map(QgsWkbTypes.curveType, kinds))
    kind = kinds.pop() if len(kinds) == 1 else QgsWkbTypes.parseType("Unknown")
    kind = QgsWkbTypes.addZ(kind) if any(map(QgsWkbTypes.hasZ, own)) else kind
    return QgsWkbTypes.addM(kind) if any(map(QgsWkbTypes.hasM, own)) else kind


def _of_kind(shape: QgsGeometry, kind: Any) -> QgsGeometry:
    if QgsWkbTypes.isMultiType(kind):
        shape.convertToMultiType()
    return shape


def _check_written(path: Path, features: Sequence[QgsFeature]) -> None:
    """The writer does not report a failure to close its file, as on a full disk."""
    layer = QgsVectorLayer(str(path))
    try:
        saved = {each.id(): each for each in layer.getFeatures()}
    finally:
        sip.delete(layer)
    fields = features[0].fields() if features else ()
    plain = [each.name() for each in fields if each.isNumeric() or each.type() == text_type()]
    for feature in features:
        other = saved.get(feature.id())
        if other is None or _corners(other) < _corners(feature):
            raise OSError(f"the shape of feature {feature.id()} was not written whole")
    if name := changed_field(features, list(saved.values()), plain):
        raise OSError(f"the field {name} was not written as it is")


def _corners(feature: QgsFeature) -> tuple[bool, int]:
    """Whether they have heights, and how many there are."""
    shape = feature.geometry()
    return (
        (False, 0)
        if shape.isEmpty()
        else (shape.constGet().is3D(), shape.constGet().nCoordinates())
    )
