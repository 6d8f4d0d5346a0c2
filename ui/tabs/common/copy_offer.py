"""The offer of a working copy, where a layer cannot be edited safely."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QApplication, QVBoxLayout, QWidget

from ....domain.errors import PlannerError
from ....domain.text import tr
from ...layers.refusal import UnsafeEditError
from ...planning.copying import plan_a_working_copy
from ...planning.state import PlanningState
from ...widgets.basics import button, text_label


class CopyOffer(QWidget):
    """The button that offers a working copy, and the text on what became of the two layers."""

    made = pyqtSignal()

    def __init__(self, state: PlanningState, name: str) -> None:
        super().__init__()
        self._state = state
        self._words = text_label()
        self._words.setObjectName(f"{name}_words")
        self._make = button(tr("Make a working copy"), name)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self._words)
        column.addWidget(self._make, alignment=Qt.AlignmentFlag.AlignLeft)
        self._make.clicked.connect(self._copy)
        state.layer_changed.connect(self.withdraw)
        self.withdraw()

    def offer(self) -> None:
        words = tr(
            "A working copy can take this change. It is a GeoPackage that takes over your settings "
            "and plans, and the layer itself stays as it is."
        )
        self._show(words, is_offered=True)

    def answer(self, error: PlannerError) -> None:
        """Offer the copy if it would help against this error."""
        (self.offer if isinstance(error, UnsafeEditError) else self.withdraw)()

    def withdraw(self) -> None:
        self._show("", is_offered=False)

    def _copy(self) -> None:
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            words = plan_a_working_copy(self._state)
        except PlannerError as error:
            self._show(error.message, is_offered=True)
            return
        finally:
            QApplication.restoreOverrideCursor()
        self._show(words, is_offered=False)
        self.made.emit()

    def _show(self, words: str, is_offered: bool) -> None:
        self._words.setText(words)
        self._make.setVisible(is_offered)
        self.setVisible(bool(words))
