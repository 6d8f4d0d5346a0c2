"""The user's table of units, with new figures in it."""

from __future__ import annotations

from collections.abc import Mapping

import pandas as pd

from ..domain.sampling import PLOTS, SAMPLING_ERROR, Estimate
from ..domain.scenario_name import free_name


def filled_in(
    frame: pd.DataFrame, columns: Mapping[str, str], found: Mapping[int, Estimate]
) -> pd.DataFrame:
    """`columns` has the user's column for some of the figures. The others are added, by role."""
    table = frame.copy()
    for key in dict.fromkeys(key for unit in found.values() for key in unit.figures):
        name = columns.get(key)
        if (
            name is None
            and key in (PLOTS, SAMPLING_ERROR)
            and {PLOTS, SAMPLING_ERROR} <= set(frame)
        ):
            name = key  # from an earlier run
        new = {row: unit.figures[key] for row, unit in found.items() if key in unit.figures}
        if name is None and all(value is None for value in new.values()) and key != SAMPLING_ERROR:
            continue
        cells = [None] * len(table) if name is None else table[name].tolist()
        name = name or free_name(key, {each.casefold() for each in table.columns})
        table[name] = _one_type([new.get(row, cell) for row, cell in enumerate(cells)])
    return table


def _one_type(cells: list[object]) -> pd.Series:
    if not any(isinstance(cell, str) for cell in cells):
        return pd.Series(cells, dtype=float)
    texts = [None if pd.isna(c) else c if isinstance(c, str) else f"{c:.15g}" for c in cells]
    return pd.Series(texts, dtype=object)
