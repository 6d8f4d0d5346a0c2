"""The sentences in which the dialog sums up fields, progress, plans and failures."""

from __future__ import annotations

import math
from collections.abc import Container, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...domain.errors import InputError, NoPlanError, OutOfTimeError, PlannerError
from ...domain.fields.cell_fit import FIGURES
from ...domain.fields.roles import Role
from ...domain.fields.source import Source
from ...domain.plans.changes import Change
from ...domain.plans.plan import Plan
from ...domain.protocol.progress import Progress
from ...domain.protocol.waiting import prospect_text
from ...domain.species.growth_models import CURVE, TAMEGA, growth_models
from ...domain.summaries.verdict import gap_percent
from ...domain.text import listing, number, tr
from .plan_shelf import KeptPlan
from .state import PlanningState


def missing_fields(fields: Mapping[Role, str | None], tables: Container[str] = ()) -> list[str]:
    """Say what the growth model needs and no field gives. `tables` are those that are chosen."""
    if "prescriptions" in tables:
        return []
    roles, models = {role for role, name in fields.items() if name}, growth_models()
    for_curves, has_figures = models[CURVE].lacks(roles), not roles.isdisjoint(FIGURES)
    if "yields" in tables:
        is_named = roles & {Role.CURVE, Role.SPECIES} or not has_figures
        return for_curves + ([] if is_named else [tr("No field gives the yield curve.")])
    if Role.CURVE in roles and Role.BASAL_AREA not in roles:
        return [*for_curves, tr("Choose the yield table, under the fields on the Forest tab.")]
    if not has_figures:
        way_out = tr(
            "No field gives the stands' figures. Choose them, sample plots or a yield table."
        )
        return [*for_curves, way_out]
    return models[TAMEGA].lacks(roles)


def stand_ins(fields: Mapping[Role, str | None]) -> list[str]:
    """Say what serves in place of each field that the layer can do without."""
    used = {role for role, name in fields.items() if name}
    sentences = {
        Role.UNIT: tr("Feature ids serve as unit codes."),
        Role.OWNER: tr("All units have one owner."),
        Role.AREA_HA: tr("Areas are measured on the map."),
        Role.BURNT: tr("No unit counts as burnt."),
    }
    if Role.DOM_HEIGHT in used:
        sentences[Role.SITE_INDEX] = tr("Height stands in for site index.")
    if {Role.DG, Role.STEMS_HA} <= used:
        sentences[Role.BASAL_AREA] = tr("Mean diameter stands in for basal area.")
    if {Role.DG, Role.BASAL_AREA} <= used:
        sentences[Role.STEMS_HA] = tr("Mean diameter stands in for stems.")
    return [sentence for role, sentence in sentences.items() if role not in used]


def fields_summary(fields: Mapping[Role, str | None], tables: Container[str] = ()) -> str:
    names = [name for name in fields.values() if name]
    found = tr("Fields used: {names}.", names=listing(names, most=len(Role)))
    return " ".join(missing_fields(fields, tables) or [found, *stand_ins(fields)])


def layer_summary(state: PlanningState) -> tuple[str, bool]:
    """What the first screen says of the layer, and whether that is a problem."""
    if state.layer is None:
        return tr("Open your file of units, or the sample forest."), False
    fields, tables = state.fields, state.tables
    if questions := [*state.guess.questions.values()]:
        return " ".join([*questions, tr("Choose under the fields, on the Forest tab.")]), True
    if missing := missing_fields(fields, tables):
        return " ".join(missing), True
    year = state.heading_year or state.survey_year()
    dated = "" if fields[Role.SURVEY_YEAR] else tr("The figures are for {years}.", years=year)
    return f"{fields_summary(fields, tables)} {dated}".strip(), False


def as_expected(progress: Progress, arguments: Mapping[str, Any], source: Source) -> Progress:
    """Where units may burn, the search's figure is no total of planned cuts."""
    if arguments.get("scenario", {}).get("fire_risk") or source.fields.get(Role.FIRE_RISK):
        return replace(progress, unit=tr("{unit} expected with fire", unit=progress.unit))
    return progress


def progress_text(progress: Progress) -> str:
    if progress.best is None:
        return progress.message
    best = f"{number(progress.best)} {progress.unit}"
    if progress.gap is None:
        return tr("Best so far: {best}.", best=best)
    so_far = tr(
        "Best so far: {best}, within {gap}% of the best possible.",
        best=best,
        gap=gap_percent(progress.gap),
    )
    return f"{so_far} {prospect_text(progress)}".strip()


def ending_age_text(plan: Plan) -> str:
    if plan.mean_ending_age is None:
        return ""
    facts = {"year": plan.scenario.calendar[-1], "age": number(plan.mean_ending_age, 1)}
    if plan.scenario.ending_age_counts_salvage:
        return tr("Mean age in {year}: {age} years.", **facts)
    return tr("Mean age in {year}, without salvaged units: {age} years.", **facts)


def out_of_date_text(kept: KeptPlan | None, layer_id: str = "") -> str:
    if kept is not None and kept.is_of_another_layer(layer_id):
        return tr("This plan is of another layer. When you solve, it is kept under a new name.")
    if kept is None or not kept.out_of_date:
        return ""
    if kept.units_changed and kept.settings_changed:
        return tr("Out of date: the units and the settings have changed since this plan was made.")
    if kept.units_changed:
        return tr("Out of date: the units have changed since this plan was made.")
    return tr("Out of date: the settings have changed since this plan was made.")


def changes_text(changes: Sequence[Change]) -> str:
    if not changes:
        return tr("Nothing changed since the last plan.")
    return tr(
        "Since the last plan: {volume} m³. Units moved: {count}.",
        volume=signed(math.fsum(change.gain_m3 for change in changes)),
        count=number(sum(change.moved for change in changes)),
    )


def signed(volume: float) -> str:
    return ("+" if round(volume) > 0 else "") + number(volume)


def error_headline(error: PlannerError) -> str:
    if isinstance(error, InputError):
        return tr("Something needs correcting first")
    if isinstance(error, NoPlanError):
        return tr("Some rules contradict each other")
    if isinstance(error, OutOfTimeError):
        return tr("The search ended before it had a plan")
    return tr("The plan could not be finished")
