"""The maritime pine equations of Fonseca, Cerveira and Mota (2012), for numbers or arrays.

Ages are in years, heights in m, diameters in cm; stems, basal area (m²) and volume (m³) are per ha.
The numbers in brackets are the paper's. docs/reference/model.md explains the limits on (4) and (5).
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

_GUIDE_SITE_INDEX = 17.38
_LOSS_BY_DEATH = 0.7223  # in (2)
_SELF_THINNING_SLOPE = 1.897
_NEWTON_STEPS = 8  # the density falls almost in a straight line with the deaths


def dominant_height(age: ArrayLike, site_index: ArrayLike) -> Floats:
    """(1) The height of the 100 largest trees."""
    above_guide = _floats(site_index) - _GUIDE_SITE_INDEX
    return np.maximum(_guide_height(age) + _site_effect(age) * above_guide, 0)


def site_index_from_height(age: ArrayLike, height: ArrayLike) -> Floats:
    """(1) solved for the site index. At age 0 a height tells nothing, and the result is NaN."""
    effect = _site_effect(age)
    above_guide = _floats(height) - _guide_height(age)
    return _GUIDE_SITE_INDEX + above_guide / np.where(effect > 0, effect, np.nan)


def grow_basal_area(
    basal_area: ArrayLike,
    age: ArrayLike,
    new_age: ArrayLike,
    stems: ArrayLike = 1,
    new_stems: ArrayLike = 1,
) -> Floats:
    """(2) The basal area at a later age. Only the ratio of the two stem counts matters."""
    growth = 14.5661 * (np.exp(-0.0306 * _floats(age)) - np.exp(-0.0306 * _floats(new_age)))
    deaths = _ratio(_floats(stems) - _floats(new_stems), new_stems)
    return _floats((np.sqrt(_floats(basal_area)) + growth) ** 2 * np.exp(-_LOSS_BY_DEATH * deaths))


def volume(basal_area: ArrayLike, height: ArrayLike) -> Floats:
    """(3) The standing volume."""
    return _floats(basal_area) * (0.2768 + 0.4376 * _floats(height))


def mean_diameter(basal_area: ArrayLike, stems: ArrayLike) -> Floats:
    """The diameter of the tree of mean basal area; 0 where there are no trees."""
    return 200 * np.sqrt(_ratio(basal_area, stems) / np.pi)


def density_index(stems: ArrayLike, diameter: ArrayLike) -> Floats:
    """The stems as a percentage of the self-thinning line of Luis and Fonseca (2004)."""
    return _floats(
        100 * _floats(stems) * _floats(diameter) ** _SELF_THINNING_SLOPE / np.exp(13.634)
    )


def after_deaths(
    stems: Floats, basal_area: Floats, mortality: float, most_density: Floats
) -> tuple[Floats, Floats]:
    """Return the stems and the basal area that are left, by the last factor of (2).

    The share `mortality` dies, or as many more as keep the density index at `most_density`.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        excess = np.log(density_index(stems, mean_diameter(basal_area, stems)) / most_density)
    excess, power = np.where(excess > 0, excess, 0), _SELF_THINNING_SLOPE / 2
    deaths = np.zeros_like(excess)  # for each survivor
    for _ in range(_NEWTON_STEPS if excess.any() else 0):
        fall = (1 - power) * np.log1p(deaths) + power * _LOSS_BY_DEATH * deaths
        deaths += (excess - fall) / ((1 - power) / (1 + deaths) + power * _LOSS_BY_DEATH)
    deaths = np.maximum(deaths, mortality / (1 - mortality))
    return stems / (1 + deaths), basal_area * np.exp(-_LOSS_BY_DEATH * deaths)


class Thinning(NamedTuple):
    """What a thinning takes out, and whether a limit acted on its diameter or its volume."""

    stems: Floats
    diameter: Floats
    basal_area: Floats
    volume: Floats
    limited: NDArray[np.bool_]


def thinning(
    stems: ArrayLike, basal_area: ArrayLike, height: ArrayLike, wilson_factor: float = 0.23
) -> Thinning:
    """(4) and (5): thin to Wilson's spacing. A stand that is already that open loses no stems."""
    with np.errstate(divide="ignore"):
        stems_left = 1e4 / (wilson_factor * _floats(height)) ** 2
    removed = np.maximum(_floats(stems) - stems_left, 0)
    before = mean_diameter(basal_area, stems)
    fitted_diameter = (
        6.3167 + 0.01803 * before**2 - 0.005994 * removed + 18.1328 * _ratio(removed, stems)
    )
    diameter = np.clip(fitted_diameter, 0, before)
    fitted_volume = removed * (0.0006721 * diameter**2 - 0.03896)
    taken = np.clip(fitted_volume, 0, volume(basal_area, height))
    limited = (removed > 0) & ((diameter != fitted_diameter) | (taken != fitted_volume))
    return Thinning(removed, diameter, removed * np.pi * (diameter / 200) ** 2, taken, limited)


def _guide_height(age: ArrayLike) -> Floats:
    with np.errstate(divide="ignore"):
        return _floats(np.exp(4.04764 - 8.75819 / _floats(age) ** 0.56087))


def _site_effect(age: ArrayLike) -> Floats:
    return _floats(1.19874 * (1 - np.exp(-0.081 * _floats(age))) ** 2.99578)


def _ratio(top: ArrayLike, bottom: ArrayLike) -> Floats:
    return _floats(top) / np.where(_floats(bottom) == 0, np.inf, _floats(bottom))


def _floats(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=np.float64)
