"""The table of units by role, read column by column, and what is found wrong with it."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable
from contextlib import suppress
from typing import NamedTuple

from ...domain.fields.field_guess import Guess
from ...domain.fields.flags import is_missing
from ...domain.fields.headers import UNITS
from ...domain.fields.roles import Role
from ...domain.findings import Finding, Severity
from ...domain.records.protection import protection_column
from ...domain.text import tr
from ..formats.table import Table
from ..formats.values import is_failed_formula, parse_text
from ..geometry.shapes import Floats, Shapes
from .chances import read_chances
from .figures import hectares, read_figures
from .names import owner_names, unit_codes


class _Remark(NamedTuple):
    """An error or a note on one row."""

    severity: Severity
    role: Role | None
    message: str
    value: str | None


class Sheet:
    """The table of units by role, with the findings on it.

    `faults` has the roles of each row whose cells have an error. `rows` are those that are units. A
    row that is `set_aside` takes its findings with it. `codes` are as the cells have them, until
    `name_units` makes each one unique.
    """

    def __init__(self, table: Table, guess: Guess, shapes: Shapes) -> None:
        self.table, self.guess, self.fields = table, guess, guess.fields
        self.shapes, self.fids = shapes, table.fids
        self.cells = {role: table.columns[name] for role, name in self.fields.items()}
        self.readings = {role: UNITS.read(role, name) for role, name in self.fields.items()}
        self.rows = list(range(len(self.fids)))
        self.general = list(table.notes)
        self.faults: dict[int, set[Role | None]] = {}
        self._by_row: dict[int, list[_Remark]] = {}
        self.given_codes = [self.text(row, Role.UNIT) for row in self.rows]
        self.codes = [code or str(fid) for code, fid in zip(self.given_codes, self.fids)]
        self.owners, on_owners = owner_names(self.cells.get(Role.OWNER), len(self.fids))
        self.note_all(Role.OWNER, on_owners.items())
        self._check_words()
        self.numbers = read_figures(self.cells, self.readings, shapes)
        self._report_numbers()
        self.fire_risks = self._fire_risks()
        protected = protection_column(table.columns, table.columns.__getitem__)
        self.protections = table.columns.get(protected or "") or [None] * len(self.fids)

    def own_text(self, row: int, column: str) -> str | None:
        """A cell of one of the record's own columns."""
        cells = self.table.columns.get(column)
        return None if cells is None else parse_text(cells[row])

    def own_number(self, row: int, column: str) -> float | None:
        """The same as a number. One that is none, or is below 0, is an error of the row."""
        text = self.own_text(row, column)
        with suppress(ValueError):
            if text is None or 0 <= float(text.replace(",", ".")) < math.inf:
                return text and float(text.replace(",", "."))  # type: ignore[return-value]
        message = tr(
            "“{value}” in the field “{field}” is no number. Empty it.", value=text, field=column
        )
        self.error(row, None, message)
        return None

    @property
    def findings(self) -> list[Finding]:
        own = (self._finding(row, r) for row in self.rows for r in self._by_row.get(row, ()))
        return [*self.general, *own]

    @property
    def hectares(self) -> Floats:
        return hectares(self.numbers.get(Role.AREA_HA), self.shapes)

    def text(self, row: int, role: Role | None) -> str | None:
        return parse_text(self.cells[role][row]) if role in self.cells else None

    def number(self, row: int, role: Role) -> float | None:
        return self.numbers[role].values[row] if role in self.numbers else None

    def set_aside(self, rows: Iterable[int]) -> None:
        gone = set(rows)
        self.rows = [row for row in self.rows if row not in gone]

    def forgive(self, row: int, roles: Collection[Role]) -> None:
        """Forget what is wrong with cells that this row has no use for."""
        if row in self._by_row:
            self._by_row[row] = [each for each in self._by_row[row] if each.role not in roles]
        if left := self.faults.pop(row, set()).difference(roles):
            self.faults[row] = left

    def name_units(self) -> None:
        if Role.UNIT in self.cells:
            given = {row: self.given_codes[row] for row in self.rows}
            codes, notes = unit_codes(given, self.fids, self._standing)
            for row, code in codes.items():
                self.codes[row] = code
            self.note_all(Role.UNIT, notes.items())

    def note(self, row: int, role: Role | None, message: str, value: str | None = None) -> None:
        self._by_row.setdefault(row, []).append(_Remark(Severity.NOTE, role, message, value))

    def note_all(self, role: Role | None, notes: Iterable[tuple[int, str]]) -> None:
        for row, message in notes:
            self.note(row, role, message)

    def note_on_field(self, role: Role | None, message: str) -> None:
        field = self.fields.get(role) if role else None
        self.general.append(Finding(Severity.NOTE, message, field=field))

    def error(self, row: int, role: Role | None, message: str, value: str | None = None) -> None:
        """Report an error in a row. A cell gets one error, the first, and then needs no note."""
        if role is None or role not in self.faults.get(row, ()):
            self.forgive(row, [role] if role else [])
            self.faults.setdefault(row, set()).add(role)
            self._by_row.setdefault(row, []).append(_Remark(Severity.ERROR, role, message, value))

    def error_in_file(self, message: str, row: int | None = None, field: str | None = None) -> None:
        """Report once what many rows lack for the same reason."""
        if row is not None:
            self.faults.setdefault(row, set())
        finding = Finding(Severity.ERROR, message, field=field)
        if finding not in self.general:
            self.general.append(finding)

    def _standing(self, row: int) -> tuple[float, ...]:
        """Orders the rows of one code by size and place, since saving a layer reorders them."""
        shape = self.shapes.polygons[row]
        if shape is None:
            return (1, row)
        return (0, -float(f"{shape.area:.6g}"), *shape.bounds)

    def _check_words(self) -> None:
        """A failed formula is seldom meant as a name, and “NA” is neither yes nor no."""
        for role in (Role.UNIT, Role.OWNER):
            for row, cell in enumerate(self.cells.get(role, ())):
                if is_failed_formula(cell):
                    self.note(row, role, tr("This looks like a failed formula. Enter the value."))
        for role in (Role.BURNT, Role.OPERABLE):
            texts = filter(None, map(parse_text, self.cells.get(role, ())))
            gaps = [text for text in texts if is_missing(text)]
            if gaps:
                message = tr("Cells that say “{value}” were read as empty.", value=gaps[0])
                self.note_on_field(role, message)

    def _report_numbers(self) -> None:
        """A unit can do without its measured volume."""
        for role, column in self.numbers.items():
            for note in column.notes:
                self.note_on_field(role, note)
            for row, message in column.errors.items():
                (self.note if role is Role.VOLUME_M3_HA else self.error)(row, role, message)

    def _fire_risks(self) -> list[float | None]:
        role = Role.FIRE_RISK
        if role not in self.fields:
            return [None] * len(self.fids)
        column, problem = read_chances(self.cells[role], self.readings[role])
        if problem:
            self.error_in_file(problem, field=self.fields[role])
        for note in column.notes:
            self.note_on_field(role, note)
        for row, message in column.errors.items():
            self.error(row, role, message)
        return column.values

    def _finding(self, row: int, remark: _Remark) -> Finding:
        severity, role, message, value = remark
        field = self.fields.get(role, role.value) if role else None
        shown = value or self.text(row, role)
        return Finding(severity, message, self.codes[row], field, shown, self.fids[row])
