"""Correct an event, or take it back."""

from __future__ import annotations

from typing import Any

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtWidgets import QWidget

from .....domain.errors import InputError
from .....domain.protocol.requests import Correct, Retract
from .....domain.records.events import Event
from .....domain.records.story import Kind
from .....domain.text import listing, number, tr
from ....planning.runner import PlanRunner
from .event_form import FIGURE_KEYS, EventForm, box_text
from .revision_window import RevisionWindow

CORRECTABLE = {
    Kind.SURVEY: ("date", *FIGURE_KEYS, "note"),
    Kind.SALE: ("year", "buyer", "price", "note"),
    Kind.CUT: ("date", "actual", "buyer", "price", "note"),
    Kind.DAMAGE: ("date", "killed", "note"),
    Kind.FIRE: ("date", "note"),
    Kind.WORK: ("date", "note"),
}


class _AmendWindow(RevisionWindow):
    _event: Event

    def take(self, result: dict[str, Any]) -> None:
        """The revision's own summary speaks of what is done, so it waits until that is so."""
        super().take(result)
        if rows := self.revision.rows:
            text = tr("Units that will change: {count}.", count=number(len(rows)))
            self.tell(text, self.revision.findings, usable=True)


class RetractWindow(_AmendWindow):
    """The window that takes an event back. It works that out as soon as it opens."""

    def __init__(self, runner: PlanRunner, canvas: QgsMapCanvas, parent: QWidget) -> None:
        super().__init__(runner, canvas, parent, "retract", tr("Take an event back"))

    def open_for(self, event: Event) -> None:
        self._event = event
        promise = tr("Once you apply this, the forest is as if it had never happened.")
        self.intro.setText(f"{_heading(event)}\n{promise}")
        self.show()
        self.begin()

    def request(self) -> Retract:
        return Retract(self.state.scenario, self._event.id)

    def solve_again(self) -> None:
        """A year that is open again is the one to plan from."""
        if self._event.kind is Kind.CLOSE and self.state.scenario.start_year > self._event.year:
            self._go_back_to(self._event.year)
        super().solve_again()

    def _go_back_to(self, year: int) -> None:
        now = self.state.scenario
        stem = now.name.removesuffix(f", {now.start_year}")
        for name in (f"{stem}, {year}", stem):
            if name in self.state.scenarios and self.state.scenarios[name].start_year == year:
                self.state.choose_scenario(name)
                return
        self.state.change_settings(start_year=year)


class CorrectWindow(_AmendWindow):
    """The window that corrects an event. It shows what was entered, and sends what is changed."""

    def __init__(self, runner: PlanRunner, canvas: QgsMapCanvas, parent: QWidget) -> None:
        super().__init__(runner, canvas, parent, "correct", tr("Correct an event"))
        self._shown: dict[str, str] = {}
        self._boxes = EventForm("correct")
        self._boxes.add_dates()
        self._boxes.add_details()
        self._boxes.changed.connect(self.forget)
        self.form.addRow(self._boxes)

    def open_for(self, event: Event) -> None:
        self._event = event
        advice = tr("For other units or another kind of event, take it back and enter it again.")
        self.intro.setText(f"{_heading(event)}\n{advice}")
        self._shown = {
            "date": event.date,
            "year": str(event.year),
            "killed": box_text(event.share and 100 * event.share),
            "actual": box_text(event.volume_m3 if event.is_measured else None),
            "buyer": event.buyer or "",
            "price": box_text(event.price),
            "note": event.note or "",
            **{key: box_text(event.figures.get(key)) for key in FIGURE_KEYS},
        }
        for key, text in self._shown.items():
            self._boxes.set_text(key, text)
        self._boxes.show_only(CORRECTABLE[event.kind])
        self.show()

    def request(self) -> Correct:
        boxes = self._boxes
        new = {key for key, text in self._shown.items() if boxes.text(key) != text.strip()}
        if not new:
            raise InputError(tr("Change what was wrong first."))
        if not all(map(boxes.text, new)):
            raise InputError(
                tr("A correction cannot empty a box. Take the event back, and enter it again.")
            )
        texts = {key: boxes.text(key) for key in new}
        return Correct(
            self.state.scenario,
            self._event.id,
            str(boxes.year()) if "year" in new else texts.get("date"),
            boxes.share("killed") if "killed" in new else None,
            boxes.amount("actual") if "actual" in new else None,
            texts.get("buyer"),
            boxes.amount("price") if "price" in new else None,
            texts.get("note"),
            {key: value for key, value in boxes.figures().items() if key in new} or None,
        )


def _heading(event: Event) -> str:
    return f"{event.date}. {event.label}. {tr('Units')}: {listing(event.units)}."
