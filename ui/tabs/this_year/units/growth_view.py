"""One unit in the current plan: its treatment, the reason, and how it grows."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsExpression, QgsFeature, QgsFeatureRequest
from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from .....domain.errors import InputError
from .....domain.fields.roles import Role
from .....domain.plans.changes import cuts_text
from .....domain.protocol.columns import Column
from .....domain.summaries.verdict import empty_thinning_text
from .....domain.text import number, short_number, tr
from ....layers.cells import cell_text
from ....map.plan_files import open_table
from ....planning.plan_shelf import KeptPlan
from ....planning.state import PlanningState
from ....widgets.basics import text_label
from ....widgets.charts.chart import Series
from ....widgets.charts.line_chart import LineChart
from .parts import layer_code, on_the_same_land


class GrowthView(QWidget):
    """The view of one unit's treatment and growth. All of it is read from the plan's GeoPackage."""

    def __init__(self, state: PlanningState) -> None:
        super().__init__()
        self._state = state
        self._story = text_label()
        self._story.setObjectName("unit_story")
        self._volume = LineChart(tr("Volume (m³/ha)"), "unit_volume_chart")
        self._sdi = LineChart(tr("Density, SDI (%)"), "unit_sdi_chart")
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        for widget in (self._story, self._volume, self._sdi):
            column.addWidget(widget)

    def show_units(self, units: Sequence[QgsFeature]) -> None:
        kept = self._state.own_plan
        self._volume.hide()
        self._sdi.hide()
        if len(units) != 1:
            story = tr("Select one unit to see how it grows, and why it gets its treatment.")
        elif kept is None:
            story = tr("This scenario has no plan yet. Solve to see how the unit grows.")
        else:
            try:
                story = self._show_unit(units[0], kept)
            except InputError as error:
                story = error.message
        self._story.setText(story)

    def _show_unit(self, unit: QgsFeature, kept: KeptPlan) -> str:
        code = cell_text(unit, self._state.fields[Role.UNIT])
        rows = (
            self._parts(kept, code)
            if code
            else self._rows(kept, "units", Column.SOURCE_FID, unit.id())
        )
        if not rows:
            return tr("This unit is not in the plan. Re-solve to take it in.")
        rows = on_the_same_land(unit, rows) or rows
        row = next((each for each in rows if each[Column.SOURCE_FID] == unit.id()), rows[0])
        cuts = [cut for cut in kept.plan.cuts if cut.unit == row[Column.UNIT]]
        self._plot(kept, row[Column.UNIT], {cut.year: cut.label for cut in cuts})
        volume = number(sum(cut.volume_m3 for cut in cuts))
        treatment = tr("{cuts}: {volume} m³", cuts=cuts_text(cuts), volume=volume)
        stale = tr("This is from a plan that is out of date. Re-solve.") if kept.out_of_date else ""
        lines = (stale, treatment if cuts else cuts_text(cuts), cell_text(row, Column.REASON))
        return "\n".join(filter(None, (*lines, empty_thinning_text(cuts))))

    def _plot(self, kept: KeptPlan, code: str, cuts: dict[int, str]) -> None:
        rows = sorted(
            self._rows(kept, "projection", Column.UNIT, code), key=lambda row: row[Column.YEAR]
        )
        years, limit = [row[Column.YEAR] for row in rows], kept.plan.scenario.thin_sdi
        marks = {index: cuts[year] for index, year in enumerate(years) if year in cuts}
        threshold = (tr("Thin from {sdi}%", sdi=short_number(limit)), limit)
        for chart, standing, planned, level in (
            (self._volume, Column.VOLUME_M3_HA, Column.PLANNED_M3_HA, None),
            (self._sdi, Column.SDI, Column.PLANNED_SDI, threshold),
        ):
            series = [
                Series(name, [row[field] if cell_text(row, field) else None for row in rows])
                for name, field in ((tr("Planned"), planned), (tr("Left standing"), standing))
            ]
            chart.set_data(years, series, level, marks)
            chart.show()

    def _parts(self, kept: KeptPlan, code: str) -> list[QgsFeature]:
        start = f'left("{Column.UNIT}", {len(code)}) = {QgsExpression.quotedValue(code)}'
        rows = self._found(kept, "units", start)
        return [row for row in rows if code in (row[Column.UNIT], layer_code(row[Column.UNIT]))]

    def _rows(self, kept: KeptPlan, table: str, field: str, value: object) -> list[QgsFeature]:
        wanted = f"{QgsExpression.quotedColumnRef(field)} = {QgsExpression.quotedValue(value)}"
        return self._found(kept, table, wanted)

    def _found(self, kept: KeptPlan, table: str, wanted: str) -> list[QgsFeature]:
        layer = open_table(self._state.project, kept.path, table)
        return list(layer.getFeatures(QgsFeatureRequest().setFilterExpression(wanted)))
