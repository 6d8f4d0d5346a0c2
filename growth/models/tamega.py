"""Maritime pine as a growth model: from the survey to the plan's first year, and onwards."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...domain.columns import Column
from ...domain.scenario import Scenario
from ...domain.text import number, short_number, tr
from ...domain.unit import Unit
from .. import pine
from ..plausibility import Measured, doubted
from ..stands import Flags, Floats, Problem, Stands, Yield

# Beyond these, the curves of (1) shrink with age or shoot up past any pine.
SITE_INDEX_RANGE = (4.0, 40.0)
_DENSEST = 120  # SDI, in %
_RARE_BASAL_AREA, _RARE_SITE_INDEX = 80, 35  # m²/ha and m


@dataclass(frozen=True)
class PineStands(Stands):
    """`height_offset` keeps a measured height that no curve in SITE_INDEX_RANGE passes through.

    When a stand that `is_young` reaches the age from which the equations hold, the scenario's
    young stand gives it the figures that it lacks.
    """

    site_index: Floats
    height_offset: Floats
    stems: Floats
    basal_area: Floats
    is_young: Flags

    @classmethod
    def surveyed(cls, units: Sequence[Unit], scenario: Scenario) -> PineStands:
        """Return the units as they were measured. A missing figure is NaN."""

        def column(name: str) -> Floats:
            return np.array([getattr(unit, name) for unit in units], dtype=np.float64)

        age, given, height = column("age"), column("site_index"), column("dom_height")
        base_age = column("site_base_age")
        at_35 = np.clip(pine.site_index_from_height(base_age, given), *SITE_INDEX_RANGE)
        given = np.where(np.isnan(base_age), given, at_35)
        derived = np.clip(pine.site_index_from_height(age, height), *SITE_INDEX_RANGE)
        derived = np.where(np.isnan(derived), scenario.young_site_index, derived)
        offset = np.where(np.isnan(given), height - pine.dominant_height(age, derived), 0)
        return cls(
            scenario,
            age,
            site_index=np.where(np.isnan(given), derived, given),
            height_offset=np.nan_to_num(offset).round(9),
            stems=column("stems_ha"),
            basal_area=column("basal_area"),
            is_young=age < scenario.model_min_age,
        )

    @classmethod
    def at_start(cls, units: Sequence[Unit], scenario: Scenario) -> PineStands:
        """Return the units grown from their surveys to the plan's first year."""
        stands = cls.surveyed(units, scenario)
        waits = np.array([unit.years_since_survey(scenario.start_year) for unit in units])
        for year in range(waits.max(initial=0)):
            stands = stands._after((waits > year).astype(np.float64))
        return stands

    @classmethod
    def problems(cls, units: Sequence[Unit], scenario: Scenario) -> Iterator[tuple[Unit, Problem]]:
        stands = cls.surveyed(units, scenario)
        now = stands.measure()
        columns = (stands.age, stands.site_index, stands.height, stands.stems, stands.basal_area)
        figures = (each.tolist() for each in (*columns, now.diameter, now.sdi, now.volume))
        return doubted(units, list(map(Measured, *figures)), scenario)

    @classmethod
    def notes(cls, units: Sequence[Unit], scenario: Scenario) -> Iterator[tuple[Unit, str]]:
        stands = cls.surveyed(units, scenario)
        figures = (stands.diameter, stands.measure().sdi, stands.height_offset)
        for unit, *facts in zip(units, *(each.tolist() for each in figures)):
            yield from ((unit, message) for message in _doubts(unit, scenario, *facts))

    @property
    def height(self) -> Floats:
        return np.maximum(pine.dominant_height(self.age, self.site_index) + self.height_offset, 0)

    @property
    def diameter(self) -> Floats:
        return pine.mean_diameter(self.basal_area, self.stems)

    def thinning(self) -> pine.Thinning:
        return pine.thinning(self.stems, self.basal_area, self.height, self.scenario.wilson_factor)

    def measure(self) -> Yield:
        diameter = self.diameter
        sdi = pine.density_index(self.stems, diameter)
        thinning = self.thinning()
        return Yield(
            volume=np.nan_to_num(pine.volume(self.basal_area, self.height)),
            sdi=sdi,
            thinning_volume=thinning.volume,
            can_thin=(sdi >= self.scenario.thin_sdi) & (thinning.stems > 0),
            thinning_limited=thinning.limited,
            diameter=diameter,
            thinning_diameter=thinning.diameter,
        )

    def figures(self) -> dict[str, Floats]:
        thinning = self.thinning()
        return {
            Column.DOM_HEIGHT: self.height,
            Column.STEMS_HA: self.stems,
            Column.BASAL_AREA: self.basal_area,
            Column.THINNING_M3_HA: np.where(thinning.stems > 0, thinning.volume, np.nan),
        }

    def grown(self) -> PineStands:
        return self._after(1)

    def thinned(self) -> PineStands:
        removed = self.thinning()
        basal_area = np.maximum(self.basal_area - removed.basal_area, 0)
        return replace(self, stems=self.stems - removed.stems, basal_area=basal_area)

    def felled(self) -> PineStands:
        nothing, unknown = np.zeros_like(self.age), np.full_like(self.age, np.nan)
        return replace(
            self,
            age=nothing,
            height_offset=nothing,
            stems=unknown,
            basal_area=unknown,
            is_young=np.ones_like(self.is_young),
        )

    def _after(self, years: Floats | float) -> PineStands:
        scenario = self.scenario
        survival = (1 - scenario.mortality) ** years
        age, stems = self.age + years, self.stems * survival
        grown = pine.grow_basal_area(self.basal_area, self.age, age, 1, survival)
        # (2) alone would grow basal area on land without a tree.
        basal_area = np.where(self.stems == 0, self.basal_area, grown)
        young_basal_area = scenario.young_basal_area if scenario.young_stems else 0
        ready = self.is_young & (age >= scenario.model_min_age)
        return replace(
            self,
            age=age,
            stems=np.where(ready & np.isnan(stems), scenario.young_stems, stems),
            basal_area=np.where(ready & np.isnan(basal_area), young_basal_area, basal_area),
            is_young=self.is_young & ~ready,
        )


STANDS = PineStands


def _doubts(
    unit: Unit, scenario: Scenario, diameter: float, density: float, offset: float
) -> Iterator[str]:
    if not unit.operable and unit.basal_area is None:
        yield tr("It is not operable and has no figures, so its volume is left out of the charts.")
        return
    if unit.stems_ha == 0:
        yield tr("It has no trees. It stays in the plan and in the mean age.")
        return
    has_gaps = None in (unit.basal_area, unit.site_index or unit.dom_height)
    if unit.burnt and unit.basal_area is None:
        yield tr("It is burnt and young, with no basal area, so its salvage counts as 0 m³.")
    elif unit.age < scenario.model_min_age and (has_gaps or unit.stems_ha is None):
        yield tr(
            "It is young, and some of its figures are missing. From age {age}, the young stand "
            "in the rules fills them in.",
            age=short_number(scenario.model_min_age),
        )
    elif not unit.burnt and (unit.age < scenario.model_min_age or diameter < scenario.model_min_dg):
        yield tr(
            "The growth model holds from age {age} and a mean diameter of {dg} cm. "
            "This stand is younger or thinner, so its figures are rough.",
            age=short_number(scenario.model_min_age),
            dg=short_number(scenario.model_min_dg),
        )
    yield from _rarities(unit, density)
    if unit.site_index is None and unit.dom_height is not None and not unit.burnt:
        if unit.age < scenario.height_min_age:
            yield tr(
                "Its site index comes from a height under age {age}, which is unreliable.",
                age=short_number(scenario.height_min_age),
            )
        elif offset:
            yield tr(
                "Its height and age fit no site index from {low} to {high} m. "
                "It grows from the measured height as the nearest curve does.",
                low=short_number(SITE_INDEX_RANGE[0]),
                high=short_number(SITE_INDEX_RANGE[1]),
            )


def _rarities(unit: Unit, density: float) -> Iterator[str]:
    if density > _DENSEST:
        yield tr(
            "Its SDI is {sdi}%, far above what pines survive. Check its stems and basal area.",
            sdi=number(density),
        )
    elif (unit.basal_area or 0) > _RARE_BASAL_AREA or (unit.site_index or 0) > _RARE_SITE_INDEX:
        yield tr("Few pine stands have so high a basal area or site index. Check them.")
