"""Convert a column whose heading states another unit than ours, such as feet or acres."""

from __future__ import annotations

from ..domain.headers import words
from ..domain.text import short_number, tr
from .numbers import Column

ACRE_HA = 0.40468564224
_FOOT_M = 0.3048
_FEET = {"ft", "feet", "ft2", "sqft", "ft3", "cuft"}
_ACRES = {"ac", "acre", "acres"}
_NO_VOLUME = {"mbf", "bf", "ton", "tons", "tonnes", "toneladas", "kg", "esteres"}
_POWERS = {"m": 1, "m²/ha": 2, "m³/ha": 3, "m³": 3}


def to_our_unit(column: Column, header: str) -> None:
    unit, after_name = column.quantity.unit, words(header)[1:]
    stated = {*after_name, *(["inches"] if after_name[-1:] == ["in"] else [])}
    if unit.startswith("m³") and (stated & _NO_VOLUME or {"t", "ha"} <= stated):
        message = tr("The heading says that this is not in m³. Convert the column to m³.")
        column.reject(0, message)
    factor = _factor(unit, stated)
    if factor != 1:
        message = tr(
            "The heading states another unit, so these figures were multiplied by {factor}.",
            factor=short_number(factor, 4),
        )
        column.scale(factor, message)


def _factor(unit: str, stated: set[str]) -> float:
    if unit == "cm" and "cm" not in stated:
        return 0.1 if "mm" in stated else 2.54 if stated & {"inch", "inches"} else 1
    in_feet = bool(stated & _FEET)
    per_acre = unit.endswith("/ha") and "ha" not in stated and (in_feet or stated & _ACRES)
    return (_FOOT_M ** _POWERS.get(unit, 0) if in_feet else 1) / (ACRE_HA if per_acre else 1)
