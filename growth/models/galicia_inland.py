"""Maritime pine in inland Galicia, by Diéguez-Aranda and others (2009)."""

from __future__ import annotations

import numpy as np

from .common.galicia import GalicianStands, korf, korf_curve
from .common.stands import Floats
from .tamega import PineStands

_YOUNGEST = 5  # years: under this, (1) gives heights too small to tell a site by
_SITE_INDEX_RANGE = (0.5, 40)  # m at age 20, within which the height curves are sound


class InlandStands(GalicianStands):
    name, site_age = "galicia_inland", 20
    coast = 0

    @classmethod
    def given_site_index(cls, given: Floats, base_age: Floats, age: Floats) -> Floats:
        """A layer has the height at 35, and the paper's equation (1) gives that at the survey."""
        at_35 = PineStands.given_site_index(given, base_age, age)
        known_at = np.where(age >= _YOUNGEST, age, 35)
        height = PineStands.height_at(known_at, at_35)
        return np.clip(cls.site_index_from(known_at, height), *_SITE_INDEX_RANGE)

    def recorded_site_index(self) -> Floats:
        known_at = np.where(self.age >= _YOUNGEST, self.age, 35)
        return PineStands.site_index_from(known_at, self.height_at(known_at, self.site_index))

    @classmethod
    def height_equation(cls, age: Floats, height: Floats, new_age: Floats) -> Floats:
        a, b = 72.69 - 27.86 * cls.coast, 2.993 + 5.084 * cls.coast
        site = (height - a) / (1 + b * height * age**-1.486)
        return np.asarray((a + site) / (1 - b * site * new_age**-1.486))

    def basal_area_equation(self, age: Floats, stems: Floats) -> Floats:
        return korf(*self._korf, self.age, self.basal_area, age)

    def new_stand_equation(self) -> Floats:
        site = (4.363 - 0.1489 * self.coast) * self.site_index**0.07383
        return korf_curve(*self._korf, site, self.age)

    def volume_equation(self) -> Floats:
        by_diameter = self.diameter ** (1.430 - 0.07553 * self.coast)
        by_stems = self.stems ** (0.7681 + 0.02974 * self.coast)
        return np.asarray(0.000548 * by_diameter * self.height**1.220 * by_stems)

    @property
    def _korf(self) -> tuple[float, float, float]:
        return 167.5, 999.1 - 50.34 * self.coast, 0.8936


STANDS = InlandStands
