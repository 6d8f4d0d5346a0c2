"""The map of one point of a curve."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsFeatureRequest, QgsProject, QgsSymbolLayerUtils, QgsVectorLayer
from qgis.gui import QgsMapCanvas, QgsMapToolPan
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from .....domain.errors import PlannerError
from .....domain.plans.plan import Plan
from .....domain.summaries.tradeoff import Point
from .....domain.summaries.verdict import verdict
from .....domain.text import tr, year_span
from .....domain.treatments.prescription import kind_labels
from ....map.plan_files import open_table
from ....map.plan_styles import Table, mapped_tables, style_layer
from ....map.symbols import cut_symbol
from ....planning.curve_words import value_text
from ....widgets.basics import text_label
from ....widgets.palette import PAPER, year_colours, year_groups

_KEY = QSize(16, 16)


class PointPreview(QWidget):
    """The map of one point of a trade-off curve.

    Its layers are copies in memory, so they hold no file open and the project has none.
    """

    def __init__(self, project: QgsProject) -> None:
        super().__init__()
        self._project = project
        self._point: Point | None = None
        self._layers: list[QgsVectorLayer] = []
        self._is_framed = False
        self._caption = text_label()
        self._caption.setObjectName("tradeoff_point")
        self._canvas = QgsMapCanvas(self)
        self._canvas.setObjectName("tradeoff_map")
        self._canvas.setAccessibleName(tr("Map of the chosen point"))
        self._canvas.setCanvasColor(QColor(PAPER))
        self._canvas.enableAntiAliasing(True)
        self._pan = QgsMapToolPan(self._canvas)
        self._canvas.setMapTool(self._pan)
        self._legend = QListWidget(objectName="tradeoff_legend", accessibleName=tr("Legend"))
        self._legend.setFlow(QListWidget.Flow.LeftToRight)
        self._legend.setWrapping(True)
        self._legend.setFrameShape(QListWidget.Shape.NoFrame)
        self._legend.viewport().setAutoFillBackground(False)
        self._legend.setResizeMode(QListWidget.ResizeMode.Adjust)
        self._legend.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self._legend.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._legend.setFixedHeight(int(5.4 * self.fontMetrics().height()))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self._canvas, stretch=1)
        column.addWidget(self._legend)
        column.addWidget(self._caption)
        self.clear()

    def clear(self) -> None:
        self._point, self._is_framed = None, False
        self._caption.setText(tr("Click a point to see its map."))
        self._draw([])
        self._list_cuts(None)

    def show_point(self, setting: str, point: Point) -> None:
        if point == self._point:
            return
        self._point, plan, layers = point, point.plan, []
        words = [str(point.error)]
        if plan is not None:
            words = [verdict(plan), *(each.message for each in plan.broken[:1])]
        try:
            if plan and point.path:
                tables = (each for each in mapped_tables(plan) if each is not Table.SPECIES)
                layers = [self._copy(Path(point.path), table, plan) for table in tables]
        except PlannerError as error:
            words = [error.message]
        if layers and layers[-1].extent().isEmpty():
            words.append(tr("These units have no shapes, so there is no map."))
        self._caption.setText(" ".join([f"{value_text(setting, point.value)}.", *words]))
        self._draw(layers)
        self._list_cuts(plan if layers else None)

    def _copy(self, path: Path, table: Table, plan: Plan) -> QgsVectorLayer:
        layer = open_table(self._project, path, table.value).materialize(QgsFeatureRequest())
        style_layer(layer, table, plan)
        return layer

    def _draw(self, layers: list[QgsVectorLayer]) -> None:
        """The view stays as it is from one point to the next."""
        canvas = self._canvas
        canvas.stopRendering()
        canvas.setLayers([each for each in layers if each.isSpatial()])
        self._layers = layers
        if layers and not self._is_framed and not layers[-1].extent().isEmpty():
            self._is_framed = True
            canvas.setDestinationCrs(layers[-1].crs())
            canvas.setExtent(layers[-1].extent().scaled(1.08))
        canvas.refresh()

    def _list_cuts(self, plan: Plan | None) -> None:
        self._legend.clear()
        if plan is not None:
            years = plan.scenario.calendar
            colours, runs = year_colours(years), {y: run for run in year_groups(years) for y in run}
            cuts = sorted(plan.volumes("year", "kind"))
            for run, kind in dict.fromkeys((runs[year], kind) for year, kind in cuts):
                symbol = cut_symbol(kind, colours[run[0]])
                symbol.deleteSymbolLayer(symbol.symbolLayerCount() - 1)  # its edge needs a scale
                icon = QgsSymbolLayerUtils.symbolPreviewIcon(symbol, _KEY)
                self._legend.addItem(
                    QListWidgetItem(icon, f"{year_span(run)} {kind_labels()[kind]}")
                )
