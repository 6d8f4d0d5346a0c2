"""Prices by the diameter of the trees that are cut."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

from ..errors import InputError
from ..text import tr


class PriceClass(NamedTuple):
    """Prices for a m³, from a mean diameter up to that of the next class."""

    from_cm: float
    thinning: float
    clearcut: float
    salvage: float


def checked_classes(rows: Any) -> tuple[PriceClass, ...]:
    try:
        classes = sorted(PriceClass(*map(float, row)) for row in rows)
    except (TypeError, ValueError, OverflowError):
        raise _malformed() from None
    if not all(math.isfinite(n) and 0 <= n <= 1e5 for each in classes for n in each):
        raise _malformed()
    if len({each.from_cm for each in classes}) < len(classes):
        raise InputError(tr("Two price classes start at the same diameter. Change one of them."))
    return tuple(classes)


def parse_classes(text: str) -> tuple[PriceClass, ...]:
    """Read the form of `classes_text`."""
    return checked_classes(part.replace(":", ",").split(",") for part in text.split(";") if part)


def classes_text(classes: Iterable[PriceClass]) -> str:
    return "; ".join("{:g}:{:g},{:g},{:g}".format(*each) for each in classes)


def _malformed() -> InputError:
    return InputError(
        tr(
            "A price class needs four numbers, zero or more: its smallest diameter, and the prices "
            "of thinnings, clear-cut wood and burnt wood. For instance 20:30,45,18."
        )
    )
