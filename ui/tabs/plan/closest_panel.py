"""The rules that a closest plan breaks, and the changes that would give a plan."""

from __future__ import annotations

from functools import partial
from html import escape

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QHBoxLayout, QListWidget, QVBoxLayout, QWidget

from ....domain.plans.offer import Offer
from ....domain.plans.plan import Breach
from ....domain.text import number, tr
from ...planning.offer_search import OfferSearch
from ...widgets.basics import button, text_label

_LINES_IN_SIGHT = (5, 9)


class ClosestPanel(QWidget):
    """The panel with a closest plan's broken rules, and the changes that would give a plan.

    Picking a broken rule asks for its units to be shown.
    """

    units_picked = pyqtSignal(object)  # their codes

    def __init__(self, search: OfferSearch) -> None:
        super().__init__(objectName="closest")
        self._search = search
        self._broken: tuple[Breach, ...] = ()
        self._title, self._news = text_label(), text_label()
        self._news.setObjectName("offers_news")
        self._list = QListWidget(objectName="broken", accessibleName=tr("Broken rules"))
        self._list.setWordWrap(True)
        self._list.setSpacing(3)
        self._list.setAlternatingRowColors(True)
        self._list.setTextElideMode(Qt.TextElideMode.ElideNone)
        self._list.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self._list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._find = button(tr("Find changes that work"), "find_offers")
        self._rows: list[QWidget] = []
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        for widget in (self._title, self._list, self._news, self._find):
            self._column.addWidget(widget)
        self._list.currentRowChanged.connect(self._pick)
        self._list.itemClicked.connect(lambda item: self._pick(self._list.row(item)))
        self._find.clicked.connect(search.start)
        search.changed.connect(self._show_offers)

    def show_broken(self, broken: tuple[Breach, ...]) -> None:
        self._broken = broken
        count = number(len(broken))
        self._title.setText(tr("Broken rules: {count}. Click one to see its units.", count=count))
        self._list.blockSignals(True)
        self._list.clear()
        self._list.addItems([breach.message for breach in broken])
        self._list.blockSignals(False)
        self._list.setFixedHeight(_LINES_IN_SIGHT[len(broken) > 1] * self.fontMetrics().height())
        self.setVisible(bool(broken))
        self._show_offers()

    def _pick(self, row: int) -> None:
        if row >= 0:
            self.units_picked.emit(self._broken[row].units)

    def _show_offers(self) -> None:
        search = self._search
        for row in self._rows:
            row.setParent(None)
            row.deleteLater()
        self._rows = [self._offer_row(*each) for each in enumerate(search.offers or ())]
        for row in self._rows:
            self._column.addWidget(row)
        if search.offers:
            news = tr("Each of these changes gives a plan that keeps every rule:")
        elif search.offers is not None:
            news = tr("No change of these limits was found to give a plan. Check your locks.")
        else:
            news = tr("Looking for changes that work…") if search.is_running else ""
        self._news.setText(news)
        self._news.setVisible(bool(news))
        self._find.setVisible(search.is_wanted and not news)

    def _offer_row(self, index: int, offer: Offer) -> QWidget:
        row, apply = QWidget(), button(tr("Apply and solve"), f"offer_{index}")
        apply.setToolTip(f"<p>{escape(offer.message)}</p>")
        apply.clicked.connect(partial(self._apply, offer))
        line = QHBoxLayout(row)
        line.setContentsMargins(0, 0, 0, 0)
        line.addWidget(text_label(offer.message), stretch=1)
        line.addWidget(apply)
        return row

    def _apply(self, offer: Offer, _checked: bool = False) -> None:
        self._search.apply(offer)
