"""Enter an event on its day: a cut, a sale, a survey, damage, a fire or other work."""

from __future__ import annotations

from datetime import date
from pathlib import Path

from qgis.core import QgsVectorLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QWidget

from .....domain.errors import InputError
from .....domain.figures import Rows
from .....domain.protocol.requests import (
    BurnUnits,
    CutMade,
    Damage,
    OtherWork,
    Request,
    Sold,
    Surveyed,
)
from .....domain.records.history import RESTART
from .....domain.records.story import Kind
from .....domain.text import tr
from .....domain.treatments.prescription import Action
from ....layers.placing import Placing
from ....map.drawing import PolygonTool
from ....planning.runner import PlanRunner
from ....widgets.basics import button, fit_in_form
from ....widgets.table_choice import TableChoice
from ..units.selection import UnitSelection
from .chosen_units import codes_of
from .event_form import FIGURE_KEYS, EventForm
from .revision_window import RevisionWindow

_ROWS = {
    Kind.CUT: ("date", "action", "extent", "actual", "buyer", "price", "note"),
    Kind.SALE: ("year", "action", "buyer", "price", "note"),
    Kind.SURVEY: ("date", *FIGURE_KEYS, "dead", "note"),
    Kind.DAMAGE: ("date", "extent", "killed", "note"),
    Kind.FIRE: ("date",),
    Kind.WORK: ("date", "note"),
}
_WHOLE, _SHARE, _ZONES = "whole", "share", "zones"  # the last two are also the keys of rows
_OWN_TO_ONE_EVENT = ("share", "killed", *FIGURE_KEYS, "actual", "buyer", "price", "note")


class EventWindow(RevisionWindow):
    """The window that records one event. Its units follow the selection, and can be typed."""

    def __init__(
        self, runner: PlanRunner, canvas: QgsMapCanvas, parent: QWidget, selection: UnitSelection
    ) -> None:
        super().__init__(runner, canvas, parent, "event", tr("Record an event"))
        self._selection, self._year = selection, 0
        self._selected: list[str] = []
        self._drawn: QgsVectorLayer | None = None
        self._tool = PolygonTool(canvas)
        self._kind, self._action, self._extent = QComboBox(), QComboBox(), QComboBox()
        for kind in _ROWS:
            self._kind.addItem(_title(kind), kind.value)
        draw = button(tr("Draw"), "event_draw")
        self._zones = TableChoice("event_zones", tr("Zones"), draw)
        self._dead = QCheckBox(tr("The trees are dead, after a fire"))
        self._boxes = boxes = EventForm("event")
        boxes.add("kind", tr("What happened"), self._kind)
        boxes.add_box("units", tr("Units"), tr("Select them on the map, or type their codes"))
        boxes.add_dates()
        boxes.add("action", tr("Action"), self._action)
        boxes.add("extent", tr("Where"), self._extent)
        boxes.add_box(_SHARE, tr("Part cut (%)"))
        boxes.add(_ZONES, tr("Zones"), self._zones)
        boxes.add_details()
        boxes.add("dead", "", self._dead)
        self.form.addRow(boxes)
        for combo in (self._kind, self._action, self._extent):
            fit_in_form(combo)
        self._follow_kind()
        self._kind.currentIndexChanged.connect(self._follow_kind)
        self._extent.currentIndexChanged.connect(self._show_rows)
        for signal in (boxes.changed, self._action.currentIndexChanged, self._dead.toggled):
            signal.connect(self.forget)
        draw.clicked.connect(self._draw)
        self._tool.drawn.connect(self._take_area)
        self._zones.changed.connect(self._take_area)
        self.finished.connect(self._stop_drawing)
        selection.changed.connect(self._follow_selection)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._follow_selection()
        if self._year != self.state.scenario.start_year:
            self._year, today = self.state.scenario.start_year, date.today()
            self._boxes.set_text("date", str(today if today.year == self._year else self._year))
            self._boxes.set_text("year", str(self._year))

    def request(self) -> Request:
        boxes, kind, scenario = self._boxes, Kind(self._kind.currentData()), self.state.scenario
        zones, units = self._zones_file(), self._units()
        if not (units or zones):
            raise InputError(tr("Select the units on the map, or type their codes."))
        day, note, action = boxes.text("date"), boxes.text("note"), self._action.currentData()
        if kind is Kind.SURVEY:
            if not (figures := boxes.figures()):
                raise InputError(tr("Enter the figures that were measured."))
            return Surveyed(scenario, units, day, figures, self._dead.isChecked(), note or None)
        if kind is Kind.DAMAGE:
            killed = boxes.share("killed")
            return Damage(scenario, killed, day, units, zones, note or None, with_cost=True)
        if kind is Kind.FIRE:
            return BurnUnits(scenario, units, day)
        if kind is Kind.WORK:
            return OtherWork(scenario, units, day, note)
        terms = (boxes.text("buyer"), boxes.amount("price"), note)
        if kind is Kind.SALE:
            return Sold(scenario, units, boxes.year(), action, *terms)
        share = boxes.share(_SHARE) if self._extent.currentData() == _SHARE else None
        return CutMade(scenario, action, day, units, zones, share, boxes.amount("actual"), *terms)

    def rows(self) -> Rows:
        """Without the plan's losses, where they were not worked out."""
        has_losses = any(each.lost_m3 is not None for each in self.revision.effects)
        return [row if has_losses else row[:3] for row in super().rows()]

    def solve_again(self) -> None:
        """Empty the form first, so that the next event does not inherit this one's figures."""
        self._empty()
        super().solve_again()

    def _units(self) -> list[str]:
        """A selected unit's code may itself hold a comma."""
        text = self._boxes.text("units")
        if text == ", ".join(self._selected):
            return self._selected
        return [code.strip() for code in text.split(",") if code.strip()]

    def _zones_file(self) -> Path | None:
        if self._extent.currentData() != _ZONES:
            return None
        chosen = self._zones.chosen if self._drawn is None else self._drawn
        if chosen is None:
            raise InputError(tr("Choose a layer of zones, or draw the area."))
        drawn_in = None if self._drawn is None else self._drawn.crs()
        placing = Placing.in_project(self.state.project, self.state.layer, drawn_in)
        return self.copies.path_of(chosen, placing)

    def _follow_selection(self) -> None:
        codes = codes_of(self.state, self._selection.fids) if self.isVisible() else self._selected
        if codes != self._selected:
            self._selected = codes
            self._boxes.set_text("units", ", ".join(codes))

    def _follow_kind(self) -> None:
        kind = Kind(self._kind.currentData())
        self.intro.setText(_explanation(kind))
        self._action.clear()
        for action in (Action.CLEARCUT, Action.THINNING):
            self._action.addItem(action.label, action.value)
        self._extent.clear()
        self._extent.addItem(tr("All of each unit"), _WHOLE)
        if kind is Kind.CUT:
            self._action.addItem(Action.SALVAGE.label, Action.SALVAGE.value)
            self._action.addItem(tr("Started again, unsold"), RESTART)
            self._extent.addItem(tr("A share of each unit"), _SHARE)
        self._extent.addItem(tr("Only inside an area"), _ZONES)
        self._show_rows()

    def _show_rows(self) -> None:
        own = _ROWS[Kind(self._kind.currentData())]
        self._boxes.show_only({"kind", "units", *own, self._extent.currentData()})
        self._stop_drawing()
        self.forget()

    def _empty(self) -> None:
        self._drawn = None
        self._dead.setChecked(False)
        for key in _OWN_TO_ONE_EVENT:
            self._boxes.set_text(key, "")

    def _draw(self) -> None:
        self.canvas.setMapTool(self._tool)
        self.tell(tr("Click each corner on the map, and then click the right button."))

    def _stop_drawing(self, *_result: object) -> None:
        self.canvas.unsetMapTool(self._tool)

    def _take_area(self, drawn: QgsVectorLayer | None = None) -> None:
        self._drawn = drawn
        self.forget()
        if drawn is not None:
            self.begin()


def _title(kind: Kind) -> str:
    return tr("Damage by wind, snow or pests") if kind is Kind.DAMAGE else kind.label


def _explanation(kind: Kind) -> str:
    return {
        Kind.CUT: tr("The cut is recorded on its day, and the year stays open."),
        Kind.SALE: tr("A sold unit is cut in that year, whatever its age."),
        Kind.SURVEY: tr("Enter what was measured on that date, and leave the rest empty."),
        Kind.DAMAGE: tr("The dead trees are salvaged in the plan's first year. The rest grow on."),
        Kind.FIRE: tr("This burns whole units. For a fire's perimeter, use “Fire…”."),
        Kind.WORK: tr("Say in the note what was done, such as clearing scrub. No figure changes."),
    }[kind]
