"""Keeps the forest in sight beside the dialog."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import (
    QgsDateTimeRange,
    QgsExpression,
    QgsFeature,
    QgsInterval,
    QgsRectangle,
    QgsTemporalNavigationObject,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QDateTime, QObject, QPoint, QRect, QTimer
from qgis.PyQt.QtWidgets import QWidget

from ...domain.fields.roles import Role
from ...domain.protocol.columns import Column
from ..compat import is_playing_time
from ..map.outline import Outline
from ..map.plan_layers import plan_group, plan_layer
from ..map.plan_styles import Table
from ..planning.state import PlanningState

_MARGIN = 1.08
_SURROUNDINGS = 5  # times a unit's size
_LEAST_FREE_SHARE = 0.3


class MapView(QObject):
    """Zooms to a forest once, when it is opened or first planned. After that the user steers."""

    def __init__(self, canvas: QgsMapCanvas, state: PlanningState, dialog: QWidget) -> None:
        super().__init__(dialog)
        self._canvas = canvas
        self._state = state
        self._dialog = dialog
        self.outline = Outline(canvas)
        state.plan_changed.connect(self.outline.erase)
        state.layer_changed.connect(self.outline.erase)
        self._shown: set[str] = set()
        # QGIS sets the CRS and extent for a project's first layer a moment after it is added.
        self._later = QTimer(self, singleShot=True, interval=50)
        self._later.timeout.connect(self._zoom)
        # The project has its range once the state has finished with a new plan.
        self._timeline = QTimer(self, singleShot=True, interval=0)
        self._timeline.timeout.connect(self._set_timeline)
        state.plan_changed.connect(self._timeline.start)
        self._timeline.start()  # for the plan of a project that is open already

    def zoom_to_forest(self) -> None:
        if self._state.layer is not None:
            self._shown.add(self._state.layer.id())
            self._later.start()

    def zoom_to_first_plan(self) -> None:
        if self._state.layer is not None and self._state.layer.id() not in self._shown:
            self.zoom_to_forest()

    def show_units(self, codes: Sequence[str]) -> None:
        """Select a plan's units, unless that would change what is planned, and zoom to them."""
        state = self._state
        group = plan_group(state.project, state.scenario.name)
        units = plan_layer(state.project, group, Table.UNITS) if group is not None else None
        if not codes or units is None:
            return
        listed = ", ".join(map(QgsExpression.quotedString, codes))
        found = list(units.getFeatures(f'"{Column.UNIT}" IN ({listed})'))
        if state.layer is not None and not state.selected_only:
            field = state.fields[Role.UNIT]
            column = QgsExpression.quotedColumnRef(field) if field else "$id"
            state.layer.selectByExpression(f"trim(to_string({column})) IN ({listed})")
            if state.layer.selectedFeatureCount() != len(found):
                state.layer.selectByIds([unit[Column.SOURCE_FID] for unit in found])
        self._point_out(units, found)

    def show_feature(self, fid: int) -> None:
        layer = self._state.layer
        if layer is not None:
            if not self._state.selected_only:
                layer.selectByIds([fid])
            self._point_out(layer, [layer.getFeature(fid)])

    def _point_out(self, layer: QgsVectorLayer, features: Sequence[QgsFeature]) -> None:
        shapes = [each.geometry() for each in features if each.hasGeometry()]
        if shapes:
            extent = shapes[0].boundingBox()
            for shape in shapes:
                extent.combineExtentWith(shape.boundingBox())
            self._zoom_to(layer, extent.scaled(_SURROUNDINGS if len(shapes) == 1 else 1.3))
            self.outline.draw(shapes, layer)

    def _set_timeline(self) -> None:
        """The Temporal Controller reads the project's range only when the project is opened."""
        player, times = self._canvas.temporalController(), self._state.project.timeSettings()
        if self._state.plan is None or not isinstance(player, QgsTemporalNavigationObject):
            return
        if not is_playing_time(player) or player.temporalExtents() != times.temporalRange():
            player.setTemporalExtents(times.temporalRange())
            player.setFrameDuration(QgsInterval(times.timeStep(), times.timeStepUnit()))
            player.rewindToStart()
            if not is_playing_time(player):
                # It passes its frame to the map even while it is off, which would hide the rest.
                self._canvas.setTemporalRange(QgsDateTimeRange(QDateTime(), QDateTime()))

    def _zoom(self) -> None:
        layer = self._state.layer
        if layer is None:
            return
        extent = layer.boundingBoxOfSelected() if self._state.selected_only else layer.extent()
        self._zoom_to(layer, extent)

    def _zoom_to(self, layer: QgsVectorLayer, extent: QgsRectangle) -> None:
        extent = self._canvas.mapSettings().layerExtentToOutputExtent(layer, extent)
        if not extent.isEmpty() and extent.isFinite():
            self._canvas.setExtent(self._beside_dialog(extent))
            self._canvas.refresh()

    def _beside_dialog(self, extent: QgsRectangle) -> QgsRectangle:
        """The canvas extent that puts `extent` in the middle of the part left uncovered."""
        width, height = max(self._canvas.width(), 1), max(self._canvas.height(), 1)
        left, right = self._free_columns(width)
        per_pixel = _MARGIN * max(extent.width() / (right - left), extent.height() / height)
        west = extent.center().x() - per_pixel * (left + right) / 2
        south = extent.center().y() - per_pixel * height / 2
        return QgsRectangle(west, south, west + per_pixel * width, south + per_pixel * height)

    def _free_columns(self, width: int) -> tuple[int, int]:
        canvas = QRect(self._canvas.mapToGlobal(QPoint(0, 0)), self._canvas.size())
        window = self._dialog.window()
        covered = canvas.intersected(window.frameGeometry()).translated(-canvas.topLeft())
        if covered.isEmpty() or not self._dialog.isVisible() or window is self._canvas.window():
            return 0, width
        sides = (0, covered.left()), (covered.right(), width)
        left, right = max(sides, key=lambda side: side[1] - side[0])
        return (left, right) if right - left >= _LEAST_FREE_SHARE * width else (0, width)
