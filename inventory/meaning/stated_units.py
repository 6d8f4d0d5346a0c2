"""Convert a column whose heading states another unit than ours, or a total for the stand."""

from __future__ import annotations

import math
from collections.abc import Sequence
from statistics import median

from ...domain.fields.heading import Reading
from ...domain.text import listing, short_number, tr
from .numbers import Column, Quantity

_NO_VOLUME = {"mbf", "bf", "t", "ton", "tons", "tonnes", "toneladas", "kg", "esteres", "st"}


def as_stated(quantity: Quantity, reading: Reading) -> Quantity:
    """Return the quantity with its largest value in the heading's unit.

    That value tells “1.200” from 1.2.
    """
    return quantity._replace(
        high=math.inf if reading.says_total else quantity.high / reading.factor
    )


def to_our_unit(column: Column, reading: Reading) -> None:
    if reading.factor == 1:
        return
    if reading.factor == 1 / 12:
        message = tr("These ages are in months, and were converted to years.")
    else:
        message = tr(
            "The heading states another unit, so these figures were multiplied by {factor}.",
            factor=short_number(reading.factor, 4),
        )
    column.scale(reading.factor, message)


def to_one_hectare(
    column: Column, reading: Reading, areas: Sequence[float], usual: tuple[float, float]
) -> None:
    """Convert a column of totals for the stand to figures per hectare.

    A “total” may also be that of all species on a hectare. The `usual` range tells.
    """
    pairs = [(value, area) for value, area in zip(column.values, areas) if value and area > 0]
    if not reading.says_total or not pairs:
        return
    as_given = usual[0] <= median(value for value, _ in pairs) <= usual[1]
    as_total = usual[0] <= median(value / area for value, area in pairs) <= usual[1]
    if as_given and (reading.states_per_area or not as_total):
        column.notes.append(tr("The heading says total, but these figures fit one hectare."))
        return
    column.values = [
        value / area if value and area > 0 else value for value, area in zip(column.values, areas)
    ]
    column.notes.append(totals_note())


def totals_note() -> str:
    return tr("These figures are totals for each unit, and were divided by its area.")


def is_no_volume(reading: Reading) -> bool:
    return not _NO_VOLUME.isdisjoint(reading.unknown)


def note_unknown_words(column: Column, reading: Reading) -> None:
    """Note the words that are not understood in the heading of a field that the user chose.

    Only a word in brackets is likely to be a unit.
    """
    if reading.unknown and reading.only_in_brackets:
        message = tr(
            "The heading's words {words} are not understood, and change no figure.",
            words=listing([f"“{word}”" for word in reading.unknown]),
        )
        column.notes.append(message)
