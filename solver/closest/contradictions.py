"""Name the units whose forced clear-cuts no plan can keep within the limit on openings."""

from __future__ import annotations

from collections.abc import Iterator
from threading import Event

from ...domain.errors import NoPlanError
from ...domain.findings import Finding, Severity
from ...domain.scenarios.scenario import Scenario
from ...domain.stands.forest import Forest
from ...domain.text import listing, number, tr
from ...domain.treatments.prescription import Action
from ..model import Model
from ..rules import max_opening
from ..search.clock import Clock
from ..search.rounds import Goal, search

_SECONDS_FOR_EACH = 2


def contradiction(forest: Forest, scenario: Scenario) -> NoPlanError:
    forced = {
        index
        for index, options in enumerate(forest.prescriptions)
        if all(any(cut.action is Action.CLEARCUT for cut in each.treatments) for each in options)
    }
    young = {i for i, unit in enumerate(forest.units) if unit.years_still_open(scenario) > 0}
    sold = {i for i in forced if forest.units[i].sold_felling(scenario) is not None}
    forced, young = forced - sold, young | sold
    groups = [each for each in _groups(forest, forced | young) if forced.intersection(each)]
    guilty = [each for each in groups if _has_no_plan(forest, scenario, each)] or groups
    findings, unlocked = [], []
    for group in guilty:
        message = tr(
            "It must be clear-cut, and {units} together would open too much. "
            "Unlock one, choose other years, or raise the limit.",
            units=listing([forest.units[index].code for index in group]),
        )
        for unit in (forest.units[index] for index in group if index in forced):
            if unit.lock is None:
                unlocked.append(unit.code)
            else:
                findings.append(Finding(Severity.ERROR, message, unit.code, fid=unit.fid))
    headline = (
        tr("Cuts that you fixed break the limit on clear-cuts.")
        if findings
        else tr("The prescriptions leave no plan within the limit on clear-cuts.")
    )
    return NoPlanError(headline, [*findings, *_without_a_choice(unlocked)])


def _without_a_choice(codes: list[str]) -> Iterator[Finding]:
    if codes:
        message = tr(
            "Units that are clear-cut in every one of their prescriptions: {count} ({units}). "
            "Alone or with their neighbours, they would open too much. Add prescriptions with no "
            "clear-cut or with other years, or ease the rules under “Size of clear-cuts”.",
            count=number(len(codes)),
            units=listing(codes),
        )
        yield Finding(Severity.ERROR, message)


def _groups(forest: Forest, units: set[int]) -> Iterator[list[int]]:
    while units:
        group = forest.patch(min(units), units)
        units -= group
        yield sorted(group)


def _has_no_plan(forest: Forest, scenario: Scenario, group: list[int]) -> bool:
    place = {index: number for number, index in enumerate(group)}
    part = Forest(
        [forest.units[index] for index in group],
        [forest.prescriptions[index] for index in group],
        [[place[n] for n in forest.neighbours[index] if n in place] for index in group],
    )
    model, clock = Model(part, scenario), Clock(_SECONDS_FOR_EACH, Event())
    max_opening(model)
    return search(model.program, Goal(0, any_solution=True), clock, lazy=model.lazy).taken is None
