"""Scots pine in Galicia, by Diéguez-Aranda and others (2009)."""

from __future__ import annotations

import numpy as np

from .common.galicia import GalicianStands
from .common.stands import Floats


class ScotsPineStands(GalicianStands):
    name, site_age = "sylvestris", 40

    @classmethod
    def height_equation(cls, age: Floats, height: Floats, new_age: Floats) -> Floats:
        return np.asarray(51.39 / (1 - (1 - 51.39 / height) * (age / new_age) ** 1.277))

    def stems_equation(self, age: Floats) -> Floats:
        ageing = 1.138e-12 * self.site_index * (age**3.308 - self.age**3.308)
        return np.asarray((self.stems**-1.590 + ageing) ** (-1 / 1.590))

    def basal_area_equation(self, age: Floats, stems: Floats) -> Floats:
        return np.asarray(92.4 * (self.basal_area / 92.4) ** ((self.age / age) ** 1.369))

    def new_stand_equation(self) -> Floats:
        return np.asarray(92.4 * np.exp(-1593 / self.site_index * self.age**-1.369))

    def volume_equation(self) -> Floats:
        return np.asarray(0.5908 * self.basal_area**0.9981 * self.height**0.8844)


STANDS = ScotsPineStands
