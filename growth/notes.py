"""Notes on the units whose figures the pine equations only roughly describe."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..domain.errors import Finding, Severity
from ..domain.scenario import Scenario
from ..domain.text import number, short_number, tr
from ..domain.unit import Unit
from .pine_stands import SITE_INDEX_RANGE, PineStands

_DENSEST = 120  # SDI, in %


def growth_notes(units: Sequence[Unit], scenario: Scenario) -> list[Finding]:
    stands = PineStands.surveyed(units, scenario)
    figures = (stands.diameter, stands.measure().sdi, stands.height_offset)
    return [
        Finding(Severity.NOTE, message, unit.code, fid=unit.fid)
        for unit, *facts in zip(units, *(each.tolist() for each in figures))
        for message in _doubts(unit, scenario, *facts)
    ]


def _doubts(
    unit: Unit, scenario: Scenario, diameter: float, density: float, offset: float
) -> Iterator[str]:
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
    if density > _DENSEST:
        yield tr(
            "Its SDI is {sdi}%, far above what pines survive. Check its stems and basal area.",
            sdi=number(density),
        )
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
