"""After a fire: pick or draw its perimeter."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsVectorLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QWidget,
)

from .....domain.errors import InputError
from .....domain.protocol.requests import Burn
from .....domain.records.revision import fire_name
from .....domain.text import tr
from ....layers.placing import Placing
from ....map.drawing import PolygonTool
from ....planning.runner import PlanRunner
from ....widgets.basics import button
from ....widgets.table_choice import TableChoice
from .revision_window import RevisionWindow

_ANY_AGE = 1000


class FireWindow(RevisionWindow):
    """The window that records a fire. It works the fire out as soon as there is a perimeter."""

    def __init__(self, runner: PlanRunner, canvas: QgsMapCanvas, parent: QWidget) -> None:
        super().__init__(runner, canvas, parent, "fire", tr("After a fire"))
        self.intro.setText(
            tr(
                "Choose the burnt areas, or draw one. The units are cut along it, and the inner "
                "parts are marked burnt."
            )
        )
        draw = button(tr("Draw"), "fire_draw")
        self._perimeters = TableChoice("fire_perimeters", tr("Perimeters"), draw)
        self._drawn: QgsVectorLayer | None = None
        self._tool = PolygonTool(canvas)
        self._fires = QComboBox(objectName="fire_choice", enabled=False)
        self._restart = QComboBox(objectName="fire_restart")
        self._restart.addItems(
            [tr("Salvage all"), tr("Young stands start again"), tr("All start again, unsold")]
        )
        self.form.addRow(tr("Perimeters"), self._perimeters)
        self.form.addRow(tr("Fire"), self._fires)
        self.form.addRow(tr("Burnt timber"), self._restart)
        draw.clicked.connect(self._draw)
        self._tool.drawn.connect(self._start_with)
        self._perimeters.changed.connect(self._start_with)
        self._fires.activated.connect(self.begin)
        self._restart.activated.connect(self.begin)
        self.finished.connect(self._stop_drawing)

    def request(self) -> Burn:
        chosen = self._perimeters.chosen if self._drawn is None else self._drawn
        if chosen is None:
            raise InputError(tr("Choose the burnt areas, or draw one."))
        scenario, fires = self.state.scenario, [*filter(None, [self._fires.currentData()])]
        age = (0, scenario.min_thin_age, _ANY_AGE)[self._restart.currentIndex()]
        drawn_in = None if self._drawn is None else self._drawn.crs()
        placing = Placing.in_project(self.state.project, self.state.layer, drawn_in)
        return Burn(scenario, self.copies.path_of(chosen, placing), fires, age)

    def take(self, result: dict[str, Any]) -> None:
        super().take(result)
        if not self._fires.count():
            days = self.revision.fires
            years = [
                year
                for year in dict.fromkeys(d[:4] for d in days)
                if sum(d.startswith(year) for d in days) > 1
            ]
            for day in days:
                self._fires.addItem(fire_name(day), day)
            for year in years:
                self._fires.addItem(tr("All of {year}", year=year), year)
            self._fires.setEnabled(len(days) > 1)

    def _draw(self) -> None:
        self.canvas.setMapTool(self._tool)
        self.tell(tr("Click each corner on the map, and then click the right button."))

    def _stop_drawing(self, *_result: object) -> None:
        self.canvas.unsetMapTool(self._tool)

    def _start_with(self, drawn: QgsVectorLayer | None = None) -> None:
        self._drawn = drawn
        self._fires.clear()
        if self.isVisible() and (drawn is not None or self._perimeters.chosen is not None):
            self.begin()
