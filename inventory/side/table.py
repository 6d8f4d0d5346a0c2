"""What the tables of yields and of prescriptions share: fixed columns, and errors by row."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ...domain.errors import InputError
from ...domain.fields.cell_fit import agree
from ...domain.fields.heading import Reading, Vocabulary, without_copy_number
from ...domain.fields.roles import Role
from ...domain.findings import Finding, Severity
from ...domain.limits import MAX_TABLE_ROWS
from ...domain.text import listing, tr
from ..formats.files import read_table
from ..formats.table import Table, Wanted
from ..formats.values import parse_text
from ..meaning.numbers import Quantity, read_numbers
from ..meaning.overlooked import unit_stated_elsewhere
from ..meaning.stated_units import as_stated, is_no_volume, to_our_unit

MOST_ERRORS = 200
_LABELS = (
    "curve",
    "next_curve",
    "site_class",
    "unit",
    "prescription",
    "action",
    "owner",
    "plot",
    "species",
    "stratum",
    "status",
    "survey_year",
)


def read_side_table(path: str, title: str, vocabulary: Vocabulary[str]) -> Table:
    return read_single_table(path, title, Wanted(vocabulary.mentioned, MAX_TABLE_ROWS))


def read_single_table(path: str, title: str, wanted: Wanted) -> Table:
    try:
        return read_table(path, None, wanted)
    except InputError as error:
        if not error.choices:
            raise
        way_out = tr("Save the right one as a file of its own.")
        raise InputError(f"{title}: {error.message} {way_out}") from error


class SideTable:
    """A table that goes with the units, read by its columns' meanings.

    `title` is what the user calls it. The first of `needed` names a row in its errors.
    """

    def __init__(
        self, table: Table, title: str, vocabulary: Vocabulary[str], needed: Sequence[str]
    ) -> None:
        self._table, self._title, self._vocabulary = table, title, vocabulary
        self.fields = self._guess()
        self._check_headings(needed)
        self.count = len(table.fids)
        self.lines = table.lines or range(1, self.count + 1)
        self._names = table.columns[self.fields[needed[0]]]
        self._errors: dict[tuple[int, str], Finding] = {}

    @property
    def unused(self) -> dict[str, Sequence[Any]]:
        return {n: c for n, c in self._table.columns.items() if n not in self.fields.values()}

    @property
    def notes(self) -> list[Finding]:
        texts = [str(note) for note in self._table.notes]
        if self.unused:
            names = listing(list(self.unused), most=12)
            texts.append(tr("Fields that are not used: {fields}.", fields=names))
        return [Finding(Severity.NOTE, f"{self._title}: {text}") for text in texts]

    def use(self, key: str, name: str) -> None:
        self.fields[key] = name

    def note(self, message: str) -> None:
        self._table.note(message)

    def texts(self, key: str) -> list[str | None]:
        cells = self._table.columns[self.fields[key]] if key in self.fields else [None] * self.count
        return list(map(parse_text, cells))

    def numbers(self, quantities: Mapping[str, Quantity]) -> list[list[Any]]:
        names = {key: self.fields[key] for key in quantities if key in self.fields}
        readings = {key: self._vocabulary.read(key, name) for key, name in names.items()}
        columns = read_numbers(
            {key: self._table.columns[name] for key, name in names.items()},
            {key: as_stated(quantities[key], reading) for key, reading in readings.items()},
        )
        for key, column in columns.items():
            column.quantity = quantities[key]
            to_our_unit(column, readings[key])
            column.check_range()
            for note in column.notes:
                self._table.note(note, names[key])
            for row, message in column.errors.items():
                self.error(row, key, message)
        return [
            columns[key].values if key in columns else [None] * self.count for key in quantities
        ]

    def has(self, row: int, **values: object) -> bool:
        """Whether a row has all these values. Each that is missing is reported."""
        for key in (key for key, value in values.items() if value is None):
            self.error(row, key, tr("It is missing. Enter it."))
        return None not in values.values()

    def error(self, row: int, key: str, message: str) -> None:
        name = parse_text(self._names[row])
        line = f"{self.lines[row]} ({name})" if name else self.lines[row]
        text = tr("Row {row}: {problem}", row=line, problem=message)
        finding = Finding(Severity.ERROR, text, field=self.fields.get(key, key))
        self._errors.setdefault((row, key), finding)

    def stop_at_errors(self) -> None:
        if self._errors:
            message = tr("{table}: correct these rows, and try again.", table=self._title)
            raise InputError(message, [self._errors[k] for k in sorted(self._errors)[:MOST_ERRORS]])

    def _guess(self) -> dict[str, str]:
        """A “total” volume may count the thinnings too, so it serves only if there is no other."""
        columns = self._table.columns
        claims = [
            (key, name, reading)
            for name in columns
            for key, _, reading in self._vocabulary.claims([without_copy_number(name, columns)])
        ]
        best: dict[str, tuple[str, Reading]] = {}
        for key, name, reading in sorted(claims, key=lambda c: (*_level(c[2]), c[2].rank)):
            first, other = best.setdefault(key, (name, reading))
            like = Role.OWNER if key in _LABELS else Role.AGE
            is_rival = first != name and _level(other) == _level(reading) and key != "site_class"
            if is_rival and not agree(like, (columns[first], other), (columns[name], reading)):
                message = tr(
                    "{table}: the columns “{one}” and “{other}” could each be {name}, and they "
                    "differ. Remove or rename one of them.",
                    table=self._title,
                    one=first,
                    other=name,
                    name=key,
                )
                raise InputError(message)
        return {key: name for key, (name, _) in best.items()}

    def _check_headings(self, needed: Sequence[str]) -> None:
        missing = [name for name in needed if name not in self.fields]
        doubts = [
            _doubt(name, key, reading)
            for name in self.unused
            for key, reading in self._vocabulary.readings(name).items()
            if key in missing or self._may_matter(key, reading)
        ]
        if missing or not len(self._table.fids):
            problem = tr(
                "{table}: it needs rows with the columns {names}. Add or rename them.",
                table=self._title,
                names=listing(missing or needed),
            )
            raise InputError(" ".join([problem, *doubts]))
        used = {name: self._vocabulary.read(key, name) for key, name in self.fields.items()}
        doubts += filter(None, [unit_stated_elsewhere(self._table, used)])
        if doubts:
            raise InputError(" ".join([f"{self._title}:", *doubts]))

    def _may_matter(self, key: str, reading: Reading) -> bool:
        """Whether a column that was not understood could change the plan."""
        if key in _LABELS or reading.is_something_else or not reading.unknown:
            return False
        if key in self.fields:
            return self._vocabulary.read(key, self.fields[key]).says_total
        return reading.leads and reading.only_in_brackets


def _level(reading: Reading) -> tuple[int, bool]:
    return reading.certainty, reading.says_total


def _doubt(name: str, key: str, reading: Reading) -> str:
    if is_no_volume(reading):
        return tr("“{field}” is not in m³. Convert it to m³.", field=name)
    return tr(
        "“{field}” was not read as {name}, because of these words in it: {words}. Rename the "
        "column, or remove it.",
        field=name,
        name=key,
        words=listing([f"“{word}”" for word in reading.unknown]),
    )
