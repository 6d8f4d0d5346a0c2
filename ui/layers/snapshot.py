"""A copy of the user's layer as QGIS shows it, in a temporary GeoPackage for the engine."""

from __future__ import annotations

import shutil
import tempfile
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from qgis.core import (
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFeatureSource,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsMultiPolygon,
    QgsTask,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...domain.errors import InputError, PlannerError
from ...domain.fields.roles import Role
from ...domain.fields.source import FID_COLUMN, Source
from ...domain.findings import Finding, Severity
from ...domain.limits import check_size
from ...domain.records.story_file import story_file
from ...domain.system.file_access import is_file
from ...domain.text import tr
from ..compat import text_type, whole_number_field
from .answers import LayerAnswers
from .fields import plain_value
from .fingerprint import Fingerprint
from .history import history_of
from .neighbours import unselected_codes, write_pairs
from .placing import Placing, placed
from .reader import LayerReader
from .record import file_of
from .side_table import SideTable, Tables, write_rows
from .tasks import Task
from .text_repair import TextRepair

_TABLE = "units"
# Column names that GeoPackage, geopandas or the snapshot itself has a use for.
_NOT_POLYGONS = ("NoGeometry", "Point", "Line", "Curve", "Circular")
_RESERVED = ("fid", "geom", "geometry", FID_COLUMN)
_FLAT = tuple(map(QgsWkbTypes.parseType, ("Polygon", "MultiPolygon")))


class Snapshot:
    """Make it on the main thread. From then on it needs no layer, and any thread may `write` it.

    It holds the columns in `fields`, with unsaved edits, joins, virtual fields and the filter.
    Given `answers`, it holds the other plain columns too. They show the engine which rows differ,
    and what to ask about the `open_roles`. Given a `placing`, its shapes are in the units' CRS.
    `origin` is the layer behind a source that Processing made, whose file of stories goes along.
    """

    def __init__(
        self,
        layer: QgsFeatureSource,
        fields: Mapping[Role, str | None],
        selected_only: bool = False,
        skip_invalid: bool = False,
        tables: Tables | None = None,
        answers: LayerAnswers | None = None,
        open_roles: Container[Role] = (),
        placing: Placing | None = None,
        origin: QgsVectorLayer | None = None,
    ) -> None:
        if isinstance(layer, QgsVectorLayer):
            _check_layer(layer, selected_only)
        _check_fields(layer, fields)
        check_size(layer.selectedFeatureCount() if selected_only else layer.featureCount())
        self._tables = {kind: SideTable(table) for kind, table in (tables or {}).items()}
        is_part = selected_only and "neighbours" in self._tables
        self._unselected = unselected_codes(layer, fields.get(Role.UNIT)) if is_part else set()
        self._repair = TextRepair(layer)
        self._file = file_of(layer if origin is None else origin)
        others = _plain_columns(layer) if answers else []
        self._names = _storable_names([*filter(None, fields.values()), *others])
        self._indexes = [layer.fields().indexOf(name) for name in self._names]
        self._columns = [
            _plain_field(layer.fields().field(name), stored) for name, stored in self._names.items()
        ]
        self._reader = LayerReader(layer, selected_only)
        self.fingerprint = Fingerprint(layer, fields, tables, answers)  # whole once written
        self._steps = placing.steps_from(layer.sourceCrs()) if placing else []
        self._crs = placing.crs if placing and self._steps else layer.sourceCrs()
        kind = QgsWkbTypes.displayString(layer.wkbType())
        self._are_polygons = not any(word in kind for word in _NOT_POLYGONS) or "Polygon" in kind
        self._has_heights = QgsWkbTypes.hasZ(layer.wkbType())  # for the tools that write units
        polygons = QgsWkbTypes.parseType("MultiPolygonZ" if self._has_heights else "MultiPolygon")
        self._shape = polygons if self._are_polygons else layer.wkbType()
        try:
            self._folder = Path(tempfile.mkdtemp(prefix="harvest_planner_"))
        except OSError as error:
            raise _cannot_write(str(error)) from error
        roles = {
            role: self._names.get(fields.get(role) or "") for role in Role if role not in open_roles
        }
        files = {kind: str(self._folder / f"{kind}.geojson") for kind in self._tables}
        said = answers or LayerAnswers()
        self.source = Source(
            str(self._folder / "units.gpkg"),
            _TABLE,
            roles,
            skip_invalid,
            yields=files.get("yields"),
            prescriptions=files.get("prescriptions"),
            neighbours=str(self._folder / "neighbours.csv") if "neighbours" in files else None,
            species=said.species if fields.get(Role.SPECIES) else {},
            survey_year=said.survey_year,
            history=history_of(layer, said.history, said.unsaved_history)
            if isinstance(layer, QgsVectorLayer)
            else said.history,
        )

    def read_ahead(self) -> Iterator[None]:
        """The steps that a task takes on the main thread before it calls `write`."""
        yield from self._reader.read_ahead()
        for table in self._tables.values():
            yield from table.read_ahead()

    def write(self, is_cancelled: Callable[[], bool] = lambda: False) -> None:
        """Write the files that `source` names."""
        for kind, table in self._tables.items():
            rows = table.rows(is_cancelled)
            self.fingerprint.add_table(kind, rows)
            try:
                if kind == "neighbours":
                    write_pairs(Path(getattr(self.source, kind)), rows, self._unselected)
                else:
                    write_rows(Path(getattr(self.source, kind)), rows)
            except OSError as error:
                raise _cannot_write(str(error)) from error
        self._copy_stories()
        writer = self._writer()
        try:
            if writer.errorMessage():
                raise _cannot_write(writer.errorMessage())
            for feature in self._reader.read(is_cancelled):
                if is_cancelled():
                    return
                self.fingerprint.add(feature)
                if not writer.addFeature(self._copy(feature)):
                    raise _cannot_write(writer.errorMessage())
        finally:
            del writer  # the only way to close the file

    def discard(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)

    def with_layer_names(self, findings: Iterable[Finding]) -> tuple[Finding, ...]:
        """Return the engine's findings with each field called what the layer calls it."""
        names = {stored: name for name, stored in self._names.items()}
        named = [replace(each, field=names.get(each.field or "", each.field)) for each in findings]
        if self._repair.was_needed:
            message = tr(
                "QGIS shows some accents of this layer wrongly, so they were read as Windows-1252. "
                "To see them right, set that encoding in the layer's properties, under Source."
            )
            named.insert(0, Finding(Severity.NOTE, message))
        return tuple(named)

    def _copy_stories(self) -> None:
        """The engine looks beside the units for the stories that their cells point to."""
        if self._file and is_file(story_file(self._file)):
            try:
                shutil.copyfile(story_file(self._file), story_file(Path(self.source.path)))
            except OSError as error:
                raise _cannot_write(str(error)) from error

    def _writer(self) -> QgsVectorFileWriter:
        columns = QgsFields()
        for column in (*self._columns, whole_number_field(FID_COLUMN)):
            columns.append(column)
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = "GPKG"
        options.layerName = _TABLE
        options.fileEncoding = "UTF-8"
        options.layerOptions = ["SPATIAL_INDEX=NO"]
        context = QgsCoordinateTransformContext()
        return QgsVectorFileWriter.create(
            self.source.path, columns, self._shape, self._crs, context, options
        )

    def _copy(self, feature: QgsFeature) -> QgsFeature:
        values = feature.attributes()
        used = (self._repair.value(feature.id(), values[index]) for index in self._indexes)
        stored = map(_storable, used, self._columns)
        copy = QgsFeature()
        copy.setAttributes([*stored, feature.id()])
        shape = feature.geometry()
        shape = _multipolygon(shape, self._has_heights) if self._are_polygons else shape
        copy.setGeometry(placed(shape, self._steps) if self._steps else shape)
        return copy


class SnapshotTask(Task):
    """Writes a snapshot in the background. If that fails, `error` says why."""

    def __init__(self, snapshot: Snapshot) -> None:
        flags = QgsTask.Flag.CanCancel | QgsTask.Flag.CancelWithoutPrompt
        super().__init__(tr("Reading the forest's units"), flags)
        self._snapshot = snapshot

    def prepare(self) -> Iterator[None]:
        return self._snapshot.read_ahead()

    def work(self) -> None:
        self._snapshot.write(self.isCanceled)

    def tidy(self) -> None:
        self._snapshot.discard()


def _check_layer(layer: QgsVectorLayer, selected_only: bool) -> None:
    if not layer.isValid():
        raise InputError(
            tr(
                "QGIS cannot open the layer “{layer}”. Repair its data source, or pick another.",
                layer=layer.name(),
            )
        )
    if selected_only and not layer.selectedFeatureCount():
        raise InputError(
            tr(
                "No unit of “{layer}” is selected. Select some on the map, or switch off "
                "“Selected only”.",
                layer=layer.name(),
            )
        )


def _check_fields(layer: QgsFeatureSource, fields: Mapping[Role, str | None]) -> None:
    for role, name in fields.items():
        if name and name not in layer.fields().names():
            raise InputError(
                tr(
                    "The layer has no field “{field}”. Pick another for “{role}”.",
                    field=name,
                    role=role.label,
                )
            )


def _cannot_write(details: str) -> PlannerError:
    message = tr(
        "A temporary copy of the layer could not be written. Check that the disk has free space, "
        "and that each chosen field holds plain numbers or text."
    )
    return PlannerError(message, details=details)


def _storable_names(names: Iterable[str]) -> dict[str, str]:
    """Keep each name unless it is reserved, or differs from another only in letter case."""
    taken = set(_RESERVED)
    stored = {}
    for name in dict.fromkeys(names):
        free = name
        while free.casefold() in taken:
            free += "_"
        taken.add(free.casefold())
        stored[name] = free
    return stored


def _plain_columns(layer: QgsFeatureSource) -> list[str]:
    fields = (each for each in layer.fields() if each.name().casefold() not in _RESERVED)
    text = text_type()
    return [f.name() for f in fields if f.isNumeric() or f.isDateOrTime() or f.type() == text]


def _plain_field(field: QgsField, name: str) -> QgsField:
    """The same type with no width, so that nothing is cut off or rounded. A date is text."""
    return QgsField(name, text_type() if field.isDateOrTime() else field.type())


def _storable(value: object, column: QgsField) -> object:
    """An unsaved feature may hold a placeholder such as "Autogenerate" in a number's place."""
    if isinstance(value, (int, float)):
        return value
    try:
        return column.convertCompatible(plain_value(value))
    except ValueError:
        return None


def _multipolygon(geometry: QgsGeometry, has_heights: bool) -> QgsGeometry:
    """The polygons of any geometry, with straight edges and no measures."""
    if not has_heights and geometry.wkbType() in _FLAT and geometry.constGet().partCount() == 1:
        whole = QgsGeometry(geometry)
        if not whole.isEmpty() and whole.convertToMultiType():
            return whole
    polygons = QgsMultiPolygon()
    if not geometry.isNull():
        for part in geometry.constParts():
            straight = part.segmentize()
            straight.addZValue(0) if has_heights else straight.dropZValue()
            straight.dropMValue()
            if straight.dimension() == 2 and not straight.isEmpty():
                polygons.addGeometry(straight)
    return QgsGeometry() if polygons.isEmpty() else QgsGeometry(polygons)
