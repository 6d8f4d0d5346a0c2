"""What the models share that grow a stand from its own height, stems and basal area."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import ClassVar, TypeVar

import numpy as np

from ....domain.fields.roles import Role
from ....domain.protocol.columns import Column
from ....domain.records.revision import Values
from ....domain.scenarios.scenario import Scenario
from ....domain.species.growth_models import growth_models
from ....domain.stands.unit import Unit
from ....domain.text import number, tr
from . import pine
from .doubts import SITE_INDEX_RANGE, doubts
from .plausibility import Measured, doubted
from .stands import Flags, Floats, Problem, Stands, Yield

_Self = TypeVar("_Self", bound="MeasuredStands")

_LEAST_THINNING = 0.15  # of the stems, for species that have no density index


@dataclass(frozen=True)
class MeasuredStands(Stands):
    """`height_offset` keeps a measured height that no curve in SITE_INDEX_RANGE passes through.

    When a stand that `is_young` reaches the age from which the equations hold, the scenario's
    young stand gives it the figures that it lacks. Maritime pine has a density index, by which it
    is thinned, falls due and thins itself.
    """

    name: ClassVar[str]

    site_index: Floats
    height_offset: Floats
    stems: Floats
    basal_area: Floats
    is_young: Flags

    @classmethod
    @abstractmethod
    def height_at(cls, age: Floats, site_index: Floats) -> Floats:
        """Return the dominant height."""

    @classmethod
    @abstractmethod
    def site_index_from(cls, age: Floats, height: Floats) -> Floats:
        """The reverse of `height_at`. It is NaN where a height tells nothing."""

    @abstractmethod
    def volume(self) -> Floats:
        """Return the m³/ha that stand."""

    @abstractmethod
    def thinning(self) -> pine.Thinning:
        """Return what a thinning would take."""

    @abstractmethod
    def next_stocking(self, age: Floats) -> tuple[Floats, Floats]:
        """Return the stems and the basal area a year on, as the model alone gives them."""

    def young_basal_area(self) -> Floats | float:
        return self.scenario.young_basal_area

    @classmethod
    def given_site_index(cls, given: Floats, base_age: Floats, age: Floats) -> Floats:
        """Return the model's own for the units', whose `base_age` is NaN unless they state one."""
        converted = np.clip(cls.site_index_from(base_age, given), *SITE_INDEX_RANGE)
        return np.where(np.isnan(base_age), given, converted)

    @classmethod
    def surveyed(cls: type[_Self], units: Sequence[Unit], scenario: Scenario) -> _Self:
        """Return the units as they were measured. A missing figure is NaN."""

        def column(name: str) -> Floats:
            return np.array(list(map(attrgetter(name), units)), dtype=np.float64)

        age, height = column("age"), column("dom_height")
        given = cls.given_site_index(column("site_index"), column("site_base_age"), age)
        derived = np.clip(cls.site_index_from(age, height), *SITE_INDEX_RANGE)
        derived = np.where(np.isnan(derived), cls.usual_site_index(scenario), derived)
        offset = np.where(np.isnan(given), height - cls.height_at(age, derived), 0)
        stems, basal_area = column("stems_ha"), column("basal_area")
        # One that was too young for any cut was not asked for its figures either.
        is_unready = age < min(scenario.min_thin_age, scenario.min_cut_age)
        is_filled = is_unready & np.isnan(stems + basal_area) & (column("operable") > 0)
        return cls(
            scenario,
            age,
            site_index=np.where(np.isnan(given), derived, given),
            height_offset=np.nan_to_num(offset).round(9),
            stems=stems,
            basal_area=basal_area,
            is_young=(age < scenario.model_min_age) | is_filled,
        )

    @classmethod
    def usual_site_index(cls, scenario: Scenario) -> Floats:
        given, unstated = np.array([scenario.young_site_index]), np.array([np.nan])
        return cls.given_site_index(given, unstated, np.zeros(1))

    @classmethod
    def at_start(cls: type[_Self], units: Sequence[Unit], scenario: Scenario) -> _Self:
        """Return the units grown from their surveys to the plan's first year."""
        waits = [unit.years_since_survey(scenario.start_year) for unit in units]
        return cls.surveyed(units, scenario).after(waits)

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
            yield from ((unit, message) for message in doubts(unit, scenario, *facts))

    @property
    def has_density(self) -> bool:
        return growth_models()[self.name].is_maritime_pine

    @property
    def height(self) -> Floats:
        return np.maximum(self.height_at(self.age, self.site_index) + self.height_offset, 0)

    @property
    def diameter(self) -> Floats:
        return pine.mean_diameter(self.basal_area, self.stems)

    def measure(self) -> Yield:
        diameter, thinning = self.diameter, self.thinning()
        if self.has_density:
            sdi = pine.density_index(self.stems, diameter)
            is_dense = sdi >= self.scenario.thin_sdi
        else:
            sdi = np.full_like(diameter, np.nan)
            is_dense = thinning.stems >= _LEAST_THINNING * self.stems
        return Yield(
            volume=np.nan_to_num(self.volume()),
            sdi=sdi,
            thinning_volume=thinning.volume,
            can_thin=is_dense & (thinning.stems > 0),
            thinning_limited=thinning.limited,
            diameter=diameter,
            thinning_diameter=thinning.diameter,
        )

    def may_grow_faster(self) -> Flags:
        return self.is_young

    def stems_cut(self, is_thinning: bool) -> Floats:
        return self.thinning().stems if is_thinning else self.stems

    def why_no_thinning(self) -> str | None:
        if self.has_density:
            return None
        return tr(
            "It cannot be thinned: under {share}% of its stems would go. Unlock it, or choose a "
            "later year.",
            share=number(100 * _LEAST_THINNING),
        )

    def figures(self) -> dict[str, Floats]:
        thinning = self.thinning()
        return {
            Column.DOM_HEIGHT: self.height,
            Column.STEMS_HA: self.stems,
            Column.BASAL_AREA: self.basal_area,
            Column.THINNING_M3_HA: np.where(thinning.stems > 0, thinning.volume, np.nan),
        }

    def recorded_site_index(self) -> Floats:
        """The reverse of `given_site_index`."""
        return self.site_index

    def as_recorded(self, units: Sequence[Unit]) -> list[Values]:
        """A site index that is given stays if it can. A felled stand has no height to carry it."""
        found = super().as_recorded(units)
        sites = self.recorded_site_index()
        is_moved = (abs(sites - self.site_index) > 1e-9).tolist()
        columns = (self.stems, self.basal_area, self.height, sites)
        for values, unit, moved, *figures in zip(
            found, units, is_moved, *(c.tolist() for c in columns)
        ):
            stems, basal_area, height, site = (None if np.isnan(f) else f for f in figures)
            values.update({Role.STEMS_HA.value: stems, Role.BASAL_AREA.value: basal_area})
            values.update(dict.fromkeys((Role.DG.value, Role.VOLUME_M3_HA.value)))
            values[Role.DOM_HEIGHT.value] = (height or None) if unit.dom_height else None
            is_lost = moved if unit.site_index else not values[Role.DOM_HEIGHT.value]
            if is_lost and not unit.site_base_age:
                values[Role.SITE_INDEX.value] = site
        return found

    def after(self: _Self, years: Sequence[int]) -> _Self:
        """Return each stand so many years later."""
        stands, waits = self, np.array(years)
        for year in range(waits.max(initial=0)):
            stands = stands.except_where(waits > year, stands.grown())
        return stands

    def grown(self: _Self) -> _Self:
        scenario, age = self.scenario, self.age + 1
        stems, basal_area = self.next_stocking(age)
        if scenario.growth_factor != 1:
            basal_area = self.basal_area + scenario.growth_factor * (basal_area - self.basal_area)
        if self.has_density:
            stood = pine.density_index(self.stems, self.diameter)
            most = np.maximum(stood, scenario.max_sdi)
            stems, basal_area = pine.after_deaths(stems, basal_area, scenario.mortality, most)
        # The equations alone would grow basal area on land without a tree.
        is_bare = self.stems == 0
        stems, basal_area = (
            np.where(is_bare, 0, stems),
            np.where(is_bare, self.basal_area, basal_area),
        )
        ready = self.is_young & (age >= scenario.model_min_age)
        stems = np.where(ready & np.isnan(stems), scenario.young_stems, stems)
        grown = replace(self, age=age, stems=stems, is_young=self.is_young & ~ready)
        lacks = ready & np.isnan(basal_area)
        young = grown.young_basal_area() if scenario.young_stems and lacks.any() else 0
        return replace(grown, basal_area=np.where(lacks, young, basal_area))

    def thinned(self: _Self) -> _Self:
        removed = self.thinning()
        basal_area = np.maximum(self.basal_area - removed.basal_area, 0)
        return replace(self, stems=self.stems - removed.stems, basal_area=basal_area)

    def damaged(self: _Self, share: Floats) -> _Self:
        return replace(
            self, stems=self.stems * (1 - share), basal_area=self.basal_area * (1 - share)
        )

    def felled(self: _Self) -> _Self:
        nothing, unknown = np.zeros_like(self.age), np.full_like(self.age, np.nan)
        return replace(
            self,
            age=nothing,
            height_offset=nothing,
            stems=unknown,
            basal_area=unknown,
            is_young=np.ones_like(self.is_young),
        )
