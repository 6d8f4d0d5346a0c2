"""Yield tables in other layouts than a row for each curve and age: wide, or with two keys."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

from ...domain.fields.cell_fit import filled, rough_number, share_that_fits
from ...domain.fields.headers import YIELDS
from ...domain.fields.heading import words
from ...domain.fields.roles import Role
from ...domain.text import listing, tr
from ..formats.table import Table
from ..formats.values import parse_text
from .table import SideTable

_VOLUME = "volume_m3_ha"
_AN_AGE = re.compile(
    r"(?:age|idade|edad|v|vol|a)?[ _]?(\d{1,3})(?: ?(?:anos|años|years|yr|y))?", re.IGNORECASE
)
_A_CLASS = re.compile(
    r"(?:(?:site )?classe?|clase|calidad|si|iqe)?[ _]?([IVX]{1,4}|\d{1,2})", re.IGNORECASE
)
_VOLUME_WORDS = re.compile(r"(?i)(?<![^\W_])(?:volumen?|vol)(?![^\W_])|\b(?:m3|m³)[/_ ]?ha\b")
_STAND_FIGURES = {"hdom", "n", "g", "dg", "mai", "cai", "ima", "ica", "fid", "id"}


def as_long_table(table: Table) -> Table:
    """Return a yield table with a row for each curve and age.

    A wide table has a column for each curve, for each class of a species, or for each age.
    """
    fields = YIELDS.guess(table.columns)
    if _VOLUME in fields and {"curve", "age"} <= fields.keys():
        return table
    numeric = [
        name
        for name, cells in table.columns.items()
        if name not in fields.values() and filled(cells) and share_that_fits(Role.AGE, cells) > 0.5
    ]
    if "age" not in fields and "curve" in fields:
        return _melted(table, "age", _matching(_AN_AGE, numeric))
    if "age" in fields and "curve" in fields:
        return _melted(table, "site_class", _matching(_A_CLASS, numeric))
    if "age" in fields and _VOLUME not in fields:
        names = {n: _curve_name(n) for n in numeric if "".join(words(n)) not in _STAND_FIGURES}
        return _melted(table, "curve", names)
    return table


def second_key(
    table: SideTable,
    names: Sequence[str | None],
    ages: Sequence[float | None],
    volumes: Sequence[float | None],
) -> str | None:
    """Find the column, under any heading, that tells apart several curves of one name."""
    if "site_class" not in table.fields:
        is_sound = _are_curves(names, ages, volumes)
        for name, cells in table.unused.items():
            keys = list(zip(names, map(parse_text, cells)))
            is_needed = not is_sound or _are_interleaved(keys, ages)
            if 2 * len(set(keys)) <= len(keys) and is_needed and _are_curves(keys, ages, volumes):
                table.use("site_class", name)
                break
    return table.fields.get("site_class")


def _are_interleaved(
    keys: Sequence[tuple[str | None, str | None]], ages: Sequence[float | None]
) -> bool:
    """Whether the values of a second key each have several ages, and their spans overlap."""
    spans: dict[tuple[str | None, str | None], list[float]] = defaultdict(list)
    for key, age in zip(keys, ages):
        spans[key] += [] if age is None else [age]
    if any(value is None or len(own) < 2 + value[0].isdigit() for (_, value), own in spans.items()):
        return False
    ordered = sorted((name or "", min(own), max(own)) for (name, _), own in spans.items())
    return any(a[0] == b[0] and b[1] < a[2] for a, b in zip(ordered, ordered[1:]))


def _are_curves(
    keys: Sequence[Hashable], ages: Sequence[float | None], volumes: Sequence[float | None]
) -> bool:
    """Whether each key has one volume for an age, and none falls only to rise again."""
    points = defaultdict(set)
    for key, age, volume in zip(keys, ages, volumes):
        if age is not None and volume is not None:
            points[key].add((age, volume))
    for curve in map(sorted, points.values()):
        steps = [(b[0] - a[0], b[1] - a[1]) for a, b in zip(curve, curve[1:])]
        fall = next((index for index, (_, gain) in enumerate(steps) if gain < 0), len(steps))
        if not all(years for years, _ in steps) or any(gain > 0 for _, gain in steps[fall:]):
            return False
    return True


def _matching(pattern: re.Pattern[str], names: Sequence[str]) -> dict[str, str]:
    found = {name: match[1] for name in names if (match := pattern.fullmatch(name.strip()))}
    return found if len(found) > 1 else {}


def _curve_name(heading: str) -> str:
    """“Volume (oak)” and “oak (m³/ha)” are both of the curve oak."""
    bare, _, bracket = heading.partition("(")
    name = _VOLUME_WORDS.sub("", bare).strip(" _-")
    if name and not YIELDS.read(_VOLUME, f"volume ({bracket}").unknown:
        return name
    return heading if name else _VOLUME_WORDS.sub("", bracket).strip(" ,)")


def _melted(table: Table, key: str, values: dict[str, str]) -> Table:
    """Give each cell of these columns a row, with the column's entry in `values` as its `key`."""
    if not values:
        return table
    kept = [name for name in table.columns if name not in values]
    rows_of = _rows_of_curve if key != "age" else _rows_with_values
    places = [(name, row) for name in values for row in rows_of(table.columns[name])]
    columns: dict[str, Sequence[Any]] = {
        **{name: [table.columns[name][row] for _, row in places] for name in kept},
        key: [values[name] for name, _ in places],
        _volume_heading(list(values)): [table.columns[name][row] for name, row in places],
    }
    table.note(tr("The columns {fields} were read as volumes.", fields=listing(list(values))))
    lines = table.lines or range(1, len(table.fids) + 1)
    fids = range(1, len(places) + 1)
    return replace(table, columns=columns, fids=fids, lines=[lines[row] for _, row in places])


def _rows_with_values(cells: Sequence[Any]) -> list[int]:
    return [row for row, cell in enumerate(cells) if filled([cell])]


def _rows_of_curve(cells: Sequence[Any]) -> list[int]:
    """The zeros under a curve that ends early only fill the sheet."""
    rows = _rows_with_values(cells)
    while rows and rough_number(cells[rows[-1]]) == 0:
        rows.pop()
    return rows


def _volume_heading(headings: list[str]) -> str:
    """It carries the columns' unit. Where they state different ones, it is refused for that."""
    units = {}
    for bracket in (name.partition("(")[2].rstrip(")") for name in headings):
        reading = YIELDS.read(_VOLUME, f"volume ({bracket})")
        if reading.states_unit or reading.states_per_area:
            units[reading.factor, reading.unknown] = bracket
    return f"volume ({', '.join(units.values())})" if units else _VOLUME
