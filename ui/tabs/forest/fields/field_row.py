"""The choice of one role's field, with some of the values that the field holds."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence

from qgis.PyQt.QtCore import QModelIndex, QSignalBlocker, Qt
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QLabel,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QVBoxLayout,
    QWidget,
)

from .....domain.fields.cell_fit import FIGURES, cell_text
from .....domain.fields.roles import Role
from .....domain.species.growth_models import Need
from .....domain.text import short_number, tr
from ....widgets.basics import fit_in_form, text_label

_EXAMPLES = 3
_LONGEST = 22  # characters of one example


def required_roles(fields: Mapping[Role, str | None], tables: Container[str]) -> set[Role]:
    """Return the roles that must have a field.

    Where fields stand in for a figure, they are the required ones.
    """
    if "prescriptions" in tables:
        return set()
    used = {role for role, name in fields.items() if name}
    on_curves = "yields" in tables or (Role.CURVE in used and Role.BASAL_AREA not in used)
    required: set[Role] = set()
    for need in [Need.AGE] if on_curves else Need:
        role, *stand_ins = need.value
        required.update(stand_ins if role not in used and need.is_met_by(used) else [role])
    if on_curves and not used.isdisjoint(FIGURES):
        required.add(
            Role.SPECIES if used & {Role.CURVE, Role.SPECIES} == {Role.SPECIES} else Role.CURVE
        )
    return required


def examples(cells: Sequence[object]) -> str:
    """The first few different values."""
    found: dict[str, None] = {}
    for cell in cells:
        text = cell_text(cell)
        if text and isinstance(cell, float) and not cell.is_integer() and abs(cell) < 1e15:
            text = short_number(cell, 2 if abs(cell) >= 1 else 4)
        if text:
            found[text if len(text) <= _LONGEST else f"{text[: _LONGEST - 1]}…"] = None
        if len(found) == _EXAMPLES:
            break
    return "; ".join(found) or tr("(empty)")


class FieldRow(QWidget):
    """The list in which one role's field is chosen.

    `caption` goes beside it in a form. The list's entries are the fields' bare names.
    """

    def __init__(self, role: Role) -> None:
        super().__init__()
        self._role = role
        self.combo = QComboBox(objectName=f"field_{role.value}", accessibleName=role.label)
        self.combo.setItemDelegate(_WithExamples(self.combo))
        fit_in_form(self.combo)
        self.caption = QLabel(role.label, objectName=f"caption_{role.value}")
        self._examples = text_label()
        self._examples.setObjectName(f"examples_{role.value}")
        font = self._examples.font()
        font.setItalic(True)
        self._examples.setFont(font)
        for widget in (self.combo, self.caption):
            widget.setToolTip(role.tooltip)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(1)
        column.addWidget(self.combo)
        column.addWidget(self._examples)

    def show_fields(self, values: Mapping[str, str], chosen: str | None, is_asked: bool) -> None:
        """List the layer's fields, with `chosen` selected.

        A role that is in question stands on a last entry, so that “not used” is an answer.
        """
        combo, names = self.combo, list(values)
        entries = [tr("(not used)"), *names, *[tr("(choose one)")] * is_asked]
        with QSignalBlocker(combo):
            if entries != [combo.itemText(i) for i in range(combo.count())]:
                combo.clear()
                combo.addItems(entries)
            for index, name in enumerate(names, 1):
                combo.setItemData(index, values[name])
            unset = len(entries) - 1 if is_asked else 0
            combo.setCurrentIndex(names.index(chosen) + 1 if chosen and chosen in values else unset)
        self._examples.setText(values.get(chosen or "", ""))
        self._examples.setVisible(chosen in values)

    def set_required(self, is_required: bool) -> None:
        self.caption.setText(self._role.label + " *" * is_required)
        font = self.caption.font()
        font.setBold(is_required)
        self.caption.setFont(font)


class _WithExamples(QStyledItemDelegate):
    """A delegate that shows each field's values after its name in the open list."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: QModelIndex) -> None:  # noqa: N802
        super().initStyleOption(option, index)
        if values := index.data(Qt.ItemDataRole.UserRole):
            option.text = f"{option.text}:  {values}"
            option.textElideMode = Qt.TextElideMode.ElideRight
