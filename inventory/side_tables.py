"""What the tables of yields and of prescriptions share: fixed columns, and errors by row."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ..domain.errors import Finding, InputError, Severity
from ..domain.headers import Vocabulary
from ..domain.limits import MAX_TABLE_ROWS
from ..domain.text import listing, tr
from .files import read_table
from .numbers import Quantity, read_numbers
from .stated_units import to_our_unit
from .table import Table, Wanted
from .values import parse_text

_MOST_ERRORS = 200


class SideTable:
    """`title` is what the user calls it. The first of `needed` names a row in its errors."""

    def __init__(
        self, path: str, title: str, vocabulary: Vocabulary[str], needed: Sequence[str]
    ) -> None:
        table = _read(path, title, vocabulary)
        self._title, self._fields = title, vocabulary.guess(table.columns)
        missing = [name for name in needed if name not in self._fields]
        if missing or not len(table.fids):
            message = tr(
                "{table}: it needs rows with the columns {names}. Add or rename them.",
                table=title,
                names=listing(missing or needed),
            )
            raise InputError(message)
        self.count = len(table.fids)
        self._cells = {key: table.columns[name] for key, name in self._fields.items()}
        self._lines = table.lines or range(1, self.count + 1)
        self._names = self._cells[needed[0]]
        unused = [name for name in table.columns if name not in self._fields.values()]
        if unused:
            table.note(tr("Fields that are not used: {fields}.", fields=listing(unused, most=12)))
        self.notes = [Finding(Severity.NOTE, f"{title}: {note}") for note in table.notes]
        self._errors: dict[tuple[int, str], Finding] = {}

    def texts(self, key: str) -> list[str | None]:
        return list(map(parse_text, self._cells.get(key, [None] * self.count)))

    def numbers(self, quantities: Mapping[str, Quantity]) -> list[list[Any]]:
        columns = read_numbers(self._cells, quantities)
        for key, column in columns.items():
            to_our_unit(column, self._fields[key])
            column.check_range()
            self.notes += [Finding(Severity.NOTE, f"{self._title}: {n}") for n in column.notes]
            for row, message in column.errors.items():
                self.error(row, key, message)
        return [
            columns[key].values if key in columns else [None] * self.count for key in quantities
        ]

    def has(self, row: int, **values: object) -> bool:
        """Report each of these that is missing."""
        for key in (key for key, value in values.items() if value is None):
            self.error(row, key, tr("It is missing. Enter it."))
        return None not in values.values()

    def error(self, row: int, key: str, message: str) -> None:
        name = parse_text(self._names[row])
        line = f"{self._lines[row]} ({name})" if name else self._lines[row]
        text = tr("Row {row}: {problem}", row=line, problem=message)
        finding = Finding(Severity.ERROR, text, field=self._fields.get(key, key))
        self._errors.setdefault((row, key), finding)

    def stop_at_errors(self) -> None:
        if self._errors:
            message = tr("{table}: correct these rows, and solve again.", table=self._title)
            raise InputError(
                message, [self._errors[k] for k in sorted(self._errors)[:_MOST_ERRORS]]
            )


def _read(path: str, title: str, vocabulary: Vocabulary[str]) -> Table:
    try:
        return read_table(path, None, Wanted(vocabulary.guess, MAX_TABLE_ROWS))
    except InputError as error:
        if not error.choices:
            raise
        way_out = tr("Save the right one as a file of its own.")
        raise InputError(f"{title}: {error.message} {way_out}") from error
