"""Read each unit's yearly chance of burning, which may be a share or a percentage."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...domain.fields.cell_fit import HIGH_CHANCE, without_percent
from ...domain.fields.heading import Reading
from ...domain.text import tr
from ..formats.values import parse_text
from .numbers import Column, Quantity
from .stated_units import note_unknown_words


def read_chances(cells: Sequence[Any], reading: Reading) -> tuple[Column, str]:
    """Read yearly chances of burning as shares, and say why if the column cannot be trusted."""
    texts = [parse_text(cell) or "" for cell in cells]
    figures = [without_percent(text) for text in texts]
    column = Column(figures, Quantity(0, 100))
    column.settle(set())
    note_unknown_words(column, reading)
    bare = {
        text: value
        for text, figure, value in zip(texts, figures, column.values)
        if text == figure and value and value > 0
    }
    problem = _doubt(bare, reading, has_signs=texts != figures)
    for row, (text, figure, value) in enumerate(zip(texts, figures, column.values)):
        share = value and value * (reading.factor if text == figure else 0.01)
        column.values[row] = None if problem else share
        if row in column.errors or (not problem and not 0 <= (share or 0) <= 1):
            message = tr(
                "“{value}” is no yearly chance of burning. Enter a share such as 0.02, or 2%, or "
                "leave the cell empty.",
                value=text,
            )
            column.reject(row, message)
    if any(value and value > HIGH_CHANCE for value in column.values):
        message = tr(
            "Some units are given more than one chance in four of burning each year. Check that "
            "these are yearly chances, and no index of hazard."
        )
        column.notes.append(message)
    return column, problem


def _doubt(bare: dict[str, float], reading: Reading, has_signs: bool) -> str:
    """`bare` has the figures with no % of their own. A spreadsheet stores its “2%” as 0.02."""
    if not bare:
        return ""
    largest = max(bare, key=bare.__getitem__)
    if reading.states_unit and bare[largest] < HIGH_CHANCE:
        return tr(
            "The heading says %, but figures such as “{value}” look like shares. If they are, "
            "take the % out of the heading. If not, write % in each cell as well, as text.",
            value=largest,
        )
    if not reading.states_unit and (
        bare[largest] >= 1 or (has_signs and bare[largest] > HIGH_CHANCE)
    ):
        return tr(
            "“{value}” could be a percentage or a class of hazard, and a class is no chance of "
            "burning. For percentages, put % in the heading or in each cell. For classes, choose "
            "no field for “Yearly chance of burning” on the Forest tab (--field fire_risk=).",
            value=largest,
        )
    return ""
