"""What follows a clear-cut on a yield curve: another curve, and perhaps no planting (coppice)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...domain.species.yield_curve import YieldCurve
from ...domain.text import tr
from ..formats.values import parse_flag, spelling
from .table import SideTable


def with_rotations(
    curves: Sequence[YieldCurve], table: SideTable, names: Sequence[str | None]
) -> list[YieldCurve]:
    """Return the curves, each with what follows its clear-cut.

    `names` has each row's curve. Any one of a curve's rows may say what follows it.
    """
    known = {spelling(curve.name): curve.name for curve in curves}
    said: dict[str, dict[str, Any]] = {key: {} for key in known}
    cells = zip(names, *map(table.texts, ("next_curve", "replant", "site_class")))
    for row, (name, following, replant, site_class) in enumerate(cells):
        own = said.get(spelling(name or ""))
        if own is None:
            continue
        given = {
            "next_curve": following and _find(table, row, known, following, site_class),
            "replant": _flag(table, row, replant),
        }
        for key, value in given.items():
            if value is not None and own.setdefault(key, value) != value:
                table.error(
                    row, key, tr("Another row of this curve says otherwise. Make them agree.")
                )
    table.stop_at_errors()
    linked = {curve.name: replace(curve, **said[spelling(curve.name)]) for curve in curves}
    return [replace(curve, later=_later(curve, linked)) for curve in linked.values()]


def _find(
    table: SideTable, row: int, known: dict[str, str], name: str, site_class: str | None
) -> str | None:
    found = known.get(spelling(f"{name} {site_class or ''}")) or known.get(spelling(name))
    if found is None:
        message = tr(
            "The yield table has no curve “{name}”, or no volume for it. Add it there, or "
            "correct the name.",
            name=name,
        )
        table.error(row, "next_curve", message)
    return found


def _flag(table: SideTable, row: int, text: str | None) -> bool | None:
    try:
        return parse_flag(text)
    except ValueError as error:
        table.error(row, "replant", str(error))
        return None


def _later(curve: YieldCurve, linked: dict[str, YieldCurve]) -> tuple[YieldCurve, ...]:
    found: dict[str, YieldCurve] = {}
    while curve.next_curve and curve.next_curve not in found:
        curve = found.setdefault(curve.next_curve, linked[curve.next_curve])
    return tuple(found.values())
