"""The layer that is planned, and which of its fields gives what."""

from __future__ import annotations

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..domain.errors import InputError
from ..domain.headers import guess_fields
from ..domain.roles import Role
from ..domain.text import tr
from .snapshot import Snapshot


class ForestState(QObject):
    """The half of `PlanningState` that knows nothing of scenarios."""

    layer_changed = pyqtSignal()  # the layer, or which of its units count
    selection_changed = pyqtSignal()
    fields_changed = pyqtSignal()
    fields_chosen = pyqtSignal()  # by the user

    def __init__(self, project: QgsProject, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.project = project
        self.layer: QgsVectorLayer | None = None
        self.selected_only = False
        self.skip_invalid = False
        self._table_ids: dict[str, dict[str, str]] = {}  # by the planned layer's id, then by kind
        self._chosen_fields: dict[str, dict[Role, str | None]] = {}
        project.layersWillBeRemoved.connect(self._forget_layers)

    def shutdown(self) -> None:
        self.project.layersWillBeRemoved.disconnect(self._forget_layers)
        self.set_layer(None)

    def set_layer(self, layer: QgsVectorLayer | None) -> None:
        if layer is self.layer:
            return
        if self.layer is not None:
            self.layer.updatedFields.disconnect(self._announce_fields)
            self.layer.selectionChanged.disconnect(self._announce_selection)
        self.layer = layer
        self.selected_only = self.skip_invalid = False
        if layer is not None:
            layer.updatedFields.connect(self._announce_fields)
            layer.selectionChanged.connect(self._announce_selection)
        self.layer_changed.emit()
        self.fields_changed.emit()

    @property
    def layer_id(self) -> str:
        return "" if self.layer is None else str(self.layer.id())

    def set_selected_only(self, selected_only: bool) -> None:
        if selected_only != self.selected_only:
            self.selected_only = selected_only
            self.layer_changed.emit()

    def set_skip_invalid(self, skip_invalid: bool) -> None:
        if skip_invalid != self.skip_invalid:
            self.skip_invalid = skip_invalid
            self.layer_changed.emit()

    def snapshot(self) -> Snapshot:
        """Raises InputError if there is nothing to read."""
        if self.layer is None:
            raise InputError(tr("Pick a layer of units, or open the sample forest."))
        return Snapshot(self.layer, self.fields, self.selected_only, self.skip_invalid, self.tables)

    @property
    def fields(self) -> dict[Role, str | None]:
        """Each role's field or None: the user's choice for this layer, or else a guess."""
        if self.layer is None:
            return dict.fromkeys(Role)
        names = self.layer.fields().names()
        chosen = {
            role: name
            for role, name in self._chosen_fields.get(self.layer.id(), {}).items()
            if name is None or name in names
        }
        guessed = guess_fields(name for name in names if name not in chosen.values())
        return {role: chosen.get(role, guessed.get(role)) for role in Role}

    def set_field(self, role: Role, name: str | None) -> None:
        if self.layer is not None:
            self._chosen_fields.setdefault(self.layer.id(), {})[role] = name
            self.fields_changed.emit()
            self.fields_chosen.emit()

    @property
    def tables(self) -> dict[str, QgsVectorLayer]:
        """The yield table and the prescriptions that go with the layer, if they are chosen."""
        ids = self._table_ids.get(self.layer_id, {})
        layers = {kind: self.project.mapLayer(layer_id) for kind, layer_id in ids.items()}
        return {kind: layer for kind, layer in layers.items() if layer is not None}

    def set_table(self, kind: str, table: QgsVectorLayer | None) -> None:
        if self.layer is not None:
            table_id = "" if table is None else table.id()
            self._table_ids.setdefault(self.layer.id(), {})[kind] = table_id
            self.fields_changed.emit()
            self.fields_chosen.emit()

    def guess_fields_again(self) -> None:
        if self.layer is not None:
            self._chosen_fields.pop(self.layer.id(), None)
            self.fields_changed.emit()
            self.fields_chosen.emit()

    def _announce_fields(self) -> None:
        self.fields_changed.emit()

    def _announce_selection(self) -> None:
        self.selection_changed.emit()

    def _forget_layers(self, layer_ids: list[str]) -> None:
        if self.layer is not None and self.layer.id() in layer_ids:
            self.set_layer(None)
