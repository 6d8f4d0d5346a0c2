"""Pedunculate oak in Galicia, by Diéguez-Aranda and others (2009)."""

from __future__ import annotations

import numpy as np

from .common.galicia import GalicianStands, richards
from .common.stands import Floats


class OakStands(GalicianStands):
    name, site_age = "robur", 60

    @classmethod
    def height_equation(cls, age: Floats, height: Floats, new_age: Floats) -> Floats:
        return richards(0.0144, 1.049, 7.479, age, height, new_age)

    def stems_equation(self, age: Floats) -> Floats:
        return np.asarray(self.stems * np.exp(-0.01533 * (age - self.age)))

    def basal_area_equation(self, age: Floats, stems: Floats) -> Floats:
        ratio, ceiling = self.age / age, 0.8579 * np.log(self.height) + 0.3060 * np.log(self.stems)
        return np.asarray(np.exp(ratio * np.log(self.basal_area) + (1 - ratio) * ceiling))

    def new_stand_equation(self) -> Floats:
        power = 14.62 / self.site_index + 167.1 / self.stems
        return np.asarray(104.8 * (1 - np.exp(-0.006031 * self.age)) ** power)

    def volume_equation(self) -> Floats:
        return np.asarray(5.03e-5 * self.diameter**1.974 * self.height**0.9243 * self.stems**0.9752)


STANDS = OakStands
