"""The findings on how a scenario fits a forest."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...domain.findings import Finding, Severity
from ...domain.scenarios.options import Income
from ...domain.scenarios.own_rules import OWNER
from ...domain.scenarios.scenario import Scenario
from ...domain.scenarios.settings import settings
from ...domain.species.growth_models import growth_models
from ...domain.stands.idle_settings import idle_settings
from ...domain.stands.unit import Unit
from ...domain.text import listing, number, tr
from ...domain.treatments.prescription import Action, Prescription
from ...growth.models import by_model
from ...growth.silviculture.rotations import Rotations
from ...growth.silviculture.rule_state import RuleState
from ...growth.value.land import ending_values
from ...inventory.reader import Inventory

_Sale = tuple[str, Action, float]  # a growth model, a kind of cut, and its diameter or -1


class SettingNotes(NamedTuple):
    """What the user should know of their settings, which differs between a study's scenarios."""

    idle: dict[str, str]
    has_example_prices: bool
    findings: list[Finding]


def setting_notes(
    units: Sequence[Unit], scenario: Scenario, chosen: Sequence[Prescription] | None = None
) -> SettingNotes:
    """Before there are `chosen` prescriptions, every stand is taken to be felled."""
    idle = idle_settings(scenario, units)
    sales = _sales(units, chosen, scenario) if scenario.has_money else set()
    on_examples, unset = _example_prices(sales, scenario)
    texts = [*idle.values(), *unset]
    if on_examples:
        message = tr("The prices are the examples that come with the plugin. Enter your own.")
        is_all = len(on_examples) == len({model for model, _, _ in sales})
        labels = listing([growth_models()[name].label for name in on_examples])
        texts.append(message if is_all else f"{labels}: {message}")
    if scenario.income is not Income.EACH_OWNER and any(
        rule.setting == "income_years" for rule in scenario.own_rules
    ):
        texts.append(
            tr("An owner's years between incomes count only when each owner must have an income.")
        )
    return SettingNotes(idle, bool(on_examples), [Finding(Severity.NOTE, text) for text in texts])


def _sales(
    units: Sequence[Unit], chosen: Sequence[Prescription] | None, scenario: Scenario
) -> set[_Sale]:
    """The kinds of timber that a price of ours is put on."""
    sold = {
        (unit.model, cut.action, cut.diameter_cm or -1)
        for unit, each in zip(units, chosen or ())
        for cut in each.treatments
        if cut.volume_m3 and not unit.is_simulated
    }
    if chosen is None or scenario.value_ending_stock:
        models = {unit.model for unit in units if unit.is_ever_cut and not unit.is_simulated}
        sizes = {name: math.inf if growth_models()[name].is_measured else -1 for name in models}
        sold |= {(name, Action.CLEARCUT, size) for name, size in sizes.items()}
    return sold


def _example_prices(sales: Iterable[_Sale], scenario: Scenario) -> tuple[list[str], list[str]]:
    """Return the models that are sold only at examples, and a note on each other unset price."""
    unset: dict[str, set[str]] = defaultdict(set)
    with_own = set()
    for model, action, diameter in sales:
        name, classes = f"price_{action.value}", scenario.of(model=model).price_classes
        if (classes and diameter >= classes[0].from_cm) or scenario.has_own_price(name, model):
            with_own.add(model)
        else:
            unset[model].add(name)
    notes = [
        tr(
            "You have not set “{setting}” for {model}, so {price} is used.",
            setting=settings()[name].label,
            model=growth_models()[model].label,
            price=settings()[name].shown(getattr(scenario.of(model=model), name)),
        )
        for model in sorted(with_own)
        for name in sorted(unset.get(model, ()))
    ]
    return sorted(unset.keys() - with_own), notes


def forest_findings(inventory: Inventory, scenario: Scenario) -> Iterator[Finding]:
    """The findings that all the scenarios of one study share."""
    yield from _on_owners(inventory, scenario)
    if scenario.value_ending_stock:
        yield from _on_land_value(inventory.units, scenario)
    if done := math.fsum(sum(unit.done_m3) for unit in inventory.units):
        message = tr(
            "{volume} m³ have been cut already in {year}. They count in that year's rules, and "
            "are not in the plan's cuts or totals.",
            volume=number(done),
            year=scenario.start_year,
        )
        yield Finding(Severity.NOTE, message)
    simulated = [unit.is_simulated for unit in inventory.units]
    ageless = sum(not unit.has_age for unit in inventory.units)
    if ageless and (scenario.limits_openings or ageless < len(simulated)):
        message = tr(
            "Units with no age: {count}. They are left out of the mean age, and none counts as "
            "still open from an earlier cut.",
            count=number(ageless),
        )
        yield Finding(Severity.NOTE, message)
    if any(simulated):
        message = tr(
            "Ready-made prescriptions are taken as given. Their units' standing volume and "
            "yearly income are unknown, and are left out of those figures and rules."
        )
        yield Finding(Severity.NOTE, message)
    if any(unit.is_simulated and unit.chance_of_burning(scenario) for unit in inventory.units):
        message = tr(
            "Where a unit with ready-made prescriptions burns, no salvage is counted. "
            "A prescription's value is taken to come with its cuts, by their m³."
        )
        yield Finding(Severity.NOTE, message)


def _on_land_value(units: Sequence[Unit], scenario: Scenario) -> Iterator[Finding]:
    if not scenario.discount_rate:
        message = tr(
            "At a discount rate of 0, land would be worth any sum. So only the timber that stands "
            "at the end is valued, at its net price."
        )
        yield Finding(Severity.NOTE, message)
    elif barren := _not_worth_replanting(units, scenario):
        message = tr(
            "Units where replanting can never pay at these prices, costs and discount rate: "
            "{count}, with {area} ha. Their land counts as 0 €, and only their stands are valued.",
            count=number(len(barren)),
            area=number(math.fsum(unit.area_ha for unit in barren), 1),
        )
        yield Finding(Severity.NOTE, message)


def _not_worth_replanting(units: Sequence[Unit], scenario: Scenario) -> list[Unit]:
    """Of the units that may be felled. Those with the same new stand are valued once."""
    found = []
    for rows, stands in by_model(units, scenario):
        own = [units[row] for row in rows]
        state = RuleState.at_start(own, scenario)
        new = Rotations(stands, state).first
        _, ones, kind = np.unique(new, return_index=True, return_inverse=True)
        land = ending_values(stands.take(ones), state.take(ones), np.arange(len(ones))).land
        is_barren = (land[kind] == 0) & state.may_fell & state.fits
        found += [unit for unit, barren in zip(own, is_barren) if barren and unit.may_be_clearcut]
    return found


def _on_owners(inventory: Inventory, scenario: Scenario) -> Iterator[Finding]:
    own = [rule for rule in scenario.own_rules if rule.scope == OWNER]
    owners = sorted(set(inventory.ledger.sheet.owners if inventory.ledger else ()))
    if strangers := sorted({rule.name for rule in own} - set(owners)):
        message = tr(
            "Rules were given for {names}, who own no unit. Remove them, or spell each as one "
            "of: {owners}.",
            names=listing([f"“{name}”" for name in strangers]),
            owners=listing(owners),
        )
        yield Finding(Severity.ERROR, message)
