"""Notes on the units whose figures the pine equations only roughly describe."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..domain.errors import Finding, Severity
from ..domain.scenario import Scenario
from ..domain.text import short_number, tr
from ..domain.unit import Unit
from .pine_stands import SITE_INDEX_RANGE, PineStands


def growth_notes(units: Sequence[Unit], scenario: Scenario) -> list[Finding]:
    stands = PineStands.surveyed(units, scenario)
    return [
        Finding(Severity.NOTE, message, unit.code, fid=unit.fid)
        for unit, diameter, offset in zip(
            units, stands.diameter.tolist(), stands.height_offset.tolist()
        )
        for message in _doubts(unit, diameter, offset, scenario)
    ]


def _doubts(unit: Unit, diameter: float, offset: float, scenario: Scenario) -> Iterator[str]:
    if unit.stems_ha == 0:
        yield tr("It has no trees. It stays in the plan and in the mean age.")
        return
    if not unit.burnt and (unit.age < scenario.model_min_age or diameter < scenario.model_min_dg):
        yield tr(
            "The growth model holds from age {age} and a mean diameter of {dg} cm. "
            "This stand is younger or thinner, so its figures are rough.",
            age=short_number(scenario.model_min_age),
            dg=short_number(scenario.model_min_dg),
        )
    if unit.site_index is None and unit.dom_height is not None:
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
