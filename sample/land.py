"""The lie of the land: an outline, and the winding lines that divide it. Lengths are metres."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.random import RandomState
from shapely import Polygon

_STEP = 30  # between the vertices of a boundary
_ATTEMPTS = 400


def waves(rng: RandomState, points: np.ndarray, wavelength: float) -> np.ndarray:
    """A smooth random surface at these points, with a standard deviation near 1."""
    count = 24
    frequencies = rng.normal(0, 2 * np.pi / wavelength, (2, count))
    phases = rng.uniform(0, 2 * np.pi, count)
    return np.sin(points @ frequencies + phases).sum(axis=1) * np.sqrt(2 / count)


def outline(rng: RandomState, area: float) -> Polygon:
    """A range of hills, wider than tall, with spurs and hollows along its edge."""
    radius = np.sqrt(area / np.pi)
    angles = np.linspace(0, 2 * np.pi, int(2 * np.pi * radius / _STEP), endpoint=False)
    orders = np.arange(3, int(radius / 55))
    phases = rng.uniform(0, 2 * np.pi, len(orders))
    lobes = np.sin(np.outer(angles, orders) + phases) @ (0.2 / (orders + orders**2 / 30))
    squarish = (np.cos(angles) ** 4 + np.sin(angles) ** 4) ** -0.12
    reach = radius * squarish * (1 + lobes)
    return Polygon(np.c_[1.25 * reach * np.cos(angles), 0.8 * reach * np.sin(angles)])


@dataclass(frozen=True)
class Division:
    """Two pieces of land, and the line that was drawn across and beyond them."""

    first: Polygon
    second: Polygon
    line: np.ndarray


def divide(
    rng: RandomState, land: Polygon, share: float, winding: float, heading: float | None = None
) -> Division:
    """Cut land into two compact pieces, the first with this share of its area.

    The line runs across the land's length unless `heading` gives its direction in radians.
    Each failed attempt allows a more slanting line and less compact pieces.
    """
    heading = _crosswise(land) if heading is None else heading
    wanted = 0.92 * min(_compactness(land), 0.6)
    for attempt in range(_ATTEMPTS):
        angle = heading + rng.normal(0, 0.22 + 0.05 * attempt) + np.pi * (attempt % 2)
        line = _winding_line(rng, land, angle, winding)
        division = _slide(land, line, angle, share)
        if division and (
            min(_compactness(division.first), _compactness(division.second))
            >= wanted * 0.97**attempt
        ):
            return division
    raise ValueError("this seed gives land that cannot be divided; try another")


def valley(rng: RandomState, land: Polygon, line: np.ndarray, river: bool) -> Polygon:
    """The unwooded floor along a line: a river's right across the land, a stream's part way."""
    inside = np.flatnonzero(shapely.contains_xy(land, *line.T))
    along = (np.arange(len(line)) - inside[0]) / max(inside[-1] - inside[0], 1)
    half_width = 70 * np.exp(0.45 * waves(rng, line, 2200))
    if not river:
        half_width *= 1.5 * np.clip(1 - along / rng.uniform(0.45, 0.65), 0, 1)
    wide = half_width > 6
    # The discs' hulls share corners, so that their union would hang on the last bit of each.
    centres, radii = line[wide].round(2), half_width[wide].round(2)
    discs = shapely.buffer(shapely.points(centres), radii, quad_segs=5)
    floor = shapely.union_all(shapely.convex_hull(shapely.union(discs[:-1], discs[1:])))
    return floor.simplify(2)


def without(land: Polygon, gap: Polygon) -> Polygon:
    """What is left of the land, less any crumbs and thin spits."""
    rest = land.difference(gap)
    near_gap = gap.buffer(120)
    spits = rest.difference(rest.buffer(-30).buffer(31)).intersection(near_gap)
    # Cut exactly along their edges, spits leave hairs or not as the processor happens to round.
    spits = spits.buffer(0.5, join_style="mitre")
    return max(shapely.get_parts(rest.difference(spits)), key=lambda part: part.area)


def stitch(pieces: np.ndarray) -> np.ndarray:
    """Round pieces to a fine grid, so that neighbours have the very same vertices."""
    edges = shapely.multilinestrings(shapely.get_parts(shapely.boundary(pieces)))
    noded = shapely.union(edges, shapely.get_geometry(edges, 0), grid_size=0.125)
    faces = shapely.get_parts(shapely.polygonize([noded]))
    face, piece = shapely.STRtree(pieces).query(shapely.point_on_surface(faces), "within")
    stitched = np.full(len(pieces), None)
    for index in np.argsort(shapely.area(faces[face])):  # the largest comes last, and stays
        stitched[piece[index]] = faces[face[index]]
    return shapely.normalize(stitched)


def _compactness(land: Polygon) -> float:
    """1 for a disc, near 0 for a strip."""
    return 4 * np.pi * land.area / land.length**2


def _crosswise(land: Polygon) -> float:
    """The direction at right angles to the land's length."""
    ring = shapely.get_coordinates(land.exterior)
    middles, lengths = (ring[1:] + ring[:-1]) / 2, np.hypot(*np.diff(ring, axis=0).T)
    (xx, xy), (_, yy) = np.cov(middles.T, aweights=lengths)
    return float(np.arctan2(2 * xy, xx - yy) + np.pi) / 2


def _axes(angle: float) -> np.ndarray:
    """Unit vectors along a direction and to its left."""
    return np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])


def _winding_line(rng: RandomState, land: Polygon, angle: float, winding: float) -> np.ndarray:
    """A line longer than the land, with wide bends as round a spur and smaller ones upon them."""
    reach = shapely.get_coordinates(land) @ _axes(angle)[0]
    along = np.arange(reach.min() - _STEP, reach.max() + 2 * _STEP, _STEP)
    wavelengths = min(1.5 * np.sqrt(land.area), 5000) / 2.2 ** np.arange(6)
    wavelengths = wavelengths[wavelengths > 5 * _STEP]
    phases = rng.uniform(0, 2 * np.pi, len(wavelengths))
    stretched = wavelengths * rng.uniform(0.8, 1.25, len(wavelengths))
    bends = np.sin(2 * np.pi * along[:, None] / stretched + phases)
    aside = bends @ (winding * wavelengths * rng.uniform(0.4, 1.3, len(wavelengths)))
    return np.c_[along, aside] @ _axes(angle)


def _slide(land: Polygon, line: np.ndarray, angle: float, share: float) -> Division | None:
    """Move a line sideways until this share of the land is on its right, if that is one piece."""
    left = _axes(angle)[1]
    reach, aside = shapely.get_coordinates(land) @ left, line @ left
    low, high = reach.min() - aside.max(), reach.max() - aside.min()
    right_side = np.vstack([line, line[[-1, 0]] - 2 * (high - low) * left])
    low_share, high_share = 0.0, 1.0
    for _ in range(20):
        step = np.clip((share - low_share) / (high_share - low_share), 0.1, 0.9)
        offset = low + step * (high - low)
        side = Polygon(right_side + offset * left)
        first = land.intersection(side)
        found = first.area / land.area
        if abs(found - share) < 0.02 * min(share, 1 - share):
            second = land.difference(side)
            whole = isinstance(first, Polygon) and isinstance(second, Polygon)
            return Division(first, second, line + offset * left) if whole else None
        if found < share:
            low, low_share = offset, found
        else:
            high, high_share = offset, found
    return None
