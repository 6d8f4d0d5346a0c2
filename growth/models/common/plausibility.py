"""Find the units whose figures cannot all be true of one stand.

The limits are wide. They are to catch a column that is not what it was taken for, and they pass
every one of 409 real plots of Spain's forest inventories, odd as some of those are.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ....domain.fields.roles import Role
from ....domain.findings import Severity
from ....domain.scenarios.scenario import Scenario
from ....domain.species.growth_models import growth_models
from ....domain.stands.unit import Unit
from ....domain.text import number, short_number, tr
from .stands import Problem

_OLDEST = 250  # years, for maritime pine
_DENSEST = 200  # SDI, in %: twice the self-thinning line
_MOST_M2 = 140  # of basal area, at any height
_CLOSED_STAND_M2 = 15  # under this basal area, a few old trees may set the mean diameter
_SMALL_TREES_M = 3
_STUNTED_M = 8  # a lower site index is more likely a class
_TALL_TREES_M = 10
# In m of height for each cm of diameter. Half of a layer is not so slender, unless its stems are
# totals.
_SLENDER, _MOST_SLENDER = 2, 3
# Pairs of a ratio and a difference. Two figures disagree when they are further apart than both.
_HEIGHTS_APART = (1.6, 6)  # m
_VOLUMES_DIFFER, _VOLUMES_APART = (1.25, 20), (1.5, 30)  # m³/ha
_VOLUMES_ALIKE = (1.05, 2)


class Measured(NamedTuple):
    """A stand at its survey. What is unknown is NaN, which fails no comparison's test."""

    age: float
    site_index: float
    height: float
    stems: float
    basal_area: float
    diameter: float
    density: float
    volume: float


def doubted(
    units: Sequence[Unit], stands: Sequence[Measured], scenario: Scenario
) -> Iterator[tuple[Unit, Problem]]:
    """Yield at most one problem for each unit. `stands` are the same units, at their surveys."""
    slender = sum(s.height > _TALL_TREES_M and s.height > _SLENDER * s.diameter for s in stands)
    is_general = len(units) > 2 and 2 * slender >= len(units)
    slenderness = _SLENDER if is_general else _MOST_SLENDER
    for unit, stand in zip(units, stands):
        has_height = unit.site_index or unit.dom_height
        pine = stand if has_height else stand._replace(height=math.nan, volume=math.nan)
        impossible = next(_impossible(unit, pine, scenario, slenderness), None)
        if impossible:
            yield unit, (Severity.ERROR, *impossible)
        elif unit.volume_m3_ha and unit.basal_area is not None:
            yield from ((unit, each) for each in _on_volume(unit.volume_m3_ha, pine.volume))


def _against_its_age(unit: Unit, pine: Measured) -> Iterator[tuple[Role, str]]:
    age, measured = pine.age, unit.dom_height or 0
    if not age and unit.burnt and measured and not unit.site_index:
        return  # a burnt unit with a height needs no age, and a shapefile then has 0
    if pine.basal_area > min(1 + 6 * age, 6 + 4 * age):
        yield Role.AGE, _too_much_for_its_age(pine)
    if measured > min(5 + 4 * age, 20 + age):
        yield Role.DOM_HEIGHT, _too_tall(age, measured)
    if age > _OLDEST and growth_models()[unit.model].is_maritime_pine:
        message = tr(
            "No maritime pine stand is {age} years old. Check the age and its unit.",
            age=number(age),
        )
        yield Role.AGE, message


def _impossible(
    unit: Unit, pine: Measured, scenario: Scenario, slenderness: float
) -> Iterator[tuple[Role, str]]:
    age, height, measured = pine.age, pine.height, unit.dom_height or 0
    yield from _against_its_age(unit, pine)
    is_checkable = measured and unit.site_index and age >= scenario.height_min_age
    if is_checkable and are_apart(height, measured, _HEIGHTS_APART):
        yield Role.SITE_INDEX, _heights_apart(unit, height, measured, age)
    if pine.density > _DENSEST:
        yield Role.BASAL_AREA, _too_dense(pine)
    if not measured and age < scenario.model_min_age:
        return  # the height curves say little of so young a stand
    least_height = height if math.isnan(height) else max(height, _SMALL_TREES_M)
    is_stunted = pine.site_index < _STUNTED_M
    if pine.basal_area > min(
        5 + 6 * least_height if is_stunted else 12 + 9 * least_height, _MOST_M2
    ):
        yield Role.DOM_HEIGHT, _too_low(pine)
    if pine.basal_area >= _CLOSED_STAND_M2 and pine.diameter > 10 + 3 * least_height:
        yield Role.STEMS_HA, _out_of_shape(pine)
    if pine.stems > 0 and height > _TALL_TREES_M and height > slenderness * pine.diameter:
        yield Role.STEMS_HA if pine.basal_area else Role.BASAL_AREA, _out_of_shape(pine)


def _on_volume(measured: float, modelled: float) -> Iterator[Problem]:
    if are_apart(measured, modelled, _VOLUMES_DIFFER):
        message = tr(
            "Its measured volume is {measured} m³/ha, and by its growth model its figures give "
            "{modelled}.",
            measured=number(measured),
            modelled=number(modelled),
        )
        if are_apart(measured, modelled, _VOLUMES_APART):
            way_out = tr(
                "Check its species, its figures and their units, or choose no field for the "
                "measured volume."
            )
            yield Severity.ERROR, Role.VOLUME_M3_HA, f"{message} {way_out}"
        else:
            yield Severity.NOTE, Role.VOLUME_M3_HA, f"{message} {tr('The plan uses the latter.')}"


def is_quietly_passed_over(measured: float, modelled: float) -> bool:
    """Whether a measured volume is not the model's, and yet has no finding of its own."""
    is_other = math.isnan(modelled) or are_apart(measured, modelled, _VOLUMES_ALIKE)
    return is_other and not are_apart(measured, modelled, _VOLUMES_DIFFER)


def are_apart(one: float, other: float, limits: tuple[float, float]) -> bool:
    return abs(one - other) > limits[1] and max(one, other) > limits[0] * min(one, other)


def _too_much_for_its_age(pine: Measured) -> str:
    return tr(
        "No stand has {area} m²/ha at age {age}. Correct one of the two. The age must be in "
        "years, and not a class.",
        area=short_number(pine.basal_area, 1),
        age=short_number(pine.age, 1),
    )


def _too_tall(age: float, height: float) -> str:
    return tr(
        "No stand is {height} m tall at age {age}. Check the age and the species. If the heights "
        "are in dm or feet, add (dm) or (ft) to the field's name.",
        height=short_number(height, 1),
        age=short_number(age, 1),
    )


def _heights_apart(unit: Unit, height: float, measured: float, age: float) -> str:
    return tr(
        "Its site index gives a height of {height} m at age {age}, and {measured} m was measured. "
        "Correct one of them. The site index must be the height at age {base}.",
        height=short_number(height, 1),
        age=short_number(age, 1),
        measured=short_number(measured, 1),
        base=unit.site_base_age or growth_models()[unit.model].site_age,
    )


def _too_dense(pine: Measured) -> str:
    return tr(
        "{stems} stems with {area} m² give an SDI of {sdi}%, which no pines survive. Both must "
        "be for one hectare.",
        stems=number(pine.stems),
        area=short_number(pine.basal_area, 1),
        sdi=number(pine.density),
    )


def _too_low(pine: Measured) -> str:
    return tr(
        "Trees of {height} m cannot have {area} m²/ha. Check the basal area, the age, and that "
        "the site index or the height is in metres, and not a class.",
        height=short_number(pine.height, 1),
        area=short_number(pine.basal_area, 1),
    )


def _out_of_shape(pine: Measured) -> str:
    return tr(
        "{stems} stems with {area} m² are {diameter} cm thick, which trees of {height} m are not. "
        "Check that both are for one hectare, and that neither is a percentage or a total.",
        stems=number(pine.stems),
        area=short_number(pine.basal_area, 1),
        diameter=short_number(pine.diameter, 1),
        height=short_number(pine.height, 1),
    )
