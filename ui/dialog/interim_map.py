"""The best plan so far, on the map while the search goes on."""

from __future__ import annotations

import html
from pathlib import Path

from qgis.core import QgsMapLayer, QgsProject, QgsSingleSymbolRenderer, QgsVectorLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QObject, Qt
from qgis.PyQt.QtWidgets import QLabel

from ...domain.errors import PlannerError
from ...domain.plans.plan import Plan
from ...domain.protocol.waiting import Interim
from ...domain.system.file_access import remove
from ...domain.text import number, tr, year_span
from ..map.cut_rules import cuts_renderer
from ..map.plan_files import layer_file, open_table
from ..map.plan_layers import is_plan_layer
from ..map.plan_styles import Table
from ..map.symbols import uncut_symbol
from ..widgets.palette import INK, OPENING, PAPER, year_colours, year_groups

_EDGE = 8  # pixels


class InterimMap(QObject):
    """Its layers are on the canvas alone. The project never has them, so it cannot save them."""

    def __init__(self, canvas: QgsMapCanvas, project: QgsProject, parent: QObject) -> None:
        super().__init__(parent)
        self._canvas, self._project = canvas, project
        self._layers: list[QgsVectorLayer] = []
        self._usual: list[str] = []  # the ids of the layers that the layer panel wants drawn
        self._banner: QLabel | None = None

    def show(self, interim: Interim | None) -> None:
        """With None, or a file that cannot be opened, the map is as the project has it."""
        self.clear()
        if interim is None:
            return
        plan, path = Plan.from_json(interim.plan), Path(interim.path)
        try:
            cuts, units = (
                open_table(self._project, path, table.value) for table in (Table.CUTS, Table.UNITS)
            )
        except PlannerError:
            return
        cuts.setRenderer(cuts_renderer(plan))
        units.setRenderer(QgsSingleSymbolRenderer(uncut_symbol()))
        self._layers = [cuts, units]
        self._banner = _banner(self._canvas, interim.message, plan)
        self._canvas.layersChanged.connect(self._cover)
        self._cover()

    def clear(self) -> None:
        if self._banner is None:
            return
        self._canvas.layersChanged.disconnect(self._cover)
        self._banner.hide()
        self._banner.deleteLater()
        self._canvas.stopRendering()
        self._draw([each for each in map(self._project.mapLayer, self._usual) if each])
        self._canvas.refresh()
        path = layer_file(self._layers[0])
        self._layers, self._banner = [], None
        remove(path, wait=False)

    def _cover(self) -> None:
        """QGIS gives the canvas the project's layers again whenever the layer panel changes."""
        usual: list[QgsMapLayer] = self._canvas.layers()
        if self._layers[0] not in usual:
            self._usual = [each.id() for each in usual]
            self._draw([*self._layers, *(e for e in usual if not is_plan_layer(e))])

    def _draw(self, layers: list[QgsMapLayer]) -> None:
        """QGIS would take this for a change, and ask to save a project that was just closed."""
        was_dirty = self._project.isDirty()
        self._canvas.setLayers(layers)
        self._project.setDirty(was_dirty)


def _banner(canvas: QgsMapCanvas, heading: str, plan: Plan) -> QLabel:
    """It stands in for the legend too."""
    years = plan.scenario.calendar
    colours = year_colours(years)
    key = " ".join(
        f'<span style="color: {colours[run[0]].name()}">■</span>&nbsp;{year_span(run)}&nbsp;'
        for run in year_groups(years)
    )
    total = tr("Cuts: {volume} m³", volume=number(plan.total_m3))
    hint = tr("Stop ends the search and keeps the best plan.")
    lines = (f"<b>{html.escape(heading)}</b>", html.escape(f"{total}. {hint}"), key)
    label = QLabel("<br>".join(lines), canvas, objectName="interim_banner", wordWrap=True)
    label.setTextFormat(Qt.TextFormat.RichText)
    label.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
    label.setStyleSheet(
        f"background: {PAPER}; color: {INK}; border: 2px solid {OPENING}; padding: 4px"
    )
    label.adjustSize()
    label.move(_EDGE, _EDGE)
    label.show()
    return label
