"""What the stand models for Galicia share. docs/reference/trust.md gives their sources.

Each projects a height or a basal area from one age to another, along a curve through that point.
"""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import replace
from typing import ClassVar

import numpy as np

from . import pine
from .measured_stands import MeasuredStands
from .stands import Floats

_THINNED_DIAMETER = 0.8  # of the stand's mean: a thinning from below
_LEAST_YOUNG_M2 = 1  # an equation for a new stand may give nothing, or less, when very young


class GalicianStands(MeasuredStands):
    """A model gives its equations. Ages of 0 and empty stands make them divide by 0, harmlessly."""

    site_age: ClassVar[int]

    @classmethod
    @abstractmethod
    def height_equation(cls, age: Floats, height: Floats, new_age: Floats) -> Floats:
        """Return the dominant height at another age."""

    @abstractmethod
    def basal_area_equation(self, age: Floats, stems: Floats) -> Floats:
        """Return the basal area at a later age, at which these stems are left."""

    @abstractmethod
    def volume_equation(self) -> Floats:
        """Return the m³/ha."""

    def stems_equation(self, age: Floats) -> Floats:
        return self.stems

    def new_stand_equation(self) -> Floats:
        """Return the basal area that a stand has at this age, if it has never been thinned."""
        return np.zeros_like(self.age)

    @classmethod
    def height_at(cls, age: Floats, site_index: Floats) -> Floats:
        with np.errstate(all="ignore"):
            height = cls.height_equation(np.full_like(age, cls.site_age), site_index, age)
        return np.where(age > 0, height, 0)

    @classmethod
    def site_index_from(cls, age: Floats, height: Floats) -> Floats:
        with np.errstate(all="ignore"):
            site_index = cls.height_equation(age, height, np.full_like(age, cls.site_age))
        return np.where(age > 0, site_index, np.nan)

    def volume(self) -> Floats:
        with np.errstate(all="ignore"):
            return np.where(self.basal_area == 0, 0, self.volume_equation())

    def next_stocking(self, age: Floats) -> tuple[Floats, Floats]:
        with np.errstate(all="ignore"):
            stems = self.stems_equation(age)
            basal_area = self.basal_area_equation(age, stems)
        # A young stand with no basal area yet gets one as an unmeasured one does.
        unknown = np.where(self.is_young, np.nan, self.basal_area)
        is_measured = (self.basal_area > 0) & (self.age > 0) & np.isfinite(basal_area)
        return stems, np.where(is_measured, basal_area, unknown)

    def young_basal_area(self) -> Floats | float:
        with np.errstate(all="ignore"):
            own = np.maximum(self.new_stand_equation(), _LEAST_YOUNG_M2)
        return self.scenario.young_basal_area or own

    def thinning(self) -> pine.Thinning:
        """To Wilson's spacing. Its volume is what stands before it, less what stands after."""
        with np.errstate(divide="ignore"):
            spaced = 1e4 / (self.scenario.wilson_factor * self.height) ** 2
        stems = np.maximum(self.stems - spaced, 0)
        diameter = _THINNED_DIAMETER * self.diameter
        basal_area = stems * np.pi * (diameter / 200) ** 2
        left = replace(self, stems=self.stems - stems, basal_area=self.basal_area - basal_area)
        volume = np.maximum(self.volume() - left.volume(), 0)
        return pine.Thinning(stems, diameter, basal_area, volume, np.zeros(len(stems), dtype=bool))


def korf(a: float, b: float, c: float, age: Floats, basal_area: Floats, new_age: Floats) -> Floats:
    k = age**c
    shifted = k * np.log(basal_area) - a
    return korf_curve(a, b, c, (shifted + np.sqrt(4 * b * k + shifted**2)) / (2 * k), new_age)


def korf_curve(a: float, b: float, c: float, site: Floats, age: Floats) -> Floats:
    return np.asarray(np.exp(site - (b / site - a) * age**-c))


def richards(k: float, a: float, b: float, age: Floats, height: Floats, new_age: Floats) -> Floats:
    level = np.log(1 - np.exp(-k * age))
    shifted = np.log(height) + a * level
    site = (shifted + np.sqrt(shifted**2 - 4 * b * level)) / 2
    return np.asarray(height * ((1 - np.exp(-k * new_age)) / np.exp(level)) ** (b / site - a))
