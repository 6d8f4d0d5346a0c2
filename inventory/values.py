"""Read one cell of the user's table."""

from __future__ import annotations

import math

import pandas as pd

from ..domain.text import tr

_YES = {"1", "true", "yes", "y", "sim", "si", "sí"}
_NO = {"0", "false", "no", "n", "não", "nao"}


class BadValueError(ValueError):
    """A cell that cannot be read. Its text says why, and what to do."""


def parse_text(cell: object) -> str | None:
    """Return the cell as it is shown, or None if it is empty."""
    if pd.isna(cell):
        return None
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return str(cell).strip() or None


def parse_number(cell: object) -> float | None:
    text = parse_text(cell)
    if text is None:
        return None
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise BadValueError(tr("“{value}” is not a number. Enter one number.", value=text))
    return value


def parse_flag(cell: object) -> bool:
    text = parse_text(cell) or "0"
    if text.casefold() not in _YES | _NO:
        raise BadValueError(tr("“{value}” is neither yes nor no. Enter 1 or 0.", value=text))
    return text.casefold() in _YES
