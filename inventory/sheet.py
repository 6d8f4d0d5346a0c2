"""The table of units by role, read column by column, and what is found wrong with it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from ..domain.errors import Finding, Severity
from ..domain.roles import Role
from ..domain.text import tr
from .measures import compare_with_map, reject_row_numbers, to_hectares, to_metres
from .names import owner_names, unit_codes
from .numbers import Quantity, read_numbers
from .shape_checks import shape_notes
from .shapes import Shapes
from .stated_units import to_our_unit
from .table import Table
from .values import is_failed_formula, is_missing, parse_text

_QUANTITIES = {
    Role.AREA_HA: Quantity(0, 100_000, {"ha"}),
    Role.AGE: Quantity(0, 1000, {"anos", "ano", "years", "year", "yr", "yrs", "a", "y"}),
    Role.SITE_INDEX: Quantity(0, 45, {"m"}, unit="m"),
    Role.DOM_HEIGHT: Quantity(0, 70, {"m"}, unit="m"),
    Role.STEMS_HA: Quantity(
        0, 100_000, {"ha", "nha", "arvha", "piesha"}, is_count=True, unit="1/ha"
    ),
    Role.BASAL_AREA: Quantity(0, 200, {"m2", "m2ha"}, unit="m²/ha"),
    Role.DG: Quantity(0, 200, {"cm"}, unit="cm"),
    Role.SURVEY_YEAR: Quantity(1900, 2200),
}


class Sheet:
    """`faults` has the roles of each row whose cells have an error."""

    def __init__(self, table: Table, fields: Mapping[Role, str], shapes: Shapes) -> None:
        self.fields, self.shapes, self.fids = fields, shapes, table.fids
        self.cells = {role: table.columns[name] for role, name in fields.items()}
        self.general = list(table.notes)
        self.by_row: dict[int, list[Finding]] = {}
        self.faults: dict[int, set[Role | None]] = {}
        self.codes, on_codes = unit_codes(self.cells.get(Role.UNIT), self.fids)
        self.owners, on_owners = owner_names(self.cells.get(Role.OWNER), len(self.fids))
        self._note_all(Role.UNIT, on_codes.items())
        self._note_all(Role.OWNER, on_owners.items())
        self._check_words()
        self.numbers = self._read_numbers()
        if shapes.present.any():
            self._note_all(None, shape_notes(shapes, self.codes))

    @property
    def findings(self) -> list[Finding]:
        return [*self.general, *(each for row in sorted(self.by_row) for each in self.by_row[row])]

    def text(self, row: int, role: Role | None) -> str | None:
        return parse_text(self.cells[role][row]) if role in self.cells else None

    def note(self, row: int, role: Role | None, message: str) -> None:
        self._report(Severity.NOTE, row, role, message)

    def error(self, row: int, role: Role | None, message: str) -> None:
        self.faults.setdefault(row, set()).add(role)
        self._report(Severity.ERROR, row, role, message)

    def error_in_file(self, row: int, message: str) -> None:
        """Report once what many rows lack for the same reason."""
        self.faults.setdefault(row, set())
        finding = Finding(Severity.ERROR, message)
        if finding not in self.general:
            self.general.append(finding)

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
                self.general.append(Finding(Severity.NOTE, message, field=self.fields[role]))

    def _read_numbers(self) -> dict[Role, list[float | None]]:
        columns = read_numbers(self.cells, _QUANTITIES)
        for role, column in columns.items():
            field = self.fields[role]
            column.reject_codes_for_missing()
            to_our_unit(column, field)
            if role is Role.STEMS_HA:
                reject_row_numbers(column)
            elif role is Role.AREA_HA:
                to_hectares(column, field, self.shapes)
                self._note_all(role, compare_with_map(column, self.shapes))
            elif role in (Role.SITE_INDEX, Role.DOM_HEIGHT):
                to_metres(column, field)
            column.check_range()
            self.general += [Finding(Severity.NOTE, note, field=field) for note in column.notes]
            for row, message in column.errors.items():
                self.error(row, role, message)
        return {role: column.values for role, column in columns.items()}

    def _note_all(self, role: Role | None, notes: Iterable[tuple[int, str]]) -> None:
        for row, message in notes:
            self.note(row, role, message)

    def _report(self, severity: Severity, row: int, role: Role | None, message: str) -> None:
        field = self.fields.get(role, role.value) if role else None
        found = Finding(
            severity, message, self.codes[row], field, self.text(row, role), self.fids[row]
        )
        self.by_row.setdefault(row, []).append(found)
