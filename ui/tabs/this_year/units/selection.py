"""The units in hand: the latest selection in the planned layer or in a plan's layers."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from qgis.core import QgsFeatureRequest, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from .....domain.fields.roles import Role
from .....domain.protocol.columns import Column
from ....layers.cells import cell_text
from ....map.plan_layers import solved_plans
from ....planning.state import PlanningState
from .editing import features
from .parts import layer_code, on_the_same_land


class UnitSelection(QObject):
    """The units that are selected. `fids` are those of the planned layer."""

    changed = pyqtSignal()
    edited = pyqtSignal()  # the layer's values or fields

    def __init__(self, state: PlanningState, parent: QObject) -> None:
        super().__init__(parent)
        self._state = state
        self.fids: list[int] = []
        self._watched: list[Any] = []
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self.edited)
        self._links = [
            (state.layer_changed, self._watch),
            (state.layer_changed, self._follow_layer),
            (state.selection_changed, self._follow_layer),
            (state.plans_changed, self._watch),
            (state.fields_changed, self._note_edit),
        ]
        for signal, slot in self._links:
            signal.connect(slot)
        self._watch()
        self._follow_layer()

    def shutdown(self) -> None:
        self._soon.stop()
        self._let_go()
        for signal, slot in self._links:
            signal.disconnect(slot)

    def select(self, fids: Sequence[int]) -> None:
        """Select these units.

        While only the layer's selection is planned, that selection stays as it is.
        """
        if self._state.layer is not None and not self._state.selected_only:
            self._state.layer.selectByIds(list(fids))
        self._take(fids)

    def select_codes(self, codes: Sequence[str]) -> list[str]:
        """Select units by code, in any letter case, and return the codes that no unit has."""
        layer, wanted = self._state.layer, {code.casefold() for code in codes}
        every = () if layer is None else self._codes(layer)
        named = ((fid, (code or str(fid)).casefold()) for fid, code in every)
        found = {fid: code for fid, code in named if code in wanted}
        self.select(list(found))
        return [code for code in codes if code.casefold() not in found.values()]

    def _codes(self, layer: QgsVectorLayer) -> Iterator[tuple[int, str]]:
        field = self._state.fields[Role.UNIT]
        request = QgsFeatureRequest().setSubsetOfAttributes([field or ""], layer.fields())
        return ((each.id(), cell_text(each, field)) for each in layer.getFeatures(request))

    def _take(self, fids: Sequence[int]) -> None:
        if sorted(fids) != self.fids:
            self.fids = sorted(fids)
            self.changed.emit()

    def _follow_layer(self) -> None:
        layer = self._state.layer
        self._take(layer.selectedFeatureIds() if layer is not None else [])
        self._note_edit()

    def _note_edit(self) -> None:
        self._soon.start()

    def _let_go(self) -> None:
        for link in self._watched:
            with suppress(RuntimeError, TypeError):  # its layer is gone
                QObject.disconnect(link)
        self._watched = []

    def _watch(self) -> None:
        self._let_go()
        layer = self._state.layer
        edits = () if layer is None else (layer.undoStack().indexChanged, layer.editingStopped)
        links = [(signal, self._note_edit) for signal in edits]
        for solved in solved_plans(self._state.project):
            links += [(each.selectionChanged, self._follow_plan) for each in solved.layers.values()]
        self._watched = [signal.connect(slot) for signal, slot in links]

    def _follow_plan(self) -> None:
        plan_layer, layer = self.sender(), self._state.layer
        if layer is not None and Column.SOURCE_FID in plan_layer.fields().names():
            self.select(self._sources(layer, plan_layer))

    def _sources(self, layer: QgsVectorLayer, plan_layer: QgsVectorLayer) -> list[int]:
        """Codes come first, since saving a layer can renumber its features."""
        by_code, fids = defaultdict(list), []
        for fid, code in self._codes(layer):
            by_code[code].append(fid)
        for picked in plan_layer.selectedFeatures():
            code = cell_text(picked, Column.UNIT)
            named = by_code.get(code) or by_code.get(layer_code(code)) or []
            if len(named) > 1:
                parts = on_the_same_land(picked, features(layer, named))
                named = [each.id() for each in parts] or named
            fids += named or [
                fid for fid in by_code.get("", ()) if fid == picked[Column.SOURCE_FID]
            ]
        return list(dict.fromkeys(fids))
