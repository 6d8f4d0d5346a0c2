"""Birch in Galicia, by Gómez-García and others (2010)."""

from __future__ import annotations

import numpy as np

from .common.galicia import GalicianStands
from .common.stands import Floats


class BirchStands(GalicianStands):
    name, site_age = "birch", 20

    @classmethod
    def height_equation(cls, age: Floats, height: Floats, new_age: Floats) -> Floats:
        site = (height - 19.8 + np.sqrt((19.8 - height) ** 2 + 3032 * height * age**-1.398)) / 2
        return np.asarray((19.8 + site) / (1 + 758 / site * new_age**-1.398))

    def stems_equation(self, age: Floats) -> Floats:
        ageing = 0.01255 * ((age / 100) ** 1.577 - (self.age / 100) ** 1.577)
        return np.asarray((self.stems ** (-1 / 1.577) + ageing) ** -1.577)

    def basal_area_equation(self, age: Floats, stems: Floats) -> Floats:
        ratio = self.age / age
        by_stems = 0.2521 * (np.log(stems) - ratio * np.log(self.stems))
        return np.asarray(np.exp(ratio * np.log(self.basal_area) + 2.290 * (1 - ratio) + by_stems))

    def volume_equation(self) -> Floats:
        return np.asarray(3.898e-5 * self.diameter**2.219 * self.height**0.6523 * self.stems**1.015)


STANDS = BirchStands
