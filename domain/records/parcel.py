"""A row of the register, as land."""

from __future__ import annotations

from typing import Any, NamedTuple


class Parcel(NamedTuple):
    """One row of the register, as land: its code, owner, area and state.

    `shape` is a Shapely polygon in the layer's CRS, or None. `lock` is as it is written.
    `survey_year` may come from a heading. Only one that `is_dated` has it in a cell of its own. One
    that `is_on_the_map` has no hectares in a field.
    """

    row: int
    fid: int
    code: str
    owner: str
    area_ha: float
    shape: Any
    burnt: bool = False
    lock: str | None = None
    protected: str | None = None
    survey_year: int | None = None
    is_dated: bool = False
    is_on_the_map: bool = False
    last_cut: int | None = None
