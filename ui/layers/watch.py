"""Notices any change in what the engine would read, without holding up the main thread."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...domain.fields.roles import Role
from ...domain.text import tr
from ..compat import quiet_task_flags
from .answers import LayerAnswers
from .fingerprint import Fingerprint
from .reader import LayerReader
from .side_table import SideTable, Tables
from .tasks import Task

_QUIET_MILLISECONDS = 300
_EDITS = ("layerModified", "subsetStringChanged")
_SIGNALS = (
    *_EDITS,
    "afterCommitChanges",
    "afterRollBack",
    "dataChanged",
    "dataSourceChanged",
    "updatedFields",
    "crsChanged",
)


class FingerprintTask(Task):
    """Reads a layer as it was when the task was made."""

    def __init__(
        self,
        layer: QgsVectorLayer,
        fields: Mapping[Role, str | None],
        selected_only: bool,
        tables: Tables,
        answers: LayerAnswers | None = None,
    ) -> None:
        super().__init__(tr("Checking whether the plans are up to date"), quiet_task_flags())
        self.fingerprint = Fingerprint(layer, fields, tables, answers)
        self._reader = LayerReader(layer, selected_only)
        self._tables = {kind: SideTable(table) for kind, table in tables.items()}

    def prepare(self) -> Iterator[None]:
        yield from self._reader.read_ahead()
        for table in self._tables.values():
            yield from table.read_ahead()

    def work(self) -> None:
        for kind, table in self._tables.items():
            self.fingerprint.add_table(kind, table.rows(self.isCanceled))
        for feature in self._reader.read(self.isCanceled):
            if self.isCanceled():
                return
            self.fingerprint.add(feature)


class LayerWatch(QObject):
    """Follows every vector layer, since a join or a virtual field may read from any of them."""

    measured = pyqtSignal(str)
    edited = pyqtSignal(str)  # any layer's id

    def __init__(
        self, project: QgsProject, new_task: Callable[[], FingerprintTask | None], parent: QObject
    ) -> None:
        super().__init__(parent)
        self._project = project
        self._new_task = new_task
        self._task: FingerprintTask | None = None
        self._timer = QTimer(self, singleShot=True, interval=_QUIET_MILLISECONDS)
        self._timer.timeout.connect(self._measure)
        project.layersAdded.connect(self._follow)
        project.layersRemoved.connect(self.check_soon)
        project.customVariablesChanged.connect(self.check_soon)
        self._follow(project.mapLayers().values())

    @property
    def is_settled(self) -> bool:
        return self._task is None and not self._timer.isActive()

    def check_soon(self, *_what: object) -> None:
        if self._task is not None:
            self._task.cancel()
        self._timer.start()

    def shutdown(self) -> None:
        self._project.layersAdded.disconnect(self._follow)
        self._project.layersRemoved.disconnect(self.check_soon)
        self._project.customVariablesChanged.disconnect(self.check_soon)
        for signal, slot in self._links(self._project.mapLayers().values()):
            with suppress(TypeError):
                signal.disconnect(slot)
        self._timer.stop()
        task, self._task = self._task, None
        if task is not None:
            task.abandon()

    def _follow(self, layers: Iterable[QgsMapLayer]) -> None:
        for signal, slot in self._links(layers):
            signal.connect(slot)

    def _links(self, layers: Iterable[QgsMapLayer]) -> Iterator[tuple[Any, Callable[[], None]]]:
        for layer in layers:
            if isinstance(layer, QgsVectorLayer):
                yield from ((getattr(layer, name), self.check_soon) for name in _SIGNALS)
                yield from ((getattr(layer, name), self._note_edit) for name in _EDITS)

    def _note_edit(self) -> None:
        self.edited.emit(self.sender().id())

    def _measure(self) -> None:
        if self._task is not None:
            self._timer.start()
            return
        self._task = self._new_task()
        if self._task is not None:
            self._task.ended.connect(self._report)
            self._task.launch()

    def _report(self, is_whole: bool) -> None:
        task, self._task = self._task, None
        if task is None:
            return
        if is_whole:
            self.measured.emit(str(task.fingerprint))
        elif task.isCanceled() and not self._timer.isActive():
            self._timer.start()  # QGIS cancelled it, and an outdated plan must not pass for good
