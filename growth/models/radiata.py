"""Radiata pine in Galicia, by Diéguez-Aranda and others (2009)."""

from __future__ import annotations

import numpy as np

from .common.galicia import GalicianStands, korf, richards
from .common.stands import Floats


class RadiataStands(GalicianStands):
    name, site_age = "radiata", 20

    @classmethod
    def height_equation(cls, age: Floats, height: Floats, new_age: Floats) -> Floats:
        return richards(0.06738, 1.755, 12.44, age, height, new_age)

    def stems_equation(self, age: Floats) -> Floats:
        ageing = 1.053 ** (age - 100) - 1.053 ** (self.age - 100)
        return np.asarray((self.stems**-0.3161 + ageing) ** (-1 / 0.3161))

    def basal_area_equation(self, age: Floats, stems: Floats) -> Floats:
        return korf(276.1, 1391, 0.9233, self.age, self.basal_area, age)

    def new_stand_equation(self) -> Floats:
        return -52.23 + 2.676 * self.age + 1.306 * self.site_index + 0.01008 * self.stems

    def volume_equation(self) -> Floats:
        cylinder = (self.basal_area * self.height) ** (0.9987 - 0.002232 * self.age)
        return np.asarray(cylinder * np.exp(0.01703 * self.age - 0.9635))


STANDS = RadiataStands
