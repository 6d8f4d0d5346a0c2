"""Notes on the units that their growth model only roughly describes, or that cannot be felled."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...domain.findings import Finding, Severity
from ...domain.records.revision import SPLIT_COMMAND
from ...domain.scenarios.scenario import Scenario
from ...domain.species.growth_models import growth_models
from ...domain.stands.unit import Unit
from ...domain.text import listing, short_number, tr
from ..models import model_of, rows_by_model
from ..models.common.measured_stands import MeasuredStands
from ..models.common.plausibility import is_quietly_passed_over

_OTHER_HEIGHT = 1  # m, from what the site index gives


def growth_notes(units: Sequence[Unit], scenario: Scenario) -> list[Finding]:
    found = [
        note
        for name, rows in rows_by_model(units).items()
        for note in model_of(name).notes([units[row] for row in rows], scenario.of(model=name))
    ]
    found += [(u, too_large_text(u, scenario)) for u in units if is_held_by_size(u, scenario)]
    found += [(unit, text) for unit in units if (text := _on_dead_timber(unit))]
    own = [Finding(Severity.NOTE, message, unit.code, fid=unit.fid) for unit, message in found]
    general = (*_on_models(units, scenario), *_on_idle_figures(units, scenario))
    return [*(Finding(Severity.NOTE, text) for text in general), *own]


def _on_dead_timber(unit: Unit) -> str | None:
    if not unit.dead_m3_ha or unit.sells_dead_timber:
        return None
    if unit.is_salvaged_if_burnt:
        return tr("Its damaged timber is left out, since its prescriptions are taken as given.")
    return tr("Its damaged timber is not sold, since this land is never salvaged.")


def _on_idle_figures(units: Sequence[Unit], scenario: Scenario) -> Iterator[str]:
    """One note for each kind of figure that the models pass over, where it would have mattered."""
    heights, volumes = [], []
    for name, rows in rows_by_model(units).items():
        model, every = model_of(name), (units[row] for row in rows)
        own = [u for u in every if u.volume_m3_ha or (u.dom_height and u.site_index)]
        if own and issubclass(model, MeasuredStands):
            stands = model.surveyed(own, scenario.of(model=name))
            for unit, height, m3 in zip(own, stands.height.tolist(), stands.volume().tolist()):
                if unit.site_index and abs((unit.dom_height or height) - height) > _OTHER_HEIGHT:
                    heights.append(unit.code)
                if unit.volume_m3_ha and is_quietly_passed_over(unit.volume_m3_ha, m3):
                    volumes.append(unit.code)
    if heights:
        yield tr(
            "A height changes nothing beside a site index, and in {units} the two differ. To "
            "grow a unit from its height, empty its site index.",
            units=listing(heights),
        )
    if volumes:
        yield tr(
            "The measured volume changes nothing in {units}, since a growth model works out the "
            "volume from the basal area and the height. Correct those to change it.",
            units=listing(volumes),
        )


def _on_models(units: Sequence[Unit], scenario: Scenario) -> Iterator[str]:
    for name, rows in rows_by_model(units).items():
        model, rules = growth_models()[name], scenario.of(model=name)
        if not model.species or model.is_maritime_pine:
            continue
        yield tr(
            "{model} grows by a model for Galicia, and is felled from age {age}. Its ages, "
            "spacing, prices and young stand are examples until you set them on the Rules tab "
            "(--model-setting).",
            model=model.label,
            age=short_number(rules.min_cut_age),
        )
        if any(units[row].site_index and not units[row].site_base_age for row in rows):
            yield tr(
                "For {model}, the site index is taken as the height at age {age}.",
                model=model.label,
                age=model.site_age,
            )


def is_held_by_size(unit: Unit, scenario: Scenario) -> bool:
    if not unit.is_too_large(scenario) or not unit.operable or unit.burnt:
        return False
    if unit.sold_felling(scenario) is not None:
        return False
    return unit.age_in(scenario.start_year) + scenario.years - 1 >= unit.felling_age(scenario)


def too_large_text(unit: Unit, scenario: Scenario) -> str:
    return tr(
        "At {area} ha it is larger than the largest clear-cut, {limit} ha, so it is not clear-cut. "
        "Split it, on the This year tab ({command}).",
        area=short_number(unit.area_ha),
        limit=short_number(scenario.max_opening or 0),
        command=SPLIT_COMMAND,
    )


def waiting_text(unit: Unit, scenario: Scenario) -> str:
    return tr(
        "It was cut in {year}, so it rests until {free}.",
        year=unit.last_cut,
        free=scenario.start_year + unit.first_free_period(scenario),
    )
