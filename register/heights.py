"""Heights for the trees that have none, from a curve fitted to those that were measured.

The curve is ln(h − 1.3) = a + b / (d + 5). Each species has one slope b, fitted within its plots,
and each plot its own level a, since one diameter is taller on a better site or in an older stand.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from statistics import fmean, median

from ..domain.fields.species_names import species_key
from ..domain.records.sampling import Plot, Tree

BREAST_HEIGHT = 1.3
_OFFSET_CM = 5  # without it, the few thinnest trees would decide the slope
_LEAST_PAIRS = 5  # for a slope
_USUAL_SLOPE = -17.0  # where there are too few: a tree of 30 cm is then 1.2 times one of 20

_Points = list[tuple[float, float]]


class HeightCurves:
    """Height-diameter curves, fitted to the measured trees of some plots.

    Plots are known by their place in the list. `without` are lines whose heights are doubted.
    """

    def __init__(self, plots: Sequence[Plot], without: Iterable[int] = ()) -> None:
        doubted = set(without)
        groups: dict[tuple[int, str], _Points] = defaultdict(list)
        for index, plot in enumerate(plots):
            for tree in plot.trees:
                if (tree.height or 0) > BREAST_HEIGHT and tree.line not in doubted:
                    point = _x(tree), math.log((tree.height or 0) - BREAST_HEIGHT)
                    groups[index, species_key(tree.species)].append(point)
        self._points: dict[tuple[int | None, str | None], _Points] = defaultdict(list)
        by_species = defaultdict(list)
        for (index, species), points in groups.items():
            by_species[species].append(points)
            for key in ((index, species), (index, None), (None, species), (None, None)):
                self._points[key] += points
        self._slope = _slope(list(groups.values())) or _USUAL_SLOPE
        self._slopes = {species: _slope(own) for species, own in by_species.items()}
        self._levels: dict[tuple[int, str], float | None] = {}

    def height(self, index: int, tree: Tree) -> float | None:
        """Return a tree's height on its curve, or None if no height at all was measured."""
        species = species_key(tree.species)
        slope = self._slopes.get(species) or self._slope
        if (index, species) not in self._levels:
            nearest = ((index, species), (index, None), (None, species), (None, None))
            points = next(filter(None, map(self._points.get, nearest)), None)
            self._levels[index, species] = (
                median(y - slope * x for x, y in points) if points else None
            )
        level = self._levels[index, species]
        return None if level is None else BREAST_HEIGHT + math.exp(level + slope * _x(tree))


def _x(tree: Tree) -> float:
    return 1 / (tree.dbh + _OFFSET_CM)


def _slope(groups: Sequence[_Points]) -> float | None:
    """By least squares about each group's own mean. Thicker trees must come out taller."""
    product = square = 0.0
    for points in groups:
        mean_x, mean_y = (fmean(column) for column in zip(*points))
        product += sum((x - mean_x) * (y - mean_y) for x, y in points)
        square += sum((x - mean_x) ** 2 for x, _ in points)
    is_known = sum(len(points) - 1 for points in groups) >= _LEAST_PAIRS and square > 1e-12
    return product / square if is_known and product < 0 else None
