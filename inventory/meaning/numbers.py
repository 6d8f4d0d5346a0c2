"""Read columns of numbers, whose cells tell one another how decimals are written."""

from __future__ import annotations

import math
import sys
from collections.abc import Container, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from ...domain.text import short_number, tr
from ..formats.values import BadValueError, parse_text, readings

_Key = TypeVar("_Key")

_CODES_FOR_MISSING = {-1, -9, -99, -999, -9999, -99999, -32768, 99999, 999999}


class Quantity(NamedTuple):
    """What a column may hold. `units` may follow a number. Counts are seldom fractions."""

    low: float
    high: float
    units: Container[str] = ()
    is_count: bool = False


class Column:
    """A column of numbers, with the errors and notes on its cells.

    `values` has None for a cell that is empty, or that has an entry in `errors`.
    """

    def __init__(self, cells: Sequence[Any], quantity: Quantity) -> None:
        self.cells, self.quantity = cells, quantity
        self.values: list[float | None] = [None] * len(cells)
        self.errors: dict[int, str] = {}
        self.notes: list[str] = []
        self.marks: set[str] = set()  # the decimal marks that its cells prove to be in use
        self._is_scaled = False
        self._ambiguous: dict[int, dict[str, float]] = {}
        for row, cell in enumerate(cells):
            if type(cell) is float and math.isfinite(cell):
                self.values[row] = cell
            elif type(cell) is int and abs(cell) <= sys.maxsize:
                self.values[row] = float(cell)
            else:
                self._read(row, cell)

    def settle(self, marks_in_file: set[str]) -> None:
        """Read each “1.200” as the column's other cells, or else the file's, are written."""
        marks = self.marks or marks_in_file
        for row, options in self._ambiguous.items():
            value = options[min(marks)] if len(marks) == 1 else None
            is_grouped = value == max(options.values())
            shown = parse_text(self.cells[row])
            if value is None or (self.quantity.is_count and not is_grouped and not self.marks):
                self.errors[row] = _ambiguity(shown, options)
                continue
            self.values[row] = value
            if is_grouped and not self.notes:
                message = tr(
                    "Numbers such as “{value}” were read as thousands ({number}), "
                    "since the file marks its decimals in the other way.",
                    value=shown,
                    number=f"{value:.0f}",
                )
                self.notes.append(message)

    def scale(self, factor: float, note: str) -> None:
        self.values = [None if value is None else value * factor for value in self.values]
        self.notes.append(note)
        self._is_scaled = True

    def reject(self, row: int, message: str) -> None:
        self.values[row], self.errors[row] = None, message

    def check_range(self) -> None:
        low, high = self.quantity[:2]
        for row, value in enumerate(self.values):
            if value is not None and not low <= value <= high:
                shown = short_number(value) if self._is_scaled else parse_text(self.cells[row])
                facts = {"value": shown, "low": short_number(low)}
                message = tr(
                    "{value} is not possible. Enter a value from {low} to {high}.",
                    high=short_number(high),
                    **facts,
                )
                self.reject(row, message)

    def reject_codes_for_missing(self) -> None:
        for row, value in enumerate(self.values):
            if value in _CODES_FOR_MISSING and (value < 0 or self.quantity.is_count):
                message = tr(
                    "{value} looks like a code for a missing value. Enter the real value, "
                    "or leave the cell empty.",
                    value=parse_text(self.cells[row]),
                )
                self.reject(row, message)

    def _read(self, row: int, cell: Any) -> None:
        try:
            options = readings(cell, self.quantity.units)
        except BadValueError as error:
            self.errors[row] = str(error)
            return
        if len(set(options.values())) > 1:
            possible = {m: v for m, v in options.items() if abs(v) <= self.quantity.high}
            if len(possible) != 1 or self.quantity.is_count:
                self._ambiguous[row] = options
                return
            options = possible
        if len(options) == 1:
            self.marks.update(options)
        self.values[row] = next(iter(options.values()), None)


def read_numbers(
    cells: Mapping[_Key, Sequence[Any]], quantities: Mapping[_Key, Quantity]
) -> dict[_Key, Column]:
    """Return a column for each quantity that has cells. Their ranges are not checked yet."""
    columns = {key: Column(cells[key], each) for key, each in quantities.items() if key in cells}
    marks = {mark for column in columns.values() for mark in column.marks}
    for column in columns.values():
        column.settle(marks)
    return columns


def _ambiguity(shown: str | None, options: Mapping[str, float]) -> str:
    small, large = sorted(options.values(), key=abs)
    return tr(
        "“{value}” is ambiguous: it could be {large} or {small}. "
        "Write it without a thousands separator.",
        value=shown,
        large=f"{large:.0f}",
        small=short_number(small, 3),
    )
