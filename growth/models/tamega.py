"""Maritime pine in the Tâmega valley, by the paper's equations in `growth.pine`."""

from __future__ import annotations

from ...domain.species.growth_models import TAMEGA
from .common import pine
from .common.measured_stands import MeasuredStands
from .common.stands import Floats


class PineStands(MeasuredStands):
    name = TAMEGA

    @classmethod
    def height_at(cls, age: Floats, site_index: Floats) -> Floats:
        return pine.dominant_height(age, site_index)

    @classmethod
    def site_index_from(cls, age: Floats, height: Floats) -> Floats:
        return pine.site_index_from_height(age, height)

    def volume(self) -> Floats:
        return pine.volume(self.basal_area, self.height)

    def thinning(self) -> pine.Thinning:
        return pine.thinning(self.stems, self.basal_area, self.height, self.scenario.wilson_factor)

    def next_stocking(self, age: Floats) -> tuple[Floats, Floats]:
        return self.stems, pine.grow_basal_area(self.basal_area, self.age, age)


STANDS = PineStands
