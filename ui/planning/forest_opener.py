"""Adds a file of units to the project: as it is, or as a copy where QGIS could not edit it."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsProviderRegistry, QgsSingleSymbolRenderer, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtGui import QColor

from ...domain.errors import InputError, PlannerError, cannot_write
from ...domain.fields.headers import has_missing_figures
from ...domain.fields.source import Source
from ...domain.findings import Finding
from ...domain.protocol.requests import Import, with_source
from ...domain.records.history import HISTORY
from ...domain.system.file_access import is_file
from ...domain.system.file_names import safe_name
from ...domain.text import tr
from ..engine.client import EngineClient, Job
from ..layers.neighbours import text_table
from ..layers.saving.formats import can_be_edited
from ..map.plan_files import layer_file, new_geopackage_path, open_table
from ..map.symbols import plain_symbol
from .forest_state import ForestState

_EDITABLE = (".gpkg", ".shp", ".geojson")
_TEXT = (".csv", ".txt")
_GREEN = "#b9d9a0"


def uneditable_file(layer: QgsVectorLayer | None) -> Path | None:
    """The file of a layer that QGIS can only read or would spoil, such as a ZIP or a workbook."""
    if layer is None or not layer.isValid() or can_be_edited(layer):
        return None
    return layer_file(layer) if is_file(layer_file(layer)) else None


def fuller_file(layer: QgsVectorLayer | None) -> Path | None:
    """The layer's file, if the engine can read figures in it that QGIS does not show."""
    path = Path() if layer is None else layer_file(layer)
    if layer is None or not is_file(path) or layer.providerType() != "ogr":
        return None
    tables = (each for each in _sublayers(path) if not each.isSpatial())
    is_related = any(
        has_missing_figures(t.fields().names(), layer.fields().names()) for t in tables
    )
    return path if is_related or path.suffix.lower() in (".kml", ".kmz") else None


def _sublayers(path: Path) -> list[QgsVectorLayer]:
    found = QgsProviderRegistry.instance().providerMetadata("ogr").querySublayers(str(path))
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    return [
        QgsVectorLayer(e.uri(), e.name(), "ogr", options)
        for e in found
        if e.name() != "layer_styles" and e.name().partition("_")[0] != HISTORY
    ]


class ForestOpener(QObject):
    """The engine makes the copies, so they hold what the command line would read."""

    opened = pyqtSignal(object)  # the notes on how the file was read
    layer_wanted = pyqtSignal(object, object)  # the names, and what to call with the one chosen
    failed = pyqtSignal(object)  # PlannerError

    def __init__(self, state: ForestState, client: EngineClient, parent: QObject) -> None:
        super().__init__(parent)
        self._state, self._client = state, client
        self._job: Job | None = None

    def open(self, path: Path, table: str | None = None) -> None:
        if path.suffix.lower() not in _EDITABLE:
            self.copy(path, table)
            return
        layers = _sublayers(path)
        names = [each.name() for each in layers]
        mapped = [each for each in layers if each.isSpatial() and table in (None, each.name())]
        if len(mapped) == 1 and len(layers) > 1 and fuller_file(mapped[0]):
            self.copy(path, mapped[0].name())  # which joins the figures to the polygons
        elif table is None and len(names) > 1:
            self.layer_wanted.emit(names, partial(self.open, path))
        elif not names:
            self.copy(path, table)  # the engine says what is wrong with it
        else:
            name = table or names[0]
            title = f"{path.stem}: {name}" if len(names) > 1 else path.stem
            self._add(open_table(self._state.project, path, name), title, [])

    def copy(self, path: Path, table: str | None = None, kind: str | None = None) -> None:
        """With a `kind`, it is not the units but that table of theirs."""
        try:
            out = new_geopackage_path(self._state.project, f"copy_{safe_name(path.stem)}")
        except OSError as error:
            self.failed.emit(cannot_write(path.stem, str(error)))
            return
        self.shutdown()
        command, arguments = Import(out).message()
        self._job = self._client.request(command, with_source(arguments, Source(str(path), table)))
        self._job.finished.connect(partial(self._take_copy, path, out, kind))
        self._job.failed.connect(partial(self._fail, path, kind))

    def open_neighbours(self, path: Path, table: str | None = None) -> None:
        """As it is: a copy looks for headings and totals, and could take a pair for either."""
        layers = []
        with suppress(OSError):
            layers = [text_table(path)] if path.suffix.lower() in _TEXT else _sublayers(path)
        layers = [each for each in layers if each.isValid() and table in (None, each.name())]
        if len(layers) > 1:
            names = [each.name() for each in layers]
            self.layer_wanted.emit(names, partial(self.open_neighbours, path))
        elif layers:
            layers[0].setName(table or path.stem)
            self._state.set_table("neighbours", self._state.project.addMapLayer(layers[0]))
        else:
            message = tr("QGIS cannot read {path} as a table. Save it as a CSV file.", path=path)
            self.failed.emit(InputError(message))

    def copy_whole_file(self) -> None:
        path = fuller_file(self._state.layer)
        if path is not None:
            self.copy(path)

    def shutdown(self) -> None:
        if self._job is not None:
            self._job.blockSignals(True)

    def _take_copy(self, path: Path, out: Path, kind: str | None, result: dict[str, Any]) -> None:
        layer = open_table(self._state.project, out, "units")
        name = tr("{name} (editable copy)", name=path.stem)
        if kind is None:
            self._add(layer, name, [Finding.from_json(each) for each in result["findings"]])
        else:
            layer.setName(name)
            self._state.set_table(kind, self._state.project.addMapLayer(layer))

    def _fail(self, path: Path, kind: str | None, error: PlannerError) -> None:
        if error.choices:
            self.layer_wanted.emit(list(error.choices), partial(self.copy, path, kind=kind))
        else:
            self.failed.emit(error)

    def _add(self, layer: QgsVectorLayer, name: str, notes: list[Finding]) -> None:
        layer.setName(name)
        is_polygons = "Polygon" in QgsWkbTypes.displayString(layer.wkbType())
        if is_polygons and not layer.loadDefaultStyle()[1]:
            layer.setRenderer(QgsSingleSymbolRenderer(plain_symbol(QColor(_GREEN))))
        self._state.project.addMapLayer(layer)
        self._state.set_layer(layer)
        self.opened.emit(notes)
