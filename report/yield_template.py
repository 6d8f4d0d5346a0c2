"""A yield table for the user to fill in."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from ..domain.language import language
from ..domain.protocol.columns import Column
from ..domain.species.yield_curve import YieldCurve
from ..domain.system.drafts import whole_file
from .cut_csv import as_text
from .layers.geopackage import write_tables

_COLUMNS = (
    Column.CURVE,
    Column.AGE,
    Column.VOLUME_M3_HA,
    Column.THINNING_M3_HA,
    Column.MIN_CUT_AGE,
)
_AGES = (5, 10, 15, 20, 30, 40, 50, 60, 80, 100)


def write_yield_template(path: Path, names: Sequence[str], curves: Sequence[YieldCurve]) -> None:
    """Write a yield table for the user to fill in.

    It has empty rows for each of `names`, and then the `curves` that the user has already.
    """
    rows: list[tuple[object, ...]] = [(n, age, None, None, None) for n in names for age in _AGES]
    rows += [
        (curve.name, age, volume, dict(curve.thinnings).get(age), curve.min_cut_age)
        for curve in curves
        for age, volume in curve.volumes
    ]
    table = pd.DataFrame(rows, columns=_COLUMNS).astype(dict.fromkeys(_COLUMNS[1:], float))
    kept = [curve for curve in curves for _ in curve.volumes]
    blank = [None] * (len(table) - len(kept))
    table[Column.NEXT_CURVE] = pd.Series([*blank, *(c.next_curve for c in kept)], dtype=object)
    table[Column.REPLANT] = pd.Series(
        [*blank, *(None if c.replant else 0 for c in kept)], dtype=float
    )
    if path.suffix.lower() == ".gpkg":
        write_tables(path, {"yields": table})
        return
    for name in (Column.CURVE, Column.NEXT_CURVE):
        table[name] = table[name].map(as_text, na_action="ignore")
    with whole_file(path) as draft:
        marks = {"sep": language().delimiter, "decimal": language().decimal_mark}
        table.to_csv(draft, index=False, encoding="utf-8-sig", float_format="%.10g", **marks)
