"""Notes on measured stands that their growth model describes only roughly."""

from __future__ import annotations

from collections.abc import Iterator

from ....domain.scenarios.scenario import Scenario
from ....domain.stands.unit import Unit
from ....domain.text import number, short_number, tr

# Beyond these, height curves shrink with age or shoot up past any tree.
SITE_INDEX_RANGE = (4.0, 40.0)
_DENSEST = 120  # SDI, in %
_RARE_BASAL_AREA, _RARE_SITE_INDEX = 80, 35  # m²/ha and m


def doubts(
    unit: Unit, scenario: Scenario, diameter: float, density: float, offset: float
) -> Iterator[str]:
    if not unit.operable and unit.basal_area is None:
        yield tr("It is not operable and has no figures, so its volume is left out of the charts.")
        return
    if unit.stems_ha == 0:
        yield tr("It has no trees. It stays in the plan and in the mean age.")
        return
    has_gaps = None in (unit.basal_area, unit.site_index or unit.dom_height)
    if unit.last_cut and unit.basal_area is None and not unit.burnt:
        return  # it was felled, and grows back as the plan had it
    first_age = unit.age_in(scenario.start_year)
    has_grown_up = first_age > unit.age and first_age >= scenario.model_min_age
    if unit.burnt and unit.basal_area is None and not has_grown_up:
        yield tr("It is burnt and young, with no basal area, so its salvage counts as 0 m³.")
    elif unit.age < scenario.model_min_age and (has_gaps or unit.stems_ha is None):
        yield tr(
            "It is young, and some of its figures are missing. From age {age}, the young stand "
            "in the rules fills them in.",
            age=short_number(scenario.model_min_age),
        )
    elif unit.operable and (has_gaps or (unit.stems_ha is None and not unit.burnt)):
        yield tr(
            "It was young at its survey, and some of its figures are missing. The young stand in "
            "the rules fills them in."
        )
    elif not unit.burnt and (unit.age < scenario.model_min_age or diameter < scenario.model_min_dg):
        yield tr(
            "The growth model holds from age {age} and a mean diameter of {dg} cm. "
            "This stand is younger or thinner, so its figures are rough.",
            age=short_number(scenario.model_min_age),
            dg=short_number(scenario.model_min_dg),
        )
    yield from _rarities(unit, density)
    yield from _on_height(unit, scenario, offset)


def _on_height(unit: Unit, scenario: Scenario, offset: float) -> Iterator[str]:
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
        yield tr("Few stands have so high a basal area or site index. Check them.")
