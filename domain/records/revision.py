"""A change to the register of units, which QGIS or a file then takes as a whole."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

from ..figures import Figure, Rows
from ..findings import Finding
from ..text import number, short_number, tr
from .history import Work

# The units' own column that remembers a protection while a burnt part waits for its salvage.
PROTECTED = "protected"
UNDATED = "undated"  # in place of a fire's day or year
NO_SALVAGE = "keep, no salvage"
SPLIT_COMMAND = "harvest-planner split"

Values = dict[str, Any]  # by a role's value, or the name of another column of ours


class Part(NamedTuple):
    """One part of a revised unit, with its new values.

    `shape` is WKB in hexadecimal, or None where it stays. `is_shown` marks what is affected.
    """

    values: Values
    shape: str | None = None
    is_shown: bool = False


class Revised(NamedTuple):
    """A row of the table, and its feature. The first part takes its place; others are copies.

    With no parts the row is deleted, because a split was taken back.
    """

    row: int
    fid: int
    parts: list[Part]


class Effect(NamedTuple):
    """A revision's effect on one owner.

    It has the land and timber affected, and what the best plan loses, if that is known.
    """

    owner: str
    area_ha: float
    volume_m3: float
    lost_m3: float | None = None
    lost_euros: float | None = None


@dataclass(frozen=True)
class Revision:
    """A change to the register: the revised rows, and what to tell the user of them.

    `history` is whole, with the earlier years. `fires` are all that touch the forest.
    """

    rows: tuple[Revised, ...]
    summary: str
    findings: tuple[Finding, ...] = ()
    effects: tuple[Effect, ...] = ()
    history: tuple[Work, ...] = ()
    fires: tuple[str, ...] = ()
    chosen_fires: tuple[str, ...] = ()
    events: tuple[str, ...] = ()  # the ids of those that it records

    def effects_table(self) -> Rows:
        heading = [
            tr("Owner"),
            tr("Area (ha)"),
            tr("Standing (m³)"),
            tr("Plan loses (m³)"),
            tr("Plan loses (€)"),
        ]
        columns = list(zip(*self.effects))[1:]
        total = [None if None in column else sum(column) for column in columns]
        lines: Any = (
            [*self.effects, (tr("Total"), *total)] if len(self.effects) > 1 else self.effects
        )
        return [
            [*heading],
            *([name, Figure(area, 1), *map(Figure, rest)] for name, area, *rest in lines),
        ]

    def to_json(self) -> dict[str, Any]:
        return {
            **vars(self),
            "findings": [each.to_json() for each in self.findings],
            "effects": [each._asdict() for each in self.effects],
            "history": [each._asdict() for each in self.history],
        }

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Revision:
        return cls(
            tuple(
                Revised(row, fid, [Part(*each) for each in parts])
                for row, fid, parts in data["rows"]
            ),
            data["summary"],
            tuple(map(Finding.from_json, data["findings"])),
            tuple(Effect(**each) for each in data["effects"]),
            tuple(Work(**each) for each in data["history"]),
            tuple(data["fires"]),
            tuple(data["chosen_fires"]),
            tuple(data.get("events", ())),
        )


def fire_name(day: str) -> str:
    return tr("undated") if day == UNDATED else day


def parts_text(area_ha: float, units: int, new: int) -> str:
    if not units:
        return tr("No unit changes.")
    return tr(
        "{area} ha are affected. Units changed: {units}. New units: {new}.",
        area=short_number(area_ha, 1),
        units=number(units),
        new=number(new),
    )
