"""Share the hectares of a unit that was split on the map, and whose parts each kept them all."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping

import numpy as np
import shapely

from ...domain.fields.roles import Role
from ...domain.text import short_number, tr
from ..geometry.shapes import Floats
from ..meaning.sheet import Sheet
from .repeats import Stack, gathered, repeated, stacks

_ADDS_UP = 0.05  # as a share, for parts that no longer have one code
_CLOSE = 0.02  # as a share of a part's width: a fire line may leave a gap
_FEW = 3  # other units, which show how the field compares with the map


def share_areas(sheet: Sheet) -> None:
    if Role.AREA_HA not in sheet.numbers or not sheet.shapes.present.any():
        return
    areas = sheet.numbers[Role.AREA_HA].values
    has_crs = sheet.shapes.ground is not None
    sizes = sheet.shapes.hectares if has_crs else shapely.area(sheet.shapes.polygons)
    stacked = {row for stack in stacks(sheet) for row in stack[1:]}
    rows = [row for row in sheet.rows if areas[row] and sizes[row] > 0 and row not in stacked]
    equals = repeated(rows, [areas[row] for row in rows])
    scale = _usual_scale(sheet, rows, sizes, has_crs) if equals else None
    for same_area in equals:
        whole = areas[same_area[0]] or 0.0
        shares = dict(zip(same_area, (sizes[same_area] / (whole * (scale or math.nan))).tolist()))
        for parts in _split_units(sheet, same_area, shares):
            for row, share in zip(parts, sizes[parts] / sizes[parts].sum()):
                areas[row] = whole * float(share)
                message = tr(
                    "It is one of {count} parts that each carry the whole unit's {whole} ha. "
                    "Its share by the map is used: {area} ha.",
                    count=len(parts),
                    whole=short_number(whole),
                    area=short_number(whole * share),
                )
                sheet.note(row, Role.AREA_HA, message)
    if has_crs:
        _mend_last_part(sheet, rows, sizes)


def _mend_last_part(sheet: Sheet, rows: list[int], sizes: Floats) -> None:
    """The user may have corrected the new part's area, and left the whole on the old one."""
    areas = sheet.numbers[Role.AREA_HA].values
    for parts in repeated(rows, [sheet.codes[row] for row in rows]):
        *others, largest = sorted(parts, key=lambda row: areas[row] or 0)
        whole, rest = areas[largest] or 0, math.fsum(areas[row] or 0 for row in others)
        is_whole = abs(whole - sizes[parts].sum()) < abs(whole - sizes[largest]) / 2
        if is_whole and math.isclose(rest, sizes[others].sum(), rel_tol=_ADDS_UP):
            areas[largest] = whole - rest
            message = tr(
                "Its {whole} ha include the other parts of its code, so {area} ha are used.",
                whole=short_number(whole),
                area=short_number(whole - rest),
            )
            sheet.note(largest, Role.AREA_HA, message)


def _usual_scale(sheet: Sheet, rows: list[int], sizes: Floats, has_crs: bool) -> float | None:
    """The size on the map of one of the field's hectares, which may be net of roads."""
    uses = Counter(sheet.codes[row] for row in rows)
    areas = sheet.hectares
    single = [row for row in rows if uses[sheet.codes[row]] == 1]
    ratios = sizes[single] / areas[single]
    if has_crs and (len(ratios) < _FEW or np.median(ratios) < 1):
        return 1.0
    return float(np.median(ratios)) if single else None


def _split_units(sheet: Sheet, rows: list[int], shares: Mapping[int, float]) -> Iterator[Stack]:
    """`shares` has each polygon's size, as a share of the area that these rows all carry."""
    left = set(rows)
    for parts in repeated(rows, [sheet.codes[row] for row in rows]):
        # Nearer to one unit's size than to one for each part. With no scale, the code decides.
        if not sum(shares[row] for row in parts) > (1 + len(parts)) / 2:
            left -= set(parts)
            yield parts
    small = [row for row in rows if row in left and shares[row] < 1 - 1e-3]
    figures = [role for role in sheet.numbers if role is not Role.AREA_HA]
    copies = gathered(small, (tuple(sheet.number(row, r) for r in figures) for row in small))
    for candidates in (*copies, small):
        for parts in _touching(sheet, [row for row in candidates if row in left]):
            if abs(sum(shares[row] for row in parts) - 1) <= _ADDS_UP:
                left -= set(parts)
                yield parts


def _touching(sheet: Sheet, rows: list[int]) -> Iterator[Stack]:
    if len(rows) < 2:
        return
    shapes = sheet.shapes.polygons[rows]
    tree, unseen = shapely.STRtree(shapes), set(range(len(rows)))
    reach = shapely.buffer(shapes, _CLOSE * np.sqrt(shapely.area(shapes)), quad_segs=1)
    while unseen:
        patch = [unseen.pop()]
        for index in patch:
            near = unseen.intersection(tree.query(reach[index], predicate="intersects").tolist())
            unseen -= near
            patch += near
        if len(patch) > 1:
            yield sorted(rows[index] for index in patch)
