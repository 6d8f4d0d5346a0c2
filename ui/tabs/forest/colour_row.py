"""The three buttons that colour the planned layer."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsLayerTreeGroup
from qgis.PyQt.QtGui import QHideEvent, QShowEvent
from qgis.PyQt.QtWidgets import QHBoxLayout, QLabel, QRadioButton, QWidget

from ....domain.fields.roles import Role
from ....domain.text import tr
from ...map.plan_layers import plan_group
from ...planning.state import PlanningState
from . import colouring
from .colouring import AGE, OWN, SPECIES


class ColourRow(QWidget):
    """The buttons that colour the planned layer.

    A plan would cover the colours, so it is off the map until the tab is left.
    """

    def __init__(self, state: PlanningState) -> None:
        super().__init__()
        self._state = state
        self._hidden_plans: list[str] = []
        self._buttons: dict[str, QRadioButton] = {}
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(QLabel(tr("Colour by")))
        for by, text in ((AGE, tr("Age")), (SPECIES, tr("Species")), (OWN, tr("My own style"))):
            self._buttons[by] = QRadioButton(text, objectName=f"colour_{by}")
            self._buttons[by].clicked.connect(partial(self._colour, by))
            row.addWidget(self._buttons[by])
        row.addStretch()
        self.setToolTip(tr("Changes only how the layer is drawn. Its data stay as they are."))
        state.fields_changed.connect(self._refresh)
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self._show_plans()

    def _colour(self, by: str, *_checked: object) -> None:
        state = self._state
        layer, fields = state.layer, state.fields
        if layer is None:
            return
        if by == OWN:
            colouring.restore_own(layer)
        elif by == SPECIES and (species := fields[Role.SPECIES]):
            colouring.colour_by_species(layer, species)
        elif age := fields[Role.AGE]:
            colouring.colour_by_age(layer, age)
        elif planted := fields[Role.PLANTED]:
            colouring.colour_by_planting(layer, planted, state.scenario.start_year)
        state.project.setDirty(True)
        if by == OWN:
            self._show_plans()
        else:
            self._uncover()

    def _uncover(self) -> None:
        node = self._state.project.layerTreeRoot().findLayer(self._state.layer_id)
        if node is not None:
            node.setItemVisibilityCheckedParentRecursive(True)
        for name, group in self._groups().items():
            if group.itemVisibilityChecked():
                group.setItemVisibilityChecked(False)
                self._hidden_plans.append(name)

    def _show_plans(self) -> None:
        """Unless another plan has come on the map meanwhile."""
        hidden, self._hidden_plans = self._hidden_plans, []
        groups = self._groups() if hidden else {}
        if not any(group.itemVisibilityChecked() for group in groups.values()):
            for name in groups.keys() & hidden:
                groups[name].setItemVisibilityChecked(True)

    def _groups(self) -> dict[str, QgsLayerTreeGroup]:
        groups = {name: plan_group(self._state.project, name) for name in self._state.plans}
        return {name: group for name, group in groups.items() if group is not None}

    def _refresh(self) -> None:
        layer, fields = self._state.layer, self._state.fields
        self.setEnabled(layer is not None and layer.isSpatial())
        self._buttons[AGE].setEnabled(bool(fields[Role.AGE] or fields[Role.PLANTED]))
        self._buttons[SPECIES].setEnabled(bool(fields[Role.SPECIES]))
        self._buttons[OWN if layer is None else colouring.colouring_of(layer)].setChecked(True)
