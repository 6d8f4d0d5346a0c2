"""A yield table as a growth model."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...domain.fields.own_columns import CURVE_SCALE
from ...domain.fields.roles import Role
from ...domain.fields.species_names import recognised
from ...domain.findings import Severity
from ...domain.protocol.columns import Column
from ...domain.records.revision import Values
from ...domain.scenarios.scenario import Scenario
from ...domain.species.yield_curve import Points, YieldCurve
from ...domain.stands.unit import Unit
from ...domain.text import number, short_number, tr
from .common.plausibility import are_apart
from .common.stands import Flags, Floats, Indices, Problem, Stands, Yield

LEAST_TO_SCALE = 10  # m³/ha: where a curve has less, any measurement would scale it wildly
_OFF_THE_CURVE = (3, 50)  # times, and m³/ha: a measurement that is further off is of something else
_APART = 1e5  # years: all curves are laid end to end, so that one interpolation serves them all


@dataclass(frozen=True)
class _Lines:
    ages: Floats
    values: Floats

    @classmethod
    def joining(cls, curves: Sequence[Points]) -> _Lines:
        points = [(n * _APART + age, m3) for n, each in enumerate(curves) for age, m3 in each]
        return cls(*np.array(points, dtype=np.float64).T)

    def at(self, curve: Indices, age: Floats) -> Floats:
        return np.interp(curve * _APART + age, self.ages, self.values)


class _Rotations(NamedTuple):
    """By curve: its own felling age or NaN, whether it is replanted, the next one, and its end."""

    felling_age: Floats
    replant: Flags
    following: Indices
    last_age: Floats


@dataclass(frozen=True)
class TableStands(Stands):
    """A thinned stand grows as much as its curve does, and so stays short by what was `taken`.

    Until it is felled, a stand with a measured volume follows its curve times `scale`.
    """

    volumes: _Lines
    thinnings: _Lines
    curve: Indices
    taken: Floats
    scale: Floats
    rotations: _Rotations

    @classmethod
    def at_start(cls, units: Sequence[Unit], scenario: Scenario) -> TableStands:
        firsts = dict.fromkeys(unit.curve for unit in units if unit.curve)
        chains = {each: (first, *first.later) for first in firsts for each in (first, *first.later)}
        numbers = {curve: number for number, curve in enumerate(chains)}
        following = [
            next((each for each in chain if each.name == curve.next_curve), curve)
            for curve, chain in chains.items()
        ]
        volumes = _Lines.joining([_volumes(curve) for curve in numbers])
        curves = np.array([numbers[unit.curve] for unit in units if unit.curve], dtype=np.intp)
        listed = volumes.at(curves, np.array([unit.age for unit in units], dtype=np.float64))
        measured = np.array([unit.volume_m3_ha for unit in units], dtype=np.float64)
        scale = measured / np.where(listed >= LEAST_TO_SCALE, listed, np.nan)
        is_thinned = np.array([_was_just_cut(unit) for unit in units]) & (measured < listed)
        scale = np.where(is_thinned, 1, np.nan_to_num(scale, nan=1))
        recorded = np.array([unit.curve_scale for unit in units], dtype=np.float64)
        is_recorded = ~np.isnan(recorded + measured)
        scale = np.where(is_recorded, recorded, scale)
        return cls(
            scenario,
            np.array([unit.age_in(scenario.start_year) for unit in units], dtype=np.float64),
            volumes,
            _Lines.joining([_thinnings(curve) for curve in numbers]),
            curves,
            np.where(is_thinned | is_recorded, scale * listed - measured, 0),
            scale,
            _Rotations(
                np.array([curve.min_cut_age for curve in numbers], dtype=np.float64),
                np.array([curve.replant for curve in numbers]),
                np.array([numbers[curve] for curve in following], dtype=np.intp),
                np.array([curve.volumes[-1][0] for curve in numbers], dtype=np.float64),
            ),
        )

    @classmethod
    def problems(cls, units: Sequence[Unit], scenario: Scenario) -> Iterator[tuple[Unit, Problem]]:
        measured = [unit for unit in units if unit.volume_m3_ha and not _was_just_cut(unit)]
        if not measured:
            return
        stands = cls.at_start(measured, scenario)
        listed = stands.volumes.at(stands.curve, np.array([unit.age for unit in measured]))
        for unit, on_curve in zip(measured, listed.tolist()):
            facts = {"measured": number(unit.volume_m3_ha or 0), "listed": number(on_curve)}
            if are_apart(unit.volume_m3_ha or 0, on_curve, _OFF_THE_CURVE):
                message = tr(
                    "Its measured volume is {measured} m³/ha, and its curve has {listed} at that "
                    "age. "
                    "Check its age and its curve, or choose no field for the measured volume.",
                    **facts,
                )
                yield unit, (Severity.ERROR, Role.VOLUME_M3_HA, message)
            elif on_curve >= LEAST_TO_SCALE and facts["measured"] != facts["listed"]:
                message = tr(
                    "Its curve has {listed} m³/ha, and is scaled to the measured {measured} until "
                    "the unit is felled.",
                    **facts,
                )
                yield unit, (Severity.NOTE, Role.VOLUME_M3_HA, message)

    @classmethod
    def notes(cls, units: Sequence[Unit], scenario: Scenario) -> Iterator[tuple[Unit, str]]:
        for unit in units:
            oldest = unit.age_in(scenario.start_year) + scenario.years - 1
            if unit.curve and oldest > unit.curve.volumes[-1][0]:
                message = tr(
                    "Its yield curve ends at age {age}. From then on its volume stays the same.",
                    age=short_number(unit.curve.volumes[-1][0]),
                )
                yield unit, message
            if unit.curve and unit.curve.min_cut_age is None and _is_eucalyptus(unit.species):
                message = tr(
                    "Its curve has no felling age, so this eucalyptus waits until age {age}. "
                    "Give one in the yield table.",
                    age=short_number(scenario.min_cut_age),
                )
                yield unit, message

    def as_recorded(self, units: Sequence[Unit]) -> list[Values]:
        found = super().as_recorded(units)
        volumes, scales = self.measure().volume.tolist(), self.scale.tolist()
        for values, unit, volume, scale in zip(found, units, volumes, scales):
            values[CURVE_SCALE] = scale if volume else None
            values[Role.VOLUME_M3_HA.value] = volume or None
            if unit.curve and unit.curve.next_curve and not values[Role.AGE.value]:
                values[Role.CURVE.value] = unit.curve.next_curve
        return found

    def felling_age(self) -> Floats:
        own = self.rotations.felling_age[self.curve]
        return np.where(np.isnan(own), self.scenario.min_cut_age, own)

    def is_replanted(self) -> Flags:
        return np.asarray(self.rotations.replant[self.curve])

    def may_grow_faster(self) -> Flags:
        return np.asarray(self.age < self.rotations.last_age[self.curve])

    def why_no_thinning(self) -> str:
        return tr("Its yield curve has no thinning at that age. Unlock it, or add one.")

    def measure(self) -> Yield:
        volume = np.maximum(self.scale * self.volumes.at(self.curve, self.age) - self.taken, 0)
        thinning = self.scale * self.thinnings.at(self.curve, self.age)
        unknown, never = np.full(len(volume), np.nan), np.zeros(len(volume), dtype=bool)
        can_thin = (thinning > 0) & (thinning < volume)
        return Yield(volume, unknown, thinning * can_thin, can_thin, never, unknown, unknown)

    def figures(self) -> dict[str, Floats]:
        now = self.measure()
        return {Column.THINNING_M3_HA: np.where(now.can_thin, now.thinning_volume, np.nan)}

    def grown(self) -> TableStands:
        return replace(self, age=self.age + 1)

    def thinned(self) -> TableStands:
        return replace(self, taken=self.taken + self.measure().thinning_volume)

    def damaged(self, share: Floats) -> TableStands:
        return replace(self, scale=self.scale * (1 - share), taken=self.taken * (1 - share))

    def felled(self) -> TableStands:
        nothing = np.zeros_like(self.age)
        following = self.rotations.following[self.curve]
        return replace(self, curve=following, age=nothing, taken=nothing, scale=nothing + 1)


STANDS = TableStands


def _was_just_cut(unit: Unit) -> bool:
    """Its volume is then what a thinning left, which the curve's own growth goes on from."""
    is_cut = unit.last_cut is not None and unit.last_cut == unit.survey_year
    return is_cut or unit.curve_scale is not None


def _is_eucalyptus(species: str) -> bool:
    return recognised(species) == "eucalyptus"


def _volumes(curve: YieldCurve) -> Points:
    """From nothing at age 0, and flat past the last age."""
    start = () if curve.volumes[0][0] == 0 else ((0, 0),)
    return (*start, *curve.volumes, (_APART - 1, curve.volumes[-1][1]))


def _thinnings(curve: YieldCurve) -> Points:
    if not curve.thinnings:
        return ((0, 0), (_APART - 1, 0))
    before, after = curve.thinnings[0][0] - 1e-3, curve.thinnings[-1][0] + 1e-3
    return ((min(before, 0), 0), (before, 0), *curve.thinnings, (after, 0), (_APART - 1, 0))
