"""What a fire, a protection or a limit on size does to each unit."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import shapely

from ..domain.fields.roles import Role
from ..domain.moved import old_names
from ..domain.records.parcel import Parcel
from ..domain.records.protection import KEEP, NO_CLEARCUT, lock_in, once_burnt, protection
from ..domain.records.revision import NO_SALVAGE, PROTECTED, Values
from ..domain.stands.unit import NOISE_HA
from ..domain.treatments.lock import Lock
from .cutting import Piece, along, in_blocks

_MAP_NOISE = 0.9995  # blocks that are measured on the map again must still come out under the limit


class Division(NamedTuple):
    """A parcel and the pieces that it is cut into.

    `values` go to the pieces that are inside. Those of one that `restarts` become bare.
    """

    parcel: Parcel
    pieces: list[Piece]
    values: Values
    restarts: bool = False

    @property
    def inside_ha(self) -> float:
        return self.parcel.area_ha * sum(piece.share for piece in self.pieces if piece.is_inside)


def burnt(parcels: Sequence[Parcel], zones: Sequence[Any]) -> Iterator[Division]:
    """Divide the parcels that a fire touches.

    Land that is kept even when burnt starts again, and other land waits for its salvage.
    """
    for parcel, pieces in _overlaid([each for each in parcels if not each.burnt], zones):
        if _protection(parcel) == NO_SALVAGE:
            yield Division(parcel, pieces, {}, restarts=True)
        else:
            yield Division(parcel, pieces, once_burnt(lock_of(parcel)))


def protected(
    parcels: Sequence[Parcel], zones: Sequence[Any], lock: Lock, salvage: bool
) -> Iterator[Division]:
    """Divide the parcels that the zones protect.

    Land that is already protected as strictly stays as it is.
    """
    wanted = str(lock) if salvage else NO_SALVAGE
    order = (None, NO_CLEARCUT, KEEP, NO_SALVAGE)
    weaker = [each for each in parcels if order.index(_protection(each)) < order.index(wanted)]
    for parcel, pieces in _overlaid(weaker, zones):
        now = NO_CLEARCUT if parcel.burnt and salvage else str(lock)
        values = {Role.LOCK.value: now, PROTECTED: wanted}
        yield Division(parcel, pieces, values, restarts=parcel.burnt and not salvage)


def split(parcels: Sequence[Parcel], max_area: float, is_in_degrees: bool) -> Iterator[Division]:
    for parcel in parcels:
        if parcel.shape is not None and parcel.area_ha > max_area + NOISE_HA:
            limit = max_area * (_MAP_NOISE if parcel.is_on_the_map else 1)
            squeeze = math.cos(math.radians(parcel.shape.centroid.y)) if is_in_degrees else 1
            blocks = math.ceil(parcel.area_ha / limit - NOISE_HA)
            yield Division(parcel, in_blocks(parcel.shape, blocks, squeeze), {})


def lock_of(parcel: Parcel) -> Lock | None:
    return lock_in(parcel.lock)


def _protection(parcel: Parcel) -> str | None:
    return protection(lock_of(parcel), parcel.protected, parcel.burnt)


def _overlaid(
    parcels: Sequence[Parcel], zones: Sequence[Any]
) -> Iterator[tuple[Parcel, list[Piece]]]:
    tree = shapely.STRtree(zones)
    shapely.prepare(tree.geometries)
    for parcel in (each for each in parcels if each.shape is not None):
        near = tree.geometries[tree.query(parcel.shape, "intersects")]
        if shapely.covers(near, parcel.shape).any():
            yield parcel, [Piece(parcel.shape, 1)]
        elif len(near):
            around = parcel.shape.envelope.buffer(parcel.shape.length / 100, join_style="mitre")
            pieces = along(
                parcel.shape, parcel.area_ha, shapely.union_all(shapely.intersection(near, around))
            )
            if any(piece.is_inside for piece in pieces):
                yield parcel, pieces


__getattr__ = old_names(__name__)
