"""The forest in a few lines, read straight from the layer, so that they need no engine."""

from __future__ import annotations

from collections import Counter

from qgis.core import QgsCsException, QgsDistanceArea, QgsFeature, QgsFeatureRequest
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ....domain.fields.cell_fit import cell_text, rough_number
from ....domain.fields.headers import UNITS
from ....domain.fields.roles import Role
from ....domain.fields.species_names import species_key
from ....domain.text import listing, number, short_number, tr
from ...compat import no_geometry_check
from ...layers.fields import plain_value
from ...planning.state import PlanningState
from ...widgets.basics import text_label

_MOST_SPECIES = 4


class ForestFacts(QWidget):
    """A few lines on the forest's size, ages and species.

    It reads the layer only while it is in sight. “Check the units” has the engine's figures.
    """

    def __init__(self, state: PlanningState) -> None:
        super().__init__()
        self._state = state
        self._is_stale = True
        self._size, self._stands = text_label(bold=True), text_label()
        self._size.setObjectName("forest_size")
        self._stands.setObjectName("forest_stands")
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self._size)
        column.addWidget(self._stands)
        self._soon = QTimer(self, singleShot=True, interval=150)
        self._soon.timeout.connect(self._read)
        state.layer_changed.connect(self._forget)
        state.fields_changed.connect(self._outdate)
        state.selection_changed.connect(self._follow_selection)
        state.watch.edited.connect(self._follow_edit)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._soon.start()

    def _forget(self) -> None:
        self._size.clear()
        self._stands.clear()
        self._outdate()

    def _outdate(self) -> None:
        self._is_stale = True
        self._soon.start()

    def _follow_selection(self) -> None:
        if self._state.selected_only:
            self._outdate()

    def _follow_edit(self, layer_id: str) -> None:
        if layer_id == self._state.layer_id:
            self._outdate()

    def _read(self) -> None:
        state = self._state
        if not (self._is_stale and self.isVisible()) or state.layer is None:
            return
        self._is_stale = False
        request = QgsFeatureRequest().setInvalidGeometryCheck(no_geometry_check())
        request.setSubsetOfAttributes([*filter(None, state.fields.values())], state.layer.fields())
        if state.selected_only:
            request.setFilterFids(state.layer.selectedFeatureIds())
        units = list(state.layer.getFeatures(request))
        self._size.setText(self._size_text(units))
        lines = [*filter(None, (self._age_text(units), self._species_text(units)))]
        self._stands.setText("\n".join(lines))
        self._stands.setVisible(bool(lines))

    def _cells(self, units: list[QgsFeature], role: Role) -> list[str]:
        """Those that are filled."""
        field = self._state.fields[role]
        cells = (cell_text(plain_value(unit[field])) for unit in units) if field else ()
        return [cell for cell in cells if cell]

    def _size_text(self, units: list[QgsFeature]) -> str:
        count = len(units)
        parts = [tr("1 unit") if count == 1 else tr("{count} units", count=number(count))]
        if area := self._mapped_hectares(units):
            parts.append(tr("{area} ha on the map", area=short_number(area, int(area < 1000))))
        owners = len(set(map(str.casefold, self._cells(units, Role.OWNER))))
        if owners > 1:
            parts.append(tr("{count} owners", count=number(owners)))
        return ", ".join(parts)

    def _mapped_hectares(self, units: list[QgsFeature]) -> float:
        """On the ground. A layer with no known place on the earth has none."""
        layer, ruler = self._state.layer, QgsDistanceArea()
        if layer is None or not layer.crs().isValid():
            return 0
        ruler.setSourceCrs(layer.crs(), self._state.project.transformContext())
        ruler.setEllipsoid(layer.crs().ellipsoidAcronym())
        if not ruler.willUseEllipsoid():
            return 0
        try:
            area = sum(ruler.measureArea(unit.geometry()) for unit in units) / 10_000
        except QgsCsException:
            return 0
        return float(area) if 0 < area < float("inf") else 0

    def _age_text(self, units: list[QgsFeature]) -> str:
        field = self._state.fields[Role.AGE]
        cells = map(rough_number, set(self._cells(units, Role.AGE)))
        ages = [age for age in cells if age is not None and age >= 0]
        if not field or not ages:
            return ""
        factor = UNITS.read(Role.AGE, field).factor
        ends = dict.fromkeys(short_number(age * factor, 1) for age in (min(ages), max(ages)))
        return tr("Ages in the layer: {ages} years.", ages="\N{EN DASH}".join(ends))

    def _species_text(self, units: list[QgsFeature]) -> str:
        cells = self._cells(units, Role.SPECIES)
        names = {species_key(cell): cell for cell in reversed(cells)}
        counts = Counter(map(species_key, cells)).most_common()
        shares = [f"{names[key]} ({number(count)})" for key, count in counts]
        if not shares:
            return ""
        return tr("Units by species: {names}.", names=listing(shares, most=_MOST_SPECIES))
