"""A file's cells, before they mean anything."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Sequence, Sized
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ...domain.findings import Finding, Severity
from ...domain.limits import MAX_UNITS
from ...domain.text import listing, tr


class Wanted(NamedTuple):
    """What a reader looks for. `known` returns those of some headers that mean something.

    A layer or sheet with one of `names` is preferred. A table that `is_raw` is read as it stands:
    its columns are numbered, and its headings, if it has any, are among its rows. One that
    `takes_every_shape` keeps the lines and points that a KML has beside its polygons.
    """

    known: Callable[[Iterable[str]], Sized]
    most_rows: int = MAX_UNITS
    area_field: str | None = None  # where the user has chosen it
    names: Container[str] = ()
    is_raw: bool = False
    takes_every_shape: bool = False


@dataclass
class Table:
    """A table's cells, by column.

    `wkb` has each row's shape, or is None for a table without shapes. `lines` has each row's number
    as a spreadsheet shows it, and `title` what stands above it.
    """

    columns: dict[str, Sequence[Any]]
    fids: Sequence[int]
    wkb: Sequence[bytes | None] | None = None
    crs: str | None = None
    notes: list[Finding] = field(default_factory=list)
    lines: Sequence[int] | None = None
    title: str = ""
    name: str | None = None  # of its layer or sheet

    def note(self, message: str, column: str | None = None) -> None:
        self.notes.append(Finding(Severity.NOTE, message, field=column))

    def note_left_out(self, lines: Sequence[int]) -> None:
        if lines:
            rows = listing([str(line) for line in sorted(lines)])
            self.note(
                tr(
                    "Rows read as totals, headings or remarks, and left out, by number: {rows}.",
                    rows=rows,
                )
            )


class Candidate(NamedTuple):
    """A layer or a sheet that may be the table. One that `is_part` is read only by name."""

    name: str
    headers: Sequence[str]
    read: Callable[[], Table]
    has_polygons: bool = False
    has_rows: bool = True
    is_part: bool = False
